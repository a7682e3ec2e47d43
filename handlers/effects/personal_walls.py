"""Taking what is published on a personal wall to its owner, their channel and its readers."""

from contextlib import suppress
from dataclasses import dataclass

from handlers.effects.announcements import reason_for
from handlers.effects.context import Line, carrier
from handlers.routing.targets import sender_of
from handlers.telegram.api import RefusedError
from handlers.telegram.channels import may_post
from handlers.telegram.reposting import post_again
from handlers.telegram.sending import press, send, text_params
from handlers.texts import Text, inert, lines, reposts
from handlers.texts import walls as words
from moderation.core.effects import SENDING, EffectKind
from moderation.core.unit_of_work import Desk
from moderation.personal_walls.publishing import CONCLUDE, COPY, RETRACT, SHOW_OWNER, TELL_VISITOR, conclude
from rules.evaluation.facts import Sender
from storage.engine.base import Json
from storage.tables.people import Person
from storage.tables.personal_walls import PersonalWall, WallPost, posts_for_records
from storage.tables.posts import PostRecord
from storage.tables.sanctions import Sanction

# post_id; addressed to whoever asked to see the post whole
SHOW_READER = EffectKind("show reader", SENDING, 0)


@dataclass(frozen=True)
class _Published:
    id: int
    original: Json
    author: Sender
    owner_id: int
    wall: PersonalWall


@carrier(CONCLUDE)
async def conclude_album(line: Line) -> None:
    def work(desk: Desk) -> None:
        if record := desk.session.get(PostRecord, line.payload["post_id"]):
            conclude(desk, desk.wall(record.wall_id), record)

    await line.finish(work)


@carrier(TELL_VISITOR)
async def tell_visitor(line: Line) -> None:
    def write(desk: Desk) -> Json | None:
        record = desk.session.get(PostRecord, line.payload["post_id"])
        if record is None:
            return None
        answered = {"message_id": record.message_id, "allow_sending_without_reply": True}
        return {**text_params(_outcome(desk, record, line.payload["outcome"])), "reply_parameters": answered}

    if params := await line.run(write):
        await line.call("sendMessage", **params)


@carrier(SHOW_OWNER)
async def show_owner(line: Line) -> None:
    if post := await _published(line):
        heading = words.NEW_POST.format(who=words.linked_name(post.author))
        await post_again(line, post.original, heading, buttons=[[press(words.REMOVE, "unpost", post.id)]])


@carrier(SHOW_READER)
async def show_reader(line: Line) -> None:
    if post := await _published(line):
        await post_again(line, post.original, reposts.heading(post.author))


@carrier(COPY)
async def copy_to_channel(line: Line) -> None:
    post = await _published(line)
    if post is None or post.wall.channel_id != line.chat_id:
        return
    sent: list[int] = []
    with suppress(RefusedError):
        if may_post(await line.call("getChatMember", user_id=post.owner_id)):
            sent = await post_again(line, post.original, reposts.heading(post.author))

    def settle(desk: Desk) -> None:
        if not sent:
            _disconnect(desk, post, line.chat_id)
        elif stored := desk.session.get(WallPost, post.id):
            stored.copy = {"chat_id": line.chat_id, "message_ids": sent}
        else:
            # It was removed while its copy was on the way.
            RETRACT.emit(desk, line.chat_id, message_ids=sent, owner_id=post.owner_id)

    await line.finish(settle)


@carrier(RETRACT)
async def retract(line: Line) -> None:
    try:
        await line.call("deleteMessages", message_ids=line.payload["message_ids"])
    except RefusedError:
        owner_id = line.payload["owner_id"]
        await line.finish(lambda desk: send(desk, owner_id, words.COPY_STAYS, key=f"copy-stays:{owner_id}"))


async def _published(line: Line) -> _Published | None:
    """`None` if the post has been removed since."""

    def read(desk: Desk) -> _Published | None:
        record_id = line.payload["post_id"]
        post = posts_for_records(desk.session, [record_id]).get(record_id)
        if post is None or post.original is None:
            return None
        author, wall = sender_of(desk, post.sender_id), desk.session.get_one(PersonalWall, post.wall_id)
        return _Published(post.id, post.original, author, desk.wall(post.wall_id).chat_id, wall)

    return await line.run(read)


def _disconnect(desk: Desk, post: _Published, channel_id: int) -> None:
    personal = desk.session.get(PersonalWall, post.wall.wall_id)
    if personal is not None and personal.channel_id == channel_id:
        send(desk, post.owner_id, words.CHANNEL_LOST.format(title=inert(personal.channel_title or "")))
        personal.channel_id = personal.channel_title = None


def _outcome(desk: Desk, record: PostRecord, outcome: str) -> Text:
    name = words.name_of(sender_of(desk, desk.wall(record.wall_id).chat_id))
    text = words.OUTCOMES[outcome].format(name=name, reason=reason_for(record))
    if outcome == "published":
        visitor = desk.session.get(Person, record.sender_id)
        is_writing = visitor is not None and (visitor.prompt or {}).get("handler") == "wallpost"
        return lines(text, words.WRITE_MORE if is_writing else None)
    sanction = desk.session.get(Sanction, record.sanction_id) if record.sanction_id else None
    if outcome != "refused" or sanction is None:
        return text
    if sanction.kind == "warn":
        return lines(text, words.WARNED)
    return lines(text, words.NOW_SHUT_OUT.format(period=words.time_out(sanction.ends_at, desk.now)))
