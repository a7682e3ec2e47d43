"""How steady and how near /setup's thresholds are, for simulated owners who answer its real questions.

Each owner runs it several times on a new wall. A run is right if it is within 0.1 of the owner's threshold,
and a pair of runs agrees if they are within 0.1 of each other. Each class's threshold counts once.

python -m benchmarks.setup.survey [--model FOLDER] [--language CODE] [--owners N] [--runs N] [--seed N]
"""

import argparse
import random
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from statistics import fmean

from benchmarks.setup.pool import graded_pool
from classifier.model import TextClassifier
from classifier.survey_pool import POOL_LANGUAGES
from moderation.setup.findings import Finding, findings_of
from moderation.setup.progress import QUESTIONS, Progress
from moderation.setup.questions import Pick, next_sample
from moderation.setup.samples import Samples
from rules.scoring.thresholds import SURE

TRUE_THRESHOLDS = (0.2, 0.95)
TOLERANCE = 0.1
DEFAULT_CLASSES = tuple(Progress(seed=0).classes)
_PROBABLY = 3

# Whether the owner filters that sample, and how sure they are.
Reply = Callable[[Pick], tuple[bool, int]]


@dataclass(frozen=True)
class Survey:
    classes: Sequence[str] = DEFAULT_CLASSES
    # Takes the further questions that the summary offers, once for each class.
    takes_offers: bool = False
    is_full: bool = False

    def run(self, samples: Samples, reply: Reply, seed: int = 0) -> tuple[dict[str, Finding], int]:
        """The findings, and the number of questions."""
        progress = Progress(seed=seed, stage="survey", classes=list(self.classes), is_full=self.is_full)
        while True:
            while pick := next_sample(progress, samples):
                progress.add_step(*pick, *reply(pick))
            findings = findings_of(progress, samples)
            unclear = [n for n in self.classes if n not in findings or findings[n].is_unclear]
            offered = [name for name in unclear if name not in progress.further]
            if not (self.takes_offers and offered):
                return findings, len(progress.steps)
            progress.ask_further(offered[0])


@dataclass(frozen=True)
class Owner:
    """Filters from their threshold up. Unless they hesitate, they are always sure, even when wrong."""

    # The chance of tapping the opposite answer.
    slips: float = 0.1
    # In place of chance, one answer in every so many is a slip.
    slips_every: int = 0
    # Standard deviations of their sense of a grade: the same for a message in every run, and new each time.
    taste: float = 0.0
    mood: float = 0.0
    # They answer "probably" this near to their threshold.
    hesitates: float = 0.0
    has_one_threshold: bool = False

    def replies(
        self, samples: Samples, thresholds: Mapping[str, float], tastes: dict[Pick, float], rng: random.Random
    ) -> Reply:
        """For one run. `tastes` is filled in, and carries over to the next."""
        asked = rng.randrange(self.slips_every or 1)

        def reply(pick: Pick) -> tuple[bool, int]:
            nonlocal asked
            asked += 1
            grade = samples.pool[pick.name][pick.key][pick.name]
            sensed = rng.gauss(grade + tastes.setdefault(pick, rng.gauss(0, self.taste)), self.mood)
            slips = asked % self.slips_every == 0 if self.slips_every else rng.random() < self.slips
            above = sensed - thresholds[pick.name]
            return (above >= 0) != slips, _PROBABLY if abs(above) < self.hesitates else SURE

        return reply


@dataclass(frozen=True)
class Result:
    right: float
    agreeing: float
    # The share of owners whose runs all lie within 0.1 of one another.
    all_agreeing: float
    questions: float


OWNERS = {
    "never slips": Owner(slips=0),
    "slips once a run": Owner(slips_every=QUESTIONS),
    "slips on every tenth answer": Owner(slips_every=10),
    "slips 1 in 10, at random": Owner(),
    "  with one threshold for all": Owner(has_one_threshold=True),
    "  and says 'probably' near it": Owner(hesitates=0.1),
    "  and has a taste of ±0.1": Owner(taste=0.1),
    "  and has a mood of ±0.1": Owner(mood=0.1),
    "never slips, taste of ±0.15": Owner(slips=0, taste=0.15),
    "slips 1 in 5, at random": Owner(slips=0.2),
}
SURVEYS = {
    "taking the offered questions": Survey(takes_offers=True),
    "spam alone": Survey(["spam"]),
    "three classes, taking the offers": Survey((*DEFAULT_CLASSES, "vulgar"), takes_offers=True),
    "the full survey": Survey(is_full=True),
}


def is_near(one: float, other: float) -> bool:
    return round(abs(one - other), 6) <= TOLERANCE


def measure(samples: Samples, survey: Survey, owner: Owner, owners: int, runs: int, seed: int) -> Result:
    rng = random.Random(seed)
    right, agreeing, all_agreeing, questions = list[bool](), list[bool](), list[bool](), list[int]()
    for _ in range(owners):
        usual = rng.uniform(*TRUE_THRESHOLDS)
        wanted = {
            n: usual if owner.has_one_threshold else rng.uniform(*TRUE_THRESHOLDS) for n in survey.classes
        }
        tastes: dict[Pick, float] = {}
        replies = [owner.replies(samples, wanted, tastes, rng) for _ in range(runs)]
        outcomes = [survey.run(samples, reply, rng.getrandbits(31)) for reply in replies]
        questions += [count for _, count in outcomes]
        for name in survey.classes:
            found = [findings[name].choice.threshold for findings, _ in outcomes]
            right += [is_near(each, wanted[name]) for each in found]
            agreeing += [is_near(*pair) for pair in combinations(found, 2)]
            all_agreeing.append(is_near(min(found), max(found)))
    return Result(fmean(right), fmean(agreeing), fmean(all_agreeing), fmean(questions))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", type=Path, help="a model's folder; by default, the shipped model")
    parser.add_argument("--language", choices=POOL_LANGUAGES, default="en")
    parser.add_argument("--owners", type=int, default=100, help="for each row")
    parser.add_argument("--runs", type=int, default=4, help="for each owner")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    samples = graded_pool(TextClassifier.load(options.model), options.language)
    table = {
        "The default survey, for an owner who": {name: (Survey(), owner) for name, owner in OWNERS.items()},
        "Other surveys, slipping 1 in 10": {name: (survey, Owner()) for name, survey in SURVEYS.items()},
    }
    for heading, cases in table.items():
        print(f"{heading:<38}{'runs right':>11}{'pairs agree':>13}{'all agree':>11}{'questions':>11}")
        for name, case in cases.items():
            got = measure(samples, *case, options.owners, options.runs, options.seed)
            shares = f"{got.right:>11.1%}{got.agreeing:>13.1%}{got.all_agreeing:>11.1%}"
            print(f"  {name:<36}{shares}{got.questions:>11.1f}", flush=True)


if __name__ == "__main__":
    main()
