import pytest
from babel.messages.pofile import escape

from translation import languages


@pytest.fixture
def locales(tmp_path, monkeypatch):
    """`locales(ru=(scope, {english: translation}))` puts those files in place of the shipped ones."""
    folder = tmp_path / "locales"
    folder.mkdir()

    def forget():
        languages.shipped_languages.cache_clear()
        languages.find_language.cache_clear()

    def install(**files):
        for code, (scope, entries) in files.items():
            header = f'msgid ""\nmsgstr ""\n"Language: {code}\\n"\n"X-Scope: {scope}\\n"\n'
            body = [entries] if isinstance(entries, str) else [_entry(*each) for each in entries.items()]
            (folder / f"{code}.po").write_text("\n".join([header, *body]), encoding="utf-8")
        monkeypatch.setattr(languages, "LOCALES", folder)
        forget()
        return folder

    yield install
    forget()


def _entry(phrase, translation):
    context = f"msgctxt {escape(phrase.context)}\n" if phrase.context else ""
    return f"{context}msgid {escape(phrase.singular)}\nmsgstr {escape(translation)}\n"
