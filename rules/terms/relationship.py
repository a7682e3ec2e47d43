"""How the sender is connected to someone in the social graph."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from rules.evaluation.context import RuleContext
from rules.evaluation.facts import Relation
from rules.language.errors import cite, did_you_mean
from rules.language.written import WrittenClause
from rules.scoring.graph import MAX_DEPTH
from rules.terms.people import read_person, say_person
from rules.terms.scales import COMPARISONS, COUNT, GRADE, write_number
from rules.terms.term import Clause, Cost, Ground, Term

_SCALES = {"depth": COUNT, "trust": GRADE}
# A path's trust is a product, and 0.8 × 0.5 must not come out a hair above 0.4.
_TRUST_DECIMALS = 9


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class _PathTerm(Term):
    """The clause's subject is the type of edge, if any; its one argument is where the path starts."""

    def read_start(self, written: WrittenClause) -> str:
        if written.operator is not None:
            raise written.operator.mistake("A relationship is true or false by itself.", self.hint)
        if not written.arguments:
            return "owner"
        if written.arguments[0].operator is not None:
            raise written.arguments[0].head.mistake("The person comes first in the brackets.", self.hint)
        return read_person(written.arguments[0].head)

    def path(self, clause: Clause, context: RuleContext) -> list[Relation] | None:
        """The path if there is one, in a list; `None` when the person is unknown."""
        person, edge_type = clause.arguments[0], clause.subject or None

        def search() -> list[Relation]:
            relation = context.facts.relation(person, edge_type)
            return [relation] if relation else []

        return context.recall(("path", person, edge_type), search)

    def say_missing(self, clause: Clause) -> str:
        return f"the bot does not know who {say_person(clause.arguments[0])} is"

    def people(self, clause: Clause) -> Iterable[str]:
        return clause.arguments


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class _Relationship(_PathTerm):
    """The clause's values are its limits, each a measure of the path, a sign and a number."""

    @property
    def form(self) -> str:
        return "TYPE(PERSON)"

    def bind(self, written: WrittenClause) -> Clause:
        person = self.read_start(written)
        limits = {self._read_limit(argument) for argument in (written.arguments or ())[1:]}
        return Clause(self, written.head.text, (person,), values=tuple(sorted(limits)))

    def _read_limit(self, written: WrittenClause) -> tuple[str, str, float]:
        name = written.head.text
        if name not in _SCALES:
            message = f"After the person, only depth and trust can be limited, not {cite(name)}."
            raise written.head.mistake(message, did_you_mean(name, _SCALES) or self.hint)
        sign = self.require_operator(written, list(COMPARISONS))
        limit = _SCALES[name].read(written.values[0])
        if name == "depth" and not 1 <= limit <= MAX_DEPTH:
            message = f"Relationship depth goes from 1 to {MAX_DEPTH}."
            raise written.values[0].mistake(message, "1 is a friend, and 2 a friend of a friend.")
        return name, sign.text, limit

    def write(self, clause: Clause) -> str:
        limits = [f"{name} {sign} {write_number(limit)}" for name, sign, limit in clause.values]
        return f"{clause.subject}({', '.join([*clause.arguments, *limits])})"

    def check(self, clause: Clause, context: RuleContext) -> bool | None:
        path = self.path(clause, context)
        if not path:
            return None if path is None else False
        measures = {"depth": path[0].depth, "trust": round(float(path[0].trust), _TRUST_DECIMALS)}
        return all(COMPARISONS[sign](measures[name], limit) for name, sign, limit in clause.values)

    def say(self, clause: Clause, negated: bool, thresholds: Mapping[str, float]) -> str:
        limits = [_say_limit(*limit) for limit in clause.values]
        return f"{self._say_tie(clause, negated)} ({', '.join(limits) or 'directly or through others'})"

    def evidence(self, clause: Clause, negated: bool, context: RuleContext) -> str:
        path = self.path(clause, context)
        if not path:
            return self._say_tie(clause, negated=True)
        depth, trust = path[0].depth, write_number(round(path[0].trust, 3))
        return f"{self._say_tie(clause, negated=False)} {_say_limit('depth', '=', depth)} with trust {trust}"

    def _say_tie(self, clause: Clause, negated: bool) -> str:
        person = say_person(clause.arguments[0])
        role = "acquaintance" if clause.subject == "knows" else clause.subject
        return self.wording.format(no="not " * negated, person=person, role=role)


def _say_limit(name: str, sign: str, limit: float) -> str:
    amount = _SCALES[name].say_comparison(sign, limit).removeprefix("exactly ")
    return f"with trust {amount}" if name == "trust" else f"{amount} step{'s' * (limit != 1)} away"


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class _Stranger(_PathTerm):
    opposite: str

    def bind(self, written: WrittenClause) -> Clause:
        if written.arguments and len(written.arguments) > 1:
            raise written.arguments[1].head.mistake("A stranger has no depth or trust to limit.", self.hint)
        return Clause(self, arguments=(self.read_start(written),))

    def write(self, clause: Clause) -> str:
        return self.name if clause.arguments[0] == "owner" else f"{self.name}({clause.arguments[0]})"

    def check(self, clause: Clause, context: RuleContext) -> bool | None:
        path = self.path(clause, context)
        return None if path is None else not path

    def say(self, clause: Clause, negated: bool, thresholds: Mapping[str, float]) -> str:
        return (self.opposite if negated else self.wording).format(person=say_person(clause.arguments[0]))


TERMS = (
    _Relationship(
        name="relationship",
        group="Relationship",
        label="Friend, colleague…",
        help="Edges of one type lead from the person to the sender; depth and trust limit the path",
        example="friend(owner, depth <= 2, trust >= 0.5)",
        typical=(
            "friend(owner)",
            "not friend(owner)",
            "friend(owner, depth >= 2)",
            "friend(owner, trust <= 0.5)",
            "not knows(owner)",
        ),
        prompt="Which relationship? Like: colleague(@rose, depth <= 2)",
        wording="the sender is {no}{person}'s {role}",
        cost=Cost.GRAPH_SEARCH,
        ground=Ground.SENDER,
    ),
    _Stranger(
        name="stranger",
        group="Relationship",
        label="Stranger",
        help="No path of any type leads from the owner to the sender",
        wording="the sender is a stranger to {person}",
        opposite="the sender is connected to {person}",
        cost=Cost.GRAPH_SEARCH,
        ground=Ground.SENDER,
    ),
)
