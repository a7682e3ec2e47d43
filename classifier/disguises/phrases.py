"""Finding an owner's phrase in a message, as whole words, through any disguise."""

import unicodedata
from collections import defaultdict
from functools import lru_cache
from itertools import groupby

import regex

from classifier.disguises.broken_words import Pieces
from classifier.disguises.decoration import undecorate
from classifier.disguises.lookalikes import twin_texts, unmix_scripts
from classifier.disguises.plain import plain_form
from classifier.disguises.spacing import ONE_LETTER_WORDS, SPACED_RUN, letters_of
from classifier.disguises.stars import emphasis_stars, is_starred

# Scripts without spaces give no word boundaries, so each of their characters counts as a word.
UNSPACED = r"\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}\p{Tibetan}ー"
_LETTER = rf"[[\p{{L}}\p{{M}}\p{{N}}]--[{UNSPACED}]]"
_SIGN = r"\p{RI}{2}|[^\s_\p{Pd}]"
_TOKEN = regex.compile(rf"{_LETTER}+|{_SIGN}", regex.V1)
_MASKED_TOKEN = regex.compile(rf"(?:{_LETTER}|[*@$]|[!#%](?=[!#%*@$]*+{_LETTER}))+|{_SIGN}", regex.V1)
_MASK = regex.compile(r"[*@$!#%013457]")
_NOT_COMPARED = regex.compile(r"[\p{DI}\p{EMod}\u0640\u064b-\u0652\u0301\u0307]")
_SAME_LETTERS = str.maketrans("ё’‘`", "е'''")
_REPEATS = regex.compile(r"(\D)\1+")
_STANDS_FOR = {
    "0": "oо",
    "1": "il",
    "3": "eз",
    "4": "aч",
    "5": "s",
    "7": "t",
    "$": "s",
    "!": "i",
    "@": "aаu",
}
_WILDCARDS = "*#%"
_COUNTED = regex.compile(r"\d+(?:st|nd|rd|th|[ap]m|\p{L})|\p{L}\d+|\$\d+\p{L}?")


class _MaskedTokens:
    """Those of one length. A bit stands for each, so that any number are compared with a word at once."""

    def __init__(self) -> None:
        self._positions: list[int] = []
        # By place in the token and by letter. Any letter fits under "".
        self._fitting: dict[tuple[int, str], int] = defaultdict(int)

    def add(self, token: str, position: int) -> None:
        bit = 1 << len(self._positions)
        self._positions.append(position)
        for place, sign in enumerate(token):
            for letter in (sign, "") if sign in _WILDCARDS else sign + _STANDS_FOR.get(sign, ""):
                self._fitting[place, letter] |= bit

    def positions_like(self, word: str) -> list[int]:
        bits = -1
        for place, letter in enumerate(word):
            bits &= self._fitting.get((place, letter), 0) | self._fitting.get((place, ""), 0)
            if not bits:
                return []
        return [position for number, position in enumerate(self._positions) if bits >> number & 1]


class _Reading:
    """One way to divide a message into words, indexed so that a phrase costs one look-up."""

    def __init__(self, tokens: list[str]) -> None:
        self.tokens = tokens
        self.by_letters: dict[str, list[int]] = defaultdict(list)
        self.masked_by_length: dict[int, _MaskedTokens] = defaultdict(_MaskedTokens)
        for position, token in enumerate(tokens):
            self.by_letters[_squeezed(token)].append(position)
            if _is_masked(token):
                self.masked_by_length[len(token)].add(token, position)

    def contains(self, words: tuple[str, ...]) -> bool:
        first = words[0]
        starts = list(self.by_letters.get(_squeezed(first), ()))
        if masked := self.masked_by_length.get(len(first)):
            starts += masked.positions_like(first)
        for start in starts:
            found = self.tokens[start : start + len(words)]
            if len(found) == len(words) and all(map(_is_word, found, words)):
                # "f***" alone could be any word.
                shown = sum(sign not in _WILDCARDS for token in found for sign in token)
                if shown > 1 or tuple(found) == words:
                    return True
        return False


def contains_phrase(text: str, phrase: str) -> bool:
    """Whether the phrase stands in the text as whole words, in any case and any disguise."""
    words = _words_of(phrase)
    if not words:
        return False
    readings, runs, pieces = _read(text)
    return (
        any(reading.contains(words) for reading in readings)
        or any(_spells(run, "".join(words)) for run in runs)
        or any(form.spell(words) for form in pieces)
    )


@lru_cache(maxsize=8192)
def _words_of(phrase: str) -> tuple[str, ...]:
    words = _TOKEN.findall(folded(unmix_scripts(undecorate(phrase))))
    return tuple(words or phrase.split())


@lru_cache(maxsize=16)
def _read(text: str) -> tuple[list[_Reading], set[str], list[Pieces]]:
    """The message as written and as meant, its runs of spaced letters, and its pieces of words."""
    written = undecorate(text)
    forms = {folded(form) for form in (written, plain_form(text), *twin_texts(written))}
    divisions = {tuple(_TOKEN.findall(form)) for form in forms}
    for form in filter(_MASK.search, forms):
        emphasis = emphasis_stars(form)
        form = "".join(sign for position, sign in enumerate(form) if position not in emphasis)
        divisions.add(tuple(_MASKED_TOKEN.findall(form)))
    runs = {folded(plain_form(letters_of(found[0]))) for found in SPACED_RUN.finditer(written)}
    return [_Reading(list(tokens)) for tokens in divisions], runs, [Pieces(form) for form in forms]


def folded(text: str) -> str:
    """Without case, and without the marks that a reader overlooks."""
    if text.isascii():
        return text.lower().replace("`", "'")
    return _NOT_COMPARED.sub("", unicodedata.normalize("NFKC", text).casefold()).translate(_SAME_LETTERS)


@lru_cache(maxsize=8192)
def _squeezed(word: str) -> str:
    return _REPEATS.sub(r"\1", word)


def _is_masked(token: str) -> bool:
    if len(token) < 3 or not _MASK.search(token) or not any(map(str.isalpha, token)):
        return False
    if token[0] in "#%" or (_COUNTED.fullmatch(token) and not token.endswith("55")):
        return False
    return "*" not in token or is_starred(token)


def _is_word(token: str, word: str) -> bool:
    if token == word:
        return True
    if _squeezed(token) == _squeezed(word):
        # A doubled letter makes another word ("god", "good"); three or more are a stretch.
        counts = zip(_letter_counts(token), _letter_counts(word), strict=False)
        return word.isalpha() and all(seen == meant or seen > max(meant, 2) for seen, meant in counts)
    return (
        len(token) == len(word)
        and all(
            sign == letter or (letter.isalpha() and sign in _WILDCARDS) or letter in _STANDS_FOR.get(sign, "")
            for sign, letter in zip(token, word, strict=True)
        )
        and _is_masked(token)
    )


def _letter_counts(word: str) -> list[int]:
    return [len(list(repeats)) for _, repeats in groupby(word)]


def _spells(run: str, letters: str) -> bool:
    """Spacing hides where words end, so the shorter a phrase is, the more of the run it must fill."""
    if len(letters) >= 6:
        return letters in run
    if len(run) < 4:
        return False
    runs = (run, run[1:]) if run[0] in ONE_LETTER_WORDS else (run,)
    if len(letters) < 4:
        return len(letters) == 3 and letters in runs
    return any(rest.startswith(letters) or rest.endswith(letters) for rest in runs)
