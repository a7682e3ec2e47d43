"""What `/setup` makes of the answers: a threshold and an action for each class."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from moderation.setup.progress import Progress
from moderation.setup.questions import OPENING_QUESTIONS, answers_by_class
from moderation.setup.samples import Samples
from rules.scoring.threshold_belief import Belief
from rules.scoring.thresholds import HIGHEST, Answer, is_contradictory, nearest_sharp_threshold
from rules.setup_rules import CLEAR_CASE, EVEN_ODDS, Choice

_FEWEST_ANSWERS = 3
# The estimate can fall this far on the wrong side of the answer that it rests on.
_MARGIN = 0.05

Remark = Literal["passes all", "filters all", "contradicts", "unsettled", "low"]


@dataclass(frozen=True)
class Finding:
    choice: Choice
    remark: Remark | None

    @property
    def is_unclear(self) -> bool:
        return self.remark in ("unsettled", "contradicts")


def findings_of(progress: Progress, samples: Samples) -> dict[str, Finding]:
    """For the classes with enough answers."""
    answers, findings = answers_by_class(progress, samples), {}
    for name, given in answers.items():
        if not _is_enough(progress, name, given):
            continue
        if progress.is_full:
            suggested = _suggest(given, nearest_sharp_threshold(given), is_settled=True)
        else:
            belief = Belief(name, answers)
            suggested = _suggest(given, belief.threshold, is_settled=belief.is_settled)
        findings[name] = _adjusted(progress, name, suggested)
    return findings


def can_stop_early(answers: Sequence[Answer]) -> bool:
    """Whether the answers so far put the threshold between two samples."""
    return len(answers) >= _FEWEST_ANSWERS and len({answer.filters for answer in answers}) == 2


def _is_enough(progress: Progress, name: str, answers: Sequence[Answer]) -> bool:
    # Samples drawn at random may all have been mild. The quick survey soon reaches either end.
    is_cut_short = progress.is_full and progress.is_stopped(name)
    return can_stop_early(answers) or (len(answers) >= OPENING_QUESTIONS and not is_cut_short)


def _suggest(answers: Sequence[Answer], threshold: float, *, is_settled: bool) -> Finding:
    """Answers that may have been careless remove nothing for good."""
    if is_contradictory(answers, threshold):
        return Finding(Choice(threshold, "flag"), "contradicts")
    if not any(answer.filters and answer.grade >= threshold - _MARGIN for answer in answers):
        return Finding(Choice(HIGHEST, None), "passes all")
    passes_some = any(not answer.filters and answer.grade <= threshold + _MARGIN for answer in answers)
    if not passes_some and threshold < EVEN_ODDS:
        return Finding(Choice(threshold, "flag", goes_further=True), "filters all")
    if not is_settled:
        is_low = threshold < EVEN_ODDS
        return Finding(Choice(threshold, "flag" if is_low else "notify", goes_further=is_low), "unsettled")
    return _by_threshold(threshold)


def _by_threshold(threshold: float) -> Finding:
    """Where innocent messages are likely to be caught, an admin gets the last word."""
    if threshold >= CLEAR_CASE:
        return Finding(Choice(threshold, "block"), None)
    return Finding(Choice(threshold, "notify", goes_further=True), "low" if threshold < EVEN_ODDS else None)


def _adjusted(progress: Progress, name: str, suggested: Finding) -> Finding:
    if name not in progress.thresholds and name not in progress.actions:
        return suggested
    threshold = progress.thresholds.get(name, suggested.choice.threshold)
    if name in progress.actions:
        choice = Choice(threshold, progress.actions[name], is_ceiling=True)
    elif suggested.remark in (None, "low"):
        return _by_threshold(threshold)
    else:
        choice = replace(suggested.choice, threshold=threshold)
    return Finding(choice, "low" if choice.action and threshold < EVEN_ODDS else None)
