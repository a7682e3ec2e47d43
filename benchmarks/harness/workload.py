"""Groups on the default preset whose members post real messages, and the bot that serves them."""

import sqlite3
import tempfile
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from random import Random

from benchmarks.harness.process import BotProcess
from benchmarks.harness.servers import free_port, wait_for
from moderation.core.unit_of_work import DAY
from sandbox.standin import Group, Message, Person, StandIn

MEMBERS = 2000
HISTORY_DAYS = 90
_REPLY_SHARE = 0.2
_TIMEOUT_SECONDS = 900
_HAS_WORK = """
SELECT EXISTS (SELECT 1 FROM inbox WHERE state = 'waiting')
    OR EXISTS (SELECT 1 FROM outbox WHERE due_at <= :now AND (lane = 'act' OR :with_sends))
"""


@dataclass(frozen=True)
class Cost:
    """Of a burst of messages."""

    per_second: float
    bot_ms: float  # processor time for one message
    stand_in_ms: float
    removed_share: float
    disk_bytes: float  # for one message
    database_bytes: int  # before the burst


class Workload:
    """Each group has an owner who gets its cards. The members are shared out evenly."""

    def __init__(self, telegram: StandIn, groups: int, members: int = MEMBERS) -> None:
        self.telegram, self._random = telegram, Random(1)
        self._groups = [telegram.group(f"Group {n}", telegram.person(f"Owner {n}")) for n in range(groups)]
        self.seats = [self._seat(self._groups[number % groups]) for number in range(members)]
        self._latest: dict[Group, Message] = {}
        for group in self._groups:
            group.add_bot()

    def introduce(self) -> None:
        for group in self._groups:
            group.owner.say("/start")
        for group, member in self.seats:
            group.post(member, "Hello")

    def add_rule(self, rule: str) -> None:
        for group in self._groups:
            group.post(group.owner, f"/rule add {rule}")

    def post(self, text: str) -> Message:
        place = self._random.randrange(len(self.seats))
        with self.telegram.world.lock:
            group, member = self.seats[place]
            if not group.can_post(member):
                group, member = self.seats[place] = self._seat(group)
            answered = self._latest.get(group) if self._random.random() < _REPLY_SHARE else None
            self._latest[group] = group.post(member, text, reply_to=answered)
            return self._latest[group]

    def post_at_once(self, texts: Iterable[str]) -> list[Message]:
        """The bot sees none until all are there, so that making them up is not timed."""
        with self.telegram.world.lock:
            return [self.post(text) for text in texts]

    def _seat(self, group: Group) -> tuple[Group, Person]:
        member = self.telegram.person("Member", username=f"member_{next(self.telegram.world.serials)}")
        group.seat(member)
        return group, member


class ServedWorkload:
    def __init__(self, workload: Workload, bot: BotProcess, database: sqlite3.Connection) -> None:
        self.workload, self.bot, self._database = workload, bot, database

    def burst(self, texts: Iterable[str]) -> Cost:
        size = self._database_bytes()
        posted = self.workload.post_at_once(texts)
        before = time.perf_counter(), self.bot.processor_seconds(), time.process_time()
        self.wait_until_served()
        after = time.perf_counter(), self.bot.processor_seconds(), time.process_time()
        seconds, bot, stand_in = (
            (end - start) / len(posted) for start, end in zip(before, after, strict=True)
        )
        self._check_judged(posted)
        removed, grown = sum(message.deleted for message in posted), self._database_bytes() - size
        return Cost(
            1 / seconds, 1000 * bot, 1000 * stand_in, removed / len(posted), grown / len(posted), size
        )

    def wait_until_served(self, *, with_sends: bool = False) -> None:
        """Until every message is judged and acted on. Notices and cards follow at Telegram's pace."""

        def is_served() -> bool:
            self.bot.check_alive()
            values = {"now": time.time(), "with_sends": with_sends}
            is_fetched = not self.workload.telegram.unconfirmed_updates
            return is_fetched and not self._database.execute(_HAS_WORK, values).fetchone()[0]

        wait_for(is_served, "the bot to catch up", _TIMEOUT_SECONDS)

    def _database_bytes(self) -> int:
        pages, free, page_size = (
            self._database.execute(f"PRAGMA {name}").fetchone()[0]
            for name in ("page_count", "freelist_count", "page_size")
        )
        return int((pages - free) * page_size)

    def _check_judged(self, posted: list[Message]) -> None:
        query = "SELECT 1 FROM posts WHERE chat_id = ? AND message_id = ? AND scores IS NOT NULL"
        unjudged = sum(not self._database.execute(query, (m.chat.id, m.id)).fetchone() for m in posted)
        if unjudged or " ERROR " in self.bot.log:
            raise RuntimeError(f"{unjudged} messages were not judged. The log ends:\n{self.bot.log[-3000:]}")


@contextmanager
def served_workload(
    groups: int, history: int = 0, members: int = MEMBERS, by_webhook: bool = False
) -> Iterator[ServedWorkload]:
    """The bot, on its default settings, knows every member and has `history` past messages."""
    with ExitStack() as stack:
        telegram = stack.enter_context(StandIn(record=False))
        path = Path(stack.enter_context(tempfile.TemporaryDirectory())) / "bot.db"
        workload = Workload(telegram, groups, members)
        # At Telegram's pace, greeting a thousand groups and their owners would take minutes.
        with BotProcess(telegram, f"sqlite:///{path}", pace_sending="false") as bot:
            bot.wait_until_running()
            database = stack.enter_context(closing(sqlite3.connect(path)))
            workload.introduce()
            ServedWorkload(workload, bot, database).wait_until_served(with_sends=True)
            bot.terminate()
        _add_history(database, history)
        address = f"127.0.0.1:{free_port()}"
        settings = {"webhook_url": f"http://{address}", "webhook_listen": address} if by_webhook else {}
        bot = stack.enter_context(BotProcess(telegram, f"sqlite:///{path}", **settings))
        wait_for(lambda: bot.is_running() and (by_webhook or telegram.listening), "the bot")
        yield ServedWorkload(workload, bot, database)


def _add_history(database: sqlite3.Connection, messages: int) -> None:
    """Earlier copies of each member's greeting. One in 30 was an offence; the newest keep their text."""
    rounds = messages // MEMBERS
    columns = [column for _, column, *_ in database.execute("PRAGMA table_info(posts)") if column != "id"]
    changed = {
        "message_id": "-message_id - :round * 1000000",
        **dict.fromkeys(("sent_at", "changed_at", "judged_at"), ":at"),
        "offended_at": "CASE WHEN (id + :round) % 30 = 0 THEN :at END",
        "body": "CASE WHEN :keeps_text THEN body END",
    }
    copy = f"""
        INSERT INTO posts ({", ".join(columns)})
        SELECT {", ".join(changed.get(column, column) for column in columns)} FROM posts WHERE id <= {MEMBERS}
    """
    database.execute("PRAGMA cache_size=-400000")
    with database:
        for number in range(rounds):
            age = HISTORY_DAYS * DAY * (1 - number / rounds)
            database.execute(copy, {"round": number, "at": time.time() - age, "keeps_text": age < 6 * DAY})
        if rounds:
            database.execute(
                "UPDATE members SET has_offended = 1 "
                "WHERE person_id IN (SELECT sender_id FROM posts WHERE offended_at IS NOT NULL)"
            )
    database.execute("PRAGMA wal_checkpoint(TRUNCATE)")
