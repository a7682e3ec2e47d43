"""Methods that post a message."""

from collections.abc import Callable
from functools import partial
from typing import Any

from sandbox.methods.content import keyboard, named_message, words
from sandbox.state.chat import ALBUM_SIZES, new_poll
from sandbox.state.files import CAPTIONLESS_KINDS, MEDIA_KINDS, open_picture
from sandbox.state.message import Message
from sandbox.state.world import World
from sandbox.wire import Json, Upload, bad_request, present

PHOTO_UPLOAD_LIMIT = 10 * 1024 * 1024
UNCOPYABLE = ("invoice", "giveaway", "giveaway_winners", "paid_media")


def send_message(world: World, params: Json) -> Json:
    return _send(world, params, "text", words(world, params, "text"))[0].raw


def send_media(kind: str, world: World, params: Json) -> Json:
    return _send(world, params, kind, _media(world, kind, params.get(kind), params, params))[0].raw


def send_media_group(world: World, params: Json) -> list[Json]:
    items = params["media"]
    if len(items) not in ALBUM_SIZES:
        raise bad_request("wrong number of messages in the album: it holds 2 to 10")
    kinds = {item["type"] for item in items}
    if not (kinds <= {"photo", "video"} or kinds in ({"audio"}, {"document"})):
        raise bad_request("media of these types can't be mixed in an album")
    album = {"media_group_id": str(next(world.serials))}
    contents = [_media(world, item["type"], item["media"], item, params) | album for item in items]
    return [message.raw for message in _send(world, params, items[0]["type"], *contents)]


def send_poll(world: World, params: Json) -> Json:
    answers = [option["text"] for option in params["options"]]
    if not 1 <= len(params["question"]) <= 300:
        raise bad_request("poll question length must be between 1 and 300")
    if not 1 <= len(answers) <= 12 or not all(1 <= len(answer) <= 100 for answer in answers):
        raise bad_request("poll must have 1 to 12 options of 1 to 100 characters")
    poll = new_poll(next(world.serials), params["question"], answers)
    poll |= _picked(params, "is_anonymous", "type", "allows_multiple_answers", "explanation", "description")
    return _send(world, params, "poll", {"poll": poll})[0].raw


def send_contact(world: World, params: Json) -> Json:
    contact = {"phone_number": params["phone_number"], "first_name": params["first_name"]}
    return _send(world, params, "contact", {"contact": contact | _picked(params, "last_name", "vcard")})[
        0
    ].raw


def send_location(world: World, params: Json) -> Json:
    return _send(world, params, "location", {"location": _location(params)})[0].raw


def send_venue(world: World, params: Json) -> Json:
    venue = {"location": _location(params), "title": params["title"], "address": params["address"]}
    return _send(world, params, "venue", {"venue": venue, "location": venue["location"]})[0].raw


def send_dice(world: World, params: Json) -> Json:
    dice = {"emoji": params.get("emoji", "🎲"), "value": next(world.serials) % 5 + 1}
    return _send(world, params, "dice", {"dice": dice})[0].raw


def send_chat_action(world: World, params: Json) -> bool:
    world.chat_for_bot(params.get("chat_id")).check_bot_may_send("text")
    return True


def copy_message(world: World, params: Json) -> Json:
    source = named_message(world.chat_for_bot(params.get("from_chat_id")), params.get("message_id"), "copy")
    if source.is_service or any(kind in source.raw for kind in UNCOPYABLE):
        raise bad_request("the message can't be copied")
    content = source.content()
    if "caption" in params and source.media_kind not in (None, *CAPTIONLESS_KINDS):
        content.pop("caption", None)
        content.pop("caption_entities", None)
        content |= words(world, params, "caption")
    return {"message_id": _send(world, params, source.media_kind or "text", content)[0].id}


def forward_message(world: World, params: Json) -> Json:
    source = named_message(
        world.chat_for_bot(params.get("from_chat_id")), params.get("message_id"), "forward"
    )
    if source.is_service or source.raw.get("has_protected_content"):
        raise bad_request("the message can't be forwarded")
    content = {**source.content(), "forward_origin": source.origin()}
    return _send(world, params, source.media_kind or "text", content)[0].raw


def _send(world: World, params: Json, kind: str, *contents: Json) -> list[Message]:
    chat = world.chat_for_bot(params.get("chat_id"))
    chat.check_bot_may_send(kind)
    shared = chat.placement(_replied_to(world, params), params.get("message_thread_id") or None)
    chat.check_topic_is_open(shared["message_thread_id"] if shared.get("is_topic_message") else None)
    shared |= keyboard(chat, params) | present(has_protected_content=params.get("protect_content") or None)
    world.faults.count_send(chat.id, world.now())
    messages = [chat.append(world.bot, shared | content) for content in contents]
    messages[0].force_reply = bool(params.get("reply_markup", {}).get("force_reply"))
    return messages


def _replied_to(world: World, params: Json) -> Message | None:
    if not (reply := params.get("reply_parameters")):
        return None
    chat = world.chat_for_bot(reply.get("chat_id", params["chat_id"]))
    message = chat.find(reply["message_id"])
    if (message is None or message.deleted) and reply.get("allow_sending_without_reply"):
        return None
    return named_message(chat, reply["message_id"], "be replied")


def _media(world: World, kind: str, source: object, described: Json, params: Json) -> Json:
    if isinstance(source, str) and source.startswith("attach://"):
        source = params.get(source.removeprefix("attach://"))
    if isinstance(source, Upload):
        if not source.content:
            raise bad_request("file must be non-empty")
        if kind == "photo" and (len(source.content) > PHOTO_UPLOAD_LIMIT or not open_picture(source.content)):
            raise bad_request("IMAGE_PROCESS_FAILED")
        fields = world.files.attach(kind, source.content, source.name)
    elif isinstance(source, str):
        # A URL is refused like an unknown id: the stand-in fetches nothing.
        fields = world.files.reuse(kind, source)
    else:
        raise bad_request(f"there is no {kind.replace('_', ' ')} in the request")
    if kind not in CAPTIONLESS_KINDS:
        fields |= words(world, described, "caption")
    return fields | present(has_media_spoiler=described.get("has_spoiler") or None)


def _location(params: Json) -> Json:
    return {"latitude": float(params["latitude"]), "longitude": float(params["longitude"])}


def _picked(params: Json, *names: str) -> Json:
    return {name: params[name] for name in names if name in params}


METHODS: dict[str, Callable[[World, Json], Any]] = {
    "sendMessage": send_message,
    **{f"send{kind.title().replace('_', '')}": partial(send_media, kind) for kind in MEDIA_KINDS},
    "sendMediaGroup": send_media_group,
    "sendPoll": send_poll,
    "sendContact": send_contact,
    "sendLocation": send_location,
    "sendVenue": send_venue,
    "sendDice": send_dice,
    "sendChatAction": send_chat_action,
    "copyMessage": copy_message,
    "forwardMessage": forward_message,
}
