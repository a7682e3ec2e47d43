"""Keeping words of one writing direction from upsetting the order of those around them."""

import regex

ISOLATE, END_OF_ISOLATE, RIGHT_TO_LEFT_MARK = "\u2068", "\u2069", "\u200f"

_RIGHT_TO_LEFT = regex.compile(r"[\p{Bidi_Class=R}\p{Bidi_Class=AL}\p{Bidi_Class=AN}]")
_CONTROL = regex.compile("[\u202a-\u202e\u2066-\u2069]")
_MARK = regex.compile("[\u200e\u200f\u061c\u202a-\u202e\u2066-\u2069]")
# Telegram finds a command between two marks, so it can still be tapped.
_TYPED = regex.compile(
    r"<pre>.*?</pre>|(?P<typed><code>.*?</code>)|<[^<>]*>"
    r"|(?P<typed>(?<![\w/:.<])[/@][A-Za-z]\w*(?:@\w+)?(?: [a-z0-9]+\b)*)",
    regex.DOTALL | regex.ASCII,
)
# What is copied with a tap must get no marks, so a line break inside it starts no line.
_LINE = regex.compile(r"(?:<(code|pre)>.*?</\1>|[^\n])+", regex.DOTALL)
_TAG = regex.compile(r"<[^<>]*>|&\w+;")
_FIRST_LETTER = regex.compile(rf"[\p{{Bidi_Class=L}}{ISOLATE}]|(?P<right>{_RIGHT_TO_LEFT.pattern})")


def has_right_to_left(text: str) -> bool:
    return not text.isascii() and _RIGHT_TO_LEFT.search(text) is not None


def isolated(text: str) -> str:
    """It reads in its own direction, and counts as one neutral sign in the line around it."""
    if text.startswith("“") and text.endswith("”") and has_right_to_left(text):
        # These marks are not mirrored, so they must not take the direction of what they quote.
        text = f"“{ISOLATE}{text[1:-1]}{END_OF_ISOLATE}”"
    return f"{ISOLATE}{text}{END_OF_ISOLATE}"


def contained(text: str) -> str:
    """Without the marks that would reach past its end: overrides, and isolates that do not pair up."""
    if text.isascii():
        return text
    opened: list[int] = []
    dropped = set()
    for mark in _CONTROL.finditer(text):
        if mark[0] == END_OF_ISOLATE and opened:
            opened.pop()
        elif "\u2066" <= mark[0] <= ISOLATE:
            opened.append(mark.start())
        else:
            dropped.add(mark.start())
    dropped.update(opened)
    return "".join(char for at, char in enumerate(text) if at not in dropped) if dropped else text


def without_marks(text: str) -> str:
    return _MARK.sub("", text)


def laid_right_to_left(markup: str) -> str:
    """A whole message, with its commands and rules isolated, and its lines starting from the right."""

    def isolate(found: regex.Match[str]) -> str:
        is_done = markup.endswith(ISOLATE, 0, found.start()) and markup.startswith(
            END_OF_ISOLATE, found.end()
        )
        return isolated(found[0]) if found["typed"] and not is_done else found[0]

    return _LINE.sub(lambda line: _from_the_right(line[0]), _TYPED.sub(isolate, markup))


def _from_the_right(line: str) -> str:
    """An app takes a line's direction from its first letter, which may be that of a name or a command."""
    first = _FIRST_LETTER.search(_TAG.sub("", line))
    is_misleading = first is not None and not first["right"] and has_right_to_left(line)
    return RIGHT_TO_LEFT_MARK + line if is_misleading else line
