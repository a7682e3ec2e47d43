import pytest
from babel.units import format_unit
from hypothesis import given
from hypothesis import strategies as st

from rules.language.durations import (
    DAY,
    HOUR,
    MINUTE,
    UNITS,
    WEEK,
    YEAR,
    PeriodError,
    duration_label,
    parse_duration,
    split_duration,
    write_duration,
)
from rules.language.errors import RuleError
from rules.language.parser import parse_rule
from tests.rules.strategies import seeded
from translation.languages import find_language, shipped_languages, speaking

languages = st.sampled_from(list(shipped_languages().values()))


def in_digits(text, zero):
    return text.translate({ord(str(digit)): ord(zero) + digit for digit in range(10)})


@pytest.mark.parametrize(
    ("text", "seconds", "reason"),
    [
        ("2д", 2 * DAY, ""),
        ("30м", 30 * MINUTE, ""),
        ("30 мин. флуд", 30 * MINUTE, "флуд"),
        ("1 ч. 30 мин", 90 * MINUTE, ""),
        ("на 1 неделю за спам", WEEK, "за спам"),
        ("por 2 días, spam", 2 * DAY, "spam"),
        ("2 Dias", 2 * DAY, ""),
        ("\u200f۲ روز تبلیغ", 2 * DAY, "تبلیغ"),
        ("١٫٥ ساعة", 90 * MINUTE, ""),
        ("۳۰ دقيقه", 30 * MINUTE, ""),
        ("2小时 广告", 2 * HOUR, "广告"),
        ("3 घंटे", 3 * HOUR, ""),
        ("2 sem", 2 * WEEK, ""),
        ("1d 2 sem motivo", DAY, "2 sem motivo"),
        ("2 sem motivo", None, "2 sem motivo"),
        ("3 с матом", None, "3 с матом"),
        ("3 tag spams", None, "3 tag spams"),
        ("2 раза спамил", None, "2 раза спамил"),
        ("por 3 enlaces", None, "por 3 enlaces"),
    ],
)
def test_a_period_is_read_as_typed_and_a_reason_is_left_alone(text, seconds, reason):
    assert split_duration(text) == (seconds, reason)


@pytest.mark.parametrize("text", ["2a vez", "на 2 днь", "2j", "на 2", "2天广告", "на 1 год"])
def test_what_could_be_misread_is_refused(text):
    with pytest.raises(PeriodError):
        split_duration(text)


def test_the_language_being_spoken_decides_between_two_meanings():
    for code, seconds in (("ru", YEAR), ("uk", HOUR)):
        with speaking(find_language(code)):
            assert parse_rule("mute 1 год if link").action.seconds == seconds
    with pytest.raises(RuleError, match="not a period"):
        parse_rule("mute 1 год if link")
    with speaking(find_language("id")):
        assert split_duration("2 jam spam") == (2 * HOUR, "spam")


@seeded
@given(
    languages,
    st.sampled_from(["second", "minute", "hour", "day", "week", "month", "year"]),
    st.integers(3, 99),
    st.sampled_from("0۰٠०"),
)
def test_what_babel_writes_is_read_and_stored_in_one_form(language, unit, count, zero):
    typed = in_digits(format_unit(count, f"duration-{unit}", "long", locale=language.locale), zero)
    stored = write_duration(count * UNITS[unit])
    with speaking(language):
        assert split_duration(f"{typed} spam") == (count * UNITS[unit], "spam")
        rule = parse_rule(f"mute {typed} if joined < {typed} and link")
    assert rule.source == parse_rule(f"mute {stored} if joined < {stored} and link").source


@seeded
@given(languages, st.sampled_from(list(UNITS)), st.integers(1, 99))
def test_an_english_unit_means_the_same_in_every_language(language, unit, count):
    with speaking(language):
        assert parse_duration(f"{count}{unit}") == count * UNITS[unit]


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("mute 1 ч. 30 мин. if messages(۱۰ сек) > ٥", "mute 1h30m if messages(10s) > 5"),
        ("block if spam > %80", "block if spam > 0.8"),
        ("block if spam > ۰٫۸", "block if spam > 0.8"),
        ('block if text has "2 días %5"', 'block if text has "2 días %5"'),
    ],
)
def test_a_rule_is_stored_in_one_form(typed, stored):
    assert parse_rule(typed).source == stored


def test_a_period_that_stands_alone_needs_no_translation():
    assert str(duration_label(5400)) == "1 hour 30 minutes"
    with speaking(find_language("ru")):
        assert [str(duration_label(n * MINUTE)) for n in (1, 2, 5)] == ["1 минута", "2 минуты", "5 минут"]
