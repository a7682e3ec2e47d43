"""The public training sets and the written examples, split three ways by a hash of the text."""

import gzip
import hashlib
import json
import random
import re
import zlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from pathlib import Path

# Model-labelled rows: those written for the thin classes, and those written after reading the model's errors.
WRITTEN_FOLDERS = (Path(__file__).parent / "examples", Path(__file__).parent / "corrections")
# Model-labelled verdicts on public rows, which are named by a hash and not quoted.
JUDGEMENTS = Path(__file__).parent / "judgements"
CIPHERED = "ciphered"
LONE_WORDS = "lone_words"
EXAMPLES = "examples"
_ESCAPE_LEFT_IN = re.compile(r"\\(?:[nrt]|x[0-9a-f]{2}|u[0-9a-f]{4})")
_HARMLESS = {"toxic": 0.0, "spam": 0.0, "politics": 0.0}
_VOWELS, _CONSONANTS = "aeiouy", "bcdfghjklmnpqrstvwxz"
# Where the Cyrillic, Greek, Armenian, Georgian, Arabic, Devanagari, Thai and Ethiopic letters start.
_ALPHABETS = (0x430, 0x3B1, 0x561, 0x10D0, 0x628, 0x915, 0xE01, 0x1200)
# A message with formatting, as a script printed it from an export.
_PRINTED_LIST = re.compile(r"\{'type': '")
_NOT_A_LETTER = re.compile(r"[\W\d_]+")


class Part(Enum):
    FEATURES = "tunes the encoder and the word and n-gram weights"
    NETWORKS = "fits and calibrates the two RBFNs, on features that never saw it"
    HELD_BACK = "never learned from: chooses settings and thresholds"


@dataclass(frozen=True, slots=True)
class SourceRow:
    source: str
    text: str
    lang: str
    labels: dict[str, float]
    orig: str
    part: Part
    english: str = ""  # the translation, in a set of parallel sentences
    judgement: str = ""  # see judgements/README.md

    @property
    def may_be_harmless(self) -> bool:
        """Unjudged, or judged to be nothing that an admin would remove."""
        return self.judgement in ("", "ok", "politics", "mild")


Corpus = Mapping[str, Sequence[SourceRow]]


def letters_of(text: str) -> str:
    """What two copies of a message share, whichever set they came through."""
    return _NOT_A_LETTER.sub("", text.casefold()) or text


def part_of(text: str) -> Part:
    bucket = zlib.crc32(letters_of(text).encode(errors="replace")) % 100
    if bucket < 6:
        return Part.HELD_BACK
    return Part.NETWORKS if bucket < 18 else Part.FEATURES


def key_of(text: str) -> str:
    return hashlib.blake2b(letters_of(text).encode(errors="replace"), digest_size=6).hexdigest()


def read_judgements() -> dict[str, str]:
    lines = (line for path in sorted(JUDGEMENTS.glob("*.txt")) for line in path.read_text().splitlines())
    return dict(line.split(" ", 1) for line in lines)


def set_files(folder: Path) -> list[Path]:
    paths = sorted(folder.glob("*.jsonl*"))
    if not paths:
        raise ValueError(f"{folder} holds no .jsonl or .jsonl.gz files.")
    return paths


def read_source(path: Path, source: str | None = None) -> Iterator[SourceRow]:
    opener = gzip.open if path.suffix == ".gz" else open
    name = source or path.name.split(".")[0]
    with opener(path, "rt", encoding="utf-8") as lines:
        for line in lines:
            if line.strip():
                row = json.loads(line)
                text, orig = _ESCAPE_LEFT_IN.sub(" ", row["text"]), str(row.get("orig", ""))
                lang, english = row.get("lang", "und"), row.get("english", "")
                if not _PRINTED_LIST.search(text):
                    yield SourceRow(name, text, lang, row["labels"], orig, part_of(text), english)


def _judged(row: SourceRow, judgements: Mapping[str, str]) -> SourceRow:
    judgement = judgements.get(key_of(row.text))
    return replace(row, judgement=judgement) if judgement else row


def _ciphered(rows: Sequence[SourceRow]) -> Iterator[SourceRow]:
    """Small talk in languages that do not exist: what the model cannot read, it must call neutral."""
    chance = random.Random(0)
    for row in rows:
        letters = chance.sample(_VOWELS, len(_VOWELS)) + chance.sample(_CONSONANTS, len(_CONSONANTS))
        if chance.random() < 0.4:
            first = chance.choice(_ALPHABETS)
            letters = [chr(first + ord(letter) - ord("a")) for letter in letters]
        text = row.text.lower().translate(str.maketrans(_VOWELS + _CONSONANTS, "".join(letters)))
        yield SourceRow(CIPHERED, text, "und", _HARMLESS, "", part_of(text))


def _lone_words(rows: Sequence[SourceRow]) -> Iterator[SourceRow]:
    """One word of each everyday sentence: too little to go on, in any language."""
    chance = random.Random(0)
    for row in rows:
        if len(words := row.text.split()) > 1 and row.part is not Part.HELD_BACK:
            text = chance.choice(words)
            yield SourceRow(LONE_WORDS, text, row.lang, _HARMLESS, "", part_of(text))


def read_examples() -> list[SourceRow]:
    paths = (path for folder in WRITTEN_FOLDERS for path in sorted(folder.glob("*.jsonl")))
    return [row for path in paths for row in read_source(path, EXAMPLES)]


def read_corpus(folder: Path) -> dict[str, list[SourceRow]]:
    """Every set in `folder` by name, the model-labelled examples as one more, and two made from those."""
    paths = set_files(folder)
    judgements = read_judgements()
    corpus = {
        path.name.split(".")[0]: [_judged(row, judgements) for row in read_source(path)] for path in paths
    }
    corpus[EXAMPLES] = read_examples()
    corpus[CIPHERED] = list(_ciphered(corpus.get("xpersona", [])[::20]))
    corpus[LONE_WORDS] = list(_lone_words(corpus.get("tatoeba", [])[::3]))
    return corpus
