"""Which entries members read. A language whose scope is "members" translates only those."""

from babel.messages.catalog import Catalog, Message

from translation.languages import Scope, key_of
from translation.sources import Sources

MEMBERS_FLAG = "members"
_MEMBERS_FOLDER = "handlers/texts/members/"
# What members read outside that folder: by module, the constants and functions that declare it.
_ELSEWHERE: dict[str, str] = {}


def mark_scope(catalogue: Catalog, sources: Sources) -> None:
    """Raises `ValueError` if a name above has gone from its module."""
    keys = set()
    for module, names in _ELSEWHERE.items():
        for name in names.split() if module in sources.texts else ():
            if not (found := sources.named(module, name)):
                raise ValueError(f"translation/scope.py names {name}, and {module} has no such entry")
            keys.update(found)
    for entry in catalogue:
        if key_of(entry) in keys or any(path.startswith(_MEMBERS_FOLDER) for path, _ in entry.locations):
            entry.flags.add(MEMBERS_FLAG)


def entries_in_scope(template: Catalog, scope: Scope) -> list[Message]:
    return [entry for entry in template if entry.id and (scope == "full" or MEMBERS_FLAG in entry.flags)]
