"""Bringing a language's file in line with the template."""

import io
import re
from collections.abc import Mapping
from pathlib import Path

from babel.messages.catalog import Catalog, Message
from babel.messages.pofile import write_po

from translation.languages import Key, as_forms, key_of, read_catalogue, read_language
from translation.scope import entries_in_scope


def update_file(path: Path, template: Catalog, new: Mapping[Key, tuple[str, ...]] = {}) -> None:
    """Adds empty entries for what its scope lacks, and takes in the `new` translations.

    A translation that the bot no longer needs stays at the end as a comment, for whoever translates the new
    wording. The header stays as it is.
    """
    language, old = read_language(path), read_catalogue(path)
    given = {key_of(entry): entry for entry in (*old.obsolete.values(), *old) if entry.id}
    wanted = set(map(key_of, entries_in_scope(template, language.scope)))
    updated = Catalog(fuzzy=False, charset="utf-8")
    updated.mime_headers = [("Plural-Forms", f"nplurals={language.plural_forms}; plural=0;")]
    for source in filter(lambda entry: entry.id, template):
        key = key_of(source)
        known = given.pop(key, None)
        forms = new.get(key) or (as_forms(known.string) if known else ("",))
        if key in wanted or any(forms):
            entry = source.clone()
            entry.string = forms if source.pluralizable else forms[0]
            entry.user_comments = known.user_comments if known else []
            entry.flags = source.flags | ({"fuzzy"} if known and known.fuzzy and key not in new else set())
            updated[entry.id] = entry
    for place, stale in enumerate(given.values()):
        if any(as_forms(stale.string)):
            updated.obsolete[str(place)] = Message(stale.id, stale.string, context=stale.context)
            updated.obsolete[str(place)].flags.clear()
    written = io.BytesIO()
    write_po(written, updated, width=110, include_lineno=False, omit_header=True)
    header = re.split(r'(?<=")\n\s*\n', path.read_text(encoding="utf-8-sig") + "\n\n", maxsplit=1)[0]
    path.write_text(f"{header}\n\n{written.getvalue().decode().rstrip()}\n", encoding="utf-8")
