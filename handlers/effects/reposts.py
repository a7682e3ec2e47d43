"""Making Telegram match a decision: posting a message again, taking that back, and redrawing its cards."""

from collections.abc import Sequence
from functools import partial

from handlers.effects.cards import REDRAW
from handlers.effects.context import EffectContext, effect_handler
from handlers.effects.outcomes.closed_topics import is_topic_closed
from handlers.effects.reposting import Original, Step, post_again, steps_to_post, take_step
from handlers.routing.targets import named
from handlers.telegram.api import RefusedError
from handlers.telegram.sending import tidy_away
from handlers.telegram.threads import place_of
from handlers.texts import Text, cards
from handlers.texts.members import reposts
from moderation.core.effects import REFRESH, SENDING, EffectKind
from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.enforcement import REMOVABLE_SECONDS
from moderation.review.cards import note_message, send_cards
from moderation.review.notes import NOT_POSTED
from moderation.walls.options import NOTICE_SECONDS
from storage.engine.base import Json
from storage.queries.raids import raid_cards_after
from storage.tables.cards import MERGED, NOTICE, REPOST, SINGLE, cards_about, drop_message
from storage.tables.posts import TOPIC_CLOSED, PostRecord, album_parts, lock_post, posts_by_id

# post_id
PUT_BACK = EffectKind("put back", SENDING, 2)
# post_id; addressed to the admin's chat
SHOW_WHOLE = EffectKind("show whole", SENDING, 1)

_REMOVAL_WAIT_SECONDS = 5
_TOPIC_WAIT_SECONDS = 3600


@effect_handler(REFRESH, batch=100)
async def refresh(context: EffectContext) -> None:
    def bring_in_line(uow: UnitOfWork) -> None:
        settled = []
        for record in posts_by_id(uow.session, [effect.payload["post_id"] for effect in context.effects]):
            if record.fate == "removing":
                # Only the outcome of its removal tells whether the message must be posted again.
                REFRESH.emit(uow, context.chat_id, delay=_REMOVAL_WAIT_SECONDS, post_id=record.id)
                continue
            settled.append(record.id)
            if record.review == "approved":
                _welcome_back(uow, context.chat_id, record)
            elif record.fate == "removed":
                _take_repost_away(uow, record)
        _redraw_cards(uow, settled)

    await context.finish(bring_in_line)


@effect_handler(PUT_BACK)
async def put_back(context: EffectContext) -> None:
    found = await context.run(partial(_what_is_left, context.payload["post_id"]))
    if found is None:
        return
    post_ids, steps, place = found
    failure = None
    try:
        for number, step in steps:
            message_ids = await take_step(context, step, place)
            await context.run(partial(_note_step, context.chat_id, post_ids, number, message_ids))
    except RefusedError as refusal:
        failure = TOPIC_CLOSED if is_topic_closed(refusal) else NOT_POSTED

    def settle(uow: UnitOfWork) -> None:
        records = list(filter(None, (lock_post(uow.session, post_id) for post_id in post_ids)))
        if failure is not None and records and records[0].review == "approved":
            _on_not_posted(uow, records[0], failure)
            if all(record.note == failure for record in records):
                return
        for record in records:
            if record.review != "approved":
                # An admin changed their mind while it was on its way.
                _take_away(uow, record, REPOST)
            elif failure is None:
                record.fate, record.note = "restored", None
            else:
                record.note = failure
        _redraw_cards(uow, post_ids)

    await context.finish(settle)


@effect_handler(SHOW_WHOLE)
async def show_whole(context: EffectContext) -> None:
    def read(uow: UnitOfWork) -> tuple[list[Original], Text] | None:
        record = uow.session.get(PostRecord, context.payload["post_id"])
        posts = [Post.from_json(part.body) for part in _parts(uow, record) if part.body]
        if not posts:
            return None
        return [post.original for post in posts], cards.SHOWN.format(who=named(posts[0].sender))

    if found := await context.run(read):
        await post_again(context, *found)


