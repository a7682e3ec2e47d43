"""Invisible characters, piled-up marks and the "fonts" made of Unicode symbols."""

import unicodedata
from functools import cache

import regex

STYLED = (
    "\u1d2c-\u1d6a\u1d9c-\u1dbb\u02b0\u02b2\u02b3\u02b7\u02b8\u02e1-\u02e3\u2071\u207f\u2090-\u209c"  # raised
    "\u2102\u210a-\u2113\u2115\u2119-\u211d\u2124\u2128\u212a\u212c\u212d\u212f-\u2134"  # letter-like
    "\u249c-\u24e9\U0001f110-\U0001f129\U0001f130-\U0001f169\U0001f170-\U0001f189"  # enclosed
    "\ufb00-\ufb06\uff10-\uff19\uff21-\uff3a\uff41-\uff5a\U0001d400-\U0001d7ff"  # ligatures, wide, maths
)
_MARKS = "\u0300-\u036f\u0483-\u0489\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20e2\u20e4-\u20ff\ufe20-\ufe2f"
_ACCENTS = "\u0300-\u0304\u0306-\u030c\u031b\u0323\u0326-\u0328\u0340-\u0345"
_FLAG_LETTERS = "\U0001f1e6-\U0001f1ff"
_BLANKS = "\u115f\u1160\u2800\u3164\uffa0\u00a0\u2000-\u200a\u202f\u205f"

_DECORATED = regex.compile(rf"[{STYLED}{_MARKS}{_FLAG_LETTERS}{_BLANKS}\p{{DI}}]")
_BLANK = regex.compile(f"[{_BLANKS}]")
_REVERSED = regex.compile("\u202e([^\u202c\n]*)")
_INVISIBLE = regex.compile(
    r"""(?: \U0001f3f4 [\U000e0061-\U000e007a]{4,6} \U000e007f       # the flag of a region
          | [\p{ExtPict}\p{EMod}] \ufe0f? \u200d (?=\p{ExtPict})    # a joined emoji
          | \p{ExtPict} [\ufe0e\ufe0f] | [0-9\#*] \ufe0f \u20e3
          | [\p{Arabic}\p{ccc=Virama}] [\u200c\u200d] (?!\p{DI})    # spelling, in Persian and in India
        ) (*SKIP)(*FAIL) | \p{DI}""",
    regex.VERBOSE,
)
_STYLED_RUN = regex.compile(f"(?:[{STYLED}]\ufe0f?)+")
_EMOJI_LETTER = regex.compile(r"\p{ExtPict}\ufe0f?")
# Two of these letters side by side are a flag; only single ones spell.
_LONE_FLAG_LETTER = regex.compile(f"(?<![{_FLAG_LETTERS}])[{_FLAG_LETTERS}](?![{_FLAG_LETTERS}])")
_MARK = regex.compile(f"[{_MARKS}]")
_NO_ACCENT = regex.compile(f"(?![{_ACCENTS}])[{_MARKS}]|[{_MARKS}]{{3}}")
_WORD = regex.compile(r"\S+")


def undecorate(text: str) -> str:
    """Keep emoji, accents and the joiners that some scripts need; drop or simplify the rest."""
    if not _DECORATED.search(text):
        return text
    text = _REVERSED.sub(lambda found: found[1][::-1], text)
    text = _LONE_FLAG_LETTER.sub(lambda found: _unstyled(found[0]), text)
    text = _INVISIBLE.sub("", _BLANK.sub(" ", text))
    text = _STYLED_RUN.sub(lambda found: _unstyle_run(found[0]), text)
    if _MARK.search(text):
        text = _WORD.sub(lambda found: _unmark(found[0]), text)
    return text


def _unstyle_run(run: str) -> str:
    if _EMOJI_LETTER.fullmatch(run):
        return run
    return "".join(map(_unstyled, run.replace("\ufe0f", "")))


@cache
def _unstyled(character: str) -> str:
    simple = unicodedata.normalize("NFKC", character).strip("()")
    if simple != character:
        return simple
    last_word = unicodedata.name(character, "").rpartition(" ")[2]
    return last_word if len(last_word) == 1 else character


def _unmark(word: str) -> str:
    bare = _MARK.sub("", word)
    if bare == word:
        return word
    composed = unicodedata.normalize("NFC", word)
    on_most_letters = len(_MARK.findall(composed)) > max(1, len(bare) // 2) or len(word) >= 2 * len(bare) > 6
    return bare if on_most_letters or _NO_ACCENT.search(word) else composed
