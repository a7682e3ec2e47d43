import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.evaluation.facts import Content
from rules.evaluation.links import find_links, is_invite
from tests.rules.made_up_facts import truth
from tests.rules.strategies import seeded


@pytest.mark.parametrize(
    ("site", "link", "expected"),
    [
        ("example.com", "example.com", True),
        ("example.com", "HTTPS://Shop.Example.COM.:8443/a?b#c", True),
        ("example.com", "example.com:8080/a", True),
        ("example.com", "https://user:pass@example.com", True),
        ("example.com", "https://ｅxample。com", True),
        ("example.com", "https://exa\u00admple%2Ecom", True),
        ("example.com", "https:\\\\example.com\\a", True),
        ("example.com", "notexample.com", False),
        ("example.com", "example.com.evil.org", False),
        ("example.com", "https://example.com@evil.org", False),
        ("example.com", "https://example.com:x@evil.org", False),
        ("example.com", "https://evil.org\\@example.com", False),
        ("example.com", "https://evil.org#@example.com", False),
        ("example.com", "evil.org/?next=https://example.com", False),
        ("example.com", "https://еxample.com", False),
        ("example.com", "mailto:a@example.com", False),
        ("пример.рф", "http://xn--e1afmkfd.xn--p1ai/", True),
        ("xn--e1afmkfd.xn--p1ai", "www.ПРИМЕР.рф", True),
        ("*.example.com", "a.example.com", True),
        (".ru", "mail.ru", True),
        (".ru", "a.guru", False),
        ("t.me", "telegram.dog/name", True),
        ("t.me", "tg://resolve?domain=name", True),
        ("t.me", "plant.me", False),
        ("t.me/ours", "https://T.me/s/Ours/15", True),
        ("t.me/ours", "ours.t.me", True),
        ("t.me/ours", "tg://resolve?domain=ours&post=3", True),
        ("t.me/ours", "t.me/ours_scam", False),
        ("t.me/ours", "t.me/ours/../scam", False),
        ("t.me/+code", "t.me/joinchat/code", True),
    ],
)
def test_link_to(site, link, expected):
    assert truth(f'link to "{site}"', content=Content(links=(link,))) is expected


@pytest.mark.parametrize(
    "link",
    [
        *("T.ME/+code", "t.me/%2Bcode", "https://t.me/joinchat/code", "telegram.dog/name", "name.t.me"),
        *("www.telegram.me/name", "tg://resolve?domain=name", "TG:join?invite=code", "t.me/addlist/code"),
    ],
)
def test_invites(link):
    assert truth("invite", content=Content(links=("example.com", link)))


@pytest.mark.parametrize(
    "link",
    [
        *("plant.me/name", "t.me.evil.org/name", "https://t.me@evil.org/name", "evil.org/t.me/name", "t.me"),
        *("t.me/c/123/4", "t.me/addstickers/cats", "tg://user?id=5", "tg://settings", "telegram.org/blog"),
    ],
)
def test_not_invites(link):
    assert not is_invite(link)


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ("see example.com, or (https://a.org/b).", ["example.com", "https://a.org/b"]),
        ("T.ME/+code tg://resolve?domain=name", ["T.ME/+code", "tg://resolve?domain=name"]),
        ("win.xyz Casino.Com пример.рф", ["win.xyz", "Casino.Com", "пример.рф"]),
        ("👉t.me/name", ["t.me/name"]),
        ("好" * 500 + "请访问example.com谢谢", ["example.com"]),
        ("www.onet.pl docs.rs/regex", ["www.onet.pl", "docs.rs/regex"]),
        ("notes.txt main.py README.md photos.zip report.final.pdf", []),
        ("the end.Start again. Done.It works, e.g. v1.2 at 3.50", []),
        ("write to ann@example.com", []),
    ],
)
def test_finding_links(text, links):
    assert find_links(text) == links


@seeded
@given(st.text() | st.text("tg:/.@%[]\\?me\x00\ud800"))
def test_a_link_of_any_shape_is_not_taken_for_an_allowed_one(link):
    assert truth('link outside "wikipedia.org" or invite', content=Content(links=(link, *find_links(link))))
