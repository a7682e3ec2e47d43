"""Two languages, or two writing directions, in one message."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from handlers.telegram.sending import as_html
from handlers.texts import inert, lines, mention
from rules.language.durations import describe_duration, duration
from sandbox.state.entities import finish
from sandbox.state.markup import parse_html
from translation.direction import contained, without_marks
from translation.formats import number, percentage, series
from translation.languages import ENGLISH, find_language, read_language, shipped_languages, speaking
from translation.phrases import Html, html, phrase, reword
from translation.templates import PLACEHOLDER, TAG

MINUTES = """msgctxt "period"
msgid "{count} minute"
msgid_plural "{count} minutes"
msgstr[0] "{count} минуту"
msgstr[1] "{count} минуты"
msgstr[2] "{count} минут"

msgid "Muted for {period}."
msgstr "Мьют на {period}."
"""
PERSIAN = """msgid "In {title}: {count}. Send /{name} or /why, <code>/ban {id}</code>."
msgstr "در {title}: {count}. /{name} یا /why را بفرستید، <code>/ban {id}</code>."
"""
MUTED = phrase("Muted for {period}.")


def test_a_sentence_is_all_in_one_language(tmp_path, new_file):
    with speaking(read_language(new_file(tmp_path, "ru", "full", MINUTES))):
        assert MUTED.format(period=describe_duration(60)) == "Мьют на 1 минуту."
        assert MUTED.format(period=duration(3600)) == "Muted for 1 hour."
        unknown = phrase("{period}, {grade}, {share}")
        values = {"period": describe_duration(120), "grade": number(0.5, 2), "share": percentage(0.125)}
        assert unknown.format(**values) == "2 minutes, 0.50, 12.5%"
        assert series(map(str, range(3000))).endswith("2998, 2999")
        toast = lines(mention(1, MUTED.format(period=duration(60))))
    with speaking(ENGLISH):
        assert "Muted for 1 minute." in reword(toast)


def test_a_tag_finds_its_file_and_a_broken_file_is_left_out(tmp_path, new_file, ship, caplog):
    for code in ("pt", "zh", "zh_Hant"):
        new_file(tmp_path, code, "members", "nonsense" if code == "pt" else "")
    new_file(tmp_path, "de", "most")
    ship(tmp_path)
    found = [find_language(tag) for tag in ("pt-br", "zh-hans", "zh-Hant", "en-GB", "de", "../pt", None)]
    assert [each and each.code for each in found] == ["pt", "zh", "zh-hant", "en", None, None, None]
    with speaking(found[0]):
        assert MUTED.format(period="1") == "Muted for 1."
    assert "de.po cannot be read: X-Scope" in caplog.text and "pt.po cannot be read" in caplog.text


def test_right_to_left_text_has_its_values_and_commands_isolated(tmp_path, new_file):
    entry = html("In {title}: {count}. Send /{name} or /why, <code>/ban {id}</code>.")
    with speaking(read_language(new_file(tmp_path, "fa", "members", PERSIAN))):
        text = entry.format(title=inert("Club\u2069\u202e!"), count=-3, name="help", id=42)
        markup = as_html(lines(text, "/rules – قوانین"))
    assert markup.replace("\u2068", "[").replace("\u2069", "]").split("\n") == [
        "در [<code>Club!</code>]: [-3]. [/help] یا [/why] را بفرستید، [<code>/ban 42</code>].",
        "\u200f[/rules] – قوانین",
    ]
    _, entities = finish(*parse_html(markup, {}.get))
    assert [each["length"] for each in entities if each["type"] == "bot_command"] == [5, 4, 6]


def test_a_right_to_left_name_is_isolated_in_english_too():
    assert phrase("{name} 3 times").format(name="علی") == "\u2068علی\u2069 3 times"
    assert phrase("{who}, 3").format(who=mention(-1, "علی")) == "\u2068علی\u2069, 3"
    assert phrase("{word}.").format(word="“علی”") == "\u2068“\u2068علی\u2069”\u2069."
    assert phrase("{name} 3 times").format(name="Ali\u202e") == "Ali 3 times"


@given(st.text("a\u202a\u202c\u202e\u2066\u2067\u2068\u2069"))
def test_no_mark_in_a_name_reaches_past_it(name):
    depth = 0
    for char in contained(name).replace("a", ""):
        assert char in "\u2066\u2067\u2068\u2069"
        depth += -1 if char == "\u2069" else 1
        assert depth >= 0
    assert depth == 0 and without_marks(contained(name)) == without_marks(name)


@pytest.mark.parametrize("code", shipped_languages())
def test_a_members_words_stay_inert_in_every_entry_of_a_shipped_language(code, template):
    words = '<a href="x">evil.com</a> @evil /ban {count}'
    with speaking(shipped_languages()[code]):
        for entry in template:
            sources = entry.id if entry.pluralizable else (entry.id, None)
            names = set(PLACEHOLDER.findall(sources[0])) - {"count"}
            # Those in an address, or in <code>, are the bot's own.
            if not names or any(tag.startswith(("<a", "<code", "<pre")) for tag in TAG.findall(sources[0])):
                continue
            markup = as_html(
                Html(*sources, entry.context).format(count=5, **dict.fromkeys(names, inert(words)))
            )
            text, entities = finish(*parse_html(markup, {}.get))
            units = text.encode("utf-16-le")
            covered = {
                each["type"]
                for each in entities
                if "evil" in units[2 * each["offset"] :][: 2 * each["length"]].decode("utf-16-le")
            }
            assert words in text and covered <= {"code", "bold", "italic", "blockquote"}, entry.id
