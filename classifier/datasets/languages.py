"""One code for a language, however a file spells it."""

import re
import unicodedata
from functools import cache, lru_cache

from babel import Locale
from babel.core import get_global

_PART = re.compile(r"[^\W_]+")
_LONGEST = 40


@lru_cache(maxsize=1024)
def language_code(cell: str) -> str:
    """`EN `, `en.`, `ｅｎ`, `eng` and `English` are all `en`. A region stays: `pt_BR` is `pt-br`."""
    parts = _PART.findall(unicodedata.normalize("NFKC", cell[:_LONGEST]).casefold())
    code = "-".join(parts)
    return _codes_by_name().get(code, code) if len(code) > 2 else code


@cache
def _codes_by_name() -> dict[str, str]:
    names = {"-".join(_PART.findall(name.casefold())): code for code, name in Locale("en").languages.items()}
    return {
        name: code for name, code in {**names, **get_global("language_aliases")}.items() if len(code) == 2
    }
