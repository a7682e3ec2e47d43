"""The classifier's grades."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from rules.evaluation.context import RuleContext
from rules.language.written import WrittenClause
from rules.terms.measure import Measure
from rules.terms.scales import GRADE
from rules.terms.term import Clause, Cost

# Moderate until a wall's owner runs /setup: a bare class name means "very probably".
DEFAULT_THRESHOLDS: Mapping[str, float] = {
    "neutral": 0.5,
    "abuse": 0.8,
    "violence": 0.8,
    "vulgar": 0.8,
    "offensive": 0.8,
    "hate": 0.8,
    "sex": 0.8,
    "spam": 0.8,
    "politics": 0.8,
}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Grade(Measure):
    """A measure whose bare name is compared with the wall's threshold, whatever that is at the time."""

    def bind(self, written: WrittenClause) -> Clause:
        self.refuse_arguments(written)
        return super().bind(written) if written.operator else Clause(self)

    def write(self, clause: Clause) -> str:
        return super().write(clause) if clause.operator else self.name

    def check(self, clause: Clause, context: RuleContext) -> bool | None:
        if clause.operator:
            return super().check(clause, context)
        grade = self.measure(clause, context)
        return None if grade is None else grade >= float(context.facts.threshold(self.name))

    def say(self, clause: Clause, negated: bool, thresholds: Mapping[str, float]) -> str:
        if clause.operator:
            return super().say(clause, negated, thresholds)
        threshold = thresholds.get(self.name, DEFAULT_THRESHOLDS[self.name])
        return f"{super().say(_at_least(clause, threshold), negated, thresholds)} (your threshold)"

    def evidence(self, clause: Clause, negated: bool, context: RuleContext) -> str:
        if not clause.operator:
            clause = _at_least(clause, context.facts.threshold(self.name))
        return super().evidence(clause, negated, context)

    def say_finding(self, clause: Clause, amount: str, number: float) -> str:
        return f"{self.name} is {amount}"

    def say_missing(self, clause: Clause) -> str:
        return f"the message could not be graded for {self.name}"


def _at_least(clause: Clause, threshold: float) -> Clause:
    return replace(clause, operator=">=", values=(threshold,))


def _grade(name: str, label: str, help: str) -> Grade:
    return Grade(
        name=name,
        group="Content",
        label=label,
        help=help,
        example=f"{name} >= 0.8",
        typical=(name, f"{name} >= 0.95", f"{name} >= 0.8", f"{name} >= 0.6"),
        wording=f"the {name} grade is {{amount}}",
        scale=GRADE,
        cost=Cost.GRADE,
        read=lambda context, _: context.facts.grade(name),
    )


TERMS = (
    _grade("abuse", "Any abuse", "Any of violence, vulgar, offensive, hate and sex"),
    _grade("violence", "Violence", "Threats and calls to violence"),
    _grade("vulgar", "Swearing", "Swearing and crude language"),
    _grade("offensive", "Insults", "Insults and personal attacks"),
    _grade("hate", "Hate", "Attacks on people for who they are"),
    _grade("sex", "Sexual", "Sexual content"),
    _grade("spam", "Spam", "Adverts and scams"),
    _grade("politics", "Politics", "Political talk"),
    _grade("neutral", "Ordinary talk", "Ordinary talk"),
)
