"""A rule that is put together by buttons, one condition at a time."""

import re
from dataclasses import replace
from typing import Literal

from pydantic import BaseModel

from rules.evaluation.conditions import Condition, Junction, Not, clauses, join, negate
from rules.evaluation.rule import Event, Rule
from rules.language.durations import write_duration
from rules.language.parser import parse_rule
from rules.terms.behaviour import Windowed
from rules.terms.measure import Measure
from rules.terms.term import Clause, Ground, Term

Joiner = Literal["and", "or", "unless"]


class Part(BaseModel):
    """Its joiner ties it to all that comes before: `a`, or `b`, and `c` is `(a or b) and c`."""

    joiner: Joiner
    condition: str


class RuleDraft(BaseModel):
    parts: list[Part] = []
    # How the condition that is being picked will be joined; `None` while none is.
    joiner: Joiner | None = "and"
    event: Event = "message"
    action: str = "flag"
    when_unknown: str | None = None
    is_blacklist: bool = False
    replaces: str | None = None

    @classmethod
    def of(cls, rule: Rule) -> "RuleDraft":
        whole = rule.condition
        joiner: Joiner = "or" if isinstance(whole, Junction) and whole.is_or else "and"
        parts = whole.parts if isinstance(whole, Junction) else (whole,)
        return cls(
            parts=[Part(joiner=joiner, condition=str(part)) for part in parts],
            joiner=None,
            event=rule.event,
            action=str(rule.action),
            when_unknown=rule.when_unknown,
            replaces=rule.source,
        )

    @property
    def rule(self) -> Rule:
        """Needs at least one part. Raises `RuleError` if the whole is past a limit."""
        whole = _read(self.parts[0].condition)
        for part in self.parts[1:]:
            condition = _read(part.condition)
            added = negate(condition) if part.joiner == "unless" else condition
            whole = join([whole, added], is_or=part.joiner == "or")
        ending = f" when unknown {self.when_unknown}" if self.when_unknown else ""
        return parse_rule(f"on {self.event} {self.action} if {whole}{ending}")

    def add(self, condition: str) -> Rule:
        """Raises `RuleError`. A second tap on the same button adds nothing."""
        if self.joiner is not None:
            self.parts.append(Part(joiner=self.joiner, condition=str(_read(condition))))
            self.joiner = None
        return self.rule

    @property
    def counts_everywhere(self) -> bool | None:
        """`None` if the rule counts nothing."""
        scopes = [clause.arguments[1] for clause in self.rule.clauses if _is_count(clause)]
        return all(scopes) if scopes else None

    def count_everywhere(self, everywhere: bool) -> None:
        for part in self.parts:
            part.condition = str(_rescoped(_read(part.condition), everywhere))


def holds_by_sender_alone(condition: Condition) -> bool:
    """For a rule's `meaning`: whether it can be true whatever the sender writes, or has done."""
    if isinstance(condition, Junction):
        return (any if condition.is_or else all)(map(holds_by_sender_alone, condition.parts))
    return next(clauses(condition)).term.ground is Ground.SENDER


def takes_answer(term: Term) -> bool:
    return term.prompt is not None or isinstance(term, Measure)


def example_answer(term: Term) -> str:
    """For a measure that has no question of its own: what to type to get its example."""
    clause = _example(term)
    value = str(clause).rpartition(" ")[2]
    return f"{value} in {write_duration(clause.arguments[0])}" if _has_period(clause) else value


def condition_from_answer(term: Term, answer: str) -> str:
    """Still to be checked by parsing it."""
    if term.prompt is not None:
        return term.condition_from(answer)
    clause = _example(term)
    head = str(clause).partition(" ")[0]
    if _has_period(clause) and (found := re.fullmatch(r"(?is)(.+?)\s+(?:in|within|per)\s+(.+)", answer)):
        answer, head = found[1], f"{term.name}({found[2]})"
    has_sign = answer.startswith(tuple("<>=!≥≤≠"))
    return f"{head} {answer}" if has_sign else f"{head} {clause.operator} {answer}"


def _read(condition: str) -> Condition:
    return parse_rule(f"flag if {condition}").condition


def _example(term: Term) -> Clause:
    return next(clauses(_read(term.example)))


def _has_period(clause: Clause) -> bool:
    return isinstance(clause.term, Windowed)


def _is_count(clause: Clause) -> bool:
    return clause.term.group == "Behaviour"


def _rescoped(condition: Condition, everywhere: bool) -> Condition:
    if isinstance(condition, Junction):
        return replace(condition, parts=tuple(_rescoped(part, everywhere) for part in condition.parts))
    if isinstance(condition, Not):
        return Not(_rescoped(condition.part, everywhere))
    return (
        replace(condition, arguments=(condition.arguments[0], everywhere))
        if _is_count(condition)
        else condition
    )
