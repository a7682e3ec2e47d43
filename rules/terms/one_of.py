"""Terms that hold when any value of a list fits: `text has "a", "b"` or `user = @a, @b`."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace

from rules.evaluation.context import RuleContext
from rules.language.spelling import DOUBLE_QUOTES, quote, tidy
from rules.language.written import Piece, WrittenClause
from rules.terms.term import Clause, Found, Term
from translation.formats import all_of, any_of
from translation.phrases import Phrase, Words, phrase

_SHOWN_AS_EVIDENCE = 3


def read_words(piece: Piece) -> str:
    words = tidy(piece.text)
    if not any(char.isprintable() and char != " " for char in words):
        raise piece.mistake(
            phrase("There is nothing between these quotation marks."), phrase("Put a word there.")
        )
    return words


def say_quoted(value: str) -> str:
    return f"“{value}”"


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class OneOf(Term):
    """A name of two words brings its own verb; any other takes `=` and `!=`. Its wordings have {values}."""

    opposite: Phrase
    fits: Callable[[RuleContext, str], bool | None]
    read_value: Callable[[Piece], str] = read_words
    write_value: Callable[[str], str] = quote
    say_value: Callable[[str], Words] = say_quoted
    # Where this is false, neither `=` nor `!=` holds.
    applies: Callable[[RuleContext], bool] | None = None
    # For values with commas of their own, such as patterns: a typed answer is one value, not a list.
    one_per_answer: bool = False
    names_people: bool = False

    def bind(self, written: WrittenClause) -> Clause:
        self.refuse_arguments(written)
        verb = self.name.partition(" ")[2]
        operator = self.require_operator(written, [verb] if verb else ["=", "!="])
        values = (self.read_value(piece) for value in written.values for piece in _separate(value))
        return Clause(self, operator=operator.text, values=tuple(dict.fromkeys(values)))

    def write(self, clause: Clause) -> str:
        head = self.name.partition(" ")[0]
        return f"{head} {clause.operator} {', '.join(map(self.write_value, clause.values))}"

    def check(self, clause: Clause, context: RuleContext) -> bool | None:
        if self.applies is not None and not self.applies(context):
            return False
        wanted = clause.operator != "!="
        outcome: bool | None = not wanted
        for value in clause.values:
            fits = context.recall((self, value), self.fits, context, value)
            if fits:
                return wanted
            if fits is None:
                outcome = None
        return outcome

    def say(self, clause: Clause, negated: bool, thresholds: Mapping[str, float]) -> str:
        return self._fill(clause, negated, [self.say_value(value) for value in clause.values])

    def observe(self, clause: Clause, context: RuleContext) -> Found:
        fitting = [
            value for value in clause.values if context.recall((self, value), self.fits, context, value)
        ]
        return {"fitting": fitting}

    def say_found(self, clause: Clause, negated: bool, found: Found) -> str:
        values = [self.say_value(value) for value in found["fitting"] or clause.values]
        if (left_out := len(values) - _SHOWN_AS_EVIDENCE) > 1:
            # Translators: ends a list that is cut short, as in "a, b, c and 2 more".
            more = phrase("{count} more", "{count} more", context="list", count=left_out)
            values[_SHOWN_AS_EVIDENCE:] = [more]
        if found["fitting"]:
            return self.wording.format(values=all_of(values))
        return self.opposite.format(values=any_of(values))

    def _fill(self, clause: Clause, negated: bool, values: list[Words]) -> str:
        wording = self.opposite if negated != (clause.operator == "!=") else self.wording
        return wording.format(values=any_of(values))

    def people(self, clause: Clause) -> Iterable[str]:
        return clause.values if self.names_people else ()

    def condition_from(self, answer: str) -> str:
        parts = [answer] if self.one_per_answer else re.split(r"[,，、،\n]", answer)
        values = [quote(part.strip().strip(DOUBLE_QUOTES)) for part in parts if part.strip()]
        return f"{self.name if ' ' in self.name else f'{self.name} ='} {', '.join(values)}"


def _separate(piece: Piece) -> list[Piece]:
    """In a list, "12,13" is two numbers and not a decimal."""
    if piece.kind != "amount":
        return [piece]
    return [replace(piece, text=part) for part in piece.text.split(",")]
