"""Getting cards to admins, merged when they come too fast, and redrawing them."""

import logging
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial

from handlers.effects.card_readers import is_still_admin, is_unreachable, may_read, redirect_cards
from handlers.effects.context import EffectContext, effect_handler
from handlers.effects.outcomes.closed_topics import is_topic_closed
from handlers.screens.cards import card_buttons, card_text, headed
from handlers.screens.raid import merged_card
from handlers.screens.reasons import class_to_explain
from handlers.telegram.api import RefusedError, UpgradedError
from handlers.telegram.sending import link, text_params
from handlers.telegram.threads import place_of
from handlers.texts import cards as words
from moderation.core.effects import SENDING, EffectKind
from moderation.core.unit_of_work import UnitOfWork
from moderation.learning.text_lessons import graded_text
from moderation.review.cards import (
    CALL_FOR_ADMINS,
    CARD,
    NOBODY_READS,
    answerable_for,
    note_message,
)
from moderation.review.decisions import APPEAL_URGENCY
from storage.engine.base import Json
from storage.tables.cards import (
    MERGED,
    SINGLE,
    cards_about,
    count_messages,
    count_posts_in,
    drop_message,
    first_card_in,
    growing_message,
)
from storage.tables.posts import PostRecord, posts_by_id
from storage.tables.walls import Wall

log = logging.getLogger(__name__)

# message_id; addressed to the chat that has the card
REDRAW = EffectKind("redraw", SENDING, 3)

# Cards of their own in a minute, for each wall. Reports and appeals still get theirs during a raid.
_ROUTINE_CARDS, _URGENT_CARDS, _MINUTE = 5, 10, 60
# Drawing a merged card reads all its posts, so it waits a second for each this many.
_POSTS_A_SECOND = 1000


@dataclass
class _Plan:
    """The messages that one wall's cards call for in one chat."""

    admin_id: int | None
    group_id: int | None  # None for a personal wall
    singles: list[int] = field(default_factory=list)
    merged: list[int] = field(default_factory=list)
    to_explain: list[tuple[str, str]] = field(default_factory=list)


@effect_handler(CARD, batch=200, for_admins=True)
async def deliver(context: EffectContext) -> None:
    by_wall: dict[int, dict[int, None]] = defaultdict(dict)
    for effect in context.effects:
        by_wall[effect.payload["wall_id"]].update(dict.fromkeys(effect.payload["post_ids"]))
    for wall_id, post_ids in by_wall.items():
        await _deliver_for(context, wall_id, list(post_ids))


@effect_handler(REDRAW, batch=500, for_admins=True)
async def redraw(context: EffectContext) -> None:
    for message_id in dict.fromkeys(effect.payload["message_id"] for effect in context.effects):
        if params := await context.run(partial(_drawn, context, message_id)):
            await context.pacer.wait_to_send(context.chat_id)
            try:
                await context.call("editMessageText", message_id=message_id, **params)
            except (RefusedError, UpgradedError) as refusal:
                if "not modified" not in str(refusal):
                    await context.run(partial(_forget_card, context, message_id))


@effect_handler(CALL_FOR_ADMINS, for_admins=True)
async def call_for_admins(context: EffectContext) -> None:
    button = link(words.SEND_MY_CARDS, context.me.link("cards", context.payload["wall_id"]))
    params = text_params(words.CALL_FOR_ADMINS, [[button]])
    try:
        await context.call("sendMessage", **params)
    except RefusedError as refusal:
        if not is_topic_closed(refusal):
            raise
        await context.call("sendMessage", **params, **await context.run(partial(_open_place, context)))


def _open_place(context: EffectContext, uow: UnitOfWork) -> Json:
    """A member has just written there."""
    record = uow.session.get(PostRecord, context.payload.get("about", 0))
    return place_of(uow, record) if record else {}


async def _deliver_for(context: EffectContext, wall_id: int, post_ids: list[int]) -> None:
    """Each message is recorded as soon as it is sent, so a second run sends only the rest."""
    plan = await context.run(partial(_plan, context.chat_id, wall_id, post_ids))
    if plan is None:
        return
    if not await is_still_admin(context, plan.group_id, plan.admin_id):
        await context.run(partial(redirect_cards, context.chat_id, wall_id, post_ids, "no admin"))
        return
    for text, class_name in plan.to_explain:
        await context.at_classifier(partial(context.transactions.grader.weightiest_words, text, class_name))
    try:
        for post_id in plan.singles:
            if params := await context.run(partial(_drawn_single, post_id)):
                sent = await context.call("sendMessage", **params)
                await context.run(partial(_note_sent, context.chat_id, wall_id, SINGLE, sent, [post_id]))
        if plan.merged:
            # Its counts and its button need its rows, so it is drawn in full once those are stored.
            params = await context.run(
                lambda uow: text_params(headed(uow.wall(wall_id), words.MERGING.format()))
            )
            sent = await context.call("sendMessage", **params)
            await context.run(partial(_note_sent, context.chat_id, wall_id, MERGED, sent, plan.merged))
    except RefusedError as refusal:
        if not is_unreachable(context.chat_id, refusal):
            log.warning("Telegram refused a card in chat %s: %s", context.chat_id, refusal)
            return
        await context.run(partial(redirect_cards, context.chat_id, wall_id, post_ids, "unreachable"))


