"""Evening out what phone keyboards type, and quoting text so that it reads back unchanged."""

import re
import unicodedata
from functools import lru_cache

DOUBLE_QUOTES = '"“”„‟″＂'
SINGLE_QUOTES = "'‘’‚`＇"
LINE_BREAKS = "\n\r\v\f\x85\u2028\u2029"

_STAND_INS = {
    **dict.fromkeys(DOUBLE_QUOTES, '"'),
    **dict.fromkeys(SINGLE_QUOTES, "'"),
    **dict.fromkeys(LINE_BREAKS, "\n"),
    **dict.fromkeys("、،٬", ","),
    **dict.fromkeys("。٫", "."),
    **dict.fromkeys("−–‑", "-"),
    **dict.fromkeys("⩾≧", "≥"),
    **dict.fromkeys("⩽≦", "≤"),
    **dict.fromkeys("「『", "«"),
    **dict.fromkeys("」』", "»"),
    "٪": "%",
    "İ": "i",
    "\ufe0f": " ",
}
_FULL_WIDTH_SHIFT = ord("！") - ord("!")
_ESCAPE = re.compile(r"\\(.)")
_PERCENT_FIRST = re.compile(r"(?<![\w%])%([0-9]+(?:[.,][0-9]+)?)")
_DOUBLE_QUOTE = re.compile(f"[{DOUBLE_QUOTES}]")


def plain(text: str) -> str:
    """`text` in lower case with ordinary spaces, digits and signs. Every character keeps its position."""
    return "".join(map(_plain_character, text))


@lru_cache(maxsize=1024)
def _plain_character(char: str) -> str:
    if char in _STAND_INS:
        return _STAND_INS[char]
    if "！" <= char <= "～":
        char = chr(ord(char) - _FULL_WIDTH_SHIFT)
    if char.isspace() or unicodedata.category(char) == "Cf":
        return " "
    return str(unicodedata.decimal(char)) if char.isdecimal() else char.lower()


def percent_last(text: str) -> str:
    """Turkish and Persian write %80. Every other character keeps its position."""
    return _PERCENT_FIRST.sub(r"\1%", text)


def unquote(quoted: str) -> str:
    """Only a quotation mark loses the backslash before it, so patterns are typed as they are meant."""
    inner = _ESCAPE.sub(lambda match: match[1] if match[1] in DOUBLE_QUOTES else match[0], quoted[1:-1])
    return "".join(" " if char.isspace() else char for char in inner)


def quote(text: str) -> str:
    return '"' + _DOUBLE_QUOTE.sub(r"\\\g<0>", text) + '"'


def tidy(text: str) -> str:
    """Lower case and single spaces: the form in which words from rules are compared."""
    return " ".join(text.lower().split())
