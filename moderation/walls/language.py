"""The language that a wall is set to."""

from storage.tables.walls import Wall

_KEY = "language"


def stored_language(wall: Wall) -> str | None:
    """A code such as ru. `None` for a wall that has never had one."""
    code: str | None = wall.options.get(_KEY)
    return code


def set_language(wall: Wall, code: str) -> None:
    wall.options = {**wall.options, _KEY: code}
