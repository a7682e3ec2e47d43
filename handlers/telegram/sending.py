"""Saying something: messages and buttons, stored as effects."""

import base64
from collections.abc import Sequence
from typing import Any

from handlers.texts import Text, plain
from moderation.core.effects import ACTING, ANSWERING, SENDING, EffectKind
from moderation.core.unit_of_work import UnitOfWork
from storage.engine.base import Json
from translation.direction import laid_right_to_left
from translation.languages import current_language
from translation.phrases import Words

Keyboard = Sequence[Sequence[Json]]

# method, params; optionally upload and tidy_after
CALL = EffectKind("call", SENDING, 0)
# query_id, text, is_alert. A press is answered at once, however many messages are waiting.
ANSWER = EffectKind("answer", ANSWERING, 0)
# message_id, in_chat; sender_id if it is somebody's message that an admin removes
TIDY = EffectKind("tidy", ACTING, 9)


def press(label: Words, handler: str, *args: str | int) -> Json:
    """A button for the `button` handler of that name. If that needs a right, the wall's id comes first."""
    data = ":".join((handler, *map(str, args)))
    if len(data.encode()) > 64:
        raise ValueError(f"The button {handler} carries more than Telegram's 64 bytes.")
    return {"text": plain(label), "callback_data": data}


def link(label: Words, url: str) -> Json:
    return {"text": plain(label), "url": url}


def rows(buttons: Sequence[Json], width: int) -> list[list[Json]]:
    return [list(buttons[start : start + width]) for start in range(0, len(buttons), width)]


def keyboard_params(buttons: Keyboard) -> Json:
    filled = [list(row) for row in buttons if row]
    return {"reply_markup": {"inline_keyboard": filled}} if filled else {}


def as_html(text: Words) -> str:
    markup = str(Text.escape(text))
    return laid_right_to_left(markup) if current_language().is_right_to_left else markup


def text_params(text: Words, buttons: Keyboard = ()) -> Json:
    """Plain words are escaped; `Text` and `html` are markup already."""
    return {
        "text": as_html(text),
        "parse_mode": "HTML",
        "link_preview_options": {"is_disabled": True},
        **keyboard_params(buttons),
    }


def place_params(topic: int | None, reply_to: int | None) -> Json:
    params: Json = {"message_thread_id": topic}
    if reply_to is not None:
        params["reply_parameters"] = {"message_id": reply_to, "allow_sending_without_reply": True}
    return params


def send(
    uow: UnitOfWork,
    chat_id: int,
    text: Words,
    buttons: Keyboard = (),
    *,
    topic: int | None = None,
    reply_to: int | None = None,
    tidy_after: float | None = None,
    key: str | None = None,
) -> None:
    params = text_params(text, buttons) | place_params(topic, reply_to)
    CALL.emit(uow, chat_id, key=key, method="sendMessage", params=params, tidy_after=tidy_after)


def edit(uow: UnitOfWork, chat_id: int, message_id: int, text: Words, buttons: Keyboard = ()) -> None:
    call(uow, chat_id, "editMessageText", message_id=message_id, **text_params(text, buttons))


def send_file(
    uow: UnitOfWork,
    chat_id: int,
    field: str,
    name: str,
    data: bytes,
    caption: Words,
    buttons: Keyboard = (),
    *,
    topic: int | None = None,
    reply_to: int | None = None,
) -> None:
    """`field` is "photo" or "document"."""
    params = {"caption": as_html(caption), "parse_mode": "HTML", **place_params(topic, reply_to)}
    upload = {"field": field, "name": name, "data": base64.b64encode(data).decode()}
    CALL.emit(
        uow, chat_id, method=f"send{field.title()}", params=params | keyboard_params(buttons), upload=upload
    )


def tidy_away(uow: UnitOfWork, chat_id: int, message_id: int, delay: float = 0) -> None:
    """Removes a message that is no judged post, such as the bot's own notice."""
    TIDY.emit(uow, chat_id, delay=delay, message_id=message_id, in_chat=chat_id)


def call(uow: UnitOfWork, chat_id: int, method: str, /, **params: Any) -> None:
    """Any method that takes a `chat_id`, in order with the chat's other messages."""
    CALL.emit(uow, chat_id, method=method, params=params)
