from pathlib import Path

import pytest
from babel.messages.plurals import get_plural

from rules.language.unit_names import all_unit_names
from tests.pseudo_language import to_pseudo
from translation import languages
from translation.extraction import catalogue_of
from translation.scope import entries_in_scope
from translation.sources import Sources
from translation.updating import update_file


@pytest.fixture(scope="session")
def sources():
    return Sources(Path(__file__).parents[2])


@pytest.fixture(scope="session")
def template(sources):
    return catalogue_of(sources)


@pytest.fixture(scope="session")
def new_file():
    def write(folder, code, scope, entries=""):
        fields = {"Language": code, "Plural-Forms": get_plural(code).plural_forms, "X-Scope": scope}
        header = "".join(f'"{name}: {value}\\n"\n' for name, value in fields.items())
        (path := folder / f"{code}.po").write_text(
            f'msgid ""\nmsgstr ""\n{header}\n{entries}', encoding="utf-8"
        )
        return path

    return write


@pytest.fixture(scope="session")
def made_up_folder(tmp_path_factory, template, new_file):
    """Russian, Portuguese and Persian are English with a sign after each entry; Ukrainian is dotted."""
    folder = tmp_path_factory.mktemp("made-up")
    for code, scope, translate in (
        ("ru", "full", lambda source: f"{source}Ж"),
        ("pt", "full", lambda source: f"{source}ç"),
        ("fa", "members", lambda source: f"{source}ژ"),
        ("uk", "members", to_pseudo),
    ):
        forms = get_plural(code).num_plurals
        translations = {
            key: (translate(key[1][-1]),) * (forms if len(key[1]) > 1 else 1)
            for key in map(languages.key_of, entries_in_scope(template, scope))
        }
        update_file(new_file(folder, code, scope), template, translations)
    return folder


@pytest.fixture
def ship(monkeypatch):
    """`ship(folder)` puts its files in place of the shipped ones."""

    def use(folder):
        monkeypatch.setattr(languages, "LOCALES", folder)
        languages.shipped_languages.cache_clear()
        languages.find_language.cache_clear()

    # The names of units are kept for good, so they are read while the real files are in place.
    all_unit_names()
    shipped = languages.LOCALES
    yield use
    use(shipped)


@pytest.fixture
def made_up_languages(ship, made_up_folder):
    ship(made_up_folder)
