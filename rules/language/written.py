"""The pieces of a rule as they were typed, before any term has given them a meaning."""

from dataclasses import dataclass, field
from typing import Literal

from rules.language.errors import RuleError
from translation.phrases import Phrase

PieceKind = Literal["word", "amount", "text", "handle", "operator"]


@dataclass(frozen=True)
class Piece:
    kind: PieceKind
    # In plain lower case, except quoted text, which is only unquoted.
    text: str
    start: int
    end: int
    rule: str = field(repr=False)

    def mistake(self, message: Phrase, suggestion: Phrase | None = None) -> RuleError:
        return RuleError(message, suggestion, text=self.rule, start=self.start, end=self.end)


@dataclass(frozen=True)
class WrittenClause:
    """`head(arguments) operator values`, where only the head is required. Arguments have this form too."""

    head: Piece
    arguments: "tuple[WrittenClause, ...] | None" = None
    operator: Piece | None = None
    values: tuple[Piece, ...] = ()
