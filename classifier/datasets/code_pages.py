"""Telling which legacy code page a file is in.

charset-normalizer judges by letter frequencies, which a short file does not have. So a reading must
first be spelt like some language, and the library decides only among those that are.

No library does this alone. On files of a few lines, charset-normalizer misreads about one in four.
chardet does far better, but it too misreads some that this reads, such as an Italian “è” as Cyrillic.
"""

import math
import re
from collections import Counter
from functools import cache

import regex

from classifier.disguises.broken_words import PIECE, ordinary_words

_WESTERN = (
    "àâæçéèêëîïôœùûü",
    "äöüßé",
    "áéíóúñüºª",
    "àáâãçéêíóôõúüºª",
    "àèéìíòóù",
    "åäöé",
    "åæøé",
    "àçèéíïòóúü",
)
_CYRILLIC = ("а-яё", "а-щьюяєіїґ", "а-ик-шђјљњћџ")
# The letters beyond ASCII of each language that a code page serves.
_ALPHABETS = {
    "cp1252": _WESTERN,
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýžäľĺôŕ", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
    "cp1254": ("çğıİöşüâîû",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
    "cp1251": _CYRILLIC,
    "koi8_r": _CYRILLIC,
    "cp866": _CYRILLIC,
    "mac_cyrillic": _CYRILLIC,
    "cp1253": (r"\p{Greek}",),
    "cp1255": (r"\p{Hebrew}",),
    "cp1256": (r"\p{Arabic}ـ",),
    "cp874": (r"\p{Thai}",),
    "cp932": (r"\p{Han}ぁ-ヿ",),
    "gb18030": (r"\p{Han}",),
    "cp950": (r"\p{Han}",),
    "cp949": (r"\p{Hangul}",),
    "mac_roman": _WESTERN,
    "cp850": _WESTERN,
}
_LATIN = ("cp1252", "cp1250", "cp1254", "cp1257")
# Almost any bytes are valid in these two, but real text keeps to the older, smaller set.
_EVERYDAY_CHARACTERS = {"gb18030": "gb2312", "cp949": "euc_kr"}
_MISSPELT = regex.compile(
    r"""[\p{Cc}\p{Co}\p{Block=BoxDrawing}\p{Block=BlockElements}--\p{ASCII}]
      | \p{L} [[\p{S}\p{No}\p{Pi}\p{Ps}¡¿§¶†‡‰]--[\p{ASCII}‘´\u3000-\uffef]] \p{L}
      | \p{L} [¢¤¦§¨¬¯¸†‡‰‚„] | \B […‚] \p{Ll}{2}
      | \p{Ll} [\p{Lu}--\p{ASCII}] | [\p{Ll}--\p{ASCII}] \p{Lu}
      | [a-zA-Z] [\p{Cyrillic}\p{Greek}\p{Hebrew}\p{Arabic}\p{Thai}]
      | [\p{Cyrillic}\p{Greek}\p{Hebrew}\p{Arabic}\p{Thai}] [a-zA-Z]
      | [a-z] [\p{Han}\p{Hangul}] | \b [\p{Han}\p{Hangul}] [a-z]
      | [\p{Latin}--\p{ASCII}]{5} | \b [\p{Latin}--\p{ASCII}]{3} \b | [ςךםןףץ] \p{L} | \b [ъыь]""",
    regex.VERBOSE | regex.V1,
)
_BEYOND_ASCII = re.compile(r"[^\x00-\x7f]")
_SAMPLE_LINES = 400
_TOLERATED_FAULTS = 0.08  # names and loanwords, as a share of the characters beyond ASCII
_CLEAR_LEAD = 0.1
_LEAST_COHERENCE = 0.3
_DIFFERENT_LETTERS_NEEDED = 16
# A known word with an accent says more about the code page than one without.
_ACCENTED_WEIGHT = 3
_FEWEST_WORDS_WITH_LETTER = 3


def readings_in_code_pages(data: bytes) -> list[str]:
    """The code pages that give different, believable texts: exactly one if it is safe to go on."""
    sample = b"\n".join([line[:2000] for line in data.splitlines() if not line.isascii()][:_SAMPLE_LINES])
    faults: dict[str, float] = {}
    texts: dict[str, str] = {}
    for name in _ALPHABETS:
        text = sample.decode(name, "replace")
        if _decodes(data, name):
            # Croatian “š” is foreign to cp1252's languages, but cp1250 reads it the same.
            first = next((other for other in texts if texts[other] == text), name)
            texts[first] = text
            faults[first] = min(faults.get(first, math.inf), _share_of_faults(text, name))
    least = min(faults.values())
    if least > _TOLERATED_FAULTS:
        return []
    believable = [name for name, share in faults.items() if share <= least + _TOLERATED_FAULTS / 2]
    if believable[0] == "cp1252":
        # By far the commonest, so it wins a tie. Hungarian “ő” and Polish “ę” are Western letters in it.
        latin = [name for name in believable if name in _LATIN]
        return [max(latin, key=lambda name: _known_words(texts[name])) if len(latin) > 1 else "cp1252"]
    if "cp1251" in believable and "mac_cyrillic" in believable:
        # These two share their small letters, so frequencies cannot tell them apart.
        believable.remove("cp1251" if faults["mac_cyrillic"] < faults["cp1251"] else "mac_cyrillic")
    if faults.get("cp1252", 1) <= least + _TOLERATED_FAULTS:
        believable.append("cp1252")
    variety = min(len(set(_BEYOND_ASCII.findall(texts[name]))) for name in believable)
    if variety < _DIFFERENT_LETTERS_NEEDED and all(len(texts[name]) < len(sample) for name in believable):
        return []  # a few two-byte characters fit any East Asian code page
    if len(believable) == 1 or variety < _DIFFERENT_LETTERS_NEEDED:
        return believable
    return _by_letter_frequencies(sample, believable)


def _decodes(data: bytes, name: str) -> bool:
    try:
        data.decode(name)
    except UnicodeDecodeError:
        return False
    return True


def _share_of_faults(text: str, name: str) -> float:
    unusual = "".join(_BEYOND_ASCII.findall(text))
    letters = "".join(filter(str.isalpha, unusual))
    foreign = min(len(regex.findall(f"(?i)[^{alphabet}]", letters)) for alphabet in _ALPHABETS[name])
    if core := _EVERYDAY_CHARACTERS.get(name):
        foreign += sum(len(letter.encode(core, "ignore")) != 2 for letter in letters)
    return (foreign + len(_MISSPELT.findall(text))) / max(1, len(unusual))


def _known_words(text: str) -> int:
    """How much of the text is ordinary words, in the likeliest language that has all its letters."""
    words = set(PIECE.findall(text.replace("İ", "i").casefold()))
    # Rules and headers are in English, whatever the language of the rest.
    english = ordinary_words()["en"]
    words = {word for word in words if not (word.isascii() and word in english)}
    letters = set(_BEYOND_ASCII.findall("".join(words)))
    fitting = (known for known, alphabet in _languages() if letters <= alphabet)
    return max(
        (sum(1 if word.isascii() else _ACCENTED_WEIGHT for word in words & known) for known in fitting),
        default=0,
    )


@cache
def _languages() -> list[tuple[frozenset[str], set[str]]]:
    """Each one's words, and its letters beyond ASCII."""
    counted = ((known, Counter("".join(known))) for known in ordinary_words().values())
    return [
        (known, {letter for letter, count in letters.items() if count >= _FEWEST_WORDS_WITH_LETTER})
        for known, letters in counted
    ]


def _by_letter_frequencies(sample: bytes, names: list[str]) -> list[str]:
    from charset_normalizer import from_bytes  # slow to import, and seldom needed

    scores = {}
    for name in names:
        if match := from_bytes(sample, cp_isolation=[name], preemptive_behaviour=False).best():
            scores[name] = match.coherence - match.chaos
    best = max(scores.values(), default=0)
    if best < _LEAST_COHERENCE:
        return names
    return [name for name, score in scores.items() if score > best - _CLEAR_LEAD]
