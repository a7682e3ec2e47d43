"""Which sample `/setup` asks about next. The same steps always lead to the same one."""

import random
from collections.abc import Collection
from typing import NamedTuple

from moderation.setup.progress import Progress
from moderation.setup.samples import Samples, is_own
from rules.scoring.threshold_belief import Belief
from rules.scoring.thresholds import Answer, draw_from_bands

# Each class of a round gets this many in a row. The rest go to whichever is least clear.
OPENING_QUESTIONS = 4
# One of the wall's own messages comes first, unless a sample from the pool would tell this much more.
_OWN_LEAD = 1.5


class Pick(NamedTuple):
    name: str
    key: str


def answers_by_class(progress: Progress, samples: Samples) -> dict[str, list[Answer]]:
    return {
        name: [
            Answer(scores[name], step.filters, step.certainty)
            for step in progress.steps_on(name)
            if step.sample and step.filters is not None
            if (scores := samples.scores(name, step.sample))
        ]
        for name in progress.by_urgency
    }


def next_sample(progress: Progress, samples: Samples, gone: Collection[str] = ()) -> Pick | None:
    """`None` when the round is over. `gone` are the keys of messages that can no longer be shown."""
    seen = {*gone, *(step.sample for step in progress.steps if step.sample)}
    return (_from_the_bands if progress.is_full else _most_telling)(progress, samples, seen)


def _most_telling(progress: Progress, samples: Samples, seen: Collection[str]) -> Pick | None:
    if progress.round_answers >= progress.round_length:
        return None
    answers, gains = answers_by_class(progress, samples), dict[Pick, float]()
    for name in progress.round_classes:
        unseen = samples.typical(name, seen) or samples.to_ask(name, seen)
        if progress.is_stopped(name) or not unseen:
            continue
        told = zip(unseen, Belief(name, answers).gains(list(unseen.values())), strict=True)
        of_class = {Pick(name, key): gain * (_OWN_LEAD if is_own(key) else 1) for key, gain in told}
        if len(answers[name]) < OPENING_QUESTIONS:
            return max(of_class, key=of_class.__getitem__)
        gains |= of_class
    return max(gains, key=gains.__getitem__, default=None)


def _from_the_bands(progress: Progress, samples: Samples, seen: Collection[str]) -> Pick | None:
    answers = answers_by_class(progress, samples)
    for name in progress.classes:
        if progress.is_stopped(name):
            continue
        unseen = samples.to_ask(name, seen)
        rng = random.Random(f"{progress.seed} {name} {len(progress.steps_on(name))}")
        if (index := draw_from_bands(answers[name], list(unseen.values()), rng)) is not None:
            return Pick(name, list(unseen)[index])
    return None
