"""From what an owner typed to a checked rule."""

import unicodedata
from dataclasses import replace
from functools import lru_cache
from typing import Any

from lark import Token, Tree

from rules.evaluation.actions import ACTION_KINDS, UNKNOWN_CHOICES, Action
from rules.evaluation.conditions import Condition, join, negate
from rules.evaluation.rule import Event, Rule
from rules.language.errors import RuleError, cite, did_you_mean
from rules.language.events import NO_MESSAGE, applies_to, read_event
from rules.language.spelling import unquote
from rules.language.syntax import MAX_NESTING, MAX_RULE_LENGTH, read_syntax
from rules.language.syntax_errors import ACTION_ALIASES, UNKNOWN_HINT, explain_action
from rules.language.written import Piece, PieceKind, WrittenClause
from rules.terms.registry import VERBS, read_clause
from rules.terms.scales import read_period
from translation.languages import current_language
from translation.phrases import phrase

# Patterns are the one thing in a rule that is slow to read.
MAX_PATTERNS = 10

_PIECE_KINDS: dict[str, PieceKind] = {"WORD": "word", "AMOUNT": "amount", "TEXT": "text", "HANDLE": "handle"}
_OPERATORS = {
    **dict.fromkeys(("≥", "=>"), ">="),
    **dict.fromkeys(("≤", "=<"), "<="),
    **dict.fromkeys(("≠", "<>", "isnot"), "!="),
    **dict.fromkeys(("==", "is"), "="),
    **VERBS,
}


def parse_rule(text: str) -> Rule:
    """Raises `RuleError` at the first mistake."""
    return _parse(text, current_language().code)


@lru_cache(maxsize=8192)
def _parse(text: str, language_code: str) -> Rule:
    """Kept apart for each language, as "1 год" is a year in Russian and an hour in Ukrainian."""
    _check_length(text)
    _check_characters(text)
    event, start = read_event(text)
    rule = _Reader(text, event).rule(read_syntax(text, start))
    # The stored spelling can be longer than the typed one, and it must be readable again.
    _check_length(rule.source)
    if rule.source.count("(") > MAX_NESTING:
        read_syntax(rule.source, read_event(rule.source)[1])
    return rule


def with_when_unknown(rule: Rule, choice: str) -> Rule:
    return parse_rule(replace(rule, when_unknown=choice).source)


def _check_length(text: str) -> None:
    if len(text) > MAX_RULE_LENGTH:
        message = phrase(
            "A rule can be at most {count} character long.",
            "A rule can be at most {count} characters long.",
            count=MAX_RULE_LENGTH,
        )
        raise RuleError(message, phrase("Split it into several rules."), text=text, start=MAX_RULE_LENGTH)


def _check_characters(text: str) -> None:
    for position, char in enumerate(text):
        if unicodedata.category(char) in ("Cc", "Cs") and not char.isspace():
            message = phrase("There is an unreadable character here (U+{code}).", code=f"{ord(char):04X}")
            raise RuleError(message, phrase("Delete it, or type the rule again."), text=text, start=position)


class _Reader:
    """Gives a meaning to each branch of the syntax tree."""

    def __init__(self, text: str, event: Event) -> None:
        self._text, self._event = text, event
        self._patterns: list[Piece] = []

    def rule(self, tree: Tree[Any]) -> Rule:
        verb, period, condition, unknown = tree.children
        return Rule(
            self._action(verb, period), self._condition(condition), self._when_unknown(unknown), self._event
        )

    def _action(self, verb: Any, period: Any) -> Action:
        word = self._piece(verb)
        kind = next((kind for kind in ACTION_KINDS if kind == ACTION_ALIASES.get(word.text, word.text)), None)
        if kind is None:
            raise word.mistake(*explain_action(word.text))
        if period is None:
            return Action(kind)
        if not Action(kind).is_sanction:
            raise self._piece(period).mistake(
                phrase("{word} takes no period.", word=cite(word.text)),
                phrase("Only mute and ban last for a time, like: mute 1h"),
            )
        return Action(kind, read_period(self._piece(period)))

    def _when_unknown(self, token: Any) -> str | None:
        if token is None:
            return None
        word = self._piece(token)
        choice = ACTION_ALIASES.get(word.text, word.text)
        if choice not in UNKNOWN_CHOICES:
            suggestion = did_you_mean(choice, UNKNOWN_CHOICES) or UNKNOWN_HINT
            raise word.mistake(
                phrase("{word} cannot follow “when unknown”.", word=cite(word.text)), suggestion
            )
        return choice

    def _condition(self, tree: Any) -> Condition:
        if tree.data == "clause":
            written = self._clause(*tree.children)
            self._count_patterns(written)
            clause = read_clause(written)
            if not applies_to(clause.term, self._event):
                raise written.head.mistake(
                    NO_MESSAGE[self._event].fill(term=cite(written.head.text)),
                    phrase('Ask about the person instead, like: name has "casino"'),
                )
            return clause
        if tree.data == "signed":
            *negations, part = tree.children
            return negate(self._condition(part)) if len(negations) % 2 else self._condition(part)
        return join([self._condition(part) for part in tree.children], is_or=tree.data == "either")

    def _count_patterns(self, written: WrittenClause) -> None:
        if written.operator is not None and written.operator.text == "matches":
            self._patterns += written.values
        if len(self._patterns) > MAX_PATTERNS:
            message = phrase(
                "A rule can have at most {count} pattern.",
                "A rule can have at most {count} patterns.",
                count=MAX_PATTERNS,
            )
            raise self._patterns[MAX_PATTERNS].mistake(
                message, phrase('Join them into one, like "casino|poker".')
            )

    def _clause(self, head: Token, arguments: Any, operator: Token | None, values: Any) -> WrittenClause:
        return WrittenClause(
            self._piece(head),
            tuple(self._argument(*argument.children) for argument in arguments.children)
            if arguments
            else None,
            self._piece(operator) if operator else None,
            tuple(map(self._piece, values.children)) if values else (),
        )

    def _argument(self, head: Token, operator: Token | None, value: Token | None = None) -> WrittenClause:
        if operator is None or value is None:
            return WrittenClause(self._piece(head))
        return WrittenClause(self._piece(head), None, self._piece(operator), (self._piece(value),))

    def _piece(self, token: Token) -> Piece:
        start, end = token.start_pos or 0, token.end_pos or 0
        kind = _PIECE_KINDS.get(token.type, "operator")
        text = (" " if kind == "amount" else "").join(token.split())
        if kind == "text":
            text = unquote(self._text[start:end])
        elif kind == "operator":
            text = _OPERATORS.get(text, text)
        return Piece(kind, text, start, end, self._text)
