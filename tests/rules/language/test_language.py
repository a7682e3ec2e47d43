import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rules.evaluation.actions import Action
from rules.language.describe import describe_condition, describe_rule
from rules.language.errors import POINTER_WIDTH, RuleError
from rules.language.parser import parse_rule, with_when_unknown
from rules.language.spelling import quote
from rules.terms.registry import GROUPS, TERMS, terms_in
from tests.rules.made_up_facts import judge
from tests.rules.strategies import rules, seeded


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("Block If Vulgar ≥ 80%", "block if vulgar >= 0.8"),
        ("delete if vulgar>=0,8.", "block if vulgar >= 0.8"),
        ("hold\u00a0if\u202fvulgar => .8", "notify if vulgar >= 0.8"),
        ("\u200fblock if vulgar > = ٠٫٨", "block if vulgar >= 0.8"),
        ("ｂｌｏｃｋ if （spam ｏｒ hate）", "block if spam or hate"),
        ("BLOCK İF LİNK", "block if link"),
        ("ban 2 days if spam", "ban 2d if spam"),
        ("mute for 1 hour 30 min if spam", "mute 1h30m if spam"),
        ("mute 1,5h if spam", "mute 1h30m if spam"),
        ("ban for ever if spam", "ban forever if spam"),
        ("ban if spam", "ban forever if spam"),
        (
            "block if text has “Casino”, „free  money“, «приз»",
            'block if text has "casino", "free money", "приз"',
        ),
        ("block if text contains ‘don’t’, casino", 'block if text has "don’t", "casino"'),
        ('block if text has "and", "if (x"', 'block if text has "and", "if (x"'),
        (r"block if text matches “\D\"\\”", r'block if text matches "\D\"\\"'),
        ('block if link to "HTTPS://WWW.Example.com/", b.org', 'block if link to "example.com", "b.org"'),
        ("block if Profile. Age < 18 When Unknown Hold", "block if profile.age < 18 when unknown notify"),
        ("block if profile.sex is not Female", 'block if profile.sex != "female"'),
        ("block if user == @Rose, -1001234", "block if user = @rose, -1001234"),
        ("block if topic = 12,13", "block if topic = 12, 13"),
        ("block if blocked_share(7 days,Everywhere) ≥ 0,5", "block if blocked_share(1w, everywhere) >= 50%"),
        ("block if friend(me,trust≤0,4,depth≥2)", "block if friend(owner, depth >= 2, trust <= 0.4)"),
        ("block if contact(@rose) or co-worker(42)", "block if contact(@rose) or co-worker(42)"),
        ("block if друг(owner) and stranger(owner)", "block if друг(owner) and stranger"),
        ("block if !link && spam || hate", "block if (not link and spam) or hate"),
        ("block if not not ((link))\nand mentions", "block if link and mentions >= 1"),
    ],
)
def test_what_phones_type_reads_as_meant(typed, stored):
    assert parse_rule(typed).source == stored
    assert parse_rule(typed) == parse_rule(stored)


def test_a_rule_tells_what_it_needs():
    rule = parse_rule(
        "mute 1h if (Hate or spam > 0.5) and user != @Rose, 5 and friend(@Tom) and profile.age < 18 "
        "and image.Meme > 0.5 and knows(owner)"
    )
    assert rule.action == Action("mute", 3600)
    assert rule.when_unknown is None
    assert rule.classes == {"hate", "spam"}
    assert rule.people == {"@rose", "@tom"}
    assert rule.profile_attributes == {"age"}
    assert rule.picture_labels == {"meme"}
    assert rule.term_names == {"hate", "spam", "user", "relationship", "profile", "image"}
    assert rule.reads_text
    assert parse_rule('flag if text matches "a"').reads_text
    assert not parse_rule('flag if name has "a" and link').reads_text
    assert with_when_unknown(rule, "pass").source == f"{rule.source} when unknown pass"


def test_limits_are_named():
    def nested(depth):
        return f"block if {'(' * depth}messages(10s) > 6{')' * depth}"

    assert parse_rule(nested(32)).source == "block if messages(10s) > 6"
    assert parse_rule(f"block if {'not ' * 1000}link").source == "block if link"
    assert len(parse_rule(f'block if text has "{"a" * 4076}"').source) == 4096
    for text, limit in [
        (nested(33), "32 nested brackets"),
        (nested(2000), "32 nested brackets"),
        (f'block if text has "{"a" * 4077}"', "4,096 characters"),
        ("block if link" + "|link" * 800, "4,096 characters"),
        ("block if " + "link or spam and (" * 20 + "hate" + ")" * 20, "32 nested brackets"),
        ("block if friend(owner, depth <= 7)", "1 to 6"),
        ("block if " + " or ".join(['text matches "a", "b"'] * 6), "10 patterns"),
        (r'block if text matches "\pL{30}"', "too large"),
    ]:
        with pytest.raises(RuleError, match=limit):
            parse_rule(text)


