"""Rules that open with `on join` or `on reaction`."""

import pytest

from rules.language.describe import describe_rule
from rules.language.errors import RuleError
from rules.language.parser import parse_rule
from tests.rules.made_up_facts import judge


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("On\u00a0Join: KICK if premium", "on join kick if premium"),
        ('on reactions ban 1 day if name has "casino"', 'on reaction ban 1d if name has "casino"'),
        ("on message challenge if link", "challenge if link"),
        (
            "block if on(owner) or join(owner) or kick(owner)",
            "block if on(owner) or join(owner) or kick(owner)",
        ),
    ],
)
def test_the_stored_spelling(typed, stored):
    assert parse_rule(typed).source == parse_rule(stored).source == stored


@pytest.mark.parametrize(
    ("typed", "culprit"),
    [
        ("on jion kick if premium", "jion"),
        ("on join kick if link", "link"),
        ("on join kick 1h if premium", "1h"),
    ],
)
def test_a_mistake_is_pointed_at(typed, culprit):
    with pytest.raises(RuleError) as raised:
        parse_rule(typed)
    assert raised.value.pointer.splitlines()[-1] == " " * typed.index(culprit) + "^" * len(culprit)


def test_a_rule_for_joins_leaves_messages_alone():
    assert judge("on join kick if not premium").action is None
    assert judge("kick if not premium").action.kind == "kick"


def test_it_is_said_back():
    said = describe_rule(parse_rule("on join ban 2d if premium"), {})
    assert said == "When someone joins or asks to, ban them for 2 days if the sender has Telegram Premium."
