"""How long `reported` takes to answer with a million fingerprints in the bot's own tables."""

import statistics
import tempfile
import time
from collections.abc import Mapping
from pathlib import Path
from random import Random

from sqlalchemy import Connection

from benchmarks.harness.simulated_groups import OPERATORS_REPORTER, SimulatedGroups
from classifier.model import TextClassifier
from classifier.text.fingerprints import Fingerprint
from moderation.core.unit_of_work import Policy, UnitOfWork
from moderation.learning.grader import Grader
from rules.scoring.reports import UNWANTED
from storage.engine.base import Base
from storage.engine.database import Database, sqlite_url
from storage.reports.fingerprints import Band, add_fingerprint, make_fingerprint_key

STORED = 1_000_000
_REAL, _SOUGHT = 10_000, 500
_COUNT_UP = "WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i + 1 < ?)"


def time_look_ups(real: Mapping[str, Fingerprint], key: bytes, rng: Random) -> None:
    """From a message's text to the answer: its fingerprint, the index, the votes and their weights."""
    texts = rng.sample(list(real), min(len(real), _REAL + _SOUGHT))
    unknown, stored = texts[:_SOUGHT], texts[_SOUGHT:]
    grader, policy = Grader(TextClassifier.load()), Policy(trusted_reporters=frozenset({OPERATORS_REPORTER}))
    with tempfile.TemporaryDirectory() as folder:
        database = Database.open(sqlite_url(Path(folder, "catalogue.db")))
        with database.transaction() as session:
            wall_id = SimulatedGroups(UnitOfWork(session, 0, grader, policy)).group([OPERATORS_REPORTER]).id
            make_fingerprint_key(session, key)
            _pad(session.connection(), STORED - len(stored), real[stored[0]])
            for text in stored:
                add_fingerprint(session, real[text].signature, real[text].bands, False, 0)
            session.flush()
            _report_all(session.connection(), wall_id)
        database.close()
        for name, sought in (("catalogued", stored[:_SOUGHT]), ("other", unknown)):
            found, times = 0, []
            for text in sought:
                with database.transaction() as session:
                    simulated = SimulatedGroups(UnitOfWork(session, 0, grader, policy))
                    wall = simulated.uow.wall(wall_id)
                    started = time.perf_counter()
                    found += simulated.is_catalogued(wall, text)
                    times.append(1000 * (time.perf_counter() - started))
            median, slowest = statistics.median(times), statistics.quantiles(times, n=100)[-1]
            print(
                f"Among {STORED:,} fingerprints ({len(stored):,} real), {len(sought)} {name} messages: "
                f"{found} found, median {median:.2f} ms, 99th percentile {slowest:.2f} ms"
            )
        database.close()


def _pad(connection: Connection, count: int, like: Fingerprint) -> None:
    """Random signatures. Their bands are evenly spread and in order, which fills the table soonest."""
    connection.exec_driver_sql("PRAGMA cache_size=-200000")
    connection.exec_driver_sql(
        f"{_COUNT_UP} INSERT INTO prints (id, is_picture, signature, voiced_at) "
        "SELECT i + 1, 0, randomblob(?), 0 FROM n",
        (count, len(like.signature)),
    )
    bands, (by_print,) = count * len(like.bands), Base.metadata.tables[Band.__tablename__].indexes
    by_print.drop(connection)
    connection.exec_driver_sql(
        f"{_COUNT_UP} INSERT INTO print_bands (band, print_id) SELECT (i - ?) * ?, 1 + i % ? FROM n",
        (bands, bands // 2, 2**63 // bands * 2 - 2**16, count),
    )
    by_print.create(connection)


def _report_all(connection: Connection, wall_id: int) -> None:
    connection.exec_driver_sql(
        "INSERT INTO print_votes (print_id, wall_id, person_id, vote, post_id, local_credit, shared_credit) "
        "SELECT id, ?, ?, ?, 0, 0, 0 FROM prints",
        (wall_id, OPERATORS_REPORTER, UNWANTED),
    )
