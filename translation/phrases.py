"""A phrase is an entry of the catalogue with its values. It is data until someone reads it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from babel.numbers import format_decimal
from markupsafe import Markup, escape

from translation.languages import current_language
from translation.templates import fill_html, fill_plain, without_tags


@dataclass(frozen=True)
class Phrase:
    """Plain words: for buttons, labels and sentences without tags."""

    singular: str
    plural: str | None = None
    context: str | None = None
    values: Mapping[str, object] = field(default_factory=dict, hash=False)

    def fill(self, **values: object) -> Self:
        """With these values, and still in no language."""
        return replace(self, values={**self.values, **values})

    def format(self, **values: object) -> str:
        """In the language being spoken. Given a value that is markup, the result is markup too."""
        template, values = self._translate(values)
        if any(map(_is_markup, values.values())):
            return fill_html(template, values, has_tags=False)
        return fill_plain(template, values)

    def _translate(self, more: Mapping[str, object]) -> tuple[str, dict[str, object]]:
        language, values = current_language(), {**self.values, **more}
        forms = language.translations.get((self.context, self.singular))
        if self.plural is None:
            return forms[0] if forms else self.singular, values
        count = values["count"]
        if not isinstance(count, int):
            raise TypeError(f"The count of {self.plural!r} must be a whole number.")
        values["count"] = format_decimal(count, locale=language.locale)
        if forms and (form := language.form_for(abs(count))) < len(forms):
            return forms[form], values
        return self.singular if count == 1 else self.plural, values

    def __str__(self) -> str:
        words = self.format()
        return without_tags(words) if isinstance(words, Markup) else words

    def __html__(self) -> Markup:
        return escape(self.format())


class Html(Phrase):
    """Telegram HTML. Its values are escaped unless they are markup themselves."""

    def format(self, **values: object) -> Markup:
        return fill_html(*self._translate(values), has_tags=True)


# Whatever can be shown: a phrase, markup, or someone's own text.
Words = str | Phrase


def phrase(
    singular: str, plural: str | None = None, /, *, context: str | None = None, **values: object
) -> Phrase:
    """With a `plural`, the value `count` picks the form. The strings must be literals, to be extracted."""
    return Phrase(singular, plural, context, values)


def html(
    singular: str, plural: str | None = None, /, *, context: str | None = None, **values: object
) -> Html:
    """Like `phrase`, for words with tags."""
    return Html(singular, plural, context, values)


def _is_markup(value: object) -> bool:
    if isinstance(value, Markup | Html):
        return True
    return isinstance(value, Phrase) and any(map(_is_markup, value.values.values()))
