"""Telling the sender and the admins what became of a post."""

from collections.abc import Sequence

from handlers.carriers.calls import call_in_topic
from handlers.line import Line, carrier
from handlers.sending import send, text_params, tidy_away
from handlers.targets import named, sender_of
from handlers.wording import Text, inert, lines, mention, notices, plural, sanctions
from moderation.desk import Desk
from moderation.effects import ANNOUNCE, SENDING, EffectKind
from moderation.options import NOTICE_SECONDS
from moderation.post import Post
from rules.language import parse_rule
from storage.base import Json
from storage.people import Member, admins_of
from storage.posts import PostRecord, posts_by_id
from storage.sanctions import Sanction

# post_id. Notices that pile up behind the limits on sending go out as one.
NOTICE = EffectKind("notice", SENDING, 5)


@carrier(ANNOUNCE, batch=100)
async def announce(line: Line) -> None:
    def tell(desk: Desk) -> None:
        for record in records_of(desk, line):
            wall = desk.wall(record.wall_id)
            if record.fate == "removing":
                # Its removal has stepped aside after failing; nobody is told before it is done.
                ANNOUNCE.emit(desk, wall.chat_id, delay=5, post_id=record.id)
                continue
            if record.fate == "removed" and not wall.is_personal and NOTICE_SECONDS.of(wall):
                NOTICE.emit(desk, wall.chat_id, post_id=record.id)
            for admin in admins_of(desk.session, wall):
                card = lines(
                    record.fate, named(sender_of(desk, record.sender_id)), inert(record.rule or "", 500)
                )
                send(desk, admin.person_id, card)

    await line.finish(tell)


@carrier(NOTICE, batch=500)
async def give_notice(line: Line) -> None:
    def write(desk: Desk) -> tuple[Json, int] | None:
        records = [record for record in records_of(desk, line) if record.body and record.fate != "restored"]
        if not records:
            return None
        last = records[-1]
        is_one_sender = all(record.sender_id == last.sender_id for record in records)
        text = notice_for(desk, last) if is_one_sender else _merged(records)
        topic = Post.from_json(last.body or {}).content.topic
        return {**text_params(text), "message_thread_id": topic}, NOTICE_SECONDS.of(desk.wall(last.wall_id))

    if written := await line.run(write):
        params, seconds = written
        sent = await call_in_topic(line, "sendMessage", disable_notification=True, **params)
        await line.finish(lambda desk: tidy_away(desk, line.chat_id, sent["message_id"], seconds))


def records_of(desk: Desk, line: Line) -> Sequence[PostRecord]:
    return posts_by_id(desk.session, [effect.payload["post_id"] for effect in line.effects])


def notice_for(desk: Desk, record: PostRecord) -> Text:
    message = mention(record.sender_id, notices.YOUR_MESSAGE)
    if record.is_held:
        return notices.HELD.format(message=message)
    text = notices.REMOVED.format(message=message, reason=reason_for(record))
    sanction = desk.session.get(Sanction, record.sanction_id) if record.sanction_id else None
    if sanction is None:
        return text
    seconds = None if sanction.ends_at is None else sanction.ends_at - sanction.starts_at
    text += " " + notices.CONSEQUENCES[sanction.kind].format(period=sanctions.period(seconds))
    member = desk.session.get(Member, (record.wall_id, record.sender_id))
    return text + " " + notices.BY_REMOVAL if member and member.is_silenced_by_bot else text


def reason_for(record: PostRecord) -> str:
    """In general terms: the rule itself would teach a spammer how to get round it."""
    if record.class_name is not None:
        return notices.CLASS_REASONS[record.class_name]
    terms = parse_rule(record.rule).term_names if record.rule else frozenset()
    return next(
        (reason for term, reason in notices.TERM_REASONS.items() if term in terms), notices.OTHER_REASON
    )


def _merged(records: Sequence[PostRecord]) -> Text:
    return notices.MANY_REMOVED.format(messages=plural(len(records), "message"))
