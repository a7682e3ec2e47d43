import html

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sandbox.state.entities import finish, utf16_length
from sandbox.state.markup import parse_html
from sandbox.wire import Refusal


def marked(text, entities):
    units = text.encode("utf-16-le")
    return [(e["type"], units[2 * e["offset"] :][: 2 * e["length"]].decode("utf-16-le")) for e in entities]


def parsed(source):
    return finish(*parse_html(source, {7: {"id": 7}}.get))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("😀😀 /ban@some_bot @member", [("bot_command", "/ban@some_bot"), ("mention", "@member")]),
        ("see plant.me, or (T.ME/+code).", [("url", "plant.me"), ("url", "T.ME/+code")]),
        ("https://a.example/x?y=@name!", [("url", "https://a.example/x?y=@name")]),
        ("tg://resolve?domain=x", [("url", "tg://resolve?domain=x")]),
        ("казино.рф #игра #1", [("url", "казино.рф"), ("hashtag", "#игра")]),
        ("me@example.com", [("email", "me@example.com")]),
        ("and/or 0.85 profile.age /usr/bin e.g. a@b", []),
    ],
)
def test_entities_are_found_as_telegram_finds_them(text, expected):
    assert marked(*finish(text)) == expected


@pytest.mark.parametrize(
    ("source", "text", "expected"),
    [
        ("\n😀 <b>a <I>b</I></b> ", "😀 a b", [("bold", "a b"), ("italic", "b")]),
        ("&lt;&amp;&#128512;&#x41;&nbsp;& >", "<&😀A&nbsp;& >", []),
        ("<code>spam.com</code> spam.com", "spam.com spam.com", [("code", "spam.com"), ("url", "spam.com")]),
        ('<a href="https://a.com/?x=>">go</a>', "go", [("text_link", "go")]),
        ('<a href="tg://user?id=7">a</a><a href="tg://user?id=8">b</a>', "ab", [("text_mention", "a")]),
        ("<blockquote><code>q</code></blockquote>", "q", [("blockquote", "q"), ("code", "q")]),
        ("<blockquote expandable>q</blockquote>", "q", [("expandable_blockquote", "q")]),
        ('<span class="tg-spoiler">s</span><b></b>', "s", [("spoiler", "s")]),
        ('<pre><code class="language-py">x</code></pre>', "x", [("pre", "x")]),
    ],
)
def test_html_becomes_text_and_entities(source, text, expected):
    result = parsed(source)
    assert (result[0], marked(*result)) == (text, expected)


@pytest.mark.parametrize(
    ("source", "complaint"),
    [
        ("trust < 0.3", 'Unsupported start tag "" at byte offset 6'),
        ("é<br>", 'Unsupported start tag "br" at byte offset 2'),
        ("<b>open", 'Can\'t find end tag corresponding to start tag "b"'),
        ("<b><i>x</b></i>", 'expected "</i>", found "</b>"'),
        ("x</b>", "Unexpected end tag"),
        ('<a href="x>y</a>', "Unclosed start tag"),
        ("<span>x</span>", 'must have class "tg-spoiler"'),
    ],
)
def test_bad_html_is_refused(source, complaint):
    with pytest.raises(Refusal, match="can't parse entities") as refusal:
        parsed(source)
    assert complaint in refusal.value.description


@given(st.text(), st.text(min_size=1))
def test_escaped_text_comes_back_unchanged(before, bold):
    text, entities = parse_html(f"{html.escape(before)}<b>{html.escape(bold)}</b>", {}.get)
    assert text == before + bold
    assert entities == [{"type": "bold", "offset": utf16_length(before), "length": utf16_length(bold)}]
