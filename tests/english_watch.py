"""Runs the bot in the pseudo-language, and finds any English that reaches the stand-in all the same.

The stand-in gets each request with the dots taken off, so that a conversation's assertions hold as written.
"""

import html
import re
from dataclasses import replace

from babel.dates import get_day_names, get_month_names
from matplotlib.figure import Figure
from matplotlib.text import Text

from classifier.pictures import ocr
from handlers import language
from rules.evaluation.actions import ACTION_KINDS, UNKNOWN_CHOICES
from rules.locks import LOCKS
from rules.presets import PRESETS
from rules.terms.registry import TERMS
from sandbox.api import server
from sandbox.state.files import Files
from sandbox.wire import Upload
from tests.pseudo_language import to_english
from translation.languages import shipped_languages

_READ_BY_USERS = {"text", "caption", "description", "short_description"}
_NOT_TYPED = {"type", "status", "data", "mime_type", "reply_markup"}
_CONDITIONS = sorted({each for term in TERMS.values() for each in (term.example, *term.typical)}, key=len)[
    ::-1
]
_RULES = [rule for preset in PRESETS.values() for rule in preset.rules]
_CALENDAR = (get_month_names, get_day_names)
_OTHER_SYNTAX = "if and or not when unknown forever everywhere threshold watch enforce on off join reaction"


def _words(text):
    return set(re.findall(r"[a-z]+", text.lower()))


_SYNTAX = _words(
    " ".join(
        [*TERMS, *_CONDITIONS, *_RULES, *ACTION_KINDS, *UNKNOWN_CHOICES, *PRESETS, *LOCKS, _OTHER_SYNTAX]
    )
)
# Where the rule language may stand. Anywhere else, even "spam" or "link" is English.
_QUOTED = re.compile(r"<code>.*?</code>|<pre>.*?</pre>", re.DOTALL)
_NO_LANGUAGE = re.compile(
    "|".join(
        [
            # The made-up messages of /setup are data for the classifier, and no wording.
            r"<tg-spoiler>[^<]*</tg-spoiler>",
            r"ṡȧṁṗḷė:\n<blockquote>[^<]*</blockquote>",
            r"</?[a-z]+(?: [^<>]*)?>",
            r"\[watch\|enforce\]|\[set age 17\]",
            r"https?://[^\s<]+",
            r"(?<![\w<])/[a-z]+|@\w+",
            r"\b\d+(?:[smhdwy]\d*)+\b",
            *(re.escape(condition) for condition in _CONDITIONS if not condition.isalpha()),
            # Babel writes these, in the pseudo-language's locale.
            r"\b\d+ (?:second|minute|hour|day|week|year)s?\b",
            *(language.name for language in shipped_languages().values()),
            *(rf"\b{name}\b" for names in _CALENDAR for name in names("abbreviated", locale="en").values()),
        ]
    )
)


class EnglishWatch:
    def __init__(self, telegram, pseudo_language, monkeypatch):
        self._telegram = telegram
        # Everything that the bot gave someone to read, as it was sent.
        self.shown = []
        # Users' own words that came in no update, such as those in a file or a picture.
        self.also_typed = []
        read_params, save_figure = server.read_params, Figure.savefig
        attach, read_picture = Files.attach, ocr.read_words

        async def read_and_note(request):
            return self._note(await read_params(request))

        def save_and_note(figure, *args, **options):
            save_figure(figure, *args, **options)
            self.shown += [text.get_text() for text in figure.findobj(Text)]

        def attach_and_note(files, kind, content, *args, **options):
            if kind == "document":
                lines = content.decode(errors="ignore").replace("\0", "").splitlines()
                self.also_typed += [line for line in lines if not line.startswith("#")]
            return attach(files, kind, content, *args, **options)

        def read_picture_and_note(picture):
            self.also_typed.append(words := read_picture(picture))
            return words

        monkeypatch.setattr(ocr, "read_words", read_picture_and_note)
        monkeypatch.setattr(Files, "attach", attach_and_note)
        monkeypatch.setattr(language, "DEFAULT_LANGUAGE", pseudo_language)
        monkeypatch.setattr(server, "read_params", read_and_note)
        monkeypatch.setattr(Figure, "savefig", save_and_note)

    def leaks(self):
        """Each text with English that is neither a user's nor rule syntax, and those words."""
        typed = [
            text
            for delivery in self._telegram.updates
            for text in _typed_in(delivery.event, self._telegram.bot.id)
        ]
        own = _words(" ".join([*typed, *self.also_typed]))
        return {text: words for text in self.shown if (words := sorted(english_in(text, own)))}

    def _note(self, value, name=""):
        if isinstance(value, dict):
            return {key: self._note(inner, key) for key, inner in value.items()}
        if isinstance(value, list):
            return [self._note(inner, name) for inner in value]
        if isinstance(value, Upload) and value.name.endswith(".txt"):
            text = value.content.decode()
            # A rule file's first line names its format. Its other comments are for people.
            self.shown += [line for line in text.splitlines()[1:] if line.startswith("#")]
            return replace(value, content=to_english(text).encode())
        if isinstance(value, str) and name in _READ_BY_USERS:
            self.shown.append(value)
            return to_english(value)
        return value


def english_in(text, own):
    def words_of(markup):
        plain = _NO_LANGUAGE.sub(" ", html.unescape(_NO_LANGUAGE.sub(" ", markup)))
        # A user's word may have been cut short.
        plain = re.sub(
            r"[A-Za-z]+…|…[A-Za-z]+", lambda cut: "" if _is_part(cut[0], own | _SYNTAX) else cut[0], plain
        )
        return _words(plain) - own

    return words_of(_QUOTED.sub(" ", text)) | (words_of(" ".join(_QUOTED.findall(text))) - _SYNTAX)


def _is_part(cut, known):
    return any(cut.strip("…").lower() in word for word in known)


def _typed_in(value, bot_id):
    """An update's strings, but for the bot's own messages, which it may quote."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, list):
        for inner in value:
            yield from _typed_in(inner, bot_id)
    elif isinstance(value, dict):
        sender = value.get("from")
        is_bots = isinstance(sender, dict) and sender.get("id") == bot_id
        for key, inner in value.items():
            if key not in _NOT_TYPED and not (is_bots and key in ("text", "caption")):
                yield from _typed_in(inner, bot_id)
