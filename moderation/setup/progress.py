"""What is stored of one admin's way through `/setup`."""

from typing import Literal

from pydantic import BaseModel

from rules.evaluation.actions import ActionKind

QUESTIONS = 12
# Fewer than six answers a class cannot outweigh a slip, so further classes wait for a round of their own.
CLASSES_A_ROUND = 2
FURTHER_QUESTIONS = 6
# The order in which ticked classes are asked about: what most groups meet first.
_URGENCY = ("spam", "offensive", "vulgar", "hate", "violence", "sex", "politics")
EVERY_CLASS = "all"


class Step(BaseModel):
    name: str  # a class, or `EVERY_CLASS` of the round
    sample: str | None = None  # `None`: no more questions on it in this round
    filters: bool | None = None  # `None`: skipped
    certainty: int = 0
    round: int = 0


class Progress(BaseModel):
    seed: int
    # The wall's, when the setup began.
    language: str = "en"
    stage: Literal["classes", "warning", "survey"] = "classes"
    is_cancelled: bool = False
    classes: list[str] = list(_URGENCY[:CLASSES_A_ROUND])
    is_full: bool = False
    steps: list[Step] = []
    # The class of each round that the owner asked for after the first.
    further: list[str] = []
    # What the owner changed in the summary.
    thresholds: dict[str, float] = {}
    actions: dict[str, ActionKind | None] = {}
    # The message that waits for the samples' grades; 0 if it cannot be edited.
    waiting_in: int | None = None

    @property
    def by_urgency(self) -> list[str]:
        return [name for name in _URGENCY if name in self.classes]

    @property
    def round(self) -> int:
        return len(self.further)

    @property
    def round_classes(self) -> list[str]:
        if self.further:
            return [name for name in self.further[-1:] if name in self.classes]
        return self.by_urgency[:CLASSES_A_ROUND]

    @property
    def round_length(self) -> int:
        return FURTHER_QUESTIONS if self.further else QUESTIONS

    @property
    def round_answers(self) -> int:
        steps = (step for name in self.round_classes for step in self.steps_on(name))
        return sum(step.round == self.round and step.filters is not None for step in steps)

    def steps_on(self, name: str) -> list[Step]:
        return [step for step in self.steps if step.name == name]

    def is_stopped(self, name: str) -> bool:
        stops = (step for step in self.steps if step.sample is None and step.round == self.round)
        return any(step.name in (name, EVERY_CLASS) for step in stops)

    def add_step(
        self, name: str, sample: str | None = None, filters: bool | None = None, certainty: int = 0
    ) -> None:
        """A second tap on the same sample, or on Stop, adds nothing."""
        step = Step(name=name, sample=sample, filters=filters, certainty=certainty, round=self.round)
        if step not in self.steps and (
            sample is None or all(s.sample != sample for s in self.steps_on(name))
        ):
            self.steps.append(step)

    def go_back(self) -> None:
        if self.stage != "survey":
            self.stage = "classes"
        elif self.steps and self.steps[-1].round == self.round:
            self._forget_adjustments(self.steps.pop().name)
        elif self.further:
            self.further.pop()
        else:
            self.stage = "warning"

    def ask_further(self, name: str) -> None:
        self._forget_adjustments(name)
        if self.is_full:
            self.steps = [step for step in self.steps if step.name != name or step.sample]
        else:
            self.further.append(name)

    def ask_again(self, name: str) -> None:
        self.steps = [step for step in self.steps if step.name != name]
        self.seed += 1
        self.ask_further(name)

    def _forget_adjustments(self, name: str) -> None:
        self.thresholds.pop(name, None)
        self.actions.pop(name, None)
