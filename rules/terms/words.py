"""What the text says and how it is written."""

from functools import lru_cache
from typing import Any

import re2

from rules.evaluation.context import RuleContext
from rules.evaluation.text_style import SCRIPTS, count_emoji, main_script, share_of_capitals
from rules.language.errors import cite, closest, for_example, suggest
from rules.language.spelling import tidy
from rules.language.written import Piece
from rules.terms.measure import Measure
from rules.terms.one_of import OneOf
from rules.terms.scales import COUNT, SHARE
from rules.terms.term import Cost, Ground
from translation.phrases import phrase

# Bounds the time that a pattern takes to compile, as well as its memory.
_PATTERN_MEMORY = 256 * 1024
# Instructions times characters: about 10 ms at worst.
_QUICK_SEARCH_STEPS = 2_000_000
_SCRIPT_OF_LANGUAGE = {
    **dict.fromkeys(("russian", "ukrainian"), "cyrillic"),
    **dict.fromkeys(("persian", "farsi", "urdu"), "arabic"),
    **dict.fromkeys(("hiragana", "katakana"), "japanese"),
    "english": "latin",
    "hindi": "devanagari",
}
_SCRIPT_ALIASES = {"chinese": "han", "korean": "hangul"}
_SCRIPT_NAMES = {
    "latin": phrase("Latin", context="script"),
    "cyrillic": phrase("Cyrillic", context="script"),
    "arabic": phrase("Arabic", context="script"),
    "greek": phrase("Greek", context="script"),
    "hebrew": phrase("Hebrew", context="script"),
    "armenian": phrase("Armenian", context="script"),
    "georgian": phrase("Georgian", context="script"),
    "ethiopic": phrase("Ethiopic", context="script"),
    "devanagari": phrase("Devanagari", context="script"),
    "bengali": phrase("Bengali", context="script"),
    "gujarati": phrase("Gujarati", context="script"),
    "gurmukhi": phrase("Gurmukhi", context="script"),
    "kannada": phrase("Kannada", context="script"),
    "malayalam": phrase("Malayalam", context="script"),
    "oriya": phrase("Oriya", context="script"),
    "tamil": phrase("Tamil", context="script"),
    "telugu": phrase("Telugu", context="script"),
    "sinhala": phrase("Sinhala", context="script"),
    "thai": phrase("Thai", context="script"),
    "lao": phrase("Lao", context="script"),
    "khmer": phrase("Khmer", context="script"),
    "myanmar": phrase("Myanmar", context="script"),
    "tibetan": phrase("Tibetan", context="script"),
    "han": phrase("Han", context="script"),
    "hangul": phrase("Hangul", context="script"),
    "japanese": phrase("Japanese", context="script"),
}
_PATTERN_EXAMPLE = r'text matches "\d{10}"'
# Translators: it follows "the text matches the pattern".
_FITS_ANYTHING = phrase("“{pattern}” (as every message does)")
# RE2 gives its reason only as text.
_RE2_REASONS = {
    reason.singular: reason
    for reason in (
        phrase("invalid escape sequence", context="pattern"),
        phrase("invalid character class", context="pattern"),
        phrase("invalid character class range", context="pattern"),
        phrase("missing ]", context="pattern"),
        phrase("missing )", context="pattern"),
        phrase("unexpected )", context="pattern"),
        phrase("trailing \\", context="pattern"),
        phrase("no argument for repetition operator", context="pattern"),
        phrase("invalid repetition size", context="pattern"),
        phrase("bad repetition operator", context="pattern"),
        phrase("invalid perl operator", context="pattern"),
        phrase("invalid UTF-8", context="pattern"),
        phrase("invalid named capture group", context="pattern"),
        phrase("pattern too large - compile failed", context="pattern"),
    )
}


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


@lru_cache(maxsize=8192)
def pattern_points(pattern: str) -> int:
    """At worst a search is in all of its states at every character. A wide class is large, but has few."""
    return int(sum(_compile(pattern).programfanout)) + pattern_size(pattern) // 10


def _read_pattern(piece: Piece) -> str:
    if piece.kind != "text" or not piece.text:
        raise piece.mistake(phrase("A pattern goes between quotation marks."), for_example(_PATTERN_EXAMPLE))
    try:
        _compile(piece.text)
    except re2.error as error:
        reason = error.args[0].decode(errors="replace") if isinstance(error.args[0], bytes) else str(error)
        reason = reason.partition(":")[0]
        raise piece.mistake(
            phrase("This pattern does not work: {reason}.", reason=_RE2_REASONS.get(reason, reason)),
            phrase(
                "Patterns are RE2, without look-around or back-references. For plain words, use “text has”."
            ),
        ) from None
    return piece.text


def _say_pattern(pattern: str) -> str:
    fits_anything = all(_compile(pattern).search(probe) for probe in (b"", b"a", b"7 ?\n-"))
    return _FITS_ANYTHING.format(pattern=pattern) if fits_anything else f"“{pattern}”"


def _matches(context: RuleContext, pattern: str) -> bool:
    text = context.facts.content.text
    steps = len(text) * pattern_size(pattern)
    return context.facts.scan(_has_pattern, text, pattern, is_long=steps > _QUICK_SEARCH_STEPS)


