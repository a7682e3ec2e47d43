"""Taking what is published on a personal wall to its owner, their channel and its readers."""

from contextlib import suppress
from dataclasses import dataclass

from handlers.effects.context import EffectContext, effect_handler
from handlers.effects.reposting import post_again
from handlers.language import language_of
from handlers.routing.admins import may_post
from handlers.routing.targets import sender_of
from handlers.screens.members.notices import reason_for
from handlers.telegram.api import RefusedError
from handlers.telegram.sending import press, send, text_params
from handlers.texts import Text, inert, lines
from handlers.texts import walls as words
from handlers.texts.members import reposts
from moderation.core.effects import SENDING, EffectKind
from moderation.core.unit_of_work import UnitOfWork
from moderation.personal_walls.publishing import CONCLUDE, COPY, RETRACT, SHOW_OWNER, TELL_VISITOR, conclude
from rules.evaluation.facts import Sender
from storage.engine.base import Json
from storage.tables.people import Person
from storage.tables.personal_walls import PersonalWall, WallPost, posts_for_records
from storage.tables.posts import PostRecord
from storage.tables.sanctions import Sanction
from translation.languages import speaking
from translation.phrases import Words

# post_id; addressed to whoever asked to see the post whole
SHOW_READER = EffectKind("show reader", SENDING, 0)


@dataclass(frozen=True)
class _Published:
    id: int
    original: Json
    author: Sender
    owner_id: int
    wall: PersonalWall


@effect_handler(CONCLUDE)
async def conclude_album(context: EffectContext) -> None:
    def work(uow: UnitOfWork) -> None:
        if record := uow.session.get(PostRecord, context.payload["post_id"]):
            conclude(uow, uow.wall(record.wall_id), record)

    await context.finish(work)


@effect_handler(TELL_VISITOR)
async def tell_visitor(context: EffectContext) -> None:
    def write(uow: UnitOfWork) -> Json | None:
        record = uow.session.get(PostRecord, context.payload["post_id"])
        if record is None:
            return None
        answered = {"message_id": record.message_id, "allow_sending_without_reply": True}
        return {
            **text_params(_outcome(uow, record, context.payload["outcome"])),
            "reply_parameters": answered,
        }

    if params := await context.run(write):
        await context.call("sendMessage", **params)


@effect_handler(SHOW_OWNER)
async def show_owner(context: EffectContext) -> None:
    if post := await _published(context):
        heading = words.NEW_POST.format(who=words.linked_name(post.author))
        await post_again(context, post.original, heading, buttons=[[press(words.REMOVE, "unpost", post.id)]])


@effect_handler(SHOW_READER)
async def show_reader(context: EffectContext) -> None:
    if post := await _published(context):
        await post_again(context, post.original, reposts.heading(post.author))


@effect_handler(COPY)
async def copy_to_channel(context: EffectContext) -> None:
    post = await _published(context)
    if post is None or post.wall.channel_id != context.chat_id:
        return
    sent: list[int] = []
    with suppress(RefusedError):
        if may_post(await context.call("getChatMember", user_id=post.owner_id)):
            sent = await post_again(context, post.original, reposts.heading(post.author))

    def settle(uow: UnitOfWork) -> None:
        if not sent:
            _disconnect(uow, post, context.chat_id)
        elif stored := uow.session.get(WallPost, post.id):
            stored.copy = {"chat_id": context.chat_id, "message_ids": sent}
        else:
            # It was removed while its copy was on the way.
            RETRACT.emit(uow, context.chat_id, message_ids=sent, owner_id=post.owner_id)

    await context.finish(settle)


@effect_handler(RETRACT)
async def retract(context: EffectContext) -> None:
    try:
        await context.call("deleteMessages", message_ids=context.payload["message_ids"])
    except RefusedError:
        owner_id = context.payload["owner_id"]
        await context.finish(
            lambda uow: _tell_owner(uow, owner_id, words.COPY_STAYS, f"copy-stays:{owner_id}")
        )


async def _published(context: EffectContext) -> _Published | None:
    """`None` if the post has been removed since."""

    def read(uow: UnitOfWork) -> _Published | None:
        record_id = context.payload["post_id"]
        post = posts_for_records(uow.session, [record_id]).get(record_id)
        if post is None or post.original is None:
            return None
        author, wall = sender_of(uow, post.sender_id), uow.session.get_one(PersonalWall, post.wall_id)
        return _Published(post.id, post.original, author, uow.wall(post.wall_id).chat_id, wall)

    return await context.run(read)


def _disconnect(uow: UnitOfWork, post: _Published, channel_id: int) -> None:
    personal = uow.session.get(PersonalWall, post.wall.wall_id)
    if personal is not None and personal.channel_id == channel_id:
        _tell_owner(uow, post.owner_id, words.CHANNEL_LOST.fill(title=inert(personal.channel_title or "")))
        personal.channel_id = personal.channel_title = None


def _tell_owner(uow: UnitOfWork, owner_id: int, text: Words, key: str | None = None) -> None:
    """In the owner's language, where the effect speaks the channel's."""
    with speaking(language_of(uow, owner_id)):
        send(uow, owner_id, text, key=key)


def _outcome(uow: UnitOfWork, record: PostRecord, outcome: str) -> Text:
    name = words.name_of(sender_of(uow, uow.wall(record.wall_id).chat_id))
    text = words.OUTCOMES[outcome].format(name=name, reason=reason_for(record))
    if outcome == "published":
        visitor = uow.session.get(Person, record.sender_id)
        is_writing = visitor is not None and (visitor.prompt or {}).get("handler") == "wallpost"
        return lines(text, words.WRITE_MORE if is_writing else None)
    sanction = uow.session.get(Sanction, record.sanction_id) if record.sanction_id else None
    if outcome != "refused" or sanction is None:
        return text
    if sanction.kind == "warn":
        return lines(text, words.WARNED)
    return lines(text, words.now_shut_out(sanction.ends_at, uow.now))
