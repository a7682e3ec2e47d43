"""A made-up group for `benchmarks.facts`: ten edges and ten past messages for each member.

Ties are random, with no clusters, which is the hard case for a search: every step meets new people.
"""

import zlib
from collections.abc import Iterable, Iterator
from itertools import accumulate, islice
from pathlib import Path
from random import Random

from sqlalchemy import Connection, insert
from sqlalchemy.schema import CreateIndex, CreateTable

from moderation.core.unit_of_work import DAY
from storage.engine.base import Base, Json
from storage.engine.database import Database
from storage.graph.edges import Edge
from storage.graph.replies import ReplyCount
from storage.tables.people import Member, Person
from storage.tables.posts import PostRecord
from storage.tables.profiles import OwnEntry
from storage.tables.sanctions import Sanction
from storage.tables.walls import Wall

NOW = 1_800_000_000.0
COLLEAGUE_NAME = "member2"
EDGES_EACH = MESSAGES_EACH = 10
# Of all edges; the rest are `knows` edges, which come in pairs.
STATED_SHARES = {"friend": 0.35, "colleague": 0.15}
# Every fifth member is named by nobody, or only within a closed ring of such members.
OUTSIDER_EVERY = 5
RING = 20
HISTORY_DAYS = 90
OFFENCE_SHARE = 0.03
_TABLES = (Wall, Person, Member, Edge, ReplyCount, OwnEntry, PostRecord, Sanction)


def build_community(folder: Path, members: int) -> Database:
    """Built once for each size and version of the tables."""
    tables = [Base.metadata.tables[table.__tablename__] for table in _TABLES]
    statements = [str(CreateTable(table)) for table in tables]
    statements += sorted(str(CreateIndex(index)) for table in tables for index in table.indexes)
    path = folder / f"community-{members}-{zlib.crc32(' '.join(statements).encode()):08x}.db"
    if not path.exists():
        print(f"Building {path}…", flush=True)
        unfinished = path.with_suffix(".part")
        for leftover in folder.glob(f"{unfinished.name}*"):
            leftover.unlink()
        database = Database.open(f"sqlite:///{unfinished}")
        with database.engine.begin() as connection:
            connection.exec_driver_sql("PRAGMA cache_size=-400000")
            _fill(connection, members, Random(1))
        database.close()
        unfinished.rename(path)
    return Database(f"sqlite:///{path}")


def sender_ids(members: int, count: int, rng: Random) -> list[int]:
    """A few members write much. The owner, member 1, is exempt from rules and so left out."""
    weights = accumulate(1 / (rank + members / 100) for rank in range(2, members + 1))
    return rng.choices(range(2, members + 1), cum_weights=list(weights), k=count)


def _fill(connection: Connection, members: int, rng: Random) -> None:
    everyone, count = range(1, members + 1), members * MESSAGES_EACH
    senders = sender_ids(members, count, rng)
    times = [NOW - HISTORY_DAYS * DAY * (1 - number / count) for number in range(count)]
    offences = set(rng.sample(range(count), round(count * OFFENCE_SHARE)))
    offenders = {senders[number] for number in offences}
    wall = {"id": 1, "chat_id": -1, "kind": "supergroup", "title": "Town", "owner_id": 1, "created_at": 0}
    connection.execute(insert(Wall), {**wall, "rules": []})
    _store(connection, Person, ({"id": id_, "username": f"member{id_}"} for id_ in everyone))
    standings = (
        {"wall_id": 1, "person_id": id_, "good_days": rng.randrange(30), "has_offended": id_ in offenders}
        for id_ in everyone
    )
    _store(connection, Member, standings)
    ages = (
        {"person_id": id_, "attribute": "age", "value": str(rng.randint(13, 80))} for id_ in everyone[::2]
    )
    _store(connection, OwnEntry, ages)
    posts = (
        {"wall_id": 1, "chat_id": -1, "message_id": number, "sender_id": senders[number], "digest": number}
        | {"sent_at": at, "changed_at": at, "judged_at": at, "repeat_key": number}
        | {"offended_at": at if number in offences else None}
        for number, at in enumerate(times)
    )
    _store(connection, PostRecord, posts)
    sanctions = (
        {"wall_id": 1, "person_id": senders[number], "kind": rng.choice(("warn", "warn", "ban"))}
        | {"starts_at": times[number], "state": "served", "is_counted": True, "counts_elsewhere": True}
        for number in sorted(offences)
    )
    _store(connection, Sanction, sanctions)
    _store_edges(connection, members, rng)


def _store_edges(connection: Connection, members: int, rng: Random) -> None:
    total = members * EDGES_EACH
    for edge_type, share in STATED_SHARES.items():
        stated = (
            {"source_id": source, "type": edge_type, "target_id": target, "trust": rng.randint(1, 10) / 10}
            for source, target in sorted(_pairs(members, round(total * share), rng, is_mutual=False))
        )
        _store(connection, Edge, stated)
    grown = (
        {"source_id": source, "wall_id": 1, "target_id": target, "days": 3, "last_day": 0, "trust": 0.3}
        for source, target in sorted(_pairs(members, round(total * (1 - sum(STATED_SHARES.values()))), rng))
    )
    _store(connection, ReplyCount, grown)


def _pairs(members: int, count: int, rng: Random, is_mutual: bool = True) -> set[tuple[int, int]]:
    pairs: set[tuple[int, int]] = set()

    def add(source: int, target: int) -> None:
        if source != target and 0 < target <= members:
            pairs.update([(source, target), (target, source)] if is_mutual else [(source, target)])

    # Those whom the rules start from are well connected.
    for source in (1, 2):
        for target in rng.sample(range(1, members + 1), 30):
            if target % OUTSIDER_EVERY:
                add(source, target)
    ring_span = RING * OUTSIDER_EVERY
    while len(pairs) < count:
        source, target = rng.randint(1, members), rng.randint(1, members)
        if source % OUTSIDER_EVERY:
            add(source, target if target % OUTSIDER_EVERY else target - 1)
        elif (ring := (source - 1) // ring_span) % 2:
            add(source, ring * ring_span + rng.randint(1, RING) * OUTSIDER_EVERY)
    return pairs


def _store(connection: Connection, table: type[Base], rows: Iterable[Json]) -> None:
    remaining: Iterator[Json] = iter(rows)
    while batch := list(islice(remaining, 20_000)):
        connection.execute(insert(table), batch)
