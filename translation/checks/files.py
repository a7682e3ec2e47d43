"""What is wrong with a language's file."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from babel.messages.catalog import Catalog, Message

from translation.checks.entries import fault_of
from translation.languages import Language, LanguageFileError, as_forms, key_of, read_catalogue, read_language
from translation.limits import FIRST_HELP, HelpScreen
from translation.scope import entries_in_scope


def faults_in_file(path: Path, template: Catalog, screens: Sequence[HelpScreen]) -> list[str]:
    try:
        language, catalogue = read_language(path), read_catalogue(path)
    except LanguageFileError as error:
        return [str(error)]
    return [f"{path.name}: {fault}" for fault in _faults(language, catalogue, template, screens)]


def _faults(
    language: Language, catalogue: Catalog, template: Catalog, screens: Sequence[HelpScreen]
) -> Iterator[str]:
    given = {key_of(entry): entry for entry in catalogue if entry.id}
    known = {key_of(entry): entry for entry in template if entry.id}
    wanted = {key_of(entry) for entry in entries_in_scope(template, language.scope)}
    for key, entry in known.items():
        forms = as_forms(given[key].string) if key in given else ()
        if key not in wanted and not any(forms):
            continue
        is_fuzzy = key in given and given[key].fuzzy
        if fault := "it is marked fuzzy" if is_fuzzy else fault_of(entry, forms, language):
            yield f"{_cited(entry)}: {fault}."
    for key in given.keys() - known.keys():
        yield f"{_cited(given[key])}: it is stale, as the bot no longer says it."
    for screen in screens:
        length = screen.length({key: as_forms(entry.string)[-1] for key, entry in given.items()})
        if length > FIRST_HELP:
            commands = " ".join(f"/{name}" for name in screen.commands)
            yield f"the first screen of /help with {commands} has {length} characters, of {FIRST_HELP}."


def _cited(entry: Message) -> str:
    source = as_forms(entry.id)[0]
    return repr(source if len(source) <= 70 else f"{source[:69]}…")
