"""`/ban`, `/mute`, `/warn`, their opposites, and `/bans`."""

from collections import defaultdict
from typing import Literal

from handlers.commands.sanctions.giving import give, punishable, read_period, record_for, way_to_appeal
from handlers.registry import Right, button, command
from handlers.request import Request
from handlers.routing.targets import named, referred_to, require_target, sender_of
from handlers.screens.navigation import blacklist_rows
from handlers.screens.outcomes import enforcement_of
from handlers.screens.paging import Page
from handlers.telegram.sending import press, rows
from handlers.texts import Text, inert, lines, mention
from handlers.texts import sanctions as words
from handlers.texts.members import sanctions as member_words
from moderation.people.members import member_of
from moderation.sanctions.in_force import sanction_in_force, severest
from moderation.sanctions.manual import lift_by_hand
from rules.evaluation.actions import Action
from storage.tables.sanctions import Sanction, active_sanctions
from translation.phrases import phrase

_PAGE = 8


@command(
    "ban",
    phrase("ban someone, for a time or until lifted"),
    Right.RESTRICT,
    # Translators: 2d is typed in English.
    usage=phrase("WHO [2d] [reason]"),
)
def ban(request: Request) -> None:
    _give(request, "ban")


@command(
    "mute",
    phrase("stop someone posting"),
    Right.RESTRICT,
    # Translators: 1h is typed in English.
    usage=phrase("WHO [1h] [reason]"),
)
def mute(request: Request) -> None:
    _give(request, "mute")


@command("warn", phrase("count a warning"), Right.RESTRICT, usage=phrase("WHO [reason]"))
def warn(request: Request) -> None:
    _give(request, "warn")


@command("unban", phrase("lift a ban"), Right.RESTRICT, usage=phrase("WHO"))
@command("unmute", phrase("lift a mute"), Right.RESTRICT, usage=phrase("WHO"))
@command("unwarn", phrase("take back the latest warning"), Right.RESTRICT, usage=phrase("WHO"))
def lift(request: Request) -> None:
    uow, kind, target = request.uow, request.name.removeprefix("un"), require_target(request).sender
    was_lifted = lift_by_hand(uow, request.wall, request.user.id, target.id, kind)
    said = (member_words.LIFTED if was_lifted else words.NONE_TO_LIFT)[kind].format(
        who=referred_to(request, target)
    )
    remaining = sanction_in_force(uow, request.wall, target.id)
    request.reply(lines(said, member_words.STILL.remaining(remaining, uow.now) if remaining else None))


@command("bans", phrase("who is muted or banned"), Right.ADMIN)
@button("bans", Right.ADMIN)
def list_bans(request: Request) -> None:
    by_person = defaultdict(list)
    for sanction in active_sanctions(request.uow.session, request.wall):
        by_person[sanction.person_id].append(sanction)
    in_force = [found for sanctions in reversed(by_person.values()) if (found := severest(sanctions))]
    if not in_force:
        request.show(words.LIST_EMPTY, blacklist_rows(request))
        return
    page, wall_id = Page.of(in_force, request.number(0) if request.args else 0, _PAGE), request.wall.id
    listed = [_list_line(request, number, sanction) for number, sanction in page.numbered]
    lifts = [
        press(words.LIFT_BUTTON.format(number=number), "lift", wall_id, page.number, sanction.person_id)
        for number, sanction in page.numbered
    ]
    text = lines(words.LIST_HEADING.format(count=len(in_force)), listed)
    request.show(text, [*rows(lifts, 4), page.arrows("bans", wall_id), *blacklist_rows(request)])


@button("lift", Right.RESTRICT)
def lift_from_list(request: Request) -> None:
    for kind in ("mute", "ban"):
        if lift_by_hand(request.uow, request.wall, request.user.id, request.number(1), kind):
            request.toast = member_words.LIFTED[kind].format(who=member_words.MEMBER)
    list_bans(request)


def _give(request: Request, kind: Literal["warn", "mute", "ban"]) -> None:
    target = punishable(request, require_target(request))
    seconds, reason = (None, target.rest) if kind == "warn" else read_period(target.rest)
    action = Action(kind, seconds)
    given = give(request, target, action, reason, record_for(request, target))
    request.reply(given, way_to_appeal(request, target, action))


def _list_line(request: Request, number: int, sanction: Sanction) -> Text:
    sender = sender_of(request.uow, sanction.person_id)
    who = named(sender) if request.is_private else mention(sender.id, str(sender.id))
    why = sanction.rule or sanction.reason
    line = words.LIST_LINE.format(
        number=number,
        who=who,
        state=words.LIST_STATE.remaining(sanction, request.uow.now),
        why=inert(why, 120) if why else words.BY_ADMIN,
    )
    return lines(line, enforcement_of(request.wall, member_of(request.uow, request.wall, sender.id)))
