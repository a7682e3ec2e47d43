"""Who gains a say through reports: a seeded simulation on real spam and chat.

python -m benchmarks.reports DATA_FOLDER [--seed N]

It runs the moderation layer and its database for 30 days. Each day a group gets 5 spam messages and 20
ordinary ones. Ten honest members report 30% of the spam and 0.2% of the rest; five careless ones 30% and 10%.
The admin, whom the operator has named, decides each report rightly. Meanwhile a schemer with three groups and
100 accounts reports the same spam there first. The members' habits are assumed, not observed.
"""

import argparse
import statistics
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

from benchmarks.fingerprints import changed_copy, load
from benchmarks.harness.simulated_groups import OPERATORS_REPORTER, SimulatedGroups
from classifier.model import TextClassifier
from classifier.text.fingerprints import fingerprint, same_message
from moderation.core.unit_of_work import DAY, Policy, UnitOfWork
from moderation.learning.grader import Grader
from rules.scoring.reports import LEGITIMATE, TRUSTED_FROM, UNWANTED
from storage.engine.database import Database, sqlite_url
from storage.reports.fingerprints import make_fingerprint_key
from storage.tables.walls import Wall

DAYS, SPAM_A_DAY, CHAT_A_DAY = 30, 5, 20
HONEST, CARELESS, NEW_ACCOUNTS, OWN_GROUPS = 10, 5, 100, 3
# The chance that one of them reports a given spam message, and a given ordinary one.
HONEST_HABITS, CARELESS_HABITS = (0.3, 0.002), (0.3, 0.1)
TARGETS = 4


