"""Fetching pictures, in a lane of their own."""

import asyncio
import logging
from weakref import WeakKeyDictionary

from classifier.pictures.neighbours import ACCEPTABLE
from classifier.pictures.opening import MAX_BYTES, OversizedError, PictureError
from handlers.effects.context import EffectContext, effect_handler
from handlers.language import admins_language_of
from handlers.request import wall_name
from handlers.screens.cards import decision_button
from handlers.telegram.api import BotApi, RefusedError, TryLaterError
from handlers.telegram.picture_files import picture_file
from handlers.telegram.sending import Keyboard, press, send
from handlers.telegram.threads import comment_thread_of
from handlers.texts import general, lines
from handlers.texts import pictures as wording
from handlers.texts.lessons import REMOVE_MESSAGE, RESTORE_MESSAGE
from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.judge import judge_again
from moderation.learning import picture_lessons as lessons
from moderation.pictures.facts import with_words
from moderation.pictures.fetching import FETCH_PICTURE, is_awaited, run_fetch_hooks, tried_on
from moderation.pictures.measuring import Measures, keep_measures
from moderation.pictures.measuring_turns import PictureSlots, measure_in_turn
from moderation.pictures.needs import Need
from moderation.walls.rulebook import rules_of
from storage.engine.base import Json
from storage.tables.posts import PostRecord, find_post
from storage.tables.walls import Wall
from translation.languages import speaking
from translation.phrases import Words

log = logging.getLogger(__name__)

DOWNLOAD_SECONDS = 45
_MEASURING_SECONDS = 120
_TRIES = 3
_FEW_EXAMPLES = 3
_PICTURE_LESSON = "p"  # as the "unteach" button tells them from lessons of text

_slots: WeakKeyDictionary[BotApi, PictureSlots] = WeakKeyDictionary()


@effect_handler(FETCH_PICTURE)
async def fetch_and_judge(context: EffectContext) -> None:
    post_id, media_id = context.payload["post_id"], context.payload["media_id"]

    def find_work(uow: UnitOfWork) -> tuple[Post, Need, str] | None:
        record = uow.session.get(PostRecord, post_id)
        post = Post.from_json(record.body) if record and record.body else None
        if record is None or post is None or media_id not in post.all_pictures:
            return None
        post = post.showing(media_id)
        # In a raid, the first copy of a file answers for all the others.
        needs = Need(context.payload["needs"]) & ~tried_on(uow, post)
        return (post, needs, uow.wall(record.wall_id).title) if needs else None

    measures, needs = None, Need.NOTHING
    if work := await context.run(find_work):
        post, needs, title = work
        measures = await _fetch_and_measure(context, post, needs)
        if measures.words:
            await context.grade_ahead([with_words(post, measures.words).content.text], title)

    def settle(uow: UnitOfWork) -> None:
        record = uow.session.get(PostRecord, post_id, with_for_update=True)
        if record is None:
            return
        if measures is not None and record.body is not None:
            keep_measures(uow, media_id, needs, measures)
        judge_again(uow, record)
        wall = uow.wall(record.wall_id)
        # An edit may have brought another picture meanwhile.
        if record.body is None or not is_awaited(uow, wall, Post.from_json(record.body)):
            run_fetch_hooks(uow, wall, record)

    await context.finish(settle)


@effect_handler(lessons.TEACH)
async def teach(context: EffectContext) -> None:
    asked = context.payload
    post, label = Post.from_json(asked["post"]), lessons.read_label(asked["label"])
    measures = await _fetch_and_measure(context, post, Need.LOOKS) if label else Measures()

    def settle(uow: UnitOfWork) -> None:
        wall = uow.session.get(Wall, asked["wall_id"])
        if wall is None:
            return
        chat_id = asked["answer_in"]
        with speaking(admins_language_of(uow, chat_id)):
            text, buttons = _learn(uow, wall, asked["admin_id"], label, measures)
            record = find_post(uow.session, post.chat_id, post.message_id)
            if buttons and record is not None and record.wall_id == wall.id:
                buttons = [*buttons, _buttons_for_post(uow, record, label)]
            if chat_id > 0:
                text = lines(general.IN_GROUP.format(title=wall_name(wall)), text)
            if chat_id == post.chat_id:
                comments = comment_thread_of(uow, chat_id, post.original)
                send(uow, chat_id, text, buttons, topic=post.content.topic, reply_to=comments)
            else:
                send(uow, chat_id, text, buttons)

    await context.finish(settle)


