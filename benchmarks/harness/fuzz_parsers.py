"""What the readers of files and of typed commands promise for any input, and samples for each."""

import json
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from random import Random
from types import SimpleNamespace
from typing import cast

from bot.settings import SettingsError, load_settings
from classifier.datasets.decoding import FileError, decode_text
from classifier.datasets.labelled import read_rows
from classifier.disguises import contains_phrase
from handlers.exports.chats import choose_chats, list_chats, read_entries
from handlers.exports.history import History
from handlers.request import Request, UserError
from handlers.routing.targets import find_target
from handlers.routing.update_context import UpdateContext
from handlers.telegram.command_text import calls_admins, may_be_command, read_command
from moderation.core.unit_of_work import Policy, TransactionRunner
from moderation.people.trust import read_trust
from moderation.replay.grades import ReplayGrader
from moderation.services.id_lists import read_ids
from rules.evaluation.facts import Sender
from rules.evaluation.links import find_links, is_invite, read_site
from rules.language.durations import PeriodError, parse_duration, split_duration, write_duration
from rules.language.rulefile import RuleFileError, read_rule_file, write_rule_file
from sandbox.state.entities import finish
from storage.engine.database import Database, sqlite_url
from storage.tables.walls import Wall
from translation.languages import LanguageFileError, read_language

_PIECES = (
    *"\"',;|\t\n\r\\{}[]=#@-.%/: \0\x1a\ufeff\u202e\xa0İß²٣１😀",
    *("9" * 19, "9" * 5000, "1e999", "nan", "null", "[]", "{}", "true", "0", "-1", "\\ud83d", "[" * 1200),
)
_USER = {"id": 5, "is_bot": False, "first_name": "Rose"}
_ENTRY = {"id": 1, "type": "message", "date": "2024-01-02T03:04:05", "from": "Rose", "from_id": "user5"}
_CHAT = {
    "name": "Garden",
    "type": "public_supergroup",
    "id": 12,
    "messages": [
        {**_ENTRY, "date_unixtime": "1704164645", "text": ["a", {"type": "link", "text": "example.com"}]},
        {**_ENTRY, "id": 2, "reply_to_message_id": 1, "photo": "a.jpg", "forwarded_from": "Ann", "text": ""},
        {**_ENTRY, "id": 3, "poll": {"question": "a", "answers": [{"text": "b"}]}, "edited": "2024"},
        {**_ENTRY, "id": 4, "type": "service", "action": "invite_members", "members": ["Ann"]},
    ],
}
_TRANSLATION = """msgid ""
msgstr ""
"Language: de\\n"
"Plural-Forms: nplurals=2; plural=(n % 10 != 1);\\n"

msgid "{count} <b>rule</b>"
msgid_plural "{count} <b>rules</b>"
msgstr[0] "Eine <b>Regel</b>"
msgstr[1] "{count} <b>Regeln</b>"

msgctxt "button"
msgid "Ban"
msgstr "Sperren"
"""


def check_period(data: bytes) -> None:
    """A period is refused, or it can be stored and read back. So is a level of trust."""
    text = data.decode(errors="ignore")
    with suppress(PeriodError):
        seconds, _ = split_duration(text)
        assert seconds is None or (0 < seconds < 2**32 and parse_duration(write_duration(seconds)) == seconds)
    assert 0 <= (read_trust(text) or 0) <= 1


def check_command(data: bytes) -> None:
    """The quick look misses no command, and a target has an id that a database can keep."""
    text, entities = finish(data.decode(errors="ignore").replace("\0", ""))
    message = {"chat": {"id": -1, "type": "supergroup"}, "from": _USER, "text": text, "entities": entities}
    if len(text) % 2:
        message["reply_to_message"] = {"from": {**_USER, "id": 6}}
    typed = read_command(message)
    assert may_be_command(message) or not (typed or calls_admins(message))
    if typed is not None:
        with suppress(UserError), _transactions().begin() as uow:
            context = cast(UpdateContext, SimpleNamespace(uow=uow, me=Sender(1)))
            request = Request(context, Sender(5), message, typed.name, typed.text, found_wall=Wall(id=1))
            target = find_target(request)
            assert target is None or (abs(target.sender.id) < 2**63 and typed.text.endswith(target.rest))


def check_words(data: bytes) -> None:
    """Any text can be searched for links and listed words, and hides no word that follows it."""
    text = data.decode(errors="ignore")
    for link in (text, *find_links(text)):
        is_invite(link)
        site = read_site(link)
        assert site is None or read_site(site) == site
    assert contains_phrase(f"{text}\n\n\n\nbest cas ino", "casino")
    contains_phrase(text, text[:12])


