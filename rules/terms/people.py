"""How a rule names a person."""

import re

from rules.language.errors import cite, did_you_mean
from rules.language.written import Piece

_OWNER_WORDS = ("owner", "me")
_HANDLE = re.compile(r"@[a-z0-9_]{1,32}")
_ID = re.compile(r"-?[0-9]{1,18}")


def is_person(piece: Piece) -> bool:
    return piece.kind == "handle" or piece.text in _OWNER_WORDS or bool(_ID.fullmatch(piece.text))


def read_person(piece: Piece) -> str:
    """In the form that `Facts` takes: "owner", "@name" or a numeric id."""
    text = piece.text.strip().lower()
    if text in _OWNER_WORDS:
        return "owner"
    if _HANDLE.fullmatch(text):
        return text
    if _ID.fullmatch(text):
        return str(int(text))
    suggestion = did_you_mean(text, ["owner"])
    if suggestion is None and _HANDLE.fullmatch(f"@{text}"):
        suggestion = f"Did you mean “@{text}”?"
    raise piece.mistake(f"{cite(piece.text)} is not “owner”, an @name or a numeric id.", suggestion)


def say_person(person: str) -> str:
    if person == "owner":
        return "the owner"
    return person if person.startswith("@") else f"user {person}"
