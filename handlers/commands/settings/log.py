"""`/log`: where a wall's cards go."""

import re

from handlers.language import for_admins, language_of
from handlers.registry import Right, answer, button, command
from handlers.request import Request, UserError, wall_name
from handlers.routing.admins import require
from handlers.routing.dispatch import own_walls
from handlers.screens.navigation import to_settings
from handlers.telegram.sending import press, send
from handlers.texts import Text, general, inert, paragraphs, shorten
from handlers.texts import cards as words
from moderation.review.cards import choose_log_chat, log_chat_of, may_hold_cards, readers_of
from storage.engine.base import Json
from storage.tables.people import Person, admins_of
from storage.tables.walls import Wall, wall_of_chat
from translation.formats import series
from translation.languages import speaking
from translation.phrases import phrase

_CHAT = re.compile(r"-[0-9]{1,18}|@\w{1,64}")
_OFF = ("off", "private", "none")
_OFFERED = 12


@command(
    "log",
    phrase("choose where admins' cards go"),
    Right.ADMIN,
    # Translators: here and off are typed in English.
    usage=phrase("[here|off|CHAT]"),
)
@button("log", Right.ADMIN)
def log(request: Request) -> None:
    _require_group(request)
    wanted = request.text.lower()
    if wanted == "here" and not request.is_private:
        _offer_this_chat(request)
    elif wanted in (*_OFF, "here"):
        send_in_private(request)
    elif _CHAT.fullmatch(wanted):
        _use_chat(request, wanted if wanted.startswith("@") else int(wanted))
    else:
        _show_where(request)


@button("logoff", Right.DELETE)
def send_in_private(request: Request) -> None:
    require(request, request.wall, Right.DELETE)
    choose_log_chat(request.uow, request.wall, request.user.id, None)
    request.show(paragraphs(words.LOG_OFF, _unreachable(request)), [to_settings(request)])


@button("logto", Right.DELETE)
def pick_chat(request: Request) -> None:
    _use_chat(request, request.number(0))


@button("logchannel", Right.DELETE)
def ask_for_channel(request: Request) -> None:
    request.expect("logchannel", request.wall.id)
    request.show(words.FORWARD_FROM_CHANNEL)


@answer("logchannel", Right.DELETE)
def take_channel(request: Request) -> None:
    if channel := request.message.get("forward_origin", {}).get("chat"):
        _use_chat(request, channel["id"])
    elif _CHAT.fullmatch(request.text):
        _use_chat(request, request.text if request.text.startswith("@") else int(request.text))
    else:
        raise UserError(words.NOT_FROM_CHANNEL)


def _require_group(request: Request) -> None:
    if request.wall.is_personal:
        raise UserError(words.LOG_REFUSALS["personal"])


def _show_where(request: Request) -> None:
    wall, chat_id = request.wall, log_chat_of(request.uow, request.wall)
    buttons = []
    if chat_id is None:
        where = paragraphs(words.LOG_IS_PRIVATE, _unreachable(request))
    else:
        chat = request.context.ask("getChat", chat_id=chat_id) or {}
        where = words.LOG_IS_CHAT.format(title=inert(chat.get("title") or str(chat_id)))
        buttons.append(press(words.USE_PRIVATE, "logoff", wall.id))
    if request.is_private:
        buttons += [
            press(words.USE_CHAT.format(title=shorten(group.title, 40)), "logto", wall.id, group.chat_id)
            for group in _other_groups(request)
            if group.chat_id != chat_id
        ]
        buttons.append(press(words.USE_CHANNEL, "logchannel", wall.id))
    request.show(paragraphs(where, words.LOG_HOW), [*([each] for each in buttons), to_settings(request)])


def _offer_this_chat(request: Request) -> None:
    if request.user.is_channel:
        raise UserError(general.NOT_AS_CHANNEL)
    # Before the choices, which name the admin's other groups.
    if request.message["chat"].get("username"):
        raise UserError(words.LOG_REFUSALS["public"])
    groups = _other_groups(request)
    if not groups:
        raise UserError(words.LOG_FOR_NONE)
    choices = [[press(shorten(group.title, 40), "logto", group.id, request.chat_id)] for group in groups]
    request.reply(words.LOG_FOR_WHICH, choices)


def _use_chat(request: Request, chat_id: int | str) -> None:
    uow, wall = request.uow, request.wall
    if request.user.is_channel:
        raise UserError(general.NOT_AS_CHANNEL)
    require(request, wall, Right.DELETE)
    known = wall_of_chat(uow.session, chat_id) if isinstance(chat_id, int) else None
    chat = request.context.ask("getChat", chat_id=known.chat_id if known else chat_id)
    if chat is None or chat["type"] == "private":
        raise UserError(words.LOG_REFUSALS["not yours"])
    if refusal := _refusal(request, chat):
        raise UserError(words.LOG_REFUSALS[refusal].format(id=inert(str(chat["id"]))))
    choose_log_chat(uow, wall, request.user.id, chat["id"], shorten(chat.get("title", ""), 64))
    opened = words.LOG_OPENED.fill(title=wall_name(wall))
    if chat["id"] == request.chat_id:
        request.show(opened)
    else:
        with speaking(for_admins(language_of(uow, chat["id"], wall))):
            send(uow, chat["id"], opened)
        request.show(words.LOG_SET.format(title=inert(chat.get("title", ""))), [to_settings(request)])


def _refusal(request: Request, chat: Json) -> str | None:
    wall = request.wall
    if chat["id"] in (wall.chat_id, wall.linked_chat_id):
        return "own"
    theirs = request.context.ask("getChatMember", chat_id=chat["id"], user_id=request.user.id) or {}
    if theirs.get("status") not in ("creator", "administrator"):
        return "not yours"
    if not may_hold_cards(request.uow, chat["id"]):
        return "not served"
    # Anyone who can read a channel can open its comments.
    if chat.get("username") or (chat["type"] != "channel" and chat.get("linked_chat_id")):
        return "public"
    own = request.context.ask("getChatMember", chat_id=chat["id"], user_id=request.context.me.id) or {}
    if chat["type"] == "channel":
        return None if own.get("can_post_messages") else "mute"
    return (
        None if own.get("status") in ("administrator", "member") or own.get("can_send_messages") else "mute"
    )


def _other_groups(request: Request) -> list[Wall]:
    return [wall for wall in own_walls(request) if wall is not request.wall and not wall.is_personal][
        :_OFFERED
    ]


def _unreachable(request: Request) -> Text | None:
    uow, wall = request.uow, request.wall
    readers = readers_of(uow, wall)
    admins = (each for each in admins_of(uow.session, wall) if request.is_private or not each.is_anonymous)
    people = filter(None, (uow.session.get(Person, admin.person_id) for admin in admins))
    # A bot's @name ends so, and a bot can never open a chat.
    humans = (person for person in people if not (person.username or "").endswith("bot"))
    names = [inert(person.name, 32) for person in humans if person.id not in readers]
    return words.UNREACHABLE.format(names=series(names[:_OFFERED])) if names else None
