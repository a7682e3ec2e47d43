"""The classifier's grades."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from rules.evaluation.context import RuleContext
from rules.language.written import WrittenClause
from rules.terms.measure import Measure
from rules.terms.scales import GRADE
from rules.terms.term import Clause, Cost, Found
from translation.phrases import Phrase, phrase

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
_CLASS_NAMES = {
    "neutral": phrase("neutral", context="class"),
    "abuse": phrase("abuse", context="class"),
    "violence": phrase("violence", context="class"),
    "vulgar": phrase("vulgar", context="class"),
    "offensive": phrase("offensive", context="class"),
    "hate": phrase("hate", context="class"),
    "sex": phrase("sex", context="class"),
    "spam": phrase("spam", context="class"),
    "politics": phrase("politics", context="class"),
}
_BY_THRESHOLD = phrase("{condition} (your threshold)")


def say_class(name: str) -> str:
    """For readers. In a rule, a class has the same name in every language."""
    return str(_CLASS_NAMES.get(name, name))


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
        return _BY_THRESHOLD.format(condition=super().say(_at_least(clause, threshold), negated, thresholds))

    def observe(self, clause: Clause, context: RuleContext) -> Found:
        threshold = {} if clause.operator else {"threshold": float(context.facts.threshold(self.name))}
        return {**super().observe(clause, context), **threshold}

    def say_found(self, clause: Clause, negated: bool, found: Found) -> str:
        compared = clause if clause.operator else _at_least(clause, found["threshold"])
        return super().say_found(compared, negated, found)

    def say_finding(self, clause: Clause, amount: str, number: float) -> str:
        # Translators: a class and its grade, as in "spam is 0.97".
        return phrase("{name} is {amount}").format(name=say_class(self.name), amount=amount)

    def say_missing(self, clause: Clause) -> str:
        return phrase("the message could not be graded for {name}").format(name=say_class(self.name))


def _at_least(clause: Clause, threshold: float) -> Clause:
    return replace(clause, operator=">=", values=(threshold,))


def _grade(name: str, label: Phrase, help: Phrase) -> Grade:
    return Grade(
        name=name,
        group="Content",
        label=label,
        help=help,
        example=f"{name} >= 0.8",
        typical=(name, f"{name} >= 0.95", f"{name} >= 0.8", f"{name} >= 0.6"),
        wording=phrase("the {name} grade is {amount}", name=_CLASS_NAMES[name]),
        scale=GRADE,
        cost=Cost.GRADE,
        read=lambda context, _: context.facts.grade(name),
    )


TERMS = (
    _grade(
        "abuse",
        phrase("Any abuse", context="term"),
        phrase("Any of violence, vulgar, offensive, hate and sex"),
    ),
    _grade("violence", phrase("Violence", context="term"), phrase("Threats and calls to violence")),
    _grade("vulgar", phrase("Swearing", context="term"), phrase("Swearing and crude language")),
    _grade("offensive", phrase("Insults", context="term"), phrase("Insults and personal attacks")),
    _grade("hate", phrase("Hate", context="term"), phrase("Attacks on people for who they are")),
    _grade("sex", phrase("Sexual", context="term"), phrase("Sexual content")),
    _grade("spam", phrase("Spam", context="term"), phrase("Adverts and scams")),
    _grade("politics", phrase("Politics", context="term"), phrase("Political talk")),
    _grade("neutral", phrase("Ordinary talk", context="term"), phrase("Ordinary talk")),
)