def _learn(
    uow: UnitOfWork, wall: Wall, admin_id: int, label: str | None, measures: Measures
) -> tuple[Words, Keyboard]:
    if label is None:
        return wording.BAD_LABEL.format(count=lessons.MAX_LABEL_LENGTH), ()
    if measures.descriptor is None:
        return wording.FAILURES[measures.failure or "damaged"], ()
    try:
        learned = lessons.learn_picture(uow, wall, admin_id, label, measures.descriptor, measures.signature)
    except lessons.TooManyLessonsError:
        return wording.TOO_MANY.format(count=lessons.MAX_LESSONS), ()
    undo = [[press(wording.UNDO, "unteach", wall.id, _PICTURE_LESSON, learned.lesson.id)]]
    replaced = None
    if learned.former_label not in (None, label):
        replaced = wording.RELEARNED.format(label=learned.former_label)
    if label == ACCEPTABLE:
        return lines(wording.LEARNED_ACCEPTABLE, replaced), undo
    is_used = any(label in rule.picture_labels for rule in rules_of(wall))
    return lines(
        wording.LEARNED.format(label=label, count=learned.examples),
        replaced,
        wording.TEACH_MORE if learned.examples < _FEW_EXAMPLES else None,
        None if is_used else wording.NO_RULE_YET.format(label=label),
    ), undo


def _buttons_for_post(uow: UnitOfWork, record: PostRecord, label: str | None) -> list[Json]:
    """A lesson is for later pictures. What becomes of this one is the admin's choice."""
    if label != ACCEPTABLE:
        return [decision_button(uow, REMOVE_MESSAGE, "reject", record)] if record.is_visible else []
    is_removed = record.fate == "removed" and record.review != "approved"
    return [decision_button(uow, RESTORE_MESSAGE, "approve", record)] if is_removed else []


async def _fetch_and_measure(context: EffectContext, post: Post, needs: Need) -> Measures:
    """Lets a `TryLaterError` through for the first tries only."""
    file = picture_file(post, needs)
    if file is None:
        return Measures(failure="missing")
    try:
        if file.get("file_size", 0) > MAX_BYTES:
            raise OversizedError
        async with _slots.setdefault(context.api, PictureSlots()).fitting(file, needs).turn(context.chat_id):
            data = await _download(context, file["file_id"])
            async with asyncio.timeout(_MEASURING_SECONDS):
                model = context.transactions.policy.image_model
                return await measure_in_turn(context.chat_id, file, data, needs, model)
    except PictureError as error:
        return Measures(failure="oversized" if isinstance(error, OversizedError) else "damaged")
    except TryLaterError as failure:
        if context.effects[0].attempts + 1 < _TRIES:
            # Without Telegram's own period of waiting, which would not count as a try.
            raise TryLaterError(str(failure)) from None
        reason = str(failure)
    except (RefusedError, TimeoutError) as failure:
        reason = str(failure) or "it took too long"
    except Exception:
        # Whatever happens, the post gets its second judgement: a personal wall is waiting for it.
        log.exception("A picture in chat %s could not be measured.", context.chat_id)
        return Measures(failure="damaged")
    log.warning("Gave up on a picture in chat %s: %s", context.chat_id, reason)
    return Measures(failure="unreachable")


async def _download(context: EffectContext, file_id: str) -> bytes:
    try:
        async with asyncio.timeout(DOWNLOAD_SECONDS):
            return await context.api.download(file_id, MAX_BYTES)
    except RefusedError as refusal:
        if "too big" in str(refusal):
            raise OversizedError from None
        raise
    except TryLaterError as failure:
        await asyncio.sleep(min(failure.retry_after or 0, DOWNLOAD_SECONDS))
        raise
