"""One admin's way through `/setup`. The next question and the outcome both follow from the steps so far."""

import random
from collections import Counter
from dataclasses import dataclass
from typing import Literal

from pydantic import BaseModel

from moderation.core.effects import EffectKind
from moderation.core.unit_of_work import UnitOfWork
from moderation.setup.samples import Samples, text_of
from moderation.walls.rulebook import rules_of, thresholds_of
from rules.evaluation.actions import ActionKind
from rules.scoring.thresholds import (
    HIGHEST,
    LOWEST,
    AdaptiveSurvey,
    Answer,
    FullSurvey,
    Survey,
    is_contradictory,
)
from rules.setup_rules import Choice, fit_rules
from storage.tables.drafts import Draft, drafts_of, lock_draft, put_draft
from storage.tables.walls import Wall

# wall_id; addressed to the admin. It takes seconds, so it is done outside any transaction.
GRADE_SAMPLES = EffectKind("grade samples", "setup", 0)

_KIND = "setup"
# Those on which tastes differ most.
_SUGGESTED = ("vulgar", "offensive", "spam")
_FEWEST_ANSWERS = 3
# Under this grade, most messages are not of the class at all.
EVEN_ODDS = 0.5

Remark = Literal["passes all", "filters all", "contradicts", "low"]


class Step(BaseModel):
    name: str
    sample: str | None = None  # `None`: no more questions on this class
    filters: bool | None = None  # `None`: skipped
    certainty: int = 0


class Progress(BaseModel):
    seed: int
    stage: Literal["classes", "warning", "survey"] = "classes"
    is_cancelled: bool = False
    classes: list[str] = list(_SUGGESTED)
    is_full: bool = False
    steps: list[Step] = []
    # What the owner changed in the summary.
    thresholds: dict[str, float] = {}
    actions: dict[str, ActionKind | None] = {}
    # The message that waits for the samples' grades; 0 if it cannot be edited.
    waiting_in: int | None = None


@dataclass(frozen=True)
class Question:
    name: str
    key: str
    text: str


@dataclass(frozen=True)
class Finding:
    choice: Choice
    remark: Remark | None


