"""Why one clause of a rule held. It travels and is stored as data, and is worded when it is read."""

from dataclasses import dataclass, field
from typing import Any

from rules.evaluation.context import RuleContext
from rules.language.parser import parse_rule
from rules.terms.content import DEFAULT_THRESHOLDS
from rules.terms.term import Clause, Found


@dataclass(frozen=True)
class Evidence:
    clause: Clause
    negated: bool
    # `None` if the fact was missing.
    found: Found | None = field(hash=False)

    @classmethod
    def observe(cls, clause: Clause, negated: bool, context: RuleContext) -> "Evidence":
        is_known = clause.holds(context) is not None
        return cls(clause, negated, clause.term.observe(clause, context) if is_known else None)

    def to_json(self) -> dict[str, Any]:
        return {"clause": str(self.clause), "negated": self.negated, "found": self.found}

    @property
    def graded_class(self) -> str | None:
        term = self.clause.term
        return term.name if term.group == "Content" and self.found is not None else None

    @property
    def reveals_profile(self) -> bool:
        return self.clause.term.name == "profile" and self.found is not None

    def __str__(self) -> str:
        """In the language being spoken."""
        term = self.clause.term
        if self.found is None:
            return term.say_missing(self.clause)
        return term.say_found(self.clause, self.negated, self.found)


@dataclass(frozen=True)
class EnglishEvidence:
    """What the first release stored: a finished sentence, which is all that there is to go by."""

    sentence: str

    @property
    def graded_class(self) -> str | None:
        return next((name for name in DEFAULT_THRESHOLDS if self.sentence.startswith(f"{name} is ")), None)

    @property
    def reveals_profile(self) -> bool:
        return "profile" in self.sentence

    def __str__(self) -> str:
        return self.sentence


def read_evidence(stored: list[dict[str, Any] | str]) -> list[Evidence | EnglishEvidence]:
    return [EnglishEvidence(item) if isinstance(item, str) else _from_json(item) for item in stored]


def _from_json(stored: dict[str, Any]) -> Evidence:
    # As short a rule as there is, so that it is within the limits whenever the clause's own rule was.
    clause = parse_rule(f"flag if {stored['clause']}").clauses[0]
    return Evidence(clause, stored["negated"], stored["found"])