def _has_pattern(text: str, pattern: str) -> bool:
    return _compile(pattern).search(text.encode(errors="replace")) is not None


def _name_has(context: RuleContext, words: str) -> bool:
    sender = context.facts.sender
    names = (sender.name, (sender.username or "").replace("_", " "))
    return any(context.facts.has_phrase(name, words) for name in names if name)


def _read_script(piece: Piece) -> str:
    name = tidy(piece.text)
    if (script := _SCRIPT_ALIASES.get(name, name)) in SCRIPTS:
        return script
    meant = _SCRIPT_OF_LANGUAGE.get(name) or closest(name, [*SCRIPTS, *_SCRIPT_ALIASES])
    suggestion = suggest(f"“{meant}”") if meant else phrase("Try latin, cyrillic, arabic, han or devanagari.")
    raise piece.mistake(phrase("{word} is not a script.", word=cite(piece.text)), suggestion)


def _script(context: RuleContext) -> str | None:
    return context.recall("script", main_script, context.facts.content.text)


TERMS = (
    OneOf(
        name="text has",
        group="Words",
        label=phrase("Has words", context="term"),
        help=phrase("Any of these words or phrases, whole, even when disguised"),
        example='text has "casino", "free money"',
        prompt=phrase("Which words or phrases? Separate them with commas."),
        wording=phrase("the text has {values}"),
        opposite=phrase("the text does not have {values}"),
        cost=Cost.TEXT_SCAN,
        fits=lambda context, words: bool(context.facts.has_phrase(context.facts.content.text, words)),
    ),
    OneOf(
        name="text matches",
        group="Words",
        label=phrase("Matches a pattern", context="term"),
        help=phrase("A regular expression (RE2) is found in the text, in any letter case"),
        example=_PATTERN_EXAMPLE,
        prompt=phrase("Which regular expression?"),
        wording=phrase("the text matches the pattern {values}"),
        opposite=phrase("the text does not match the pattern {values}"),
        cost=Cost.TEXT_SCAN,
        fits=_matches,
        read_value=_read_pattern,
        say_value=_say_pattern,
        one_per_answer=True,
    ),
    OneOf(
        name="name has",
        group="Words",
        label=phrase("Name has words", context="term"),
        help=phrase("The sender's name or @name has any of these words"),
        example='name has "support"',
        prompt=phrase("Which words in the sender's name? Separate them with commas."),
        wording=phrase("the sender's name has {values}"),
        opposite=phrase("the sender's name does not have {values}"),
        cost=Cost.TEXT_SCAN,
        ground=Ground.SENDER,
        fits=_name_has,
    ),
    Measure(
        name="length",
        group="Words",
        label=phrase("Length", context="term"),
        help=phrase("The number of characters"),
        typical=("length > 1000", "length > 300", "length < 3"),
        # Translators: {amount} is like "more than 3" or "12". Its number picks the form.
        wording=phrase("the text has {amount} character", "the text has {amount} characters"),
        scale=COUNT,
        read=lambda context, _: len(context.facts.content.text),
    ),
    Measure(
        name="caps",
        group="Words",
        label=phrase("Capitals", context="term"),
        help=phrase("The share of letters that are capitals"),
        example="caps > 70%",
        typical=("caps > 70% and length > 20", "caps > 90% and length > 10"),
        wording=phrase("the share of capital letters is {amount}"),
        scale=SHARE,
        cost=Cost.TEXT_SCAN,
        read=lambda context, _: share_of_capitals(context.facts.content.text),
    ),
    Measure(
        name="mentions",
        group="Words",
        label=phrase("Mentions", context="term"),
        help=phrase("The number of people mentioned"),
        typical=("mentions > 5", "mentions > 2", "mentions >= 1"),
        wording=phrase("the message has {amount} mention", "the message has {amount} mentions"),
        scale=COUNT,
        bare_minimum=1,
        read=lambda context, _: context.facts.content.mentions,
    ),
    Measure(
        name="emoji",
        group="Words",
        label=phrase("Emoji", context="term"),
        help=phrase("The number of emoji"),
        typical=("emoji > 10", "emoji > 5", "emoji >= 1"),
        wording=phrase("the text has {amount} emoji", "the text has {amount} emoji"),
        scale=COUNT,
        bare_minimum=1,
        cost=Cost.TEXT_SCAN,
        read=lambda context, _: count_emoji(context.facts.content.text),
    ),
    OneOf(
        name="script",
        group="Words",
        label=phrase("Alphabet", context="term"),
        help=phrase("The script that most of the letters are in"),
        typical=("script = cyrillic", "script = arabic", "script = han", "script != latin"),
        wording=phrase("the text is mainly in {values} script"),
        opposite=phrase("the text is not mainly in {values} script"),
        cost=Cost.TEXT_SCAN,
        fits=lambda context, script: _script(context) == script,
        applies=lambda context: _script(context) is not None,
        read_value=_read_script,
        write_value=str,
        say_value=_SCRIPT_NAMES.__getitem__,
    ),
)
