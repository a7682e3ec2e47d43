"""Keeping a replay's throw-away database small, and reading what it learned."""

from collections.abc import Iterator

from sqlalchemy import delete, select, update

from storage.engine.base import Session
from storage.queues.outbox import Effect
from storage.tables.people import Member
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall


def discard_the_past(session: Session, wall: Wall, texts_before: float, posts_before: float) -> None:
    """Like the live bot's purge, but nothing waits for an admin, and no effect is ever carried out."""
    session.flush()
    connection = session.connection()
    connection.execute(delete(Effect))
    connection.execute(
        update(PostRecord)
        .where(PostRecord.body.is_not(None), PostRecord.judged_at < texts_before)
        .values(body=None, reasons=None, repeat_key=None, signature=None, scores=None)
    )
    connection.execute(
        delete(PostRecord).where(PostRecord.wall_id == wall.id, PostRecord.sent_at < posts_before)
    )


def good_days_on(session: Session, wall: Wall) -> Iterator[tuple[int, int, int]]:
    """Each person who earned any, how many, and the last of them."""
    query = select(Member.person_id, Member.good_days, Member.last_good_day).where(
        Member.wall_id == wall.id, Member.good_days > 0
    )
    rows = session.execute(query.execution_options(yield_per=1000))
    return ((person_id, days, last_day or 0) for person_id, days, last_day in rows)
