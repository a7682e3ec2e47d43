"""Training texts as people also type them."""

import random
import re
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from classifier.disguises import plain_form
from classifier.disguises.fragments import close_gaps
from classifier.stage import LEARNED
from classifier.text.normal_form import even_form, unescape
from classifier.training.corpus import SourceRow
from classifier.training.targets import CHAT

_MARKS = re.compile(r"[.,!?;:\"'，。！？،؟]")
_LONG_WORD = re.compile(r"[^\W\d_]{5,}")
_LOOK_ALIKES = ("аеорсхуАЕОРСХКМТВН", "aeopcxyAEOPCXKMTBH")
_TO_LATIN, _TO_CYRILLIC = str.maketrans(*_LOOK_ALIKES), str.maketrans(*_LOOK_ALIKES[::-1])
_BOLD = {ord("a") + n: 0x1D41A + n for n in range(26)} | {ord("A") + n: 0x1D400 + n for n in range(26)}
_POLITICS = LEARNED.index("politics")


def tuning_form(text: str) -> str:
    return even_form(close_gaps(plain_form(unescape(text))))


def _split(word: str, chance: random.Random) -> str:
    at = chance.randrange(2, len(word) - 1)
    return f"{word[:at]} {word[at:]}"


def broken_up(text: str, chance: random.Random, share: float = 0.5) -> str:
    return _LONG_WORD.sub(lambda word: _split(word[0], chance) if chance.random() < share else word[0], text)


def disguised(text: str, chance: random.Random, share: float) -> str:
    """With about `share` of its longer words hidden in one of the usual ways."""
    way = chance.choice(["alphabets", "alphabets", "styled", "invisible", "broken", "spaced"])

    def hide(word: str) -> str:
        if way == "broken":
            return _split(word, chance)
        if way == "invisible":
            return _split(word, chance).replace(" ", "\u200b")
        if way == "spaced":
            return chance.choice(" .").join(word)
        if way == "styled" and word.isascii():
            return word.translate(_BOLD)
        twins = _TO_CYRILLIC if word.isascii() else _TO_LATIN
        return "".join(letter.translate(twins) if chance.random() < 0.7 else letter for letter in word)

    return _LONG_WORD.sub(lambda word: hide(word[0]) if chance.random() < share else word[0], text)


def varied_texts(rows: Sequence[SourceRow], weights: NDArray[np.float32], chance: random.Random) -> list[str]:
    """Each row's tuning form, at times without punctuation, broken up, or beside a harmless sentence.

    Links and names come and go too: some sets have them only in their spam.
    """
    filler: dict[str, list[str]] = defaultdict(list)
    for row in rows:
        if row.source in CHAT and row.source != "goemotions" and not row.judgement and len(row.text) < 90:
            filler[row.lang].append(row.text)
    texts = []
    for index, row in enumerate(rows):
        text, is_spam = tuning_form(row.text), row.labels.get("spam", 0) >= 0.5
        if chance.random() < 0.2:
            text = _MARKS.sub("", text)
        if chance.random() < (0.06 if is_spam else 0.01):
            text = broken_up(text, chance)
        if is_spam and len(text) > 70 and chance.random() < 0.2:
            text = even_form(text.replace("http t.me", "").replace("http", "").replace("@", ""))
        elif not is_spam and chance.random() < 0.03:
            text += chance.choice([" http", " http", " http t.me", " @"])
        if filler[row.lang] and len(text) < 130 and chance.random() < (0.12 if is_spam else 0.06):
            other = tuning_form(chance.choice(filler[row.lang]))
            text = f"{other} {text}" if chance.random() < 0.6 else f"{text} {other}"
            weights[index, _POLITICS] = 0
        texts.append(text)
    return texts
