"""Which updates are next. Each query reads only as many index entries as it returns, whatever waits."""

import json
from collections.abc import Sequence

from sqlalchemy import Connection, text

from storage.queues.inbox import Arrival

_BEFORE_ALL_CHATS = -(2**63)
_MOST_SEARCHED = 200
# Every search is ordered by both columns of `ix_inbox_waiting`. Ordered by `id` alone, PostgreSQL may walk
# the primary key through all other chats' updates.
_FIRST = "(SELECT {} FROM inbox WHERE state = 'waiting' AND {} ORDER BY chat_id, id LIMIT 1)"

_FRONTS = text(f"""
    WITH RECURSIVE hops(chat, number) AS (
        SELECT {_FIRST.format("chat_id", "chat_id > :after")}, 1
        UNION ALL
        SELECT {_FIRST.format("chat_id", "chat_id > chat")}, number + 1
        FROM hops WHERE chat IS NOT NULL AND number < :limit
    )
    SELECT chat, {_FIRST.format("id", "chat_id >= chat")} FROM hops WHERE chat IS NOT NULL ORDER BY number
""")

# The recursion goes breadth first, which is in turns, and stops when the limit is reached.
_TURNS = """
    WITH RECURSIVE turns(chat, entry) AS (
        SELECT value, {first} FROM {chats}
        UNION ALL
        SELECT chat, {following} FROM turns WHERE entry IS NOT NULL
    )
    SELECT update_id, chat_id, payload FROM inbox WHERE id {is_among} ORDER BY id
"""
_CHOSEN = "(SELECT entry FROM turns WHERE entry IS NOT NULL LIMIT :limit)"
_SQLITE_TURNS = text(
    _TURNS.format(
        chats="json_each(:chats)",
        first=_FIRST.format("id", "chat_id = value"),
        following=_FIRST.format("id", "chat_id = chat AND id > entry"),
        is_among=f"IN {_CHOSEN}",
    )
)
# With `chat_id = chat`, the order would come down to `id` again.
_POSTGRESQL_TURNS = text(
    _TURNS.format(
        chats="unnest(CAST(:chats AS bigint[])) value",
        first=_FIRST.format("id", "chat_id BETWEEN value AND value"),
        following=_FIRST.format("id", "(chat_id, id) > (chat, entry) AND chat_id <= chat"),
        is_among=f"= ANY(ARRAY{_CHOSEN})",
    )
)
_DEPTHS = text("""
    SELECT chat, (
        SELECT count(*) FROM (
            SELECT FROM inbox WHERE state = 'waiting' AND chat_id BETWEEN chat AND chat
            ORDER BY chat_id, id LIMIT :most
        ) front
    ) FROM unnest(CAST(:chats AS bigint[])) chat
""")


def waiting_chats(connection: Connection, after: int | None, limit: int) -> dict[int, int]:
    """The chats that follow `after` in a circle, each with the place of its first update in the inbox."""
    start = _BEFORE_ALL_CHATS if after is None else after
    found = {row[0]: row[1] for row in connection.execute(_FRONTS, {"after": start, "limit": limit})}
    if after is not None and len(found) < limit:
        found |= waiting_chats(connection, None, limit - len(found))
    return found


def arrivals_of(connection: Connection, chats: Sequence[int], limit: int) -> list[Arrival]:
    """One of each chat, then a second of each, and so on. They are given in the order of arrival."""
    if not chats:
        return []
    if connection.dialect.name == "sqlite":
        rows = connection.execute(_SQLITE_TURNS, {"chats": json.dumps(list(chats)), "limit": limit})
    else:
        rows = connection.execute(_POSTGRESQL_TURNS, {"chats": list(chats), "limit": limit})
    return [Arrival(update_id, chat_id, payload or "") for update_id, chat_id, payload in rows]


def waiting_presses(connection: Connection, chat_id: int) -> list[str] | None:
    """The payloads of those in that chat, or `None` if too much waits there to look through."""
    waiting = arrivals_of(connection, [chat_id], _MOST_SEARCHED)
    if len(waiting) == _MOST_SEARCHED:
        return None
    return [arrival.payload for arrival in waiting if '"callback_query"' in arrival.payload]


def queue_lengths(connection: Connection, chats: Sequence[int], most: int) -> dict[int, int]:
    """Counted no further than `most`. PostgreSQL only."""
    return {row[0]: row[1] for row in connection.execute(_DEPTHS, {"chats": list(chats), "most": most})}
