"""What the text says and how it is written."""

from functools import lru_cache
from typing import Any

import re2

from rules.evaluation.context import RuleContext
from rules.evaluation.text_style import SCRIPTS, count_emoji, main_script, share_of_capitals
from rules.language.errors import cite, closest
from rules.language.spelling import tidy
from rules.language.written import Piece
from rules.terms.measure import Measure
from rules.terms.one_of import OneOf
from rules.terms.scales import COUNT, SHARE
from rules.terms.term import Cost, Ground

# Bounds the time that a pattern takes to compile, as well as its memory.
_PATTERN_MEMORY = 256 * 1024
_SCRIPT_OF_LANGUAGE = {
    **dict.fromkeys(("russian", "ukrainian"), "cyrillic"),
    **dict.fromkeys(("persian", "farsi", "urdu"), "arabic"),
    **dict.fromkeys(("hiragana", "katakana"), "japanese"),
    "english": "latin",
    "hindi": "devanagari",
}
_SCRIPT_ALIASES = {"chinese": "han", "korean": "hangul"}


@lru_cache(maxsize=8192)
def _compile(pattern: str) -> Any:
    options = re2.Options()
    options.case_sensitive = False
    options.never_capture = True
    options.log_errors = False
    options.max_mem = _PATTERN_MEMORY
    return re2.compile(pattern.encode(), options)


def pattern_size(pattern: str) -> int:
    """The instructions that it compiles to."""
    return int(_compile(pattern).programsize)


def _read_pattern(piece: Piece) -> str:
    if piece.kind != "text" or not piece.text:
        raise piece.mistake("A pattern goes between quotation marks.", 'For example: text matches "\\d{10}"')
    try:
        _compile(piece.text)
    except re2.error as error:
        reason = error.args[0].decode(errors="replace") if isinstance(error.args[0], bytes) else str(error)
        raise piece.mistake(
            f"This pattern does not work: {reason.partition(':')[0]}.",
            "Patterns are RE2, without look-around or back-references. For plain words, use “text has”.",
        ) from None
    return piece.text


def _say_pattern(pattern: str) -> str:
    fits_anything = all(_compile(pattern).search(probe) for probe in (b"", b"a", b"7 ?\n-"))
    return f"“{pattern}”{' (as every message does)' * fits_anything}"


def _matches(context: RuleContext, pattern: str) -> bool:
    encoded = context.recall("encoded text", lambda: context.facts.content.text.encode(errors="replace"))
    return _compile(pattern).search(encoded) is not None


def _name_has(context: RuleContext, phrase: str) -> bool:
    sender = context.facts.sender
    names = (sender.name, (sender.username or "").replace("_", " "))
    return any(context.facts.has_phrase(name, phrase) for name in names if name)


def _read_script(piece: Piece) -> str:
    name = tidy(piece.text)
    if (script := _SCRIPT_ALIASES.get(name, name)) in SCRIPTS:
        return script
    meant = _SCRIPT_OF_LANGUAGE.get(name) or closest(name, [*SCRIPTS, *_SCRIPT_ALIASES])
    suggestion = f"Did you mean “{meant}”?" if meant else "Try latin, cyrillic, arabic, han or devanagari."
    raise piece.mistake(f"{cite(piece.text)} is not a script.", suggestion)


def _script(context: RuleContext) -> str | None:
    return context.recall("script", main_script, context.facts.content.text)


TERMS = (
    OneOf(
        name="text has",
        group="Words",
        label="Has words",
        help="Any of these words or phrases, whole, even when disguised",
        example='text has "casino", "free money"',
        prompt="Which words or phrases? Separate them with commas.",
        wording="the text has {values}",
        opposite="the text does not have {values}",
        cost=Cost.TEXT_SCAN,
        fits=lambda context, phrase: bool(context.facts.has_phrase(context.facts.content.text, phrase)),
    ),
    OneOf(
        name="text matches",
        group="Words",
        label="Matches a pattern",
        help="A regular expression (RE2) is found in the text, in any letter case",
        example=r'text matches "\d{10}"',
        prompt="Which regular expression?",
        wording="the text matches the pattern {values}",
        opposite="the text does not match the pattern {values}",
        cost=Cost.TEXT_SCAN,
        fits=_matches,
        read_value=_read_pattern,
        say_value=_say_pattern,
        one_per_answer=True,
    ),
    OneOf(
        name="name has",
        group="Words",
        label="Name has words",
        help="The sender's name or @name has any of these words",
        example='name has "support"',
        prompt="Which words in the sender's name? Separate them with commas.",
        wording="the sender's name has {values}",
        opposite="the sender's name does not have {values}",
        cost=Cost.TEXT_SCAN,
        ground=Ground.SENDER,
        fits=_name_has,
    ),
    Measure(
        name="length",
        group="Words",
        label="Length",
        help="The number of characters",
        typical=("length > 1000", "length > 300", "length < 3"),
        wording="the text has {amount} character{s}",
        scale=COUNT,
        read=lambda context, _: len(context.facts.content.text),
    ),
    Measure(
        name="caps",
        group="Words",
        label="Capitals",
        help="The share of letters that are capitals",
        example="caps > 70%",
        typical=("caps > 70% and length > 20", "caps > 90% and length > 10"),
        wording="the share of capital letters is {amount}",
        scale=SHARE,
        cost=Cost.TEXT_SCAN,
        read=lambda context, _: share_of_capitals(context.facts.content.text),
    ),
    Measure(
        name="mentions",
        group="Words",
        label="Mentions",
        help="The number of people mentioned",
        typical=("mentions > 5", "mentions > 2", "mentions >= 1"),
        wording="the message has {amount} mention{s}",
        scale=COUNT,
        bare_minimum=1,
        read=lambda context, _: context.facts.content.mentions,
    ),
    Measure(
        name="emoji",
        group="Words",
        label="Emoji",
        help="The number of emoji",
        typical=("emoji > 10", "emoji > 5", "emoji >= 1"),
        wording="the text has {amount} emoji",
        scale=COUNT,
        bare_minimum=1,
        cost=Cost.TEXT_SCAN,
        read=lambda context, _: count_emoji(context.facts.content.text),
    ),
    OneOf(
        name="script",
        group="Words",
        label="Alphabet",
        help="The script that most of the letters are in",
        typical=("script = cyrillic", "script = arabic", "script = han", "script != latin"),
        wording="the text is mainly in {values} script",
        opposite="the text is not mainly in {values} script",
        cost=Cost.TEXT_SCAN,
        fits=lambda context, script: _script(context) == script,
        applies=lambda context: _script(context) is not None,
        read_value=_read_script,
        write_value=str,
        say_value=str.title,
    ),
)
