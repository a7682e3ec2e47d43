"""Letters borrowed from another alphabet because they look the same."""

import unicodedata
from collections import Counter
from dataclasses import dataclass
from functools import cache, lru_cache
from string import ascii_letters

import regex

LATIN, CYRILLIC, GREEK = "LATIN", "CYRILLIC", "GREEK"
_ALPHABETS = {
    LATIN: ascii_letters,
    CYRILLIC: "".join(map(chr, range(0x410, 0x450))),
    GREEK: "".join(chr(code) for code in range(0x391, 0x3CA) if chr(code).isalpha()),
}
# Unicode lists letters that cannot be told apart. People also settle for these, which are only close.
_NEAR = {
    LATIN: "кk мm тt пn иu ьb вb нh шw єe ёe ғf ηn εe κk τt μu ωw χx βb ςc πn гr әə",
    CYRILLIC: "kк mт tт nп uи bь hн rг YУ UИ NИ ëё ËЁ iі IІ ᴧл λл ᴫл τт κк δб ɜз ᴈз εе ɯш",
    GREEK: "kκ nη tτ wω xχ eε",
}
SMALL_CAPITALS = "ᴀʙᴄᴅᴇꜰɢʜɪᴊᴋʟᴍɴᴏᴘꞯʀꜱᴛᴜᴠᴡʏᴢ"
# Letters that a chat has no other use for belong to no script: they take that of their word.
_STRAYS = SMALL_CAPITALS + "ɑɡɩʍĸᴦᴧᴨᴩᴫᴈɜ"
_OTHERS = r"\p{Armenian}\p{Cherokee}\p{Coptic}\p{Lisu}\p{Canadian_Aboriginal}\p{Georgian}\p{Tifinagh}"

_WORD = regex.compile(rf"(?<!\\)[\p{{Latin}}\p{{Cyrillic}}\p{{Greek}}{_OTHERS}]+")
_SCRIPTS = [regex.compile(p) for p in (r"\p{Latin}", r"\p{Cyrillic}", r"\p{Greek}", f"[{_OTHERS}]")]
_RARE = regex.compile(f"[{_STRAYS}ѕԁԛԝ\\p{{Cherokee}}\\p{{Lisu}}]")
_LOANWORD = regex.compile(r"[a-zA-Z]*[dfgjlqsvwzDFGJLQRSVWZ][a-zA-Z]*[а-яё]{2,}")  # "SMSки"
# Ukrainian, Belarusian and Kazakh typed on a Russian keyboard, which has no і.
_MISSING_KEY = regex.compile(r"[\p{Cyrillic}iIïë]+")
_UNIT = regex.compile(r"[μΔΩπ][a-zA-Z]{1,2}|[a-zA-Z]Ω")
# Shorter Latin words that could pass for Russian are mostly what they seem: "app", "exe", "copy".
_SHORTEST_BORROWED_WORD = {LATIN: 3, CYRILLIC: 5, GREEK: 5}


@dataclass(frozen=True)
class _Spelling:
    """A word rewritten in one script, and how many of its letters were only near or were replaced."""

    word: str
    near: int
    replaced: int


def unmix_scripts(text: str) -> str:
    """Write each disguised word in one script: its own where that shows, else the message's."""
    if sum(1 for script in _SCRIPTS if script.search(text)) < 2 and not _RARE.search(text):
        return text
    words = _WORD.findall(text)
    main = _main_script(words)
    plain = {word: _unmix(word, main) for word in words if _script_of_word(word) is None}
    disguised = any(word != rewritten for word, rewritten in plain.items())
    for word in set(words) - plain.keys():
        plain[word] = _borrowed(word, main, disguised)
    return _WORD.sub(lambda found: plain[found[0]], text)


def is_mixed(word: str) -> bool:
    """Whether a word has letters of two alphabets, and not for one of the everyday reasons."""
    if not _WORD.fullmatch(word) or _script_of_word(word) is not None:
        return False
    return not (_UNIT.fullmatch(word) or _LOANWORD.fullmatch(word) or _MISSING_KEY.fullmatch(word))


