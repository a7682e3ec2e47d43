"""What every term declares and must be able to do, and the clause that is one use of it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Flag, IntEnum, auto
from typing import Any, Literal

from rules.evaluation.context import RuleContext
from rules.language.errors import cite, for_example
from rules.language.written import Piece, WrittenClause
from translation.phrases import Phrase, phrase

# What a term saw in one message. It is stored as JSON, so a key never changes its meaning.
Found = Mapping[str, Any]
Group = Literal[
    "Content", "Words", "Kind", "Sender", "Relationship", "Behaviour", "Spammers", "Community", "Pictures"
]


class Cost(IntEnum):
    """How much work a term's fact takes. Cheaper terms are tried first."""

    IN_MEMORY = auto()
    GRADE = auto()
    TEXT_SCAN = auto()
    LOOK_UP = auto()
    COUNT = auto()
    GRAPH_SEARCH = auto()
    MODEL = auto()
    COMPARISON = auto()
    PICTURE = auto()
    FETCH = auto()
    SPAMMER_LIST = auto()
    OPINION = auto()


class Ground(Flag):
    """What a term is evidence about."""

    SENDER = auto()
    MESSAGE = auto()
    # Past offences and sanctions, which may be punished only once.
    RECORD = auto()


@dataclass(frozen=True, slots=True)
class Clause:
    """One use of a term. What the fields hold is the term's business."""

    term: "Term"
    # The part of the name that the owner chooses: an attribute, a picture label or a type of edge.
    subject: str = ""
    arguments: tuple[Any, ...] = ()
    operator: str = ""
    values: tuple[Any, ...] = ()

    def holds(self, context: RuleContext) -> bool | None:
        return self.term.check(self, context)

    def __str__(self) -> str:
        return self.term.write(self)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Term(ABC):
    name: str
    group: Group
    help: Phrase
    # The condition in plain words; each type of term says which {fields} it fills in.
    wording: Phrase
    # A whole condition; by default, the name.
    example: str = ""
    cost: Cost = Cost.IN_MEMORY
    ground: Ground = Ground.MESSAGE
    # What to say when the fact is missing. Only terms that are unknown in ordinary use set it.
    missing: Phrase | None = None
    # Whether it uses the classifier for something besides the message's grades.
    needs_model: bool = False

    # For building a rule by buttons: a short label, conditions to pick from (by default, the example),
    # and a question whose typed answer `condition_from` turns into a condition.
    label: Phrase
    typical: tuple[str, ...] = ()
    prompt: Phrase | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "example", self.example or (self.typical or (self.name,))[0])
        if not self.typical and self.prompt is None:
            object.__setattr__(self, "typical", (self.example,))

    @abstractmethod
    def bind(self, written: WrittenClause) -> Clause:
        """Checks what was typed, raising `RuleError`."""

    @abstractmethod
    def write(self, clause: Clause) -> str:
        """The spelling that is stored."""

    @abstractmethod
    def check(self, clause: Clause, context: RuleContext) -> bool | None: ...

    @abstractmethod
    def say(self, clause: Clause, negated: bool, thresholds: Mapping[str, float]) -> str: ...

    def observe(self, clause: Clause, context: RuleContext) -> Found:
        """Whatever `say_found` needs beyond the clause."""
        return {}

    def say_found(self, clause: Clause, negated: bool, found: Found) -> str:
        """Why the clause was true, or false if `negated`."""
        return self.say(clause, negated, {})

    def say_missing(self, clause: Clause) -> str:
        # Translators: {name} is a term of the rule language.
        missing = self.missing or phrase("{name} is not known")
        return missing.format(name=self.name, subject=clause.subject)

    def may_be_unknown(self, clause: Clause) -> bool:
        return self.missing is not None

    def people(self, clause: Clause) -> Iterable[str]:
        return ()

    def condition_from(self, answer: str) -> str:
        """A condition from the answer to `prompt`, still to be checked by parsing it."""
        return answer.strip()

    @property
    def form(self) -> str:
        """The name as the reference shows it."""
        return self.name

    @property
    def hint(self) -> Phrase:
        return for_example(self.example)

    def refuse_arguments(self, written: WrittenClause) -> None:
        if written.arguments is not None:
            raise written.head.mistake(
                phrase("{term} takes nothing in brackets.", term=cite(written.head.text)), self.hint
            )

    def require_operator(self, written: WrittenClause, allowed: Sequence[str]) -> Piece:
        term = cite(written.head.text)
        if written.operator is None:
            raise written.head.mistake(
                phrase("{term} needs something to compare with.", term=term), self.hint
            )
        if written.operator.text not in allowed:
            message = phrase("{sign} does not work with {term}.", sign=cite(written.operator.text), term=term)
            raise written.operator.mistake(message, self.hint)
        return written.operator

    def __repr__(self) -> str:
        return f"<term {self.name}>"


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class YesNo(Term):
    """A term that is simply true or false."""

    read: Callable[[RuleContext], bool | None]
    opposite: Phrase

    def bind(self, written: WrittenClause) -> Clause:
        self.refuse_arguments(written)
        if written.operator is not None:
            message = phrase("{term} is true or false by itself.", term=cite(self.name))
            raise written.operator.mistake(message, phrase("Write “{name}” or “not {name}”.", name=self.name))
        return Clause(self)

    def write(self, clause: Clause) -> str:
        return self.name

    def check(self, clause: Clause, context: RuleContext) -> bool | None:
        truth = context.recall(self, self.read, context)
        return None if truth is None else bool(truth)

    def say(self, clause: Clause, negated: bool, thresholds: Mapping[str, float]) -> str:
        return str(self.opposite if negated else self.wording)
