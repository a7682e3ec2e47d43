"""Terms whose value is a number, compared with a limit."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from rules.evaluation.context import RuleContext
from rules.language.errors import cite
from rules.language.written import WrittenClause
from rules.terms.scales import COMPARISONS, Scale
from rules.terms.term import Clause, Found, Term
from translation.phrases import Phrase, Words, phrase


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Measure(Term):
    """Its wording has {amount} ("at least 3"), may have {subject}, and may be a plural."""

    scale: Scale
    read: Callable[[RuleContext, Clause], float | None]
    # The name alone means "at least this much"; without it, a comparison is required.
    bare_minimum: float | None = None
    # What to say of an infinite value; without it, such a value is unknown.
    endless: Phrase | None = None

    def bind(self, written: WrittenClause) -> Clause:
        self.refuse_arguments(written)
        sign, limit = self.bind_comparison(written)
        subject = "" if "." in self.name else written.head.text.partition(".")[2]
        return Clause(self, subject, operator=sign, values=(limit,))

    def bind_comparison(self, written: WrittenClause) -> tuple[str, float]:
        if written.operator is None and self.bare_minimum is not None:
            return ">=", self.bare_minimum
        sign = self.require_operator(written, list(COMPARISONS))
        if len(written.values) > 1:
            message = phrase("{term} is compared with one value.", term=cite(written.head.text))
            raise written.values[1].mistake(message, self.hint)
        return sign.text, self.scale.read(written.values[0])

    def write(self, clause: Clause) -> str:
        return f"{self.write_head(clause)} {clause.operator} {self.scale.write(clause.values[0])}"

    def write_head(self, clause: Clause) -> str:
        return f"{self.name}.{clause.subject}" if clause.subject else self.name

    def check(self, clause: Clause, context: RuleContext) -> bool | None:
        value = self.measure(clause, context)
        return None if value is None else COMPARISONS[clause.operator](value, clause.values[0])

    def measure(self, clause: Clause, context: RuleContext) -> float | None:
        return context.recall((self, clause.subject, clause.arguments), self._usable_value, clause, context)

    def _usable_value(self, clause: Clause, context: RuleContext) -> float | None:
        value = self.read(context, clause)
        if value is None or math.isnan(value) or (math.isinf(value) and not self.endless):
            return None
        return float(value)

    def say(self, clause: Clause, negated: bool, thresholds: Mapping[str, float]) -> str:
        limit = clause.values[0]
        return self.fill(clause, self.scale.say_comparison(clause.operator, limit, negated), limit)

    def observe(self, clause: Clause, context: RuleContext) -> Found:
        value = self.measure(clause, context) or 0.0
        # JSON has no infinity.
        return {"endless": True} if math.isinf(value) else {"value": value}

    def say_found(self, clause: Clause, negated: bool, found: Found) -> str:
        if found.get("endless"):
            return str(self.endless)
        value, limit = found["value"], clause.values[0]
        finding = self.say_finding(clause, self.scale.say_measured(value, limit), value)
        return f"{finding} ({self.scale.say_comparison(clause.operator, limit, negated)})"

    def say_finding(self, clause: Clause, amount: str, number: float) -> str:
        return self.fill(clause, amount, number)

    def fill(self, clause: Clause, amount: str, number: float, **more: Words) -> str:
        return self.wording.format(amount=amount, count=int(number), subject=clause.subject, **more)
