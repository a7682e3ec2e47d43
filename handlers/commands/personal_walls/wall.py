"""`/wall`: an owner's own wall, and the channel that it posts to."""

import re
from collections.abc import Callable

from handlers.registry import answer, button, command
from handlers.request import Request, UserError
from handlers.routing.admins import may_post
from handlers.routing.guards import require_private
from handlers.telegram.sending import press
from handlers.texts import general, inert, lines, paragraphs
from handlers.texts import walls as words
from handlers.texts.members import help as member_help
from moderation.core.deeds import Deed
from moderation.personal_walls.access import new_key, open_personal_wall, personal_wall_of
from moderation.walls.lifecycle import may_own_wall
from storage.tables.personal_walls import PersonalWall, count_published
from translation.phrases import Words

_CHANNEL = re.compile(
    r"(?:@|(?:https?://)?t\.me/)?([a-z]\w{3,31})/?|(-[0-9]{1,18})", re.ASCII | re.IGNORECASE
)
# Each gives the fields that it changes, and its line in the audit log.
_CHANGES: dict[str, tuple[Callable[[], dict[str, object]], Deed]] = {
    "close": (lambda: {"is_open": False}, Deed.WALL_CLOSED),
    "open": (lambda: {"is_open": True}, Deed.WALL_OPENED),
    "public": (lambda: {"is_public": True}, Deed.WALL_MADE_PUBLIC),
    "unlisted": (lambda: {"is_public": False}, Deed.WALL_MADE_UNLISTED),
    "disconnect": (lambda: {"channel_id": None, "channel_title": None}, Deed.CHANNEL_DISCONNECTED),
    "relink": (lambda: {"key": new_key()}, Deed.WALL_RELINKED),
}


def require_walls(request: Request) -> None:
    require_private(request)
    if not request.uow.policy.personal_walls:
        raise UserError(words.SWITCHED_OFF)


def _require_own_wall_allowed(request: Request) -> None:
    require_walls(request)
    if not may_own_wall(request.uow, request.user.id):
        raise UserError(words.SWITCHED_OFF)


@command("wall", member_help.WALL, place="private")
def wall(request: Request) -> None:
    _require_own_wall_allowed(request)
    existing = personal_wall_of(request.uow, request.user.id)
    personal = existing or open_personal_wall(request.uow, request.user)
    word, request.text = [*request.text.split(maxsplit=1), "", ""][:2]
    word = word.lower().replace("private", "unlisted")
    if word == "channel":
        (connect if request.text else ask_for_channel)(request)
        return
    if word in _CHANGES:
        _change(request, personal, word)
    elif word:
        raise UserError(words.WALL_HOW)
    _show(request, personal, None if existing else words.WELCOME)


@button("mywall")
def change_by_button(request: Request) -> None:
    personal, change = _own_wall(request), request.arg(0)
    if change not in _CHANGES:
        raise UserError(general.STALE_BUTTON)
    _change(request, personal, change)
    _show(request, personal, words.LINK_CHANGED if change == "relink" else None)


@button("managewall")
def manage(request: Request) -> None:
    request.person.picked_wall_id = _own_wall(request).wall_id
    request.reply(words.MANAGING)


@button("wallchannel")
def ask_for_channel(request: Request) -> None:
    _own_wall(request)
    request.expect("wallchannel")
    request.reply(words.WHICH_CHANNEL)


@answer("wallchannel")
def connect(request: Request) -> None:
    personal, ask = _own_wall(request), request.context.ask
    named = _named_channel(request)
    chat = ask("getChat", chat_id=named) if named is not None else None
    if chat is None or chat["type"] != "channel":
        raise UserError(words.NOT_A_CHANNEL)
    if not may_post(ask("getChatMember", chat_id=chat["id"], user_id=request.context.me.id)):
        raise UserError(words.CANNOT_POST)
    if not may_post(ask("getChatMember", chat_id=chat["id"], user_id=request.user.id)):
        raise UserError(words.NOT_YOUR_CHANNEL)
    personal.channel_id, personal.channel_title = chat["id"], chat["title"]
    request.uow.audit(request.uow.wall(personal.wall_id), request.user.id, Deed.CHANNEL_CONNECTED)
    request.reply(words.CONNECTED.format(title=inert(chat["title"])))


def _named_channel(request: Request) -> int | str | None:
    if origin := request.message.get("forward_origin"):
        return int(origin["chat"]["id"]) if origin["type"] == "channel" else None
    found = _CHANNEL.fullmatch(request.text)
    if found is None:
        return None
    return f"@{found[1]}" if found[1] else int(found[2])


def _own_wall(request: Request) -> PersonalWall:
    _require_own_wall_allowed(request)
    personal = personal_wall_of(request.uow, request.user.id)
    if personal is None:
        raise UserError(words.NO_OWN_WALL)
    return personal


def _change(request: Request, personal: PersonalWall, change: str) -> None:
    fields, action = _CHANGES[change]
    for name, value in fields().items():
        setattr(personal, name, value)
    request.uow.audit(request.uow.wall(personal.wall_id), request.user.id, action)


def _show(request: Request, personal: PersonalWall, news: Words | None) -> None:
    posts = count_published(request.uow.session, personal.wall_id)
    reach = words.IS_PUBLIC if personal.is_public else words.IS_UNLISTED
    has_channel = personal.channel_id is not None
    text = paragraphs(
        news,
        lines(
            words.OWN_HEADING.format(count=posts),
            reach if personal.is_open else words.IS_CLOSED,
            words.HAS_CHANNEL.format(title=inert(personal.channel_title or "")) if has_channel else None,
        ),
        words.SHARE.format(url=request.context.me.link("wall", personal.key)),
    )
    listing = (words.MAKE_UNLISTED, "unlisted") if personal.is_public else (words.MAKE_PUBLIC, "public")
    door = (words.CLOSE, "close") if personal.is_open else (words.REOPEN, "open")
    buttons = [
        [press(words.READ, "readwall", personal.key, 0), press(words.MANAGE, "managewall")],
        [press(label, "mywall", change) for label, change in (listing, (words.NEW_LINK, "relink"), door)],
        [
            press(words.DISCONNECT, "mywall", "disconnect")
            if has_channel
            else press(words.CONNECT, "wallchannel")
        ],
    ]
    request.found_wall = None
    request.show(text, buttons)
