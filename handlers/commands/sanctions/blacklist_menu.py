"""Muting or banning someone by buttons, from `/bans` in private chat."""

from dataclasses import replace

from handlers.commands.sanctions.manual import ban, list_bans, mute
from handlers.registry import Right, answer, button
from handlers.request import Request, UserError
from handlers.routing.guards import require_private
from handlers.routing.targets import find_target, named, sender_of
from handlers.screens.navigation import choice_among
from handlers.screens.paging import Page
from handlers.telegram.posts import read_user
from handlers.telegram.sending import press, rows
from handlers.texts import general, paragraphs, shorten
from handlers.texts import menus as words
from moderation.core.unit_of_work import DAY
from moderation.people.members import remember
from rules.evaluation.facts import Sender
from rules.language.durations import parse_duration
from storage.tables.people import admins_of
from storage.tables.posts import recent_posts
from storage.tables.sanctions import active_sanctions

_PAGE = 8
_POSTS_LOOKED_AT = 500
# The same sanction again within this time is a second tap, and must not count as a second offence.
_SECOND_TAP_SECONDS = 60


@button("banwho", Right.RESTRICT)
def ask_who(request: Request) -> None:
    require_private(request)
    uow, wall = request.uow, request.wall
    exempt = {
        wall.chat_id,
        wall.linked_chat_id,
        *(admin.person_id for admin in admins_of(uow.session, wall)),
    }
    posts = recent_posts(uow.session, wall, uow.now - 30 * DAY, limit=_POSTS_LOOKED_AT)
    posters = list(dict.fromkeys(post.sender_id for post in posts if post.sender_id not in exempt))
    page = Page.of(posters, request.number(0) if request.args else 0, _PAGE)
    people = [[press(_label(sender_of(uow, each)), "banhow", wall.id, each)] for each in page.items]
    request.expect("banwho", wall.id)
    request.show(
        words.WHO if people else words.WHO_TYPED,
        [*people, page.arrows("banwho", wall.id), [press(words.TO_BLACKLIST, "bans", wall.id)]],
    )


@answer("banwho", Right.RESTRICT)
def take_who(request: Request) -> None:
    # A forward is about its author, whoever its text may name.
    if origin := request.message.get("forward_origin"):
        sender = read_user(origin["sender_user"]) if "sender_user" in origin else None
    else:
        sender = target.sender if (target := find_target(request)) else None
    if sender is None:
        raise UserError(words.NOT_A_PERSON)
    if origin:
        remember(request.uow, sender)
    _offer_kinds(request, sender)


@button("banhow", Right.RESTRICT)
def choose_sanction(request: Request) -> None:
    """Its arguments grow with each step: the person, the kind, the period."""
    require_private(request)
    sender, wall_id = sender_of(request.uow, request.number(0)), request.wall.id
    if len(request.args) == 1:
        _offer_kinds(request, sender)
        return
    kind = choice_among(request, 1, words.HOW_LONG)
    if len(request.args) == 2:
        periods = [
            press(label, "banhow", wall_id, sender.id, kind, each) for each, label in words.PERIODS.items()
        ]
        back = press(general.BACK, "banhow", wall_id, sender.id)
        request.show(paragraphs(named(sender), words.HOW_LONG[kind]), [*rows(periods, 3), [back]])
        return
    period = choice_among(request, 2, words.PERIODS)
    if not _was_just_given(request, sender, kind, parse_duration(period)):
        (ban if kind == "ban" else mute)(replace(request, name=kind, text=f"{sender.id} {period}"))
    list_bans(replace(request, args=[]))


def _offer_kinds(request: Request, sender: Sender) -> None:
    wall_id = request.wall.id
    kinds = [press(words.ACTIONS[kind], "banhow", wall_id, sender.id, kind) for kind in words.HOW_LONG]
    request.show(
        words.WHAT_FOR_THEM.format(who=named(sender)), [kinds, [press(general.BACK, "banwho", wall_id)]]
    )


def _was_just_given(request: Request, sender: Sender, kind: str, seconds: int | None) -> bool:
    uow = request.uow
    return any(
        each.kind == kind
        and uow.now - each.starts_at < _SECOND_TAP_SECONDS
        and seconds == (None if each.ends_at is None else round(each.ends_at - each.starts_at))
        for each in active_sanctions(uow.session, request.wall, sender.id)
    )


def _label(sender: Sender) -> str:
    return f"{shorten(sender.name, 24)} ({f'@{sender.username}' if sender.username else sender.id})"
