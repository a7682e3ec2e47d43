"""Digits and signs that stand for letters."""

import re
from collections.abc import Container

_LATIN = str.maketrans("03457@$!", "oeastasi")
_CYRILLIC = str.maketrans("0346@", "озчба")

_SIGN_BY_LETTER = re.compile(r"[0-9@$!](?:(?<=[^\W\d_][0-9@$])|(?=[^\W\d_]))")
_TOKEN = re.compile(r"[\w@$]+(?:![\w@$]+)*")
_LATIN_TOKEN = re.compile(r"(?=.*[a-z])(?!.*\d{4})[a-z013457@$!]{2,20}")
_CYRILLIC_TOKEN = re.compile(r"(?=.*[а-яё].*[а-яё])(?:[0@]|[36](?=[аеиоуыя]|ля))?(?:[а-яё]++[0346@]?)+")
# Ordinals, measures, times, sizes, and hexadecimal numbers.
_QUANTITY = re.compile(
    r"\d+(?:st|nd|rd|th|[ap]m|[kmgt]b?|s|x|d|p|h)|(?:\d+[hms]){2,}|\d+(?:x|vs?|on|to|in|of|or|and)\d+\w*"
    r"|[a-z]\d+|[\da-f]{5,}|\$\d+\w*|\d+[km]?\$|(?:us|au|[acrs])\$\d*|s\d+e\d+"
)
_INSIDE = re.compile(r"[a-z][013457@$!]{1,3}[a-z]|[a-z]\$|^\$[a-z]{2}|^@ss|^0[a-z]{3}|^[a-z]{1,2}(?:33|55)$")
_TWO_SENTENCES = re.compile(r"[aeiouy].*!.*[aeiouy]|!i$")
_ONE_AS_L = re.compile(r"(?<=[aeiou])11?|(?<=[bcfgps])1(?=[aouy])|^1(?=[aeiou])|1(?=y$)|(?<=[aeiou]l)1$")
# Names such as "mp3s", "md5sum" and "log4j" would come out with a start or an end that words do not have.
_PRONOUNCEABLE = re.compile(
    r"(?:[b-df-hj-np-tv-z]|[bcfgps]l|[bcdfgpt]r|[cpstw]h|s[ckmnptqw]|s[cpt]r|spl|[st]hr|sch|[dt]w|kn|wr)?"
    r"(?:[aeiouy]{1,3}+(?![aeiou])[b-df-hj-np-tv-xz]{0,4}+)+(?<![jqv])(?<![aeou]c)"
)
_STRETCH = re.compile(r"(.)\1{2,}")


def unleet(text: str, vocabulary: Container[str]) -> str:
    """A sign inside a word is read as a letter; one at its edge only in a message that has such words."""
    if not _SIGN_BY_LETTER.search(text):
        return text
    readings = {
        token: reading
        for token in _TOKEN.findall(text)
        if not token.isalpha() and (reading := _read(token, vocabulary))
    }
    if not any(certain for _, certain in readings.values()):
        return text
    return _TOKEN.sub(lambda found: readings.get(found[0], (found[0],))[0], text)


def _read(token: str, vocabulary: Container[str]) -> tuple[str, bool] | None:
    """The word that a token may stand for, and whether it surely does."""
    lower = token.lower()
    if len(token) > 20 or len(lower) != len(token):
        return None
    if _CYRILLIC_TOKEN.fullmatch(lower):
        certain = not lower[:-1].isalpha() or lower[-1] in "0@"
        return _in_case_of(token, lower.translate(_CYRILLIC)), certain
    mixed_case = token[1:] not in (lower[1:], token[1:].upper())
    if mixed_case or not _LATIN_TOKEN.fullmatch(lower):
        return None
    spelt = lower.translate(_LATIN)
    word = _ONE_AS_L.sub(lambda found: "l" * len(found[0]), spelt).replace("1", "i")
    if _QUANTITY.fullmatch(lower) and not _INSIDE.fullmatch(lower):
        return None
    if len(word) > 2:
        for choice in (word, spelt.replace("1", "i"), spelt.replace("1", "l")):
            if choice in vocabulary and _is_pronounceable(choice) and not _is_numbered(lower, vocabulary):
                return _in_case_of(token, choice), True
    if not _is_pronounceable(word) or _TWO_SENTENCES.search(lower):
        return None
    is_code = token.isupper() and (token[0] == "$" or sum(map(str.isalpha, token)) < 3)  # $HOME, H1N1
    return _in_case_of(token, word), bool(_INSIDE.search(lower)) and not is_code


def _is_numbered(token: str, vocabulary: Container[str]) -> bool:
    """A known word with a number on it, like "plan3" or "5top"."""
    stem = token.strip("0123456789")
    return len(stem) > 3 and stem in vocabulary and not token.endswith("0")


def _is_pronounceable(word: str) -> bool:
    return bool(_PRONOUNCEABLE.fullmatch(_STRETCH.sub(r"\1\1", word)))


def _in_case_of(token: str, word: str) -> str:
    if token.isupper() and sum(map(str.isalpha, token)) > 1:
        return word.upper()
    return word.capitalize() if token[0].isupper() else word