def check_id_list(data: bytes) -> None:
    with suppress(FileError):
        assert all(1000 <= abs(number) < 2**63 for number in read_ids(decode_text(data)))


def check_rule_file(data: bytes) -> None:
    """It is refused, or it can be exported and read back."""
    try:
        file = read_rule_file(decode_text(data))
    except (FileError, RuleFileError) as error:
        assert str(error).encode()
    else:
        again = read_rule_file(write_rule_file(file.rules, file.thresholds))
        assert again.rules == file.rules and file.thresholds.items() <= again.thresholds.items()


def check_labelled(data: bytes) -> None:
    for name, need_labels in (("spam.csv", True), ("a.jsonl", True), ("a.txt", False)):
        with suppress(FileError):
            for row in read_rows(_saved(name, data), need_labels=need_labels):
                assert all(0 <= grade <= 1 for grade in row.labels.values())
                (row.text + row.context + row.lang).encode()


def check_export(data: bytes) -> None:
    """Once the first reading has passed, the replay cannot fail on the file."""
    path = _saved("result.json", data)
    try:
        chats = choose_chats(list_chats(path, lambda _: None), None)
    except FileError:
        return
    for chat, entries in read_entries(path, chats):
        for event in History(chat.chat_id).events(entries):
            repr(event).encode()


def check_settings(data: bytes) -> None:
    with suppress(SettingsError):
        load_settings(_saved("config.toml", data))


def check_translation(data: bytes) -> None:
    """A file is left out, or each number has a form and each entry can be looked up."""
    with suppress(LanguageFileError):
        language = read_language(_saved("de.po", data))
        assert language.name and all(forms for forms in language.translations.values())
        assert all(language.form_for(count) >= 0 for count in (0, 1, 2, 11, 100))


def mutate_text(data: bytes, seed: int) -> bytes:
    random = Random(seed)
    start, other = random.randint(0, len(data)), random.randint(0, len(data))
    piece = random.choice([random.choice(_PIECES).encode(), data[other : other + 12], b""])
    return data[:start] + piece + data[start + random.choice([0, 0, 1, 4]) :]


@cache
def _folder() -> "tempfile.TemporaryDirectory[str]":
    return tempfile.TemporaryDirectory(prefix="filteredwall-fuzz-")


def _saved(name: str, data: bytes) -> Path:
    path = Path(_folder().name, name)
    path.write_bytes(data)
    return path


@cache
def _transactions() -> TransactionRunner:
    database = Database.open(sqlite_url(Path(_folder().name, "fuzz.db")))
    return TransactionRunner(database, ReplayGrader(None), Policy())


def _encoded(*texts: str) -> list[bytes]:
    return [text.encode() for text in texts]


PARSERS: dict[str, tuple[Callable[[bytes], None], list[bytes]]] = {
    "periods": (check_period, _encoded("1d 12h spam", "for 1,5 hours", "forever", "2 дня", "۳ روز", "90%")),
    "commands": (check_command, _encoded("/ban@bot @rose 2d", "!mute 123456789 1h", "/kick -5", "hi @admin")),
    "words": (check_words, _encoded("see https://u@пример.рф:80/a/../b", "tg://join?invite=a", "c*s i.n.0")),
    "id-lists": (check_id_list, _encoded("12345\n# a\n1 234 567\n", 'name;user_id\nRose;="12345"\n')),
    "rule-files": (
        check_rule_file,
        [
            write_rule_file(['block if text has "café"', "mute 1h if link"], {"spam": 0.5}).encode(),
            '1. /rule add flag if text has "idő" # a\nthreshold hate = 33%'.encode("cp1250"),
        ],
    ),
    "labelled": (
        check_labelled,
        [
            *_encoded('text,label,lang\n"a, b",True,en\n', '{"text": "a", "labels": ["spam"], "sex": 0.5}\n'),
            *("sep=;\ntext;spam\nда;1\n".encode(encoding) for encoding in ("utf-16", "cp1251")),
        ],
    ),
    "exports": (check_export, _encoded(json.dumps(_CHAT), json.dumps({"chats": {"list": [_CHAT]}}))),
    "settings": (
        check_settings,
        _encoded(
            'api_url = "http://127.0.0.1:9"\nallowed_chats = [-5, "6"]\nmodel_path = "C:\\new"\n',
            "keep_texts_days = 3\nhealth_listen = '127.0.0.1:80'\ndatabase_url = 'sqlite:///a'\n",
        ),
    ),
    "translations": (check_translation, _encoded(_TRANSLATION)),
}
