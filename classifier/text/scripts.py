"""The script that a text is mostly written in. It stands in for the language, which few words hide."""

import re

SCRIPTS = ("ascii", "latin", "cyrillic", "arabic", "devanagari", "han", "other")
_LETTERS = re.compile(
    r"([a-z]+)|([\u00e0-\u024f\u1e00-\u1eff]+)|([\u0400-\u052f]+)|([\u0620-\u06d3]+)|([\u0900-\u097f]+)"
    r"|([\u4e00-\u9fff]+)|([^\W\d_])"
)
# A link or a brand in Latin letters does not make a Russian or Chinese message English.
_WORTH = (1, 1, 2, 2, 2, 5, 2)


def script_of(even: str) -> int:
    """A place in `SCRIPTS`. Latin means Latin letters with accents."""
    if even.isascii():
        return 0
    counts = [0] * len(SCRIPTS)
    for run in _LETTERS.finditer(even):
        place = (run.lastindex or 1) - 1
        counts[place] += len(run[0]) * _WORTH[place]
    if counts[1]:
        counts[1] += counts[0]
    return counts.index(max(counts))
