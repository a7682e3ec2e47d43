"""The paper's six document properties, each a share from 0 to 1."""

from collections.abc import Container
from typing import NamedTuple

import regex

from classifier.text.normal_form import words_in

_PUNCTUATION = regex.compile(r"\p{P}")


class Properties(NamedTuple):
    correct_words: float
    bad_words: float
    capital_words: float
    punctuation: float
    exclamation_marks: float
    question_marks: float


def _is_capital(word: str) -> bool:
    return not word.islower() and 2 * sum(map(str.isupper, word)) > len(word)


def properties_of(text: str, dictionary: Container[str], bad_words: Container[str]) -> Properties:
    words = words_in(text)
    lowered = [word.lower() for word in words]
    marks = _PUNCTUATION.findall(text)
    word_count, mark_count = len(words) or 1, len(marks) or 1
    return Properties(
        sum(word in dictionary for word in lowered) / word_count,
        sum(word in bad_words for word in lowered) / word_count,
        sum(map(_is_capital, words)) / word_count,
        len(marks) / (len(text) or 1),
        marks.count("!") / mark_count,
        marks.count("?") / mark_count,
    )
