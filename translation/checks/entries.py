"""What is wrong with one translation."""

from collections import Counter
from collections.abc import Sequence
from functools import cache

from babel.messages.catalog import Message

from translation.checks.typed import commands_in, lacks, typed_parts
from translation.direction import without_marks
from translation.languages import Language, as_forms
from translation.limits import length_of, limit_of
from translation.templates import fault_in


def fault_of(entry: Message, forms: Sequence[str], language: Language) -> str | None:
    """`entry` is the template's. `None` if these forms may stand for it."""
    sources = as_forms(entry.id)
    if not any(forms):
        return "it is missing"
    wanted = language.plural_forms if len(sources) > 1 else 1
    if len(forms) != wanted or not all(forms):
        return f"it needs {wanted} form{'s' * (wanted > 1)}, and has {sum(map(bool, forms))}"
    if fault := fault_in(forms, sources):
        return fault
    for place, form in enumerate(forms):
        if "{count}" in sources[-1] and "{count}" not in form and _numbers_served(language)[place] > 1:
            return f"form {place + 1} serves several numbers, so it needs {{count}}"
        if fault := _fault_in_form(entry, sources[-1], form):
            return fault
    return None


def _fault_in_form(entry: Message, source: str, form: str) -> str | None:
    if changed := commands_in(source) ^ commands_in(form):
        return f"its commands differ from the source's: {' '.join(sorted(changed))}"
    for part in typed_parts(source, entry.auto_comments):
        if lacks(form, part):
            return f"it must keep what users type: {part}"
    if without_marks(form) != form:
        return "it has an invisible direction mark, and the bot adds those itself"
    if length_of(form) > (limit := limit_of(entry)):
        return f"it has {length_of(form)} characters, and Telegram has room for {limit}"
    return None


@cache
def _numbers_served(language: Language) -> Counter[int]:
    return Counter(map(language.form_for, (*range(1000), 1_000_000, 2_000_000)))
