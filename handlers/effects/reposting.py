"""Sending a stored message again. It is deleted by now, so Telegram cannot copy it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from handlers.effects.calls import call_in_topic
from handlers.effects.context import EffectContext
from handlers.telegram.api import RefusedError
from handlers.telegram.content import read_content
from handlers.telegram.entities import Formatted
from handlers.telegram.sending import Keyboard, keyboard_params
from handlers.texts.members import reposts as words
from storage.engine.base import Json
from translation.phrases import Words

Original = Mapping[str, Any]

_TEXT_LIMIT, _CAPTION_LIMIT, _LARGEST_ALBUM = 4096, 1024, 10
# Telegram repeats an animation in `document`, so the order matters.
_WITH_CAPTION = ("photo", "animation", "video", "audio", "voice", "document")
_WITHOUT_CAPTION = ("sticker", "video_note")


@dataclass(frozen=True)
class Step:
    method: str
    params: Json
    # Said instead if Telegram refuses, as when the group does not let the bot send that kind of thing.
    fallback: Formatted


async def post_again(
    context: EffectContext, original: Original | Sequence[Original], heading: Words, *, buttons: Keyboard = ()
) -> list[int]:
    """Sends a message, or the parts of an album, to the effect's chat. Returns the new messages' ids."""
    originals = [original] if isinstance(original, Mapping) else original
    steps = steps_to_post(originals, heading)
    if buttons and steps[-1].method == "sendMediaGroup":
        # An album takes no buttons.
        steps += _texts(Formatted(str(words.ALBUM_ABOVE)))
    steps[-1] = replace(steps[-1], params=steps[-1].params | keyboard_params(buttons))
    sent: list[int] = []
    for step in steps:
        sent += await take_step(context, step)
    return sent


async def take_step(context: EffectContext, step: Step, place: Json | None = None) -> list[int]:
    place = place or {}
    try:
        sent = await call_in_topic(context, step.method, **place, **step.params)
    except RefusedError:
        same = place | _picked(step.params, "reply_markup")
        sent = [
            await call_in_topic(context, "sendMessage", **same, **piece.params("text"))
            for piece in step.fallback.pieces(_TEXT_LIMIT)
        ]
    return [message["message_id"] for message in (sent if isinstance(sent, list) else [sent])]


def steps_to_post(originals: Sequence[Original], heading: Words) -> list[Step]:
    """The heading shares a message with what follows wherever Telegram's limits allow."""
    head = Formatted.from_markup(heading)
    files = [_file_of(original) for original in originals]
    if all(file is not None and file["type"] in _WITH_CAPTION for file in files):
        return _captioned(originals, [file for file in files if file is not None], head)
    steps = []
    for original, file in zip(originals, files, strict=True):
        steps += _single(original, file, head)
        head = Formatted()
    return steps


def has_more_than_words(original: Original) -> bool:
    return _file_of(original) is not None or _structured(original) is not None


def _single(original: Original, file: Json | None, head: Formatted) -> list[Step]:
    if file is not None and file["type"] in _WITH_CAPTION:
        return _captioned([original], [file], head)
    call = _sending(file) if file else _structured(original)
    if call is not None:
        fallback = Formatted(str(words.LEFT_OUT)).above(_flattened(original))
        return [*_texts(head), Step(*call, fallback)]
    if "text" in original:
        body = Formatted(original["text"], tuple(original.get("entities", ())))
    else:
        body = Formatted(str(words.ONLY_WORDS)).above(_flattened(original))
    extras = {"link_preview_options": original.get("link_preview_options"), **_link_buttons(original)}
    whole = head.above(body)
    return _texts(whole, extras) if whole.fits(_TEXT_LIMIT) else [*_texts(head), *_texts(body, extras)]


def _captioned(originals: Sequence[Original], files: Sequence[Json], head: Formatted) -> list[Step]:
    captions = [Formatted(o.get("caption", ""), tuple(o.get("caption_entities", ()))) for o in originals]
    # An album shows its caption only while just one part has one, so the heading joins that part.
    first = next((index for index, caption in enumerate(captions) if caption.text), 0)
    steps = []
    if head.above(captions[first]).fits(_CAPTION_LIMIT):
        captions[first] = head.above(captions[first])
    else:
        steps += _texts(head)
    # Premium members can write longer captions than bots can.
    overlong = [caption for caption in captions if len(caption.text) > _CAPTION_LIMIT]
    captions = [Formatted() if caption in overlong else caption for caption in captions]
    items = [file | caption.params("caption") for file, caption in zip(files, captions, strict=True)]
    for start in range(0, len(items), _LARGEST_ALBUM):
        group, fallback = items[start : start + _LARGEST_ALBUM], Formatted()
        for caption in (*captions[start : start + _LARGEST_ALBUM], Formatted(str(words.LEFT_OUT))):
            fallback = fallback.above(caption)
        method, params = ("sendMediaGroup", {"media": group}) if len(group) > 1 else _sending(group[0])
        steps.append(
            Step(method, params | (_link_buttons(originals[0]) if len(items) == 1 else {}), fallback)
        )
    return steps + [step for caption in overlong for step in _texts(caption)]


def _texts(text: Formatted, extras: Json | None = None) -> list[Step]:
    return [
        Step("sendMessage", piece.params("text") | (extras or {}), Formatted(piece.text))
        for piece in text.pieces(_TEXT_LIMIT)
    ]


def _file_of(original: Original) -> Json | None:
    """As an item of an album."""
    # A live photo comes back as its still.
    holder = {"photo": original.get("live_photo", {}).get("photo"), **original}
    kind = next((kind for kind in (*_WITH_CAPTION, *_WITHOUT_CAPTION) if holder.get(kind)), None)
    if kind is None:
        return None
    file = holder[kind][-1] if kind == "photo" else holder[kind]
    spoiler = {"has_spoiler": True} if original.get("has_media_spoiler") else {}
    return {"type": kind, "media": file["file_id"], **spoiler}


def _sending(item: Json) -> tuple[str, Json]:
    rest = {name: value for name, value in item.items() if name not in ("type", "media")}
    return "send" + item["type"].title().replace("_", ""), {item["type"]: item["media"], **rest}


def _structured(original: Original) -> tuple[str, Json] | None:
    if poll := original.get("poll"):
        # Telegram does not tell a bot a quiz's right answer, so a quiz comes back as a plain poll.
        options = [{"text": option["text"]} for option in poll["options"]]
        kept = _picked(poll, "question", "is_anonymous", "allows_multiple_answers", "description")
        return "sendPoll", {"options": options, **kept}
    if contact := original.get("contact"):
        return "sendContact", _picked(contact, "phone_number", "first_name", "last_name", "vcard")
    if venue := original.get("venue"):
        place = _picked(venue["location"], "latitude", "longitude")
        return "sendVenue", place | _picked(venue, "title", "address")
    if location := original.get("location"):
        return "sendLocation", _picked(location, "latitude", "longitude")
    if dice := original.get("dice"):
        return "sendDice", _picked(dice, "emoji")
    return None


def _flattened(original: Original) -> Formatted:
    content = read_content({**original, "chat": {"id": 0}})
    hidden_links = [url for url in content.links if url not in content.text]
    return Formatted("\n".join([content.text, *hidden_links]).strip())


def _link_buttons(original: Original) -> Json:
    """Other buttons belong to the bot that made them."""
    keyboard = original.get("reply_markup", {}).get("inline_keyboard", ())
    return keyboard_params([[_picked(b, "text", "url") for b in row if "url" in b] for row in keyboard])


def _picked(holder: Json, *names: str) -> Json:
    return {name: holder[name] for name in names if name in holder}
