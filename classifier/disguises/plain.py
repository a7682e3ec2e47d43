"""The plain form of a message: every disguise undone, in the order in which they stack."""

import re
from collections.abc import Container

from classifier.disguises.decoration import undecorate
from classifier.disguises.leet import unleet
from classifier.disguises.lookalikes import unmix_scripts
from classifier.disguises.spacing import unspace

# Links, e-mail addresses and @names are left as written: a forged address must not become the real one.
ADDRESS = re.compile(
    r"""(
        (?<![\w+.-]) (?: [a-zA-Z]{2,10}:// | www\. ) \S+
      | (?<![\w+.@-]) (?: [\w+.-]++@ )? (?: [\w-]++\. )+
        (?: (?: com|org|net|info|xyz|app|edu|gov|io|ru|de|uk|ly|gg )\b (?: /\S* )? | [a-z]{2,10}/\S* )
      | (?<![\w+.-]) [\w+.-]++ @ [\w-]++ \. [\w.-]+
      | (?<![\w@]) @ (?! ss ) [a-zA-Z]\w{3,}
    )""",
    re.VERBOSE,
)
_MAY_HOLD_ADDRESS = re.compile(r"[@/]|\.\w")
# Noncharacters are reserved for a program's own use, so one can stand in for an address.
_PLACEHOLDER = "\ufdd0"


def plain_form(text: str, vocabulary: Container[str] = ()) -> str:
    """Undo look-alike letters, decoration, invisible characters, l33t and s p a c i n g.

    Ordinary text comes back unchanged. A `vocabulary` of lower-case words (a set) settles what
    spelling alone cannot: that "hat3" is a word and "web3" is not, and where "g o a w a y" divides.
    """
    if not text.isascii():
        text = undecorate(text.replace(_PLACEHOLDER, ""))
    parts = ADDRESS.split(text) if _MAY_HOLD_ADDRESS.search(text) else [text]
    prose = unspace(_PLACEHOLDER.join(parts[::2]), vocabulary)
    if not prose.isascii():
        prose = unmix_scripts(prose)
    parts[::2] = unleet(prose, vocabulary).split(_PLACEHOLDER)
    return "".join(parts)
