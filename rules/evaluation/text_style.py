"""Measures of how a text is written: capitals, emoji and script."""

from collections import Counter

import regex

SCRIPTS = {
    **{
        name: rf"\p{{Script={name}}}"
        for name in (
            *("latin", "cyrillic", "arabic", "greek", "hebrew", "armenian", "georgian", "ethiopic"),
            *("devanagari", "bengali", "gujarati", "gurmukhi", "kannada", "malayalam", "oriya", "tamil"),
            *("telugu", "sinhala", "thai", "lao", "khmer", "myanmar", "tibetan", "han", "hangul"),
        )
    },
    "japanese": r"\p{Script=Hiragana}\p{Script=Katakana}",
}

_SCRIPT_RUN = regex.compile("|".join(f"(?P<{name}>[{letters}]+)" for name, letters in SCRIPTS.items()))
_NOT_LETTERS = regex.compile(r"\P{L}+")
# Addresses, @names and commands are in Latin letters whatever language surrounds them.
_ADDRESS = regex.compile(r"(?<!\S)(?:[a-z]{2,5}://|www\.|t\.me/|[@/])[!-~]+", regex.IGNORECASE)
_CHARACTER = regex.compile(r"\X")
_EMOJI = regex.compile(r"\p{Emoji_Presentation}|\p{Emoji}\ufe0f|\u20e3|(?![©®™‼⁉])\p{Extended_Pictographic}")


def share_of_capitals(text: str) -> float:
    letters = _letters(text)
    return sum(map(str.isupper, letters)) / len(letters) if letters else 0.0


def count_emoji(text: str) -> int:
    """A flag, a family or a hand with a skin tone is one."""
    if not _EMOJI.search(text):
        return 0
    return sum(1 for character in _CHARACTER.findall(text) if _EMOJI.search(character))


def main_script(text: str) -> str | None:
    """The script with the most letters: one of `SCRIPTS`, "other", or `None` if there are no letters."""
    letters = _letters(text)
    counts: Counter[str] = Counter()
    for run in _SCRIPT_RUN.finditer(letters):
        counts[run.lastgroup or "other"] += len(run[0])
    if counts["japanese"]:
        counts["japanese"] += counts.pop("han", 0)
    counts["other"] = len(letters) - counts.total()
    return counts.most_common(1)[0][0] if letters else None


def _letters(text: str) -> str:
    return _NOT_LETTERS.sub("", _ADDRESS.sub("", text))
