import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.language.durations import (
    MAX_SECONDS,
    describe_duration,
    parse_duration,
    split_duration,
    write_duration,
)
from tests.rules.strategies import seeded


@pytest.mark.parametrize(
    ("text", "seconds", "rest"),
    [
        ("2d", 172800, ""),
        ("2\u00a0Days, for Spam", 172800, "for Spam"),
        ("\u200f1h30m flooding", 5400, "flooding"),
        ("for 1 hour 30 mins", 5400, ""),
        ("0,5h", 1800, ""),
        ("10s 3 adverts", 10, "3 adverts"),
        ("2 years", 63072000, ""),
        ("Forever spam", None, "spam"),
        ("", None, ""),
        ("3 spam links", None, "3 spam links"),
        ("2nd offence", None, "2nd offence"),
        ("5 messages", None, "5 messages"),
    ],
)
def test_a_leading_period_is_split_off(text, seconds, rest):
    assert split_duration(text) == (seconds, rest)


@pytest.mark.parametrize("text", ["0s", "101y", "9" * 5000 + "d", "-5m", "1h30", "2 dyas", "2дх", "1,000s"])
def test_a_garbled_period_is_never_taken_for_no_period(text):
    with pytest.raises(ValueError, match="period"):
        split_duration(f"{text} spam")
    assert parse_duration(text) is None


@pytest.mark.parametrize("text", ["forever", "5", "2d spam", "soon"])
def test_other_things_are_no_duration(text):
    assert parse_duration(text) is None


@pytest.mark.parametrize(
    ("seconds", "words"),
    [
        (0, "0 seconds"),
        (60, "1 minute"),
        (5401, "1 hour 30 minutes"),
        (1209600, "2 weeks"),
        (2592000, "30 days"),
    ],
)
def test_plain_words(seconds, words):
    assert describe_duration(seconds) == words


@seeded
@given(st.integers(1, MAX_SECONDS))
def test_the_stored_form_is_exact(seconds):
    assert parse_duration(write_duration(seconds)) == seconds
