"""How much of a message was disguised. People who have nothing to hide seldom take the trouble."""

from typing import NamedTuple

import regex

from classifier.disguises.decoration import STYLED
from classifier.disguises.fragments import SPACED_CHARACTERS
from classifier.disguises.lookalikes import SMALL_CAPITALS, is_mixed
from classifier.disguises.plain import ADDRESS
from classifier.disguises.spacing import SPACED_RUN, letters_of

# A share is of the message's words, but one word in two is no half, and padding does not thin it for ever.
_FEWEST_WORDS, _MOST_WORDS = 6, 40
_SHORTEST_SPACED_WORD = 4
_WORD = regex.compile(r"[\p{L}\p{M}]+")
_STYLED_WORD = regex.compile(rf"[{STYLED}{SMALL_CAPITALS}](?:[ \ufe0f]?[{STYLED}{SMALL_CAPITALS}]){{2}}\S*")
# Persian and Indian scripts spell with joiners; soft hyphens and direction marks come with pasted text.
_SPELLS_WITH_JOINERS = r"\p{Arabic}\p{Devanagari}\p{Bengali}\p{Malayalam}\p{Sinhala}\p{Kannada}\p{Telugu}"
_LETTER = rf"[\p{{L}}--[{_SPELLS_WITH_JOINERS}\p{{Thai}}\p{{Khmer}}\p{{Myanmar}}\p{{Lao}}]]"
_INVISIBLE_IN_A_WORD = regex.compile(
    rf"(?<={_LETTER})[\p{{DI}}--[\u00ad\u200e\u200f\ufe0f]]+(?={_LETTER})"
    r"|(?<=\p{Arabic})[\u200b\u2060-\u2064\ufeff]+(?=\p{Arabic})",
    regex.V1,
)


class Disguises(NamedTuple):
    """How many words are disguised in each way, and how many there are."""

    mixed_alphabets: int
    styled_letters: int
    invisible_letters: int
    broken_words: int
    words: int

    @property
    def shares(self) -> list[float]:
        """Each kind as a document property, from 0 to 1."""
        total = min(max(self.words, _FEWEST_WORDS), _MOST_WORDS)
        return [min(count / total, 1.0) for count in self[:-1]]

    @property
    def is_deliberate(self) -> bool:
        """One such word can be a slip of the keyboard's layout."""
        return sum(self[:-1]) > 1


NO_DISGUISES = Disguises(0, 0, 0, 0, 0)


def disguises_in(written: str, plain: str, rejoined: int) -> Disguises:
    """`plain` is `written` with its disguises undone, for which `rejoined` broken words were mended."""
    prose = ADDRESS.sub(" ", written)
    words = _WORD.findall(prose)
    spaced = sum(
        len(letters := letters_of(run[0])) >= _SHORTEST_SPACED_WORD
        and letters.isalpha()
        and run[0] not in plain
        for run in SPACED_RUN.finditer(prose)
    )
    counts = (
        sum(not word.isascii() and is_mixed(word) and word not in plain for word in words),
        len(_STYLED_WORD.findall(prose)),
        len(_INVISIBLE_IN_A_WORD.findall(prose)),
        # One stray space is a slip of the thumb.
        spaced + len(SPACED_CHARACTERS.findall(prose)) + (rejoined if rejoined > 1 else 0),
    )
    return Disguises(*counts, len(plain.split())) if any(counts) else NO_DISGUISES