class Setup:
    def __init__(self, uow: UnitOfWork, wall: Wall, draft: Draft) -> None:
        self.uow, self.wall, self._draft = uow, wall, draft
        self.progress = Progress.model_validate(draft.state)
        self.samples = Samples.model_validate(draft.grades or {})

    @classmethod
    def find(cls, uow: UnitOfWork, wall: Wall, admin_id: int) -> "Setup | None":
        draft = lock_draft(uow.session, admin_id, _KIND, wall.id)
        return cls(uow, wall, draft) if draft else None

    @classmethod
    def begin(cls, uow: UnitOfWork, wall: Wall, admin_id: int) -> "Setup":
        state = Progress(seed=random.getrandbits(31)).model_dump()
        return cls(uow, wall, put_draft(uow.session, admin_id, _KIND, wall.id, state, uow.now))

    def store(self) -> None:
        self._draft.state, self._draft.changed_at = self.progress.model_dump(), self.uow.now

    def close(self) -> None:
        self.uow.session.delete(self._draft)

    @property
    def is_graded(self) -> bool:
        is_current = self.samples.model_id == self.uow.grader.classifier.model_id
        return is_current and all(name in self.samples.pool for name in self.progress.classes)

    def ask_for_grades(self) -> None:
        admin_id, wall_id = self._draft.person_id, self.wall.id
        GRADE_SAMPLES.emit(self.uow, admin_id, key=f"setup:{wall_id}:{admin_id}", wall_id=wall_id)

    def take_grades(self, samples: Samples) -> None:
        self.samples, self._draft.grades = samples, samples.model_dump()

    def drop_grades(self) -> None:
        """After a pause, other messages are the recent ones."""
        self.take_grades(Samples())

    def steps_on(self, name: str) -> list[Step]:
        return [step for step in self.progress.steps if step.name == name]

    def forget_answers(self, name: str) -> None:
        self.progress.steps = [step for step in self.progress.steps if step.name != name]
        self.progress.seed += 1
        self.forget_adjustments(name)

    def forget_adjustments(self, name: str) -> None:
        self.progress.thresholds.pop(name, None)
        self.progress.actions.pop(name, None)

    def answers(self, name: str) -> list[Answer]:
        return [
            Answer(scores[name], step.filters, step.certainty)
            for step in self.steps_on(name)
            if step.sample and step.filters is not None
            if (scores := self.samples.scores(name, step.sample))
        ]

    def can_stop_early(self, name: str) -> bool:
        """Whether the answers so far put the threshold between two samples."""
        answers = self.answers(name)
        return len(answers) >= _FEWEST_ANSWERS and len({answer.filters for answer in answers}) == 2

    def question(self) -> Question | None:
        """The same steps always lead to the same question, so going back finds it again."""
        questions = (self._question_on(name) for name in self.progress.classes if not self._was_stopped(name))
        return next(filter(None, questions), None)

    def findings(self) -> dict[str, Finding]:
        """For the classes with enough answers."""
        return {name: self._finding(name) for name in self.progress.classes if self._is_answered(name)}

    def overruled(self, name: str) -> tuple[str, int] | None:
        """The other class whose threshold catches most of the samples passed here, and how many."""
        passed = [step.sample for step in self.steps_on(name) if step.sample and step.filters is False]
        caught = Counter(
            other
            for other, finding in self.findings().items()
            if other != name and finding.choice.action not in (None, "flag")
            for key in passed
            if (self.samples.scores(name, key) or {}).get(other, 0) >= finding.choice.threshold
        )
        return next(iter(caught.most_common(1)), None)

    def outcome(self) -> tuple[list[str], dict[str, float]]:
        """The wall's rules and thresholds, as they would be saved."""
        choices = {name: finding.choice for name, finding in self.findings().items()}
        thresholds = {name: choice.threshold for name, choice in choices.items()}
        return fit_rules(
            rules_of(self.wall), choices, thresholds_of(self.wall)
        ), self.wall.thresholds | thresholds

    @property
    def _survey(self) -> Survey:
        return FullSurvey() if self.progress.is_full else AdaptiveSurvey()

    def _was_stopped(self, name: str) -> bool:
        return any(step.sample is None for step in self.steps_on(name))

    def _is_answered(self, name: str) -> bool:
        if self._was_stopped(name):
            return self.can_stop_early(name)
        return len(self.answers(name)) >= _FEWEST_ANSWERS

    def _question_on(self, name: str) -> Question | None:
        answers, seen = self.answers(name), {step.sample or "" for step in self.steps_on(name)}
        rng = random.Random(f"{self.progress.seed} {name} {len(seen)}")
        while True:
            unseen = self.samples.to_ask(name, seen)
            index = self._survey.choose(answers, list(unseen.values()), rng)
            if index is None:
                return None
            key = list(unseen)[index]
            if text := text_of(self.uow, self.samples, name, key):
                return Question(name, key, text)
            seen.add(key)

    def _finding(self, name: str) -> Finding:
        suggested, progress = _suggest(self._survey, self.answers(name)), self.progress
        if name not in progress.thresholds and name not in progress.actions:
            return suggested
        threshold = progress.thresholds.get(name, suggested.choice.threshold)
        action = progress.actions.get(name, suggested.choice.action)
        is_ceiling = name in progress.actions and action in ("flag", "notify")
        remark: Remark | None = "low" if action and threshold < EVEN_ODDS else None
        return Finding(Choice(threshold, action, is_ceiling), remark)


def cancel_setups(uow: UnitOfWork, admin_id: int) -> None:
    for draft in drafts_of(uow.session, admin_id, _KIND):
        draft.state = {**draft.state, "is_cancelled": True, "waiting_in": None}


def _suggest(survey: Survey, answers: list[Answer]) -> Finding:
    """Where innocent messages are likely to be caught, an admin gets the last word."""
    if not any(answer.filters for answer in answers):
        return Finding(Choice(HIGHEST, None), "passes all")
    if all(answer.filters for answer in answers):
        return Finding(Choice(LOWEST, "notify"), "filters all")
    threshold = survey.threshold(answers)
    if is_contradictory(answers, threshold):
        return Finding(Choice(max(threshold, EVEN_ODDS), "flag"), "contradicts")
    if threshold < EVEN_ODDS:
        return Finding(Choice(threshold, "notify"), "low")
    return Finding(Choice(threshold, "block"), None)
