"""Words written l e t t e r by l.e.t.t.e.r."""

import re
from collections.abc import Container
from itertools import pairwise

_LETTER = r"[0-9@$A-Za-zÀ-ÖØ-öø-ʯ\u0370-\u052f\u0621-\u064a\u1d00-\u1d2b\ua730\ua731]"
_GAP = r"(?:[^\w@$'’\ufdd0]|_)"
_ALONE = r"(?![^\W_]|['’]\w)"
# One gap repeated, or any single signs: a wider or different gap is where the next word starts.
SPACED_RUN = re.compile(
    rf"(?<![^\W_])(?<!\w['’*]){_LETTER}(?:(?:[-._*·•/|+~]{_LETTER}{_ALONE}){{2,}}"
    rf"|({_GAP}{{1,3}}){_LETTER}{_ALONE}(?:\1{_LETTER}{_ALONE}(?![-._*]{_LETTER}[-._*]))+)"
)
_TWO_LONE_LETTERS = re.compile(rf"{_GAP}{_LETTER}{_GAP}{{1,3}}{_LETTER}(?![^\W_])")
_SPACED_PAIR = re.compile(r"(?:^|(?<=  ))([^\W\d_]) ([^\W\d_])(?=  |$)")
_WIDE_GAP = re.compile(r"(?<=\w) {2,}(?=\w)")
_LETTERS = re.compile(_LETTER)
_CONSONANTS = re.compile(r"[b-df-hj-np-tv-xz25-9]+", re.IGNORECASE)
# Three of these in a row are a sentence in some language ("и я в", "u r a", "e o a").
ONE_LETTER_WORDS = frozenset("aeiouyàéèqrnавиксоуяжбзійєو")
_COMMONEST_ONE_LETTER_WORDS = "аяивіaeoé"
_LONGEST_WORD = 20


def unspace(text: str, vocabulary: Container[str]) -> str:
    """Join each run of single letters, unless it is a list, a sum or an abbreviation."""
    if not _TWO_LONE_LETTERS.search(text):
        return text
    joined = SPACED_RUN.sub(lambda found: _join(found, vocabulary), text)
    if joined == text or "  " not in joined:
        return joined
    return _WIDE_GAP.sub(" ", _SPACED_PAIR.sub(r"\1\2", joined))


def letters_of(run: str) -> str:
    """A spaced run without its gaps."""
    return "".join(_LETTERS.findall(run))


def _join(found: re.Match[str], vocabulary: Container[str]) -> str:
    run, gap = found[0], found[1] or ""
    word = letters_of(run)
    lower = word.lower()
    if lower in vocabulary and len(word) > 3 and word.isalpha():
        return word
    in_sequence = all(ord(after) - ord(before) in (0, 1) for before, after in pairwise(lower))
    is_list = len(gap) > 1 and gap.strip() in (",", ";", "=", "+")
    if in_sequence or is_list or 2 * sum(map(str.isalpha, word)) <= len(word):
        return run
    if gap == " " and len(word) == 4 and sum(letter in _COMMONEST_ONE_LETTER_WORDS for letter in lower) > 2:
        return run
    if len(word) == 3:
        initials = word.isupper() and "." in run and found.string.startswith(".", found.end())
        sentence = gap == " " and (ONE_LETTER_WORDS.issuperset(lower) or not (word[0] + word[2]).isalpha())
        if initials or sentence or _CONSONANTS.fullmatch(word):
            return run
    return _divide(word, vocabulary) if vocabulary else word


def _divide(letters: str, vocabulary: Container[str]) -> str:
    """Into the fewest known words, if they are long enough not to be there by chance."""
    best: dict[int, tuple[int, int]] = {0: (0, 0)}  # end: (words so far, start of the last)
    for end in range(1, len(letters) + 1):
        choices = [
            (best[start][0] + 1, start)
            for start in range(max(0, end - _LONGEST_WORD), end)
            if start in best
            and (word := letters[start:end].lower()) in (vocabulary if end - start > 1 else ONE_LETTER_WORDS)
            and word.isalpha()
        ]
        if choices:
            best[end] = min(choices)
    end = len(letters)
    if end not in best or best[end][0] * 2.5 > end:
        return letters
    words = []
    while end:
        start = best[end][1]
        words.append(letters[start:end])
        end = start
    return " ".join(reversed(words))
