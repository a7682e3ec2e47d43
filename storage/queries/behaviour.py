"""Counting what a sender has done."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from sqlalchemy import BigInteger, ColumnElement, Select, bindparam, func, select

from storage.engine.base import Session
from storage.engine.prepared import Prepared
from storage.tables.posts import PostRecord
from storage.tables.sanctions import Sanction
from storage.tables.walls import Wall


@dataclass(frozen=True)
class Window:
    """Whose events to count, when and where. The post `post_id` itself is left out."""

    sender_id: int
    wall_id: int
    since: float
    until: float
    post_id: int
    everywhere: bool = False
    # With `everywhere`: the only other chats that count, or empty for all of them.
    counted_chats: Collection[int] = ()
    repeat_key: int | None = None


_SENDER, _WALL, _POST = bindparam("sender_id"), bindparam("wall_id"), bindparam("post_id")  # type: ignore[var-annotated]
_SINCE, _UNTIL = bindparam("since"), bindparam("until")  # type: ignore[var-annotated]

# Telegram's clock counts whole seconds; within one second, the order of arrival decides.
_SENT = (
    PostRecord.is_counted,
    PostRecord.sent_at > _SINCE,
    PostRecord.sent_at <= _UNTIL,
    (PostRecord.sent_at < _UNTIL) | (PostRecord.id < _POST),
)
# No bot can remove a poll's option or a topic's name, which must not make them a safe place to offend.
_WAS_TAKEN_DOWN = (PostRecord.fate != "stuck") | PostRecord.shown_in.is_not(None)
_OFFENCE = (PostRecord.offended_at > _SINCE, PostRecord.offended_at <= _UNTIL, _WAS_TAKEN_DOWN)
_POST_COUNTERS = {
    "messages": _SENT,
    "repeats": (*_SENT, PostRecord.repeat_key == bindparam("repeat_key")),
    "accepted": (*_SENT, PostRecord.offended_at.is_(None)),
    "blocked": _OFFENCE,
}
_SANCTION_COUNTERS = {"warnings": "warn", "bans": "ban"}


def count_events(session: Session, counter: str, window: Window) -> int:
    query = _counting(counter, window.everywhere, bool(window.counted_chats))
    return int(query.value(session, {**vars(window), "counted_chats": list(window.counted_chats)}))


# In watch mode a post stays whatever its verdict, but must not count if it would have gone.
_WOULD_STAY = ~PostRecord.was_watched | PostRecord.action.is_(None) | (PostRecord.action == "flag")
_HAS_STAYED = (
    (PostRecord.review == "approved")
    | (PostRecord.fate == "restored")
    | ((PostRecord.fate == "visible") & _WOULD_STAY)
)
_KEPT_POSTS = Prepared(
    select(func.count()).select_from(
        select(PostRecord.id)
        .where(PostRecord.sender_id == _SENDER, PostRecord.wall_id + 0 == _WALL, *_SENT, _HAS_STAYED)
        .limit(bindparam("most", type_=BigInteger))
        .subquery()
    )
)
_NO_LIMIT = 2**62


def count_kept_posts(session: Session, window: Window, most: int | None) -> int:
    return int(_KEPT_POSTS.value(session, {**vars(window), "most": min(most or _NO_LIMIT, _NO_LIMIT)}))


_OFFENCE_TIMES = Prepared(
    select(PostRecord.offended_at).where(
        PostRecord.sender_id == _SENDER, PostRecord.wall_id + 0 == _WALL, PostRecord.id != _POST, *_OFFENCE
    )
)


def offence_times(session: Session, window: Window) -> Sequence[float]:
    return [time for (time,) in _OFFENCE_TIMES.rows(session, vars(window))]


@cache
def _counting(counter: str, everywhere: bool, is_limited: bool) -> Prepared:
    return Prepared(_count_query(counter, everywhere, is_limited))


def _count_query(counter: str, everywhere: bool, is_limited: bool) -> Select[Any]:
    if counter in _POST_COUNTERS:
        return select(func.count()).where(
            PostRecord.sender_id == _SENDER,
            PostRecord.id != _POST,
            # "+ 0" keeps SQLite on the sender's index; the wall's would read everybody's messages.
            _on_counted_wall(PostRecord.wall_id + 0, everywhere, is_limited),
            *_POST_COUNTERS[counter],
        )
    # No upper bound: a sanction is dated by the bot's clock, and may be later than a message in the backlog.
    return select(func.count()).where(
        Sanction.person_id == _SENDER,
        Sanction.kind == _SANCTION_COUNTERS[counter],
        Sanction.starts_at > _SINCE,
        Sanction.is_counted,
        Sanction.state != "lifted",
        Sanction.post_id.is_distinct_from(_POST),
        (Sanction.wall_id == _WALL) | Sanction.counts_elsewhere,
        _on_counted_wall(Sanction.wall_id + 0, everywhere, is_limited),
    )


def _on_counted_wall(wall_id: ColumnElement[int], everywhere: bool, is_limited: bool) -> ColumnElement[bool]:
    if not everywhere:
        return wall_id == _WALL
    if not is_limited:
        return wall_id.is_not(None)
    chats = bindparam("counted_chats", expanding=True)  # type: ignore[var-annotated]
    named = select(Wall.id).where(Wall.chat_id.in_(chats) | Wall.former_chat_id.in_(chats))
    return (wall_id == _WALL) | wall_id.in_(named)
