import json
import math

import pytest

from rules.evaluation.evidence import read_evidence
from rules.evaluation.facts import Content, Relation, Sender
from tests.rules.made_up_facts import judge, truth


@pytest.mark.parametrize(
    ("condition", "text", "expected"),
    [
        ('text has "poker", "free money"', "Get FREE money", True),
        ('text has "poker", "free money"', "money is not free", False),
        (r'text matches "promo\d+"', "use PROMO20", True),
        ('text matches "(?-i)PROMO"', "promo", False),
        ('text matches "привет"', "ПРИВЕТ \ud800", True),
        ('text matches "(a+)+$"', "a" * 4000 + "!", False),
        ("length = 5", "héllo", True),
        ("caps > 70%", "STOP THAT https://example.com/a/long/path", True),
        ("caps > 70%", "I met NASA people", False),
        ("caps > 0", "123 !!!", False),
        ("emoji = 4", "👨‍👩‍👧 🇮🇹 👍🏽 1️⃣ 2 # ©", True),
        ("script = cyrillic", "привет @some_long_latin_name", True),
        ("script = cyrillic", "hello there, друг", False),
        ("script = chinese", "你好世界", True),
        ("script = japanese", "東京都に行く", True),
        ("script = hebrew, arabic", "مرحبا", True),
        ("script != latin", "привет", True),
        ("script != latin", "👍 123", False),
    ],
)
def test_words(condition, text, expected):
    assert truth(condition, content=Content(text)) is expected


KINDS = ["forward", "buttons", "external_reply", "photo", "video", "sticker", "voice", "file", "poll"]


@pytest.mark.parametrize("kind", [*KINDS, "contact", "edited"])
def test_kinds(kind):
    assert truth(kind, content=Content(kinds=frozenset({kind}))) is True
    assert truth(kind, content=Content(kinds=frozenset(KINDS) - {kind})) is False


FRIEND_OF_FRIEND = {"relations": {("owner", "friend"): Relation(2, 0.8 * 0.05 * 10)}}


@pytest.mark.parametrize(
    ("condition", "facts", "expected"),
    [
        ("vulgar >= 0.8", {"grades": {"vulgar": 0.8}}, True),
        ("vulgar > 0.8", {"grades": {"vulgar": 0.8}}, False),
        ("vulgar", {"grades": {"vulgar": 0.5}, "thresholds": {"vulgar": 0.5}}, True),
        ("vulgar", {"grades": {"vulgar": 0.5}}, False),
        ("vulgar", {"grades": {"vulgar": math.nan}}, None),
        ("vulgar < 0.5", {"grades": {"vulgar": -math.inf}}, None),
        ("not vulgar", {"grades": {"vulgar": None}}, None),
        ("mentions > 2", {"content": Content(mentions=3)}, True),
        ("topic = 11, 12", {"content": Content(topic=12)}, True),
        ("topic != 12", {}, True),
        ("topic = general", {}, True),
        ('name has "support"', {"sender": Sender(1, "Wallet Support")}, True),
        ('name has "support"', {"sender": Sender(1, "Al", "wallet_support")}, True),
        ('name has "support"', {"content": Content("support")}, False),
        ("trust < 0.3", {"trusted": 0.3}, False),
        ("joined < 1d", {"joined": 86399}, True),
        ("joined < 100y", {"joined": math.inf}, False),
        ("joined > 1d", {"joined": math.inf}, True),
        ("user = @Ann", {}, True),
        ("user != @bob, 7", {}, False),
        ("channel and not premium", {"sender": Sender(-5, is_channel=True)}, True),
        ('language = "pt"', {"sender": Sender(1, language="pt-BR")}, True),
        ('language = "fi"', {"sender": Sender(1, language="fil")}, False),
        ('language != "it"', {}, None),
        ("profile.age < 18", {"attributes": {"age": "9"}}, True),
        ("profile.age = 17.5", {"attributes": {"age": "17,5"}}, True),
        ("profile.age < 18", {"attributes": {"age": "young"}}, None),
        ("profile.age > 18", {"attributes": {"age": "inf"}}, None),
        ("profile.age < 18", {}, None),
        ('profile.city = "rome", "New York"', {"attributes": {"city": "new  YORK"}}, True),
        ('profile.sex != "female"', {}, None),
        ("friend(owner)", FRIEND_OF_FRIEND, True),
        ("friend(owner, depth >= 2, trust <= 0.4)", FRIEND_OF_FRIEND, True),
        ("friend(owner, depth = 1)", FRIEND_OF_FRIEND, False),
        ("colleague(owner, trust <= 0.5)", FRIEND_OF_FRIEND, False),
        ("friend(@nobody)", {}, None),
        ("stranger", FRIEND_OF_FRIEND, False),
        ("stranger", {}, True),
        ("stranger(@rose)", FRIEND_OF_FRIEND, True),
        ("messages(10s) = 7", {"counts": {"messages": 6}}, True),
        ("repeats(1h) = 1", {}, True),
        ("blocked_share(1w) = 50%", {"counts": {"blocked": 2, "judged": 3}}, True),
        ("bans(1w) = 2", {"counts": {"bans": 2}}, True),
        ("reported and not contested", {"reported": True}, True),
        ("reports >= 3", {"reporters": 2}, False),
        ("image.meme >= 0.7", {"pictures": {"meme": 0.9}}, True),
        ("image.meme >= 0.7", {"pictures": {"meme": None}}, None),
        ("image.meme >= 0.7", {"pictures": {"cat": 0.9}}, False),
    ],
)
def test_facts(condition, facts, expected):
    assert truth(condition, **facts) is expected