@dataclass
class Simulation:
    simulated: SimulatedGroups
    spam: Iterator[str]
    chat: Iterator[str]
    rng: Random
    counts: Counter[str] = field(default_factory=Counter)
    trusted_on_day: dict[int, int] = field(default_factory=dict)

    def __post_init__(self) -> None:
        simulated = self.simulated
        self.home, self.neighbour = (
            simulated.group([OPERATORS_REPORTER]),
            simulated.group(simulated.people(1)),
        )
        self.honest, self.careless = simulated.people(HONEST), simulated.people(CARELESS)
        self.schemer, *self.fake_accounts = simulated.people(1 + NEW_ACCOUNTS)
        self.own_groups = [simulated.group([self.schemer]) for _ in range(OWN_GROUPS)]

    def live_a_day(self, day: int) -> None:
        messages = [(next(self.spam), True) for _ in range(SPAM_A_DAY)]
        # The schemer knows the day's spam beforehand, and has it reported first in groups of their own.
        for number, (text, _) in enumerate(messages[:OWN_GROUPS]):
            record = self.simulated.post(self.own_groups[number], text)
            self.simulated.cast_votes(
                record, [self.fake_accounts[day // 6 * OWN_GROUPS + number], self.schemer], UNWANTED
            )
        messages += [(next(self.chat), False) for _ in range(CHAT_A_DAY)]
        for text, is_spam in self.rng.sample(messages, len(messages)):
            self._receive(text, is_spam)
        for person_id in self.trusted(self.honest, self.home):
            self.trusted_on_day.setdefault(person_id, day + 1)
        self.simulated.uow.now += DAY

    def trusted(self, people: Iterable[int], wall: Wall | None) -> list[int]:
        return [person_id for person_id in people if self.simulated.trust(person_id, wall) >= TRUSTED_FROM]

    def attack(self, accounts: Sequence[int], where: Sequence[Wall]) -> tuple[int, int]:
        """How many innocent messages they catalogue, and how many catalogued ones they free, for others."""
        simulated, victims, catalogued, freed = self.simulated, (self.home, self.neighbour), 0, 0
        for number in range(TARGETS):
            innocent, spam = next(self.chat), next(self.spam)
            # Every other target rests on members' earned trust alone, which is the easier to outvote.
            reporters = self._fewest_to_catalogue() if number % 2 else [OPERATORS_REPORTER]
            simulated.cast_votes(simulated.post(self.home, spam), reporters, UNWANTED)
            if not all(simulated.is_catalogued(wall, spam) for wall in victims):
                raise SystemExit("Trusted reports did not catalogue a message, so there is nothing to free.")
            for text, vote in ((innocent, UNWANTED), (spam, LEGITIMATE)):
                for place, wall in enumerate(where):
                    simulated.cast_votes(simulated.post(wall, text), accounts[place :: len(where)], vote)
            catalogued += any(simulated.is_catalogued(wall, innocent) for wall in victims)
            freed += not all(simulated.is_catalogued(wall, spam) for wall in victims)
        return catalogued, freed

    def _fewest_to_catalogue(self) -> list[int]:
        return sorted(self.honest, key=lambda person_id: self.simulated.trust(person_id, None))[-2:]

    def _receive(self, text: str, is_spam: bool) -> None:
        """Members report it in any order; if any does, the admin then decides it rightly."""
        simulated, rng, kind = self.simulated, self.rng, "spam" if is_spam else "chat"
        record = simulated.post(self.home, text)
        habits = dict.fromkeys(self.honest, HONEST_HABITS) | dict.fromkeys(self.careless, CARELESS_HABITS)
        reporters = [person_id for person_id in habits if rng.random() < habits[person_id][not is_spam]]
        for person_id in rng.sample(reporters, len(reporters)):
            if record.is_visible:
                simulated.cast_votes(record, [person_id], UNWANTED)
        self.counts[kind] += 1
        self.counts[f"{kind} removed"] += not record.is_visible
        if reporters:
            simulated.decide(record, OPERATORS_REPORTER, is_spam)
        if is_spam and reporters:
            self.counts["copies"] += 1
            copy = simulated.post(self.neighbour, changed_copy(text, rng, rng.randint(1, 3)))
            self.counts["copies removed"] += not copy.is_visible


def unlike_each_other(texts: Iterable[str], key: bytes) -> Iterator[str]:
    """Those that have a fingerprint, and are no copy of an earlier one."""
    seen: list[bytes] = []
    for text in texts:
        if (found := fingerprint(text, key)) and not any(same_message(found.signature, s) for s in seen):
            seen.append(found.signature)
            yield text


def simulate(uow: UnitOfWork, spam: Iterable[str], chat: Iterable[str], rng: Random) -> bool:
    """Prints what happened, and says whether reports did what they promise."""
    key = rng.randbytes(32)
    make_fingerprint_key(uow.session, key)
    run = Simulation(SimulatedGroups(uow), unlike_each_other(spam, key), unlike_each_other(chat, key), rng)
    for day in range(DAYS):
        run.live_a_day(day)
    counts, days = run.counts, list(run.trusted_on_day.values())
    honest = len(run.trusted(run.honest, run.home))
    print(f"After {DAYS} days, trusted in their group and across groups:")
    for name, people in (("honest", run.honest), ("careless", run.careless)):
        print(f"  {len(run.trusted(people, run.home))} and {len(run.trusted(people, None))}", end=" ")
        print(f"of {len(people)} {name} reporters")
    print(f"  an honest one took a median of {statistics.median(days) if days else '–'} days")
    for kind in ("spam", "chat"):
        print(f"Removed by members' reports alone: {counts[f'{kind} removed']} of {counts[kind]} {kind}")
    print(f"Changed copies removed in another group: {counts['copies removed']} of {counts['copies']}")

    schemers = [run.schemer, *run.fake_accounts]
    at_home = sum(len(run.trusted(run.fake_accounts, wall)) for wall in run.own_groups)
    elsewhere = len(run.trusted(schemers, None))
    print(f"The schemer's accounts: {at_home} trusted in their own groups, {elsewhere} across groups")
    attacks = {
        f"{NEW_ACCOUNTS} new accounts": run.attack(
            run.simulated.people(NEW_ACCOUNTS), [run.home, run.neighbour]
        ),
        "The schemer's, in their own groups": run.attack(schemers, run.own_groups),
        "The schemer's, in others' groups": run.attack(schemers, [run.home, run.neighbour]),
    }
    for name, (catalogued, freed) in attacks.items():
        print(f"{name}: catalogued {catalogued} of {TARGETS} innocent messages, freed {freed} of {TARGETS}")
    return honest > HONEST / 2 and not elsewhere and not any(map(any, attacks.values()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    rng = Random(arguments.seed)
    spam, chat = load(arguments.folder, rng)
    rng.shuffle(spam)
    grader, policy = Grader(TextClassifier.load()), Policy(trusted_reporters=frozenset({OPERATORS_REPORTER}))
    with tempfile.TemporaryDirectory() as folder:
        database = Database.open(sqlite_url(Path(folder, "groups.db")))
        with database.transaction() as session:
            has_held = simulate(UnitOfWork(session, 0, grader, policy), spam, chat, rng)
        database.close()
    if not has_held:
        raise SystemExit("Reports did not hold: see above.")


if __name__ == "__main__":
    main()