def twin_texts(text: str) -> list[str]:
    """The text in each other alphabet in which every one of its letters has an exact twin."""
    twins = []
    for script in (LATIN, CYRILLIC):
        words = (_spell(found[0], script) for found in _WORD.finditer(text))
        if all(spelling and not spelling.near for spelling in words):
            twins.append(text.translate(str.maketrans(_twins(script))))
    return [twin for twin in twins if twin != text]


def _main_script(words: list[str]) -> str | None:
    """The script of most letters, counting only words that could not be written in another."""
    letters: Counter[str] = Counter()
    for word in words:
        if script := _evident_script(word):
            letters[script] += len(word)
    return max(letters, key=letters.__getitem__, default=None)


@lru_cache(maxsize=4096)
def _evident_script(word: str) -> str | None:
    spellings = {script: _spell(word, script) for script in _ALPHABETS}
    exact = [script for script, spelling in spellings.items() if spelling and not spelling.near]
    return exact[0] if len(exact) == 1 else None


def _unmix(word: str, main: str | None) -> str:
    if _UNIT.fullmatch(word) or (main != LATIN and _LOANWORD.fullmatch(word)):
        return word
    choices = [
        (spelling.near - 1.5 * (script == main), script != LATIN, spelling.replaced, spelling.word)
        for script in _ALPHABETS
        if (spelling := _spell(word, script)) and (script in (LATIN, main) or spelling.replaced < len(word))
    ]
    return min(choices)[-1] if choices else word


def _borrowed(word: str, main: str | None, disguised: bool) -> str:
    """A word wholly in another script is a disguise only if it looks exactly like one in the message's."""
    script = main or (LATIN if _RARE.search(word) else None)
    spelling = _spell(word, script) if script else None
    if not script or not spelling or spelling.near:
        return word
    short = len(word) < _SHORTEST_BORROWED_WORD[script]
    return word if not disguised and (short or (word.isascii() and word.isupper())) else spelling.word


@lru_cache(maxsize=8192)
def _spell(word: str, script: str) -> _Spelling | None:
    twins, near = _twins(script), _near(script)
    letters, near_count, replaced = [], 0, 0
    for letter in word:
        if _script_of(letter) != script:
            if letter not in twins and letter not in near:
                return None
            replaced += 1
            near_count += letter not in twins
            letter = twins.get(letter) or near[letter]
        letters.append(letter)
    return _Spelling("".join(letters), near_count, replaced)


def _script_of_word(word: str) -> str | None:
    scripts = {LATIN} if word.isascii() else set(map(_script_of, word))
    return scripts.pop() if len(scripts) == 1 else None


@cache
def _script_of(letter: str) -> str | None:
    return None if letter in _STRAYS else unicodedata.name(letter, "").partition(" ")[0]


@cache
def _near(script: str) -> dict[str, str]:
    near = {pair[0]: pair[1] for pair in _NEAR[script].split()}
    # A letter that passes for a Latin one passes for whatever that one does.
    known = near | _twins(script)
    return {other: known[latin] for other, latin in _twins(LATIN).items() if latin in known} | near


@cache
def _twins(script: str) -> dict[str, str]:
    """Each letter that Unicode calls confusable with one of this alphabet, and that one."""
    # Importing it reads a megabyte of data, which most messages never need.
    from confusable_homoglyphs.confusables import confusables_data

    def neighbours(letter: str) -> set[str]:
        return {entry["c"] for entry in confusables_data.get(letter, ())}

    twins: dict[str, str] = {}
    for letter in _ALPHABETS[script]:
        direct = neighbours(letter)
        for twin in direct.union(*map(neighbours, direct)):
            if _WORD.fullmatch(twin) and len(twin) == 1 and _script_of(twin) != script:
                same_case = twin.isupper() == letter.isupper()
                if same_case or twin not in twins:
                    twins[twin] = letter
    if script == LATIN:
        twins |= {capital: unicodedata.name(capital)[-1].lower() for capital in SMALL_CAPITALS}
        twins |= {"ʍ": "m", "ĸ": "k", "ᴩ": "p"}
    elif script == CYRILLIC:
        twins |= dict(zip("ᴀᴇᴋᴍᴘʏ", "аекмру", strict=True))
    # Unicode pairs these two, but "pro" in a Russian message is not "рго".
    return {twin: letter for twin, letter in twins.items() if twin not in "rг"}
