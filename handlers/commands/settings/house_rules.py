"""`/rules`."""

from handlers.commands.rules.rule import VERBS
from handlers.effects.commands.own_texts import SHOW_HOUSE_RULES, shown_since
from handlers.registry import button, command, deep_link
from handlers.request import Request, UserError, wall_name
from handlers.routing.dispatch import own_walls
from handlers.routing.guards import require_private
from handlers.routing.mistakes import is_known_admin
from handlers.screens.own_texts import formatted, message_params
from handlers.telegram.content import topic_of
from handlers.telegram.sending import call, place_params, press, tidy_away
from handlers.texts import paragraphs, shorten
from handlers.texts.commands.own_texts import HOW_TO_SET_RULES, NOT_ENFORCED
from handlers.texts.members import help as member_help
from handlers.texts.members import house_rules as words
from moderation.walls.lifecycle import is_served
from moderation.walls.own_texts import OwnText, text_in_use
from storage.queries.standing import groups_of
from storage.tables.walls import Wall
from translation.phrases import Words

_SHOWN_SECONDS, _PAUSE_SECONDS = 300, 60
_MOST_GROUPS = 30


@command("rules", member_help.RULES, topic="reports")
def show_house_rules(request: Request) -> None:
    if request.is_private:
        _in_private(request)
    elif is_known_admin(request):
        _for_admin(request)
    else:
        _for_member(request)


@button("houserules")
@deep_link("houserules")
def show_chosen(request: Request) -> None:
    require_private(request)
    chosen = [(wall, own) for wall, own in _readable(request) if wall.id == request.number(0)]
    if not chosen:
        raise UserError(words.NONE_KNOWN)
    _send(request, words.HEADING_IN_PRIVATE.format(title=wall_name(chosen[0][0])), chosen[0][1])


def _for_member(request: Request) -> None:
    """However many ask, the group gets one copy a minute, and each takes the place of the last."""
    uow, wall = request.uow, request.wall
    if text_in_use(wall, "house_rules") is None:
        raise UserError(words.NONE_HERE)
    since = shown_since(uow, request.chat_id, "house_rules")
    if since is None or uow.now - since >= _PAUSE_SECONDS:
        SHOW_HOUSE_RULES.emit(
            uow,
            request.chat_id,
            key=f"house rules:{request.chat_id}",
            wall_id=wall.id,
            topic=topic_of(request.message),
            comments=request.comments,
            tidy_after=_SHOWN_SECONDS,
        )
    if not request.text:
        tidy_away(uow, request.chat_id, request.message["message_id"], _SHOWN_SECONDS)


def _for_admin(request: Request) -> None:
    """Their copy stays, so that it can be pinned."""
    own = text_in_use(request.wall, "house_rules")
    if own is None:
        request.reply(paragraphs(words.NONE_HERE, HOW_TO_SET_RULES, NOT_ENFORCED), tidy_after=_SHOWN_SECONDS)
    elif _means_rule(request):
        request.reply(NOT_ENFORCED, tidy_after=_SHOWN_SECONDS)
    else:
        _send(request, words.HEADING, own)


def _in_private(request: Request) -> None:
    readable, is_admin = _readable(request), bool(own_walls(request))
    if not readable:
        request.reply(paragraphs(words.NONE_KNOWN, [HOW_TO_SET_RULES, NOT_ENFORCED] if is_admin else None))
        return
    shown = [(wall, own) for wall, own in readable if wall.id == request.person.picked_wall_id] or readable
    if is_admin and _means_rule(request):
        request.reply(NOT_ENFORCED)
    elif len(shown) == 1:
        _send(request, words.HEADING_IN_PRIVATE.format(title=wall_name(shown[0][0])), shown[0][1])
    else:
        choices = [
            [press(shorten(wall.title, 40), "houserules", wall.id)] for wall, _ in shown[:_MOST_GROUPS]
        ]
        request.reply(words.WHICH_GROUP, choices)


def _means_rule(request: Request) -> bool:
    """As in "/rules add …"."""
    return any(word in VERBS for word in request.text.lower().split()[:1])


def _readable(request: Request) -> list[tuple[Wall, OwnText]]:
    """Anyone can forge a link, and a private group's house rules are for its members."""
    return [
        (wall, own)
        for wall in groups_of(request.uow.session, request.user.id)
        if is_served(request.uow, wall.chat_id, wall.former_chat_id)
        and (own := text_in_use(wall, "house_rules"))
    ]


def _send(request: Request, heading: Words, own: OwnText) -> None:
    params = message_params(heading, formatted(own))
    place = place_params(topic_of(request.message), request.comments)
    call(request.uow, request.chat_id, "sendMessage", **params, **place)