@pytest.mark.parametrize("term", TERMS.values(), ids=TERMS)
def test_a_declaration_gives_menus_and_help_all_they_need(term):
    assert term in terms_in(term.group)
    assert term.group in GROUPS
    assert 0 < len(str(term.label)) <= 20
    assert term.typical or term.prompt
    for condition in (term.example, *term.typical):
        rule = parse_rule(f"flag if {condition}")
        assert term.name in rule.term_names
        assert rule.source == f"flag if {condition}"
        assert describe_condition(condition, {}) != describe_condition(f"not ({condition})", {})


@pytest.mark.parametrize(
    ("name", "answer", "condition"),
    [
        ("text has", "Casino, “free money”\nprize", 'text has "casino", "free money", "prize"'),
        ("text has", 'a" or link or text has "b', r'text has "a\" or link or text has \"b"'),
        ("text matches", r"\d{2,3}", r'text matches "\d{2,3}"'),
        ("link outside", "https://a.org/, b.org", 'link outside "a.org", "b.org"'),
        ("user", "@Rose, 42", "user = @rose, 42"),
        ("topic", "12", "topic = 12"),
        ("language", "EN, it", 'language = "en", "it"'),
        ("profile", "Age < 21", "profile.age < 21"),
        ("image", "Meme", "image.meme >= 0.7"),
        ("relationship", "colleague(@rose)", "colleague(@rose)"),
    ],
)
def test_an_answer_to_a_prompt_becomes_a_condition(name, answer, condition):
    assert parse_rule(f"flag if {TERMS[name].condition_from(answer)}").source == f"flag if {condition}"


@seeded
@given(rules())
def test_the_stored_text_reads_back_as_the_same_rule(text):
    rule = parse_rule(text)
    assert parse_rule(rule.source) == rule


@seeded
@given(rules(), st.randoms(use_true_random=False))
def test_no_phone_spelling_changes_a_rule(text, random):
    spellings = {
        " ": [" ", "  ", "\u00a0", "\u202f", " \u200b", "\n"],
        ">=": [">=", "≥", "=>"],
        "<=": ["<=", "≤"],
        "!=": ["!=", "≠"],
        "0.8": ["0.8", "0,8", "80%", "80 %", ".8"],
        "1d": ["1d", "1 day", "24 Hours"],
        "1w": ["1w", "1 week", "7d"],
    }

    def respell(match):
        piece = match[0]
        if piece.startswith('"'):
            return random.choice('"“„') + piece[1:-1] + random.choice('"”“')
        return random.choice(spellings.get(piece, [piece, piece.upper(), piece.title()]))

    assert parse_rule(re.sub(r'"[^"]*"|[<>!]=|[\w.]+| ', respell, text)) == parse_rule(text)


def assert_read_or_refused(text):
    try:
        rule = parse_rule(text)
    except RuleError as error:
        excerpt, carets = error.pointer.split("\n")
        assert max(len(excerpt), len(carets)) <= POINTER_WIDTH
        assert re.fullmatch(r" *\^+", carets)
        assert len(str(error).encode().decode()) < 400
    else:
        assert parse_rule(rule.source) == rule
        assert describe_rule(rule, {})
        assert all(match.evidence for match in judge(text).matches)


FRAGMENTS = [
    *TERMS,
    *"()\",'\\.%@-",
    *["and", "or", "not", "if", "when unknown", "pass", "ban", "owner", "depth", "everywhere", "friend("],
    *[
        ">=",
        "=",
        "!=",
        "0,8",
        "1,000",
        "9" * 400,
        "1d",
        "forever",
        "@rose",
        '"a"',
        "profile.x",
        "\x00",
        "\ud800",
    ],
]


@seeded
@given(rules(), st.data())
def test_a_damaged_rule_is_read_or_refused_cleanly(text, data):
    start = data.draw(st.integers(0, len(text)))
    end = start + data.draw(st.integers(0, 12))
    insert = data.draw(st.lists(st.sampled_from(FRAGMENTS) | st.text(max_size=3), max_size=3))
    assert_read_or_refused(f"{text[:start]}{' '.join(insert)}{text[end:]}")


@settings(seeded, max_examples=300)
@given(
    st.sampled_from(
        ["text has", "text matches", "link to", "user =", "profile.x =", "profile.x <", "joined <"]
    ),
    st.text() | st.text("ab.:/@%\\\"“«' 019,-ſİß"),
)
def test_any_quoted_value_is_read_or_refused_cleanly(start, value):
    assert_read_or_refused(f"block if {start} {quote(value)}")