def _welcome_back(uow: UnitOfWork, chat_id: int, record: PostRecord) -> None:
    if record.fate == "stuck":
        record.fate = "visible"
    elif record.fate == "removed" and record.event is not None:
        record.fate = "restored"
    elif record.fate == "removed" and record.body is not None:
        PUT_BACK.emit(uow, chat_id, post_id=record.id)
    _take_away(uow, record, NOTICE, since=uow.now - NOTICE_SECONDS.of(uow.wall(record.wall_id)))


def _on_not_posted(uow: UnitOfWork, record: PostRecord, failure: str) -> None:
    wall = uow.wall(record.wall_id)
    if failure == TOPIC_CLOSED:
        # A topic that opens wakes it at once. This is for a new right, and for news that was missed.
        PUT_BACK.emit(
            uow, wall.chat_id, delay=_TOPIC_WAIT_SECONDS, key=f"back:{record.id}", post_id=record.id
        )
    # One that a captcha let through may have no card that could say so.
    if record.note != failure and not cards_about(uow.session, [record.id], SINGLE):
        send_cards(uow, wall, [record.id])


def _take_repost_away(uow: UnitOfWork, record: PostRecord) -> None:
    """Telegram's limits hold for the bot's own messages too."""
    for repost in cards_about(uow.session, [record.id], REPOST):
        if repost.sent_at <= uow.now - REMOVABLE_SECONDS:
            record.fate, record.stuck_cause = "stuck", "too old"
        elif repost.chat_id != uow.wall(record.wall_id).chat_id:
            record.fate, record.stuck_cause = "stuck", "upgraded"
    if record.fate == "removed":
        _take_away(uow, record, REPOST)


def _take_away(uow: UnitOfWork, record: PostRecord, kind: str, since: float = 0) -> None:
    for card in cards_about(uow.session, [record.id], kind):
        if card.sent_at > since:
            tidy_away(uow, card.chat_id, card.message_id)
            drop_message(uow.session, card.chat_id, card.message_id)


def _redraw_cards(uow: UnitOfWork, post_ids: Sequence[int]) -> None:
    shown = cards_about(uow.session, post_ids, SINGLE, MERGED)
    copies = {(card.chat_id, card.message_id) for card in shown}
    for single in (card for card in shown if card.kind == SINGLE):
        copies |= {(single.chat_id, message_id) for message_id in raid_cards_after(uow.session, single)}
    for chat_id, message_id in sorted(copies):
        REDRAW.emit(uow, chat_id, message_id=message_id)


def _what_is_left(post_id: int, uow: UnitOfWork) -> tuple[list[int], list[tuple[int, Step]], Json] | None:
    """The posts that go back together, the numbered steps not yet taken, and where they go."""
    album = _parts(uow, uow.session.get(PostRecord, post_id))
    due = [part for part in album if part.review == "approved" and part.fate == "removed" and part.body]
    if not due:
        return None
    posts = [Post.from_json(part.body or {}) for part in due]
    heading = reposts.heading(posts[0].sender, "forward" in posts[0].content.kinds)
    taken = {card.step for card in cards_about(uow.session, [due[0].id], REPOST)}
    steps = enumerate(steps_to_post([post.original for post in posts], heading))
    return (
        [part.id for part in due],
        [(n, step) for n, step in steps if n not in taken],
        place_of(uow, due[0]),
    )


def _note_step(
    chat_id: int, post_ids: list[int], number: int, message_ids: list[int], uow: UnitOfWork
) -> None:
    for record in posts_by_id(uow.session, post_ids)[:1]:
        for message_id in message_ids:
            note_message(uow, uow.wall(record.wall_id), REPOST, chat_id, message_id, post_ids, number)


def _parts(uow: UnitOfWork, record: PostRecord | None) -> Sequence[PostRecord]:
    if record is None:
        return ()
    return (
        album_parts(uow.session, uow.wall(record.wall_id), record.album_id) if record.album_id else [record]
    )
