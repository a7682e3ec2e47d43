"""How a rule names a person."""

import re

from rules.language.errors import cite, did_you_mean, suggest
from rules.language.written import Piece
from translation.phrases import phrase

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
        suggestion = suggest(f"“@{text}”")
    raise piece.mistake(
        phrase("{word} is not “owner”, an @name or a numeric id.", word=cite(piece.text)), suggestion
    )


def say_person(person: str) -> str:
    if person == "owner":
        return str(phrase("the owner"))
    return person if person.startswith("@") else phrase("user {id}").format(id=person)
