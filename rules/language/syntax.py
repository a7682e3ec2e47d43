"""The grammar. It knows the shape of a clause, and leaves the meaning to the terms."""

from functools import cache
from itertools import pairwise

import regex
from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedToken

from rules.language.durations import FOREVER_PATTERN, UNIT_PATTERN, UNITS
from rules.language.errors import RuleError
from rules.language.spelling import percent_last, plain
from rules.language.syntax_errors import explain_character, explain_token
from rules.language.unit_names import is_unit_name
from rules.terms.registry import VERBS
from translation.phrases import phrase

MAX_RULE_LENGTH = 4096
MAX_NESTING = 32

_WORD_END = r"(?![\w-]|\.\w)"
_NUMBER = r"(?:[0-9]+(?:[.,][0-9]+)*|\.[0-9]+)"
# A word that touches a number is taken with it, so that "1x" is refused whole; a spaced one only if a unit.
_UNIT = rf"(?:\s*%|\s*(?:{UNIT_PATTERN})(?![^\W\d])|(?!(?:and|or|if|when)\b)[^\W\d]+)"
# Other languages' units are not in the grammar. This sign counts as a letter, and ties each to its number.
_TIE = "‿"
_AMOUNTS = regex.compile(r"(?<![\w@]|\w[.-])(?:[0-9][0-9.,]*+\s*+[^\W\d]++[.॰]?\s*+)+")
_SPACED_UNIT = regex.compile(r"(?<=[0-9])(\s*)([^\W\d]+)([.॰](?!\w))?")

_GRAMMAR = rf"""
rule: WORD [period] _IF either [_WHEN_UNKNOWN WORD]
?period: _FOR? AMOUNT
either: both (_OR both)*
both: signed (_AND signed)*
signed: NOT* (clause | _OPEN either _CLOSE)
clause: WORD [arguments] [(OPERATOR | VERB) values]
arguments: _OPEN (argument (_COMMA argument)*)? _CLOSE
argument: _value [OPERATOR _value]
values: _value (_COMMA _value)*
_value: WORD | AMOUNT | TEXT | HANDLE

_IF.3: /if{_WORD_END}/
_WHEN_UNKNOWN.3: /(?:when|if)\s+unknown{_WORD_END}:?/
_FOR.2: /for{_WORD_END}/
_OR.3: /or{_WORD_END}|\|\|?/
_AND.3: /and{_WORD_END}|&&?/
NOT.3: /not{_WORD_END}|!(?!\s*=)/
VERB.3: /(?:{"|".join(VERBS)}){_WORD_END}/
OPERATOR.3: /[<>!=]\s*=|=[<>]|<>|[<>=≥≤≠]|is(?:\s+not)?{_WORD_END}/
AMOUNT.3: /(?:{FOREVER_PATTERN}){_WORD_END}|[-+]?{_NUMBER}(?:{_UNIT}(?:\s*{_NUMBER}{_UNIT})*)?/
TEXT: /"(?:\\.|[^"\\\n])*"|«(?:\\.|[^»\\\n])*»|'(?:\\.|'(?=\w)|[^'\\\n])*'(?!\w)/
HANDLE: /@\w+/
WORD: /(?:(?:profile|image|name|bio)\s*\.\s*\w|[^\W\d])\w*(?:[.-]\w+)*/
_OPEN: "("
_CLOSE: ")"
_COMMA: ","

%ignore /\s+/
%ignore /[.;]\s*\Z/
"""


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, start="rule", parser="lalr", lexer="basic", regex=True)


def read_syntax(text: str, start: int = 0) -> Tree[Token]:
    """The tree of a rule from its action, at `start`. Tokens are plain, at their places in `text`."""
    parser = _parser().parse_interactive()
    before: list[Token] = []
    tokens = _tokens(text, start)
    try:
        for token in tokens:
            parser.feed_token(token)
            before.append(token)
        tree: Tree[Token] = parser.feed_token(Token("$END", ""))
    except UnexpectedToken:
        raise explain_token(text, before, tokens[len(before) :]) from None
    return tree


def _tokens(text: str, start: int) -> list[Token]:
    try:
        typed = _AMOUNTS.sub(lambda found: _SPACED_UNIT.sub(_tied, found[0]), percent_last(plain(text)))
        lexed = _parser().lex(" " * start + typed[start:])
        tokens = [
            each.update(value=each.replace(_TIE, " ")) if each.type == "AMOUNT" else each for each in lexed
        ]
    except UnexpectedCharacters as error:
        raise explain_character(text, error.pos_in_stream or 0) from None
    _check_nesting(text, tokens)
    return tokens


def _tied(found: regex.Match[str]) -> str:
    space, word, stop = found.groups("")
    if word in UNITS or word in ("and", "or", "if", "when") or not is_unit_name(word):
        return found[0]
    return _TIE * len(space) + word + " " * len(stop)


def _check_nesting(text: str, tokens: list[Token]) -> None:
    depth = 0
    for previous, token in pairwise(tokens):
        depth += (token.type == "_OPEN") - (token.type == "_CLOSE")
        # The brackets in "messages(10s)" group nothing.
        if token.type == "_OPEN" and previous.type != "WORD" and depth > MAX_NESTING:
            message = phrase(
                "A rule can have at most {count} nested bracket.",
                "A rule can have at most {count} nested brackets.",
                count=MAX_NESTING,
            )
            raise RuleError(
                message, phrase("Split it into several rules."), text=text, start=token.start_pos or 0
            )
