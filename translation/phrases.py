"""A phrase is an entry of the catalogue with its values. It is data until someone reads it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial, wraps
from typing import ParamSpec, Self, TypeVar, cast

from babel.numbers import format_decimal
from markupsafe import Markup, escape

from translation.direction import END_OF_ISOLATE, ISOLATE, has_right_to_left
from translation.languages import ENGLISH, Language, current_language, speaking
from translation.origins import is_partly_english, origin_of, with_origin
from translation.templates import PLACEHOLDER, fill_html, fill_plain, without_tags

P = ParamSpec("P")
T = TypeVar("T")
Said = TypeVar("Said", bound=str)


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
        """In the language being spoken. Given a value that is markup, the result is markup too.

        If it has no translation, or a phrase among its values has none, the whole of it is in English.
        """
        language, values = current_language(), {**self.values, **values}
        template = self._template(language, values)
        names = () if template is None else PLACEHOLDER.findall(template)
        said = {name: self._say(name, values[name]) for name in names}
        if template is None or is_partly_english(said.values()):
            with speaking(ENGLISH):
                return self.format(**values)
        apart = [name for name, value in said.items() if _needs_isolating(value, language)]
        words = self._fill(template, said, apart, any(map(_is_markup, values.values())))
        return with_origin(words, language, partial(self.format, **values))

    def _template(self, language: Language, values: Mapping[str, object]) -> str | None:
        sources = (self.singular,) if self.plural is None else (self.singular, self.plural)
        forms = sources if language is ENGLISH else language.translations.get((self.context, sources), ())
        count = 0 if self.plural is None else values["count"]
        if not isinstance(count, int):
            raise TypeError(f"The count of {self.plural!r} must be a whole number.")
        form = 0 if self.plural is None else language.form_for(abs(count))
        return forms[form] if form < len(forms) else None

    def _say(self, name: str, value: object) -> object:
        """Any other whole number is left as it is, as it may be an id."""
        if isinstance(value, float) or (name == "count" and self.plural is not None):
            return format_decimal(cast("float", value), "#,##0.######", locale=current_language().locale)
        return reword(value)

    def _fill(self, template: str, said: Mapping[str, object], apart: list[str], has_markup: bool) -> str:
        if has_markup:
            return fill_html(template, said, apart, has_tags=False)
        return fill_plain(template, said, apart)

    def __str__(self) -> str:
        words = self.format()
        return without_tags(words) if isinstance(words, Markup) else words

    def __html__(self) -> Markup:
        return escape(self.format())


class Html(Phrase):
    """Telegram HTML. Its values are escaped unless they are markup themselves."""

    def format(self, **values: object) -> Markup:
        return cast("Markup", super().format(**values))

    def _fill(self, template: str, said: Mapping[str, object], apart: list[str], has_markup: bool) -> str:
        return fill_html(template, said, apart, has_tags=True)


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


def reword(words: T) -> T | str:
    """A phrase, or words that were made from phrases, in the language now being spoken."""
    if isinstance(words, Phrase):
        return words.format()
    origin = origin_of(words)
    return words if origin is None or origin.language is current_language() else origin.again()


def rewordable(make: Callable[P, Said]) -> Callable[P, Said]:
    """For a function that makes words, so that `reword` can have it make them in another language."""

    @wraps(make)
    def made(*args: P.args, **options: P.kwargs) -> Said:
        said = [reword(each) for each in args]
        words = cast("Callable[..., Said]", make)(*said, **options)
        language = ENGLISH if is_partly_english([words, *said]) else current_language()
        return with_origin(words, language, partial(made, *args, **options))

    return made


def _needs_isolating(value: object, language: Language) -> bool:
    text = str(value)
    if origin_of(value) is not None and (
        has_right_to_left(text) or (text.startswith(ISOLATE) and text.endswith(END_OF_ISOLATE))
    ):
        return False  # The bot's own words, whose values are isolated already.
    return language.is_right_to_left or has_right_to_left(text)


def _is_markup(value: object) -> bool:
    if isinstance(value, Markup | Html):
        return True
    return isinstance(value, Phrase) and any(map(_is_markup, value.values.values()))
