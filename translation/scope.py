"""Which entries members read. A language whose scope is "members" translates only those."""

from babel.messages.catalog import Catalog, Message

from translation.languages import Scope, key_of
from translation.sources import Sources

MEMBERS_FLAG = "members"
_MEMBERS_FOLDER = "handlers/texts/members/"
# What members read outside that folder: by module, the constants and functions that declare it.
_ELSEWHERE = {
    "handlers/services/wording.py": "_IDS_LEAVE _TEXTS_LEAVE",
    "handlers/texts/general.py": """
        ADMINS_ONLY CANCELLED FAILED GROUP_ONLY NEXT_PAGE NO_GROUPS NOT_A_COMMAND NOT_AS_CHANNEL OPEN_PRIVATE
        PREVIOUS_PAGE PRIVATE_ONLY STALE_BUTTON UNKNOWN_COMMAND UNKNOWN_COMMAND_NEAR
    """,
    "handlers/texts/privacy.py": "CONFIRM DAYS ERASE ERASED ERASING KEEP KEPT NOTHING_ERASED",
    "handlers/texts/raids.py": "LIFT",
    # Part of the answer to a /ban, which the group reads.
    "handlers/texts/sanctions.py": "CLEARED",
    "rules/language/durations.py": "_COUNTED _TWO_UNITS",
    "translation/formats.py": "_AND _COMMA _OR",
}


def mark_scope(catalogue: Catalog, sources: Sources) -> None:
    keys = {key for module, name in _named() for key in sources.named(module, name)}
    for entry in catalogue:
        if key_of(entry) in keys or any(path.startswith(_MEMBERS_FOLDER) for path, _ in entry.locations):
            entry.flags.add(MEMBERS_FLAG)


def stale_names(sources: Sources) -> list[str]:
    return [f"{name} in {module}" for module, name in _named() if not sources.named(module, name)]


def _named() -> list[tuple[str, str]]:
    return [(module, name) for module, names in _ELSEWHERE.items() for name in names.split()]


def entries_in_scope(template: Catalog, scope: Scope) -> list[Message]:
    return [entry for entry in template if entry.id and (scope == "full" or MEMBERS_FLAG in entry.flags)]