def _plan(chat_id: int, wall_id: int, post_ids: Sequence[int], uow: UnitOfWork) -> _Plan | None:
    """Does at once what needs no new message. `None` if that was all."""
    wall = uow.session.get(Wall, wall_id)
    if wall is None:
        return None
    plan = _Plan(answerable_for(uow, wall, chat_id), None if wall.is_personal else wall.chat_id)
    if not may_read(uow, wall, chat_id):
        redirect_cards(chat_id, wall_id, post_ids, "no admin", uow)
        return None
    here = [c for c in cards_about(uow.session, post_ids, SINGLE, MERGED) if c.chat_id == chat_id]
    live = {
        kind: {c.post_id: c for c in here if c.kind == kind and not c.is_closed} for kind in (SINGLE, MERGED)
    }
    to_redraw = {card.message_id for card in here if not card.is_closed}
    records = [record for record in posts_by_id(uow.session, post_ids) if record.id not in live[SINGLE]]
    urgent = [record for record in records if record.review == "open" and record.urgency >= APPEAL_URGENCY]
    routine = [record for record in records if record not in urgent and record.id not in live[MERGED]]

    sent = count_messages(uow.session, wall, SINGLE, chat_id, uow.now - _MINUTE)
    growing = growing_message(uow.session, wall, MERGED, chat_id, uow.now - _MINUTE)
    singles = urgent[: max(0, _URGENT_CARDS - sent)]
    if growing is None and sent + len(singles) + len(routine) <= _ROUTINE_CARDS:
        singles += routine
    plan.singles = [record.id for record in singles]
    plan.merged = [r.id for r in (*urgent, *routine) if r not in singles and r.id not in live[MERGED]]
    if plan.merged and growing is not None:
        note_message(uow, wall, MERGED, chat_id, growing.message_id, plan.merged)
        plan.merged = []
        _redraw_grown(uow, chat_id, growing.message_id)
    for message_id in to_redraw:
        REDRAW.emit(uow, chat_id, message_id=message_id)
    plan.to_explain = [(graded_text(uow, wall, r), name) for r in singles if (name := class_to_explain(r))]
    return plan if plan.singles or plan.merged else None


def _redraw_grown(uow: UnitOfWork, chat_id: int, message_id: int) -> None:
    delay = count_posts_in(uow.session, chat_id, message_id) // _POSTS_A_SECOND
    # A redraw that is under way may have missed these posts, so the key is for one that is not yet due.
    key = f"grown:{chat_id}:{message_id}:{uow.now // delay}" if delay else None
    REDRAW.emit(uow, chat_id, delay=delay, key=key, message_id=message_id)


def _note_sent(
    chat_id: int, wall_id: int, kind: str, sent: Json, post_ids: list[int], uow: UnitOfWork
) -> None:
    wall = uow.session.get(Wall, wall_id)
    if wall is None:
        return
    note_message(uow, wall, kind, chat_id, sent["message_id"], post_ids)
    if NOBODY_READS in wall.told:
        wall.told = [problem for problem in wall.told if problem != NOBODY_READS]
    # Another admin may have decided while this copy was on its way.
    if kind == MERGED or any(record.decisions for record in posts_by_id(uow.session, post_ids)):
        REDRAW.emit(uow, chat_id, message_id=sent["message_id"])


def _drawn_single(post_id: int, uow: UnitOfWork) -> Json | None:
    record = uow.session.get(PostRecord, post_id)
    if record is None:
        return None
    wall = uow.wall(record.wall_id)
    return text_params(headed(wall, card_text(uow, wall, record)), card_buttons(uow, wall, record))


def _drawn(context: EffectContext, message_id: int, uow: UnitOfWork) -> Json | None:
    card = first_card_in(uow.session, context.chat_id, message_id)
    if card is None or not may_read(uow, wall := uow.wall(card.wall_id), context.chat_id):
        return None
    if card.kind == SINGLE:
        return _drawn_single(card.post_id, uow)
    text, buttons = merged_card(uow, wall, card, context.me)
    return text_params(headed(wall, text), buttons)


def _forget_card(context: EffectContext, message_id: int, uow: UnitOfWork) -> None:
    drop_message(uow.session, context.chat_id, message_id)
