import asyncio
import datetime
import threading

import pytest
from hypothesis import given
from hypothesis import strategies as st
from markupsafe import Markup

from translation.formats import all_of, any_of, date, number
from translation.languages import ENGLISH, read_language, speaking
from translation.phrases import html, phrase
from translation.templates import fill_html, without_tags

HEADER = """
msgid ""
msgstr ""
"Language: ru\\n"
"Content-Type: text/plain; charset=utf-8\\n"
"Plural-Forms: nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : "
"n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);\\n"

"""
HELLO = html("Hello, <b>{name}</b>!")


@pytest.fixture
def russian(tmp_path):
    def with_entries(entries):
        (tmp_path / "ru.po").write_text(HEADER + entries, encoding="utf-8")
        return read_language(tmp_path / "ru.po")

    return with_entries


def hello_as(translation):
    return f'msgid "{HELLO.singular}"\nmsgstr "{translation}"\n'


def test_a_phrase_is_in_no_language_until_it_is_read(russian):
    filled = HELLO.fill(name="Ann")
    with speaking(russian(hello_as("Привет, <b>{name}</b>!"))):
        assert filled.format() == "Привет, <b>Ann</b>!"
        assert str(filled) == "Привет, Ann!"
        assert str(phrase("Not translated")) == "Not translated"
    assert filled.format() == "Hello, <b>Ann</b>!"


def test_plurals_numbers_and_dates_follow_the_language(russian):
    rules = phrase("{count} rule", "{count} rules")
    entry = """msgid "{count} rule"
msgid_plural "{count} rules"
msgstr[0] "{count} правило"
msgstr[1] "{count} правила"
msgstr[2] "{count} правил"
"""
    assert [rules.format(count=n) for n in (0, 1, 1021)] == ["0 rules", "1 rule", "1,021 rules"]
    assert (number(1234.5, 2), date(datetime.date(2025, 9, 3))) == ("1,234.50", "3 Sep 2025")
    with speaking(russian(entry)):
        assert [rules.format(count=n) for n in (3, 11, 1021)] == [
            "3 правила",
            "11 правил",
            "1\xa0021 правило",
        ]
        assert number(0.5, 2) == "0,50" and "сент" in date(datetime.date(2025, 9, 3))


def test_a_context_tells_two_meanings_apart(russian):
    with speaking(russian('msgctxt "button"\nmsgid "Ban"\nmsgstr "Забанить"\n\nmsgid "Ban"\nmsgstr "Бан"\n')):
        assert (str(phrase("Ban", context="button")), str(phrase("Ban"))) == ("Забанить", "Бан")


@pytest.mark.parametrize(
    "translation",
    [
        "Привет, <b>{name}!",
        "Привет, </b>{name}<b>!",
        "Привет, <i>{name}</i>!",
        "<b>Привет</b>, {name}!",
        "Привет, <b>{nome}</b>!",
        "Привет, <b>{name.__class__}</b>!",
        "Привет, <b>{name}</b> {more}!",
        r"<a href=\"https://example.com\">Привет</a>, <b>{name}</b>!",
    ],
)
def test_a_translation_with_other_tags_or_placeholders_is_not_used(russian, translation, caplog):
    with speaking(russian(hello_as(translation))):
        assert HELLO.format(name="Ann") == "Hello, <b>Ann</b>!"
    assert "ru.po" in caplog.text and "is not used" in caplog.text


def test_a_fuzzy_or_empty_translation_shows_in_english(russian):
    for entry in ("#, fuzzy\n" + hello_as("Привет, <b>{name}</b>!"), hello_as("")):
        with speaking(russian(entry)):
            assert str(HELLO.fill(name="Ann")) == "Hello, Ann!"


def test_stray_signs_in_a_translation_are_text(russian):
    with speaking(russian(hello_as("<Привет> & &lt; { <b>{name}</b>"))):
        assert HELLO.format(name="Ann") == "&lt;Привет&gt; &amp; &lt; { <b>Ann</b>"


@given(st.lists(st.sampled_from(["<b>", "</b>", "<", "&", "&lt;", "{name}", "{", '"', "a"])).map("".join))
def test_a_value_is_only_ever_text(name):
    markup = HELLO.format(name=name)
    assert markup.count("<") == 2 and without_tags(markup) == f"Hello, {name}!"
    assert "<" not in fill_html("{said}", {"said": phrase("Hi {name}", name=name)}, has_tags=True)


def test_markup_in_plain_words_stays_markup_and_escapes_the_rest():
    code = Markup("<code>x</code>")
    assert phrase("{a} < {b}").format(a=code, b="<i>") == "<code>x</code> &lt; &lt;i&gt;"
    assert all_of([code, "<", phrase("c")]) == "<code>x</code>, &lt; and c"
    assert (any_of(["<", "b"]), any_of(["a"]), any_of([])) == ("< or b", "a", "")


def test_tasks_and_threads_each_keep_their_own_language(russian):
    greeting, both_have_chosen = HELLO.fill(name="Ann"), threading.Barrier(2, timeout=60)

    def greet():
        both_have_chosen.wait()
        return str(greeting)

    async def greet_in(language):
        with speaking(language):
            return await asyncio.to_thread(greet), str(greeting)

    async def side_by_side():
        return await asyncio.gather(greet_in(russian(hello_as("Привет, <b>{name}</b>!"))), greet_in(ENGLISH))

    assert asyncio.run(side_by_side()) == [("Привет, Ann!",) * 2, ("Hello, Ann!",) * 2]


@pytest.mark.parametrize("formula", ["n % 0", "n - 5"])
def test_a_plural_formula_that_would_fail_in_a_chat_is_refused_at_once(tmp_path, formula):
    header = f'msgid ""\nmsgstr "Plural-Forms: nplurals=2; plural={formula};\\n"\n'
    (tmp_path / "de.po").write_text(header, encoding="utf-8")
    with pytest.raises(ValueError, match=r"de\.po cannot be read: .*zero"):
        read_language(tmp_path / "de.po")
