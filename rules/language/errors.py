"""A mistake in a rule, with its place and a way to mend it."""

from collections.abc import Iterable
from difflib import get_close_matches

from translation.phrases import Phrase, phrase

# About what a phone shows of a monospaced line without wrapping it.
POINTER_WIDTH = 32
_LEAD = 16


class RuleError(ValueError):
    def __init__(
        self,
        message: Phrase,
        suggestion: Phrase | None = None,
        *,
        text: str = "",
        start: int = 0,
        end: int = 0,
    ) -> None:
        super().__init__(message)
        self.message = message
        self.suggestion = suggestion
        self.pointer = _point(text, start, end)

    def __str__(self) -> str:
        return "\n".join(str(part) for part in (self.message, self.pointer, self.suggestion) if part)


def _point(text: str, start: int, end: int) -> str:
    """An excerpt around the mistake, and carets under it."""
    first = max(0, min(start - _LEAD, len(text) + 1 - POINTER_WIDTH))
    last = first + POINTER_WIDTH
    excerpt = "".join(char if char.isprintable() else " " for char in text[first:last])
    if first:
        excerpt = "…" + excerpt[1:]
    if last < len(text):
        excerpt = excerpt[:-1] + "…"
    return f"{excerpt.rstrip()}\n{' ' * (start - first)}{'^' * max(1, min(end, last) - start)}"


def cite(text: str) -> str:
    """Someone's words, cut to a length that suits an error message."""
    shown = "".join(char if char.isprintable() else " " for char in text[:25])
    return f"“{shown[:24]}…”" if len(text) > 24 else f"“{shown}”"


def closest(word: str, known: Iterable[str], likeness: float = 0.7) -> str | None:
    matches = get_close_matches(word[:40], list(known), n=1, cutoff=likeness)
    return matches[0] if matches else None


def did_you_mean(word: str, known: Iterable[str]) -> Phrase | None:
    match = closest(word, known)
    return suggest(f"“{match}”") if match else None


def suggest(spelling: str) -> Phrase:
    return phrase("Did you mean {spelling}?", spelling=spelling)


def for_example(example: str) -> Phrase:
    return phrase("For example: {example}", example=example)
