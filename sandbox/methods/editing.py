"""Methods that change or remove a message, and the answer to a press on one."""

from collections.abc import Callable
from typing import Any

from sandbox.methods.content import keyboard, named_message, words
from sandbox.state.files import CAPTIONLESS_KINDS
from sandbox.state.group import Group
from sandbox.state.message import WRITTEN_FIELDS, Message
from sandbox.state.updates import CALLBACK_LIFETIME
from sandbox.state.world import World
from sandbox.wire import Json, bad_request

DELETABLE_FOR = 48 * 3600
BATCH_LIMIT = 100
TOAST_LIMIT = 200
PERMANENT = ("supergroup_chat_created", "channel_chat_created", "forum_topic_created", "migrate_from_chat_id")


def edit_message_text(world: World, params: Json) -> Json:
    message = _own_message(world, params)
    if "text" not in message.raw:
        raise bad_request("there is no text in the message to edit")
    return _revise(message, params, words(world, params, "text"), WRITTEN_FIELDS)


def edit_message_caption(world: World, params: Json) -> Json:
    message = _own_message(world, params)
    if message.media_kind in (None, *CAPTIONLESS_KINDS):
        raise bad_request("there is no caption in the message to edit")
    return _revise(message, params, words(world, params, "caption"), WRITTEN_FIELDS)


def edit_message_reply_markup(world: World, params: Json) -> Json:
    return _revise(_own_message(world, params), params, {}, ())


def delete_message(world: World, params: Json) -> bool:
    message = named_message(world.chat_for_bot(params.get("chat_id")), params.get("message_id"), "delete")
    if _is_hidden(world, message):
        raise bad_request("message to delete not found")
    _check_deletable(world, message)
    message.delete()
    return True


def delete_messages(world: World, params: Json) -> bool:
    """Skips what it does not find, but one message that may not be deleted saves all the others."""
    chat = world.chat_for_bot(params.get("chat_id"))
    if not (ids := params.get("message_ids")):
        raise bad_request("message identifiers are not specified")
    if len(ids) > BATCH_LIMIT:
        raise bad_request("too many message identifiers specified")
    messages = [message for message in map(chat.find, ids) if message and not message.deleted]
    messages = [message for message in messages if not _is_hidden(world, message)]
    for message in messages:
        _check_deletable(world, message)
    for message in messages:
        message.delete()
    return True


def delete_forum_topic(world: World, params: Json) -> bool:
    """With all its messages, however old."""
    chat = world.chat_for_bot(params.get("chat_id"))
    if not isinstance(chat, Group) or not chat.raw.get("is_forum"):
        raise bad_request("the chat is not a forum")
    if not chat.membership(world.bot).has_right("can_delete_messages"):
        raise bad_request("not enough rights to delete the topic")
    inside = [m for m in chat.history if m.topic == params["message_thread_id"] and not m.deleted]
    if not inside:
        raise bad_request("TOPIC_ID_INVALID")
    for message in inside:
        message.delete()
    return True


def answer_callback_query(world: World, params: Json) -> bool:
    press = world.presses.get(params.get("callback_query_id", ""))
    if press is None or world.now() - press.at > CALLBACK_LIFETIME:
        raise bad_request("query is too old and response timeout expired or query ID is invalid")
    if len(params.get("text", "")) > TOAST_LIMIT:
        raise bad_request("MESSAGE_TOO_LONG")
    del world.presses[press.id]
    press.alert, press.url = bool(params.get("show_alert")), params.get("url")
    press.answer = params.get("text", "")
    return True


def _own_message(world: World, params: Json) -> Message:
    message = named_message(world.chat_for_bot(params.get("chat_id")), params.get("message_id"), "edit")
    if message.author is not world.bot or message.force_reply or "forward_origin" in message.raw:
        raise bad_request("message can't be edited")
    if params.get("reply_markup", {}).keys() - {"inline_keyboard"}:
        raise bad_request("inline keyboard expected")
    return message


def _revise(message: Message, params: Json, fields: Json, replaced: tuple[str, ...]) -> Json:
    # An edit that names no keyboard takes the old one away.
    fields, replaced = fields | keyboard(message.chat, params), (*replaced, "reply_markup")
    if all(message.raw.get(name) == fields.get(name) for name in replaced):
        raise bad_request(
            "message is not modified: specified new message content and reply markup are exactly "
            "the same as a current content and reply markup of the message"
        )
    message.revise(fields, without=replaced)
    return message.raw


def _is_old(world: World, message: Message) -> bool:
    return bool(world.now() - message.raw["date"] >= DELETABLE_FOR)


def _is_hidden(world: World, message: Message) -> bool:
    return isinstance(message.chat, Group) and message.chat.hides_old_messages and _is_old(world, message)


def _check_deletable(world: World, message: Message) -> None:
    chat = message.chat
    entitled = (
        not isinstance(chat, Group)
        or message.author is world.bot
        or chat.membership(world.bot).has_right("can_delete_messages")
    )
    if _is_old(world, message) or not entitled or any(kind in message.raw for kind in PERMANENT):
        shared_history = chat.type in ("supergroup", "channel")
        raise bad_request("message can't be deleted" + ("" if shared_history else " for everyone"))


METHODS: dict[str, Callable[[World, Json], Any]] = {
    "editMessageText": edit_message_text,
    "editMessageCaption": edit_message_caption,
    "editMessageReplyMarkup": edit_message_reply_markup,
    "deleteMessage": delete_message,
    "deleteMessages": delete_messages,
    "deleteForumTopic": delete_forum_topic,
    "answerCallbackQuery": answer_callback_query,
}
