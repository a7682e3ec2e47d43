"""Checks what the bot wants to say: words, buttons and the message that it names."""

import re

from sandbox.state.chat import TEXT_LIMIT, Chat
from sandbox.state.entities import finish, utf16_length, written
from sandbox.state.markup import parse_html
from sandbox.state.message import Message, MessageChat
from sandbox.state.world import World
from sandbox.wire import Json, bad_request

CAPTION_LIMIT = 1024
CALLBACK_DATA_BYTES = 64
BUTTONS_IN_A_ROW = 8
BUTTONS_IN_ALL = 100

_BUTTON_URL = re.compile(r"tg://\S+|(?:https?://)?[^\s/.]+\.[^\s/]+(?:/\S*)?", re.IGNORECASE)


def words(world: World, params: Json, field: str) -> Json:
    """The message fields for the `text` or `caption` parameter."""
    text = str(params.get(field, ""))
    given = params.get("entities" if field == "text" else "caption_entities", [])
    mode = str(params.get("parse_mode", "")).lower()
    if mode == "html":
        text, given = parse_html(text, world.find_user)
    elif mode:
        raise bad_request("unsupported parse_mode (the stand-in reads HTML only)")
    for entity in given:
        if (end := entity["offset"] + entity["length"]) > utf16_length(text):
            raise bad_request(
                f"entity beginning at UTF-16 offset {entity['offset']} "
                f"ends after the end of the text at UTF-16 offset {end}"
            )
    text, entities = finish(text, given)
    if field == "text" and not text:
        raise bad_request("text must be non-empty" if params.get("text") else "message text is empty")
    if len(text) > (TEXT_LIMIT if field == "text" else CAPTION_LIMIT):
        raise bad_request("message is too long" if field == "text" else "message caption is too long")
    return written(field, text, entities)


def keyboard(chat: MessageChat, params: Json) -> Json:
    """The message's `reply_markup` field, which only an inline keyboard fills."""
    rows, room = [], BUTTONS_IN_ALL
    for row in params.get("reply_markup", {}).get("inline_keyboard", ()):
        for button in row:
            _check_button(chat, button)
        # Buttons past the limits vanish without an error.
        if kept := row[: min(BUTTONS_IN_A_ROW, room)]:
            rows.append(kept)
            room -= len(kept)
    return {"reply_markup": {"inline_keyboard": rows}} if rows else {}


def named_message(chat: Chat, message_id: object, purpose: str) -> Message:
    message = chat.find(message_id) if isinstance(message_id, int) else None
    if message is None or message.deleted:
        raise bad_request(f"message to {purpose} not found")
    return message


def _check_button(chat: MessageChat, button: Json) -> None:
    if not button.get("text"):
        raise bad_request("can't parse inline keyboard button: Can't find field \"text\"")
    if not any(button[name] != "" for name in button.keys() - {"text", "style", "icon_custom_emoji_id"}):
        raise bad_request(
            "can't parse inline keyboard button: Text buttons are unallowed in the inline keyboard"
        )
    if len(button.get("callback_data", "").encode()) > CALLBACK_DATA_BYTES:
        raise bad_request("BUTTON_DATA_INVALID")
    if "url" in button and not _BUTTON_URL.fullmatch(button["url"]):
        raise bad_request(f"inline keyboard button URL '{button['url']}' is invalid: Wrong HTTP URL")
    if "web_app" in button and chat.type != "private":
        raise bad_request("BUTTON_TYPE_INVALID")
