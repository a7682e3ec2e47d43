"""Telling the sender and the admins what became of a post."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from handlers.effects.calls import call_in_topic
from handlers.effects.context import EffectContext, effect_handler
from handlers.language import language_of
from handlers.request import wall_name
from handlers.screens.members.notices import notice_for
from handlers.telegram.api import Identity
from handlers.telegram.sending import Keyboard, link, press, send, text_params, tidy_away
from handlers.telegram.threads import place_of
from handlers.texts.members import notices
from moderation.core.effects import ANNOUNCE, SENDING, EffectKind
from moderation.core.unit_of_work import UnitOfWork
from moderation.review.appeals import obstacle_in
from moderation.review.cards import note_message, send_cards
from moderation.review.cases import case_of_post
from moderation.walls.options import NOTICE_SECONDS
from storage.engine.base import Json
from storage.tables import cards
from storage.tables.people import Person
from storage.tables.posts import PostRecord, posts_by_id
from storage.tables.sanctions import Sanction
from storage.tables.walls import Wall
from translation.languages import speaking

# post_id. Notices that pile up behind the limits on sending go out as one.
NOTICE = EffectKind("notice", SENDING, 5)

# Past this many in a minute, one notice speaks for all: a raid must not use up the group's 20 messages.
_NOTICES_A_MINUTE, _MINUTE = 8, 60
# More senders than this at one moment are a raid.
_SENDERS_AT_ONCE = 3


class _Notice(NamedTuple):
    wall_id: int
    kind: str
    post_ids: list[int]
    params: Json
    # Other senders' posts, which get the next notices.
    left_over: Sequence[int] = ()


@effect_handler(ANNOUNCE, batch=100)
async def announce(context: EffectContext) -> None:
    records: list[PostRecord] = []

    def tell(uow: UnitOfWork) -> None:
        by_wall = defaultdict(list)
        records[:] = records_of(uow, context)
        for record in records:
            wall = uow.wall(record.wall_id)
            if record.fate == "removing":
                # Its removal has stepped aside after failing; nobody is told before it is done.
                ANNOUNCE.emit(uow, wall.chat_id, delay=5, post_id=record.id)
                continue
            by_wall[wall].append(record.id)
            if _deserves_notice(record) and not wall.is_personal and NOTICE_SECONDS.of(wall):
                NOTICE.emit(uow, wall.chat_id, post_id=record.id)
                _tell_if_banned(uow, wall, record)
        for wall, post_ids in by_wall.items():
            send_cards(uow, wall, post_ids)

    await context.finish(tell)
    context.actions.note_posts(record for record in records if record.is_visible and record.action)


@effect_handler(NOTICE, batch=500)
async def give_notice(context: EffectContext) -> None:
    notice = await context.run(lambda uow: _write_notice(uow, context))
    if notice is None:
        return
    sent = await call_in_topic(context, "sendMessage", disable_notification=True, **notice.params)

    def note_sent(uow: UnitOfWork) -> None:
        wall = uow.wall(notice.wall_id)
        note_message(uow, wall, notice.kind, context.chat_id, sent["message_id"], notice.post_ids)
        tidy_away(uow, context.chat_id, sent["message_id"], NOTICE_SECONDS.of(wall))
        for post_id in notice.left_over:
            NOTICE.emit(uow, context.chat_id, post_id=post_id)

    await context.finish(note_sent)


def records_of(uow: UnitOfWork, context: EffectContext) -> Sequence[PostRecord]:
    return posts_by_id(uow.session, [effect.payload["post_id"] for effect in context.effects])


def _deserves_notice(record: PostRecord) -> bool:
    # A captcha's prompt speaks for itself, and joins and reactions are no messages to be missed.
    if record.event is not None or record.action == "challenge":
        return False
    # If it stays, its sender needs a notice only for a sanction, so that they can appeal.
    is_felt = record.fate == "removed" or (record.fate == "stuck" and record.sanction_id is not None)
    return is_felt and record.body is not None and record.review != "approved"


def _write_notice(uow: UnitOfWork, context: EffectContext) -> _Notice | None:
    """`None` if there is nothing to say, or a merged notice that is still showing says it."""
    records = [record for record in records_of(uow, context) if _deserves_notice(record)]
    if not records:
        return None
    wall, post_ids, since = uow.wall(records[-1].wall_id), [r.id for r in records], uow.now - _MINUTE
    merged = cards.growing_message(uow.session, wall, cards.MERGED_NOTICE, context.chat_id, since)
    given = cards.count_messages(uow.session, wall, cards.NOTICE, context.chat_id, since)
    given += len(cards.posts_in_message(uow.session, merged, 0, _NOTICES_A_MINUTE)) if merged else 0
    senders = {record.sender_id for record in records}
    own = [record for record in records if record.sender_id == records[0].sender_id]
    # Of one sender's burst, the post that brought a sanction is the one worth appealing for.
    main_record = next((record for record in own if _own_sanction(uow, record)), own[-1])
    place = place_of(uow, main_record)
    if len(senders) <= min(_SENDERS_AT_ONCE, _NOTICES_A_MINUTE - given):
        params = text_params(notice_for(uow, main_record), _ways_to_ask(uow, main_record, context.me))
        left_over = [record.id for record in records if record not in own]
        return _Notice(wall.id, cards.NOTICE, [main_record.id], params | place, left_over)
    if all(record.fate == "stuck" for record in records):
        return None
    if merged is not None and uow.now - merged.sent_at < min(_MINUTE, NOTICE_SECONDS.of(wall)):
        note_message(uow, wall, cards.MERGED_NOTICE, context.chat_id, merged.message_id, post_ids)
        return None
    params = text_params(notices.MANY_REMOVED, [[link(notices.WHY_OR_APPEAL, context.me.link("cases"))]])
    return _Notice(wall.id, cards.MERGED_NOTICE, post_ids, params | place)


def _tell_if_banned(uow: UnitOfWork, wall: Wall, record: PostRecord) -> None:
    """Someone who is banned no longer sees the group, nor the notice in it."""
    sanction = _own_sanction(uow, record)
    person = (
        uow.session.get(Person, record.sender_id) if sanction and sanction.kind in ("kick", "ban") else None
    )
    if person is not None and person.is_reachable:
        with speaking(language_of(uow, person.id)):
            text = notices.NOTICE_IN_PRIVATE.format(title=wall_name(wall), notice=notice_for(uow, record))
            send(uow, person.id, text, [[press(notices.APPEAL, "plead", case_of_post(uow, record).key)]])


def _own_sanction(uow: UnitOfWork, record: PostRecord) -> Sanction | None:
    sanction = uow.session.get(Sanction, record.sanction_id) if record.sanction_id else None
    return sanction if sanction and sanction.kind != "warn" and sanction.post_id == record.id else None


def _ways_to_ask(uow: UnitOfWork, record: PostRecord, me: Identity) -> Keyboard:
    """Links, as the answers belong in private chat, where a bot cannot write first."""
    # Telegram does not say who is behind a channel, so nobody could show that the message was theirs.
    if record.sender_id < 0:
        return []
    case, why = case_of_post(uow, record), link(notices.WHY, me.link("cases"))
    return [[why] if obstacle_in(case) else [why, link(notices.APPEAL, me.link("plead", case.key))]]
