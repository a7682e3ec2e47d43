"""How long 50 quiet groups wait for a removal while one group makes all the work that it can.

python -m benchmarks.fairness [CASE ...] [--seconds 120] [--postgresql]

alone:    no hostile group
allowed:  it has the costliest rules that can be saved
stored:   it has rules from before the limit, some thirty times over it

The hostile group posts 150 of the longest messages at once, with the largest pictures and a member's /ban
among them. Telegram answers its questions about admins with 429. Its owner keeps asking for charts and
trials of rules. The bot is a real process with its default settings.
"""

import argparse
import io
import signal
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack, closing
from random import Random

from PIL import Image
from sqlalchemy import func, select

from benchmarks.harness.process import BotProcess
from benchmarks.harness.servers import Postgres, wait_for
from benchmarks.inputs import hostile_group
from sandbox.standin import Message, StandIn
from storage.engine.database import Database
from storage.queues.inbox import count_arrivals
from storage.queues.outbox import count_effects
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall

CASES: dict[str, Callable[[], list[str]] | None] = {
    "alone": None,
    "allowed": hostile_group.allowed_rules,
    "stored": hostile_group.rules_above_the_limit,
}
QUIET_GROUPS, OF_THEM_WITH_PICTURES = 50, 10
# Removals a second, in all. Each also brings a notice and a card.
QUIET_RATE = 4
LONG_MESSAGES, PICTURE_EVERY = 150, 5
ASKING_SECONDS = 2
MARK = "quincunx"
_TIMEOUT_SECONDS = 300


class Groups:
    """Most quiet groups have the default preset and a forbidden word; the others, a forbidden picture."""

    def __init__(self, telegram: StandIn) -> None:
        self.telegram, self._chance = telegram, Random(1)
        self.hostile, *self.quiet = (
            telegram.group(f"Group {n}", telegram.person(f"Owner {n}")) for n in range(1 + QUIET_GROUPS)
        )
        self._with_pictures = self.quiet[:OF_THEM_WITH_PICTURES]
        file = io.BytesIO()
        Image.effect_mandelbrot((800, 600), (-2, -1.2, 1, 1.2), 60).save(file, "JPEG")
        self._advert = file.getvalue()
        for group in (self.hostile, *self.quiet):
            group.add_bot()
            group.owner.say("/start")
        for group in self.quiet[OF_THEM_WITH_PICTURES:]:
            group.post(group.owner, f'/rule add block if text has "{MARK}"')
        for group in self._with_pictures:
            group.post(group.owner, "/rule import block if image.advert")
            group.post(group.owner, "/teach advert", reply_to=group.post(group.owner, photo=self._advert))

    def post_quietly(self, number: int) -> Message:
        group, member = self._chance.choice(self.quiet), self.telegram.person("Member")
        group.seat(member)
        if group in self._with_pictures:
            return group.post(member, photo=self._advert)
        return group.post(member, f"Has anyone planted {number} beans in a {MARK} this year?")

    def flood(self) -> None:
        group, member, picture = self.hostile, self.telegram.person("Member"), hostile_group.largest_picture()
        group.seat(member)
        self.telegram.faults.fail(429, "getChatAdministrators", chat=group, share=1, retry_after=20)
        with self.telegram.world.lock:
            for number in range(LONG_MESSAGES):
                if number % PICTURE_EVERY == 0:
                    group.post(member, document=picture, file_name="large.png")
                group.post(member, "/ban 1234567")
                group.post(member, hostile_group.longest_message(number))

    def ask_for_work(self, number: int) -> None:
        owner = self.hostile.owner
        owner.say("/stats")
        owner.say(f'/rule try flag if spam or text matches "a[ab]{{999}}y{number}"')
        owner.say(f"/rule test {hostile_group.longest_message(LONG_MESSAGES + number)[:4000]}")


def run(case: str, seconds: float, database_url: str) -> None:
    with StandIn(record=False) as telegram, closing(Database(database_url)) as database:
        groups, make_rules = Groups(telegram), CASES[case]
        # At Telegram's pace, the answers to setting up would take minutes.
        with BotProcess(telegram, database_url, pace_sending="false") as bot:
            bot.wait_until_running()
            wait_for(lambda: _is_at_rest(telegram, database), "the groups to be set up", _TIMEOUT_SECONDS)
            bot.terminate()
        if make_rules:
            with database.transaction() as session:
                wall = session.scalars(select(Wall).where(Wall.chat_id == groups.hostile.id)).one()
                wall.rules = make_rules()
        with BotProcess(telegram, database_url) as bot:
            bot.wait_until_running()
            wait_for(lambda: telegram.listening, "the first poll")
            posted = _post_for(seconds, groups, is_hostile=make_rules is not None)
            wait_for(lambda: all(message.deleted for _, message in posted), "the removals", _TIMEOUT_SECONDS)
            megabytes = bot.megabytes(at_peak=True)
        if " ERROR " in bot.log:
            raise RuntimeError(f"The bot logged an error:\n{bot.log[-3000:]}")
        with database.transaction() as session:
            judged = session.scalar(select(func.count()).where(PostRecord.chat_id == groups.hostile.id))
    print(f"{case}: {judged} of the hostile group's messages judged meanwhile; at most {megabytes:.0f} MB")
    _show("texts", [entry for entry in posted if "photo" not in entry[1].raw])
    _show("photos", [entry for entry in posted if "photo" in entry[1].raw])
    _show("all", posted)


def _is_at_rest(telegram: StandIn, database: Database) -> bool:
    if telegram.unconfirmed_updates:
        return False
    with database.transaction() as session:
        return not count_arrivals(session) + count_effects(session, telegram.now())


def _post_for(seconds: float, groups: Groups, is_hostile: bool) -> list[tuple[float, Message]]:
    """Quiet messages arrive at random moments, and never wait for the bot."""
    if is_hostile:
        groups.flood()
    now, gaps, posted = groups.telegram.now, Random(2), list[tuple[float, Message]]()
    due = ask_at = began = now()
    while (due := due + gaps.expovariate(QUIET_RATE)) < began + seconds:
        if is_hostile and due >= ask_at:
            groups.ask_for_work(len(posted))
            ask_at += ASKING_SECONDS
        time.sleep(max(0, due - now()))
        posted.append((due, groups.post_quietly(len(posted))))
    return posted


def _show(name: str, posted: Sequence[tuple[float, Message]]) -> None:
    waits = [1000 * (message.deleted_at - at) for at, message in posted if message.deleted_at is not None]
    if len(waits) > 1:
        cuts = statistics.quantiles(waits, n=100, method="inclusive")
        figures = f"median {cuts[49]:.0f} ms, 99th percentile {cuts[98]:.0f} ms, longest {max(waits):.0f} ms"
        print(f"  {name:<7}{len(waits):>5} removals: {figures}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=", ".join(CASES))
    parser.add_argument("--seconds", type=float, default=120, help="for how long the quiet groups post")
    parser.add_argument("--postgresql", action="store_true", help="one worker, on a server made for the run")
    given = parser.parse_args()
    if unknown := set(given.cases) - set(CASES):
        parser.error(f"there is no case called {min(unknown)}; choose from {', '.join(CASES)}")
    # So that the bot is stopped too.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit("Stopped."))
    with ExitStack() as stack:
        folder = stack.enter_context(tempfile.TemporaryDirectory())
        server = stack.enter_context(Postgres()) if given.postgresql else None
        for number, case in enumerate(given.cases or CASES):
            run(case, given.seconds, server.new_database() if server else f"sqlite:///{folder}/{number}.db")


if __name__ == "__main__":
    main()
