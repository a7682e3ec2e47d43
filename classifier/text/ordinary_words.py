"""Counts the words that stand alone in ordinary chat: `python -m classifier.text.ordinary_words FOLDER`.

It writes classifier/disguises/ordinary_words.txt.gz, one language a line, from four fifths of the harmless
messages in the training folder. Then it measures `text has` on the other fifth.
"""

import gzip
import sys
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator, Set
from pathlib import Path

import regex

from classifier.datasets.labelled import read_rows
from classifier.disguises.broken_words import ORDINARY_WORDS, PIECE, SHORTEST_WORD, Pieces
from classifier.disguises.phrases import UNSPACED, contains_phrase, folded

_LONGEST_WORD = 12
_FEWEST_USES = 2
# By length, in how many messages a word must occur once. Almost any two letters are somebody's abbreviation.
_ONCE_IN = {1: 300, 2: 1500}
_LONGER_ONCE_IN = 20_000
_MOST_PIECES = 4
_SPACED_WORD = regex.compile(rf"[[\p{{L}}\p{{M}}]--[{UNSPACED}]]+", regex.V1)


def main(folder: Path) -> None:
    uses: dict[str, Counter[str]] = defaultdict(Counter)
    messages: Counter[str] = Counter()
    held_out: list[str] = []
    listed: set[str] = set()
    for path in sorted(folder.glob("*.jsonl*")):
        for row in read_rows(path):
            if path.name.startswith("lexicon"):
                listed.add(folded(row.text))
            elif any(row.labels.values()):
                continue
            elif zlib.crc32(row.text.encode()) % 5 == 0:
                held_out.append(folded(row.text))
            elif row.lang != "und":
                uses[row.lang].update(set(PIECE.findall(folded(row.text))))
                messages[row.lang] += 1
    ordinary = {language: sorted(_ordinary(uses[language], messages[language])) for language in sorted(uses)}
    lines = (" ".join((language, *words)) for language, words in ordinary.items() if words)
    ORDINARY_WORDS.write_bytes(gzip.compress("\n".join(lines).encode(), mtime=0))

    known = {word for counts in uses.values() for word, count in counts.items() if count > _FEWEST_USES}
    listed = set(filter(_can_be_broken, listed))
    _report_accidents("a word of the abuse lexicons", listed, held_out)
    _report_accidents("any known word", set(filter(_can_be_broken, known)), held_out)
    broken = [(f"{word[:cut]} {word[cut:]}", word) for word in listed for cut in range(1, len(word))]
    found = sum(contains_phrase(text, word) for text, word in broken)
    print(f"Found {found:,} of the {len(broken):,} ways to break the lexicons' words with one space.")


def _ordinary(uses: Counter[str], messages: int) -> Iterator[str]:
    for word, count in uses.items():
        fewest = max(_FEWEST_USES, messages / _ONCE_IN.get(len(word), _LONGER_ONCE_IN))
        if count >= fewest and len(word) <= _LONGEST_WORD and _SPACED_WORD.fullmatch(word):
            yield word


def _can_be_broken(word: str) -> bool:
    return len(word) >= SHORTEST_WORD and bool(_SPACED_WORD.fullmatch(word))


def _report_accidents(name: str, words: Set[str], texts: list[str]) -> None:
    spelling = matched = 0
    for text in texts:
        pieces = PIECE.findall(text)
        joined = {
            "".join(pieces[start : start + count])
            for count in range(2, _MOST_PIECES + 1)
            for start in range(len(pieces) - count + 1)
        }
        if spelt := (joined & words).difference(pieces):
            spelling += 1
            found = Pieces(text)
            matched += any(found.spell((word,)) for word in spelt)
    print(f"Of {len(texts):,} harmless messages, neighbours spell {name} in {spelling:,}; {matched:,} match.")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