@pytest.mark.parametrize(
    "condition",
    [
        'link and not link to "wikipedia.org", "github.com"',
        'not link to "wikipedia.org" and link and not link to "github.com"',
        'link and not (link to "wikipedia.org" or link to "github.com")',
        'link outside "wikipedia.org", "github.com"',
    ],
)
def test_an_allowed_link_does_not_shield_another(condition):
    def removes(*links):
        return truth(condition, content=Content(links=links))

    assert not removes()
    assert not removes("https://it.wikipedia.org/wiki/Roma", "github.com/a")
    assert removes("https://casino.example")
    assert removes("https://wikipedia.org", "https://casino.example")


@pytest.mark.parametrize(
    ("condition", "facts", "evidence"),
    [
        ("vulgar", {"grades": {"vulgar": 0.934}}, ["vulgar is 0.93 (at least 0.8)"]),
        ("not vulgar", {"grades": {"vulgar": 0.7996}}, ["vulgar is 0.7996 (below 0.8)"]),
        ("hate or spam or link", {"grades": {"spam": 1.0}}, ["spam is 1 (at least 0.8)"]),
        ('text has "a", "b", "c"', {"content": Content("c b")}, ["the text has “b” and “c”"]),
        ("joined > 1d", {}, ["the sender was here before the bot"]),
        ("joined < 1d", {"joined": 7200.5}, ["the sender joined 2 hours ago (less than 1 day)"]),
        ("messages(1m) < 2", {}, ["the sender posted 1 message within 1 minute (fewer than 2)"]),
        (
            "not friend(owner, depth = 1)",
            FRIEND_OF_FRIEND,
            ["the sender is the owner's friend 2 steps away with trust 0.4"],
        ),
        ("friend(@nobody)", {}, ["the bot does not know who @nobody is"]),
        (
            "not link and (spam or profile.age < 18)",
            {},
            ["the message has no link", "the sender's age is not known"],
        ),
    ],
)
def test_evidence_gives_the_values(condition, facts, evidence):
    found = judge(f"block if {condition}", **facts).matches[0].evidence
    stored = json.dumps([item.to_json() for item in found], allow_nan=False)
    assert list(map(str, found)) == list(map(str, read_evidence(json.loads(stored)))) == evidence
