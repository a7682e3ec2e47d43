"""What the demo's page can do in a person's name."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Self

from aiohttp import web

from sandbox.standin import Chat, Group, Message, NotAllowed, Person, StandIn
from sandbox.state.chat import ALBUM_SIZES
from sandbox.state.files import DOWNLOAD_LIMIT, open_picture
from sandbox.wire import Json, Upload

UPLOAD_LIMIT = DOWNLOAD_LIMIT
UPLOAD_TOO_LARGE = "That is too large: a bot can fetch files of up to 20 MB."
ANSWER_TIMEOUT = 10.0
LONGEST_SKIP = 366 * 86400
RAIDERS = 12
RAID_ADVERT = "Earn $900 a day with free crypto signals! Guaranteed profit, join now t.me/+richquick"


@dataclass(frozen=True)
class ActionContext:
    """One request from the page: who acts, where, and the form that they sent."""

    telegram: StandIn
    person: Person
    chat: Chat
    form: dict[str, str]
    uploads: list[Upload]
    add_to_new_group: Callable[[Person], None]

    @classmethod
    async def read(
        cls,
        request: web.Request,
        telegram: StandIn,
        person: Person,
        chat: Chat,
        add_to_new_group: Callable[[Person], None],
    ) -> Self:
        form, uploads = {}, []
        for name, part in (await request.post()).items():
            if isinstance(part, web.FileField):
                with part.file:
                    uploads.append(Upload(part.filename, part.file.read()))
            elif isinstance(part, str):
                form[name] = part.replace("\r\n", "\n")
        return cls(telegram, person, chat, form, uploads, add_to_new_group)

    @property
    def text(self) -> str:
        return self.form.get("text", "").strip()

    def number(self, name: str) -> int:
        value = self.form.get(name, "")
        if not value.isdecimal() or len(value) > 12:
            raise NotAllowed(f"The {name} must be a whole number.")
        return int(value)

    def message(self) -> Message:
        """Removed messages count too, so that an admin can ask /why of a ghost."""
        message = self.chat.find(self.number("message"))
        if message is None:
            raise NotAllowed("That message is not in this chat.")
        return message


def post(context: ActionContext) -> None:
    if not context.text and not context.uploads:
        raise NotAllowed("Write something first.")
    if any(not upload.content for upload in context.uploads):
        raise NotAllowed("Telegram does not send empty files.")
    reply_to = context.message() if "message" in context.form else None
    pictures = [upload.content for upload in context.uploads if open_picture(upload.content)]
    if len(pictures) == len(context.uploads) and len(pictures) in ALBUM_SIZES:
        context.chat.album(context.person, pictures, context.text, reply_to=reply_to)
        return
    media: list[Json] = [
        {"photo" if upload.content in pictures else "document": upload.content, "file_name": upload.name}
        for upload in context.uploads
    ]
    for index, fields in enumerate(media or [{}]):
        context.chat.post(context.person, None if index else context.text, reply_to=reply_to, **fields)


def edit(context: ActionContext) -> None:
    message = context.message()
    if message.author is not context.person or message.is_service:
        raise NotAllowed("People can edit only their own messages.")
    if message.deleted:
        raise NotAllowed("That message has been removed.")
    if not context.text and not message.media_kind:
        raise NotAllowed("Write something first.")
    message.edit(context.text)


def press(context: ActionContext) -> Json:
    """Buttons are named by place, as labels repeat; the label shows that the menu has not moved on."""
    message, place = context.message(), context.number("button")
    button = next(iter(message.buttons[place:]), None)
    if message.deleted or button is None or button.label != context.form.get("label"):
        raise NotAllowed("That button is gone.")
    if button.data is None:
        return _follow(context, button.url or "")
    pressed = context.person.forge_press(message, button.data)
    with suppress(TimeoutError):
        context.telegram.wait_until(lambda: pressed.answer is not None, ANSWER_TIMEOUT)
    if pressed.answer is None:
        return {"toast": "The bot did not answer."}
    if pressed.url:
        return _follow(context, pressed.url)
    return {"alert" if pressed.alert else "toast": pressed.answer}


def follow_link(context: ActionContext) -> Json:
    return _follow(context, context.form.get("url", ""))


def join(context: ActionContext) -> None:
    if isinstance(context.chat, Group):
        context.chat.join(context.person)


def rejoin(context: ActionContext) -> None:
    if isinstance(context.chat, Group):
        if context.chat.status(context.person) == "kicked":
            # Their advert got them banned, and the visitor still wants to see the captcha.
            context.chat.unban(context.person)
        context.chat.leave(context.person)
        context.chat.join(context.person)


def raid(context: ActionContext) -> Json:
    """New accounts join and post at once, before the bot has heard of any of them."""
    group = context.chat
    if not isinstance(group, Group):
        raise NotAllowed("Only a group can be raided.")
    with context.telegram.world.lock:
        for number in range(1, RAIDERS + 1):
            raider = context.telegram.person(f"Raider {number}")
            group.join(raider)
            if group.can_post(raider):
                group.post(raider, RAID_ADVERT)
        if not group.can_post(raider):
            return {"toast": "The raiders joined, but the lockdown keeps them from posting."}
    return {"toast": "The raid is on. Owner's private chat has one card for it."}


def skip_time(context: ActionContext) -> None:
    seconds = context.number("seconds")
    if seconds > LONGEST_SKIP:
        raise NotAllowed("Time skips at most a year at once.")
    # Updates expire, so the bot gets the waiting ones before the clock jumps.
    with suppress(TimeoutError):
        context.telegram.wait_until(lambda: not context.telegram.unconfirmed_updates, ANSWER_TIMEOUT)
    context.telegram.advance(seconds)


def set_language(context: ActionContext) -> Json:
    tag = context.form.get("tag", "")
    if not re.fullmatch("[a-z]{2,3}(-[a-z]{2,4})?", tag):
        raise NotAllowed("A language is a tag such as ru or pt-br.")
    with context.telegram.world.lock:
        context.person.raw = {**context.person.raw, "language_code": tag}
    return {
        "toast": "The private chat follows it from the next message. For the group, send /language there."
    }


def _follow(context: ActionContext, url: str) -> Json:
    if url.startswith(f"https://t.me/{context.telegram.bot.username}?startgroup="):
        context.add_to_new_group(context.person)
        return {"open": "group", "toast": "The bot is now an admin of a new, empty group."}
    if context.person.open_link(url):
        return {"open": "private"}
    return {"toast": f"The demo stays offline. This link leads to {url}"}


ACTIONS: dict[str, Callable[[ActionContext], Json | None]] = {
    "post": post,
    "edit": edit,
    "press": press,
    "link": follow_link,
    "join": join,
    "rejoin": rejoin,
    "raid": raid,
    "skip": skip_time,
    "language": set_language,
}
