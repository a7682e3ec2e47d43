"""The words of a message that stay the same from one copy of it to the next.

Stored fingerprints depend on `words_of` and on common_words.txt: changing either needs a new format.
"""

import re
import unicodedata
from functools import cache
from pathlib import Path

import regex

from classifier.disguises import plain_form
from classifier.disguises.phrases import UNSPACED
from classifier.disguises.plain import ADDRESS

_LONGEST_TEXT = 8192
# Any twin that plain_form could not place, and the capitals of each, end as one letter.
_SKELETON = str.maketrans("авеёкмнорстухіαβεηικμνορτυχı", "abeekmhopctyxiabehikmnoptyxi", "'’\u0307")
_HOST = regex.compile(r"(?:\w+://)?(?:www\.)?([\w.-]+)")
_WORD = regex.compile(
    rf"[{UNSPACED}]{{1,2}}|[[\p{{L}}\p{{N}}]--[{UNSPACED}]][[\p{{L}}\p{{M}}\p{{N}}]--[{UNSPACED}\p{{DI}}]]*",
    regex.V1,
)
_UNSPACED_RUN = regex.compile(f"[{UNSPACED}]{{3,}}")
_DIGIT = regex.compile(r"\p{N}")


def words_of(text: str) -> list[str]:
    """Without case, disguises, @names, numbers, emoji or punctuation; a link is its host."""
    text = ADDRESS.sub(_host, plain_form(text[:_LONGEST_TEXT]))
    if not text.isascii():
        # Overlapping pairs stand in for words where there are no spaces.
        text = _UNSPACED_RUN.sub(_pairs, unicodedata.normalize("NFC", text))
    return [word for word in _WORD.findall(skeleton(text)) if word.isalpha() or not _DIGIT.search(word)]


def skeleton(text: str) -> str:
    return text.casefold().translate(_SKELETON)


@cache
def common_words() -> frozenset[str]:
    """The commonest words of ordinary chat, as `classifier.text.common_words` counted them."""
    return frozenset(Path(__file__).with_name("common_words.txt").read_text("utf-8").split())


def _host(address: re.Match[str]) -> str:
    host = _HOST.match(address[0])
    is_person = "@" in address[0].partition("/")[0]
    return " " if is_person or not host else f" {''.join(filter(str.isalpha, host[1]))} "


def _pairs(run: regex.Match[str]) -> str:
    return "".join(f" {run[0][start : start + 2]} " for start in range(len(run[0]) - 1))
