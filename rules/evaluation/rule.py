"""A checked rule, and what it needs to know."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from rules.evaluation.actions import ACTION_KINDS, Action
from rules.evaluation.conditions import Condition, cheapest_first, clauses, push_negations
from rules.terms.kind import read_link_exceptions
from rules.terms.spammers import BIO_TERMS
from rules.terms.term import Clause, Cost, Ground, Term

# What a rule judges: a message, someone who joins or asks to, or someone who reacts.
Event = Literal["message", "join", "reaction"]


@dataclass(frozen=True)
class Rule:
    action: Action
    condition: Condition = field(repr=False)
    # "pass", "flag", "notify" or "block"; `None` when the rule does not say.
    when_unknown: str | None = None
    event: Event = "message"

    @cached_property
    def source(self) -> str:
        """The one spelling of this rule, which is what gets stored."""
        ending = f" when unknown {self.when_unknown}" if self.when_unknown else ""
        opening = "" if self.event == "message" else f"on {self.event} "
        return f"{opening}{self.action} if {self.condition}{ending}"

    @cached_property
    def meaning(self) -> Condition:
        """The condition in the order written, with `not` only before clauses."""
        return read_link_exceptions(push_negations(self.condition))

    @cached_property
    def plan(self) -> Condition:
        """`meaning`, in the order in which it is evaluated."""
        return cheapest_first(self.meaning)

    @property
    def restricts(self) -> bool:
        """Whether it does to people what takes an admin's right to ban."""
        holds_person = self.event == "join" and "notify" in (self.action.kind, self.when_unknown)
        return holds_person or self.action.kind in ("challenge", "mute", "kick", "ban")

    @property
    def undecided_action(self) -> Action | None:
        choice = self.when_unknown or "flag"
        return next((Action(kind) for kind in ACTION_KINDS if kind == choice), None)

    @cached_property
    def clauses(self) -> tuple[Clause, ...]:
        return tuple(clauses(self.condition))

    @cached_property
    def term_names(self) -> frozenset[str]:
        """Keys of `TERMS`."""
        return frozenset(term.name for term in self._terms)

    @cached_property
    def classes(self) -> frozenset[str]:
        return frozenset(term.name for term in self._terms if term.group == "Content")

    @cached_property
    def needs_model(self) -> bool:
        return bool(self.classes) or any(term.needs_model for term in self._terms)

    @cached_property
    def thresholds_used(self) -> frozenset[str]:
        """The classes that it names without a number."""
        return self.classes.intersection(clause.term.name for clause in self.clauses if not clause.operator)

    @cached_property
    def people(self) -> frozenset[str]:
        """The @names in the rule, in lower case, each with its @."""
        named = (person for clause in self.clauses for person in clause.term.people(clause))
        return frozenset(person for person in named if person.startswith("@"))

    @cached_property
    def profile_attributes(self) -> frozenset[str]:
        return self._subjects("profile")

    @cached_property
    def picture_labels(self) -> frozenset[str]:
        return self._subjects("image")

    @cached_property
    def reads_text(self) -> bool:
        return bool(self.classes) or any(name.startswith("text ") for name in self.term_names)

    @property
    def asks_a_service(self) -> bool:
        return not self.term_names.isdisjoint(("spammer", "opinion"))

    @cached_property
    def reads_bio(self) -> bool:
        return not self.term_names.isdisjoint(BIO_TERMS)

    @cached_property
    def may_fetch(self) -> bool:
        """Whether checking it can ask for a picture, a bio or a service's answer."""
        return any(term.cost >= Cost.PICTURE for term in self._terms)

    @cached_property
    def uses_record(self) -> bool:
        """Whether the rule counts the sender's past offences or sanctions."""
        return any(term.ground is Ground.RECORD for term in self._terms)

    @property
    def _terms(self) -> list[Term]:
        return [clause.term for clause in self.clauses]

    def _subjects(self, term_name: str) -> frozenset[str]:
        return frozenset(clause.subject for clause in self.clauses if clause.term.name == term_name)

    def __str__(self) -> str:
        return self.source

    def __repr__(self) -> str:
        return f"Rule({self.source!r})"
