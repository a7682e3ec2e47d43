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
from rules.terms.term import Clause, Cost, Found, Ground, Term
from translation.formats import series
from translation.phrases import Phrase, phrase

_SCALES = {"depth": COUNT, "trust": GRADE}
# A path's trust is a product, and 0.8 × 0.5 must not come out a hair above 0.4.
_TRUST_DECIMALS = 9

# Any other type of edge is its users' own word.
_ROLES = {
    "knows": phrase("acquaintance", context="role"),
    "friend": phrase("friend", context="role"),
    "colleague": phrase("colleague", context="role"),
}
# Translators: {person} is "the owner", an @name or "user 123"; {role} is "friend" or a word of the owner's.
_NO_TIE = phrase("the sender is not {person}'s {role}")
_PATH = phrase(
    "the sender is {person}'s {role} {count} step away with trust {trust}",
    "the sender is {person}'s {role} {count} steps away with trust {trust}",
)
_ANY_PATH = phrase("directly or through others")


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class _PathTerm(Term):
    """The clause's subject is the type of edge, if any; its one argument is where the path starts."""

    def read_start(self, written: WrittenClause) -> str:
        if written.operator is not None:
            raise written.operator.mistake(phrase("A relationship is true or false by itself."), self.hint)
        if not written.arguments:
            return "owner"
        if written.arguments[0].operator is not None:
            raise written.arguments[0].head.mistake(
                phrase("The person comes first in the brackets."), self.hint
            )
        return read_person(written.arguments[0].head)

    def path(self, clause: Clause, context: RuleContext) -> list[Relation] | None:
        """The path if there is one, in a list; `None` when the person is unknown."""
        person, edge_type = clause.arguments[0], clause.subject or None

        def search() -> list[Relation]:
            relation = context.facts.relation(person, edge_type)
            return [relation] if relation else []

        return context.recall(("path", person, edge_type), search)

    def say_missing(self, clause: Clause) -> str:
        return phrase("the bot does not know who {person} is").format(person=say_person(clause.arguments[0]))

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
            message = phrase(
                "After the person, only depth and trust can be limited, not {word}.", word=cite(name)
            )
            raise written.head.mistake(message, did_you_mean(name, _SCALES) or self.hint)
        sign = self.require_operator(written, list(COMPARISONS))
        limit = _SCALES[name].read(written.values[0])
        if name == "depth" and not 1 <= limit <= MAX_DEPTH:
            message = phrase("Relationship depth goes from 1 to {most}.", most=MAX_DEPTH)
            raise written.values[0].mistake(message, phrase("1 is a friend, and 2 a friend of a friend."))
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
        limits = series(_say_limit(*limit) for limit in clause.values) or _ANY_PATH
        return f"{_say_tie(_NO_TIE if negated else self.wording, clause)} ({limits})"

    def observe(self, clause: Clause, context: RuleContext) -> Found:
        path = self.path(clause, context)
        return {"depth": int(path[0].depth), "trust": round(float(path[0].trust), 3)} if path else {}

    def say_found(self, clause: Clause, negated: bool, found: Found) -> str:
        if not found:
            return _say_tie(_NO_TIE, clause)
        return _say_tie(_PATH.fill(count=found["depth"], trust=float(found["trust"])), clause)


def _say_tie(tie: Phrase, clause: Clause) -> str:
    return tie.format(person=say_person(clause.arguments[0]), role=_ROLES.get(clause.subject, clause.subject))


def _say_limit(name: str, sign: str, limit: float) -> Phrase:
    scale = _SCALES[name]
    amount = scale.say(limit) if sign == "=" else scale.say_comparison(sign, limit)
    if name == "trust":
        return phrase("with trust {amount}", amount=amount)
    return phrase("{amount} step away", "{amount} steps away", amount=amount, count=int(limit))


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class _Stranger(_PathTerm):
    opposite: Phrase

    def bind(self, written: WrittenClause) -> Clause:
        if written.arguments and len(written.arguments) > 1:
            raise written.arguments[1].head.mistake(
                phrase("A stranger has no depth or trust to limit."), self.hint
            )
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
        label=phrase("Friend, colleague…", context="term"),
        help=phrase("Edges of one type lead from the person to the sender; depth and trust limit the path"),
        example="friend(owner, depth <= 2, trust >= 0.5)",
        typical=(
            "friend(owner)",
            "not friend(owner)",
            "friend(owner, depth >= 2)",
            "friend(owner, trust <= 0.5)",
            "not knows(owner)",
        ),
        prompt=phrase("Which relationship? Like: colleague(@rose, depth <= 2)"),
        wording=phrase("the sender is {person}'s {role}"),
        cost=Cost.GRAPH_SEARCH,
        ground=Ground.SENDER,
    ),
    _Stranger(
        name="stranger",
        group="Relationship",
        label=phrase("Stranger", context="term"),
        help=phrase("No path of any type leads from the owner to the sender"),
        wording=phrase("the sender is a stranger to {person}"),
        opposite=phrase("the sender is connected to {person}"),
        cost=Cost.GRAPH_SEARCH,
        ground=Ground.SENDER,
    ),
)
