"""One admin's way through `/setup`. The next question and the outcome both follow from the steps so far."""

import random
from collections import Counter
from dataclasses import dataclass

from moderation.core.effects import EffectKind
from moderation.core.unit_of_work import UnitOfWork
from moderation.setup.findings import Finding, findings_of
from moderation.setup.progress import Progress
from moderation.setup.questions import answers_by_class, next_sample
from moderation.setup.samples import Samples, text_of
from moderation.walls.rulebook import rules_of, thresholds_of
from rules.scoring.thresholds import Answer
from rules.setup_rules import Change, Choice, changes_to, fit_rules
from storage.tables.drafts import Draft, drafts_of, lock_draft, put_draft
from storage.tables.walls import Wall

# wall_id; addressed to the admin. It takes seconds, so it is done outside any transaction.
GRADE_SAMPLES = EffectKind("grade samples", "setup", 0)

_KIND = "setup"


@dataclass(frozen=True)
class Question:
    name: str
    key: str
    text: str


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
    def begin(cls, uow: UnitOfWork, wall: Wall, admin_id: int, language: str) -> "Setup":
        state = Progress(seed=random.getrandbits(31), language=language).model_dump()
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

    def answers(self, name: str) -> list[Answer]:
        return answers_by_class(self.progress, self.samples)[name]

    def question(self) -> Question | None:
        gone: set[str] = set()
        while pick := next_sample(self.progress, self.samples, gone):
            if text := text_of(self.uow, self.samples, *pick):
                return Question(*pick, text)
            gone.add(pick.key)
        return None

    def findings(self) -> dict[str, Finding]:
        return findings_of(self.progress, self.samples)

    def choices(self) -> dict[str, Choice]:
        return {name: finding.choice for name, finding in self.findings().items()}

    def overruled(self, name: str) -> tuple[str, int] | None:
        """The other class whose threshold catches most of the samples passed here, and how many."""
        passed = [
            step.sample for step in self.progress.steps_on(name) if step.sample and step.filters is False
        ]
        caught = Counter(
            other
            for other, finding in self.findings().items()
            if other != name and finding.choice.action not in (None, "flag")
            for key in passed
            if (self.samples.scores(name, key) or {}).get(other, 0) >= finding.choice.threshold
        )
        return next(iter(caught.most_common(1)), None)

    def changes(self) -> list[Change]:
        return changes_to(rules_of(self.wall), self.choices(), thresholds_of(self.wall))

    def outcome(self) -> tuple[list[str], dict[str, float]]:
        """The wall's rules and thresholds, as they would be saved."""
        choices = self.choices()
        sources = fit_rules(rules_of(self.wall), choices, thresholds_of(self.wall))
        return sources, self.wall.thresholds | {name: choice.threshold for name, choice in choices.items()}


def cancel_setups(uow: UnitOfWork, admin_id: int) -> None:
    for draft in drafts_of(uow.session, admin_id, _KIND):
        draft.state = {**draft.state, "is_cancelled": True, "waiting_in": None}
