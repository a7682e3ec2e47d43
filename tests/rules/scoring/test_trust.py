import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.language.durations import DAY
from rules.scoring.trust import OFFENCE_MEMORY_SECONDS, is_substantial, member_trust, suggest_trust
from tests.rules.strategies import seeded


def test_trust_takes_days_to_earn():
    assert member_trust(0, [], False) == 0.1
    assert member_trust(0, [], True) == 0.4
    assert member_trust(5, [], False) < 0.3 < member_trust(6, [], False)
    assert member_trust(17, [], False) < 0.6 < member_trust(18, [], False)
    assert member_trust(9, [], True) < 0.6 < member_trust(10, [], True)


def test_an_offence_costs_at_once_and_fades():
    clean = member_trust(60, [], False)
    assert member_trust(60, [0], False) < 0.6 < member_trust(60, [30 * DAY], False) < clean
    assert member_trust(60, [0, 0, 0], False) < 0.3
    assert member_trust(60, [OFFENCE_MEMORY_SECONDS], False) == clean


@seeded
@given(st.integers(0, 10**6), st.lists(st.floats(-DAY, 400 * DAY)), st.booleans())
def test_good_days_and_time_never_hurt_and_offences_never_help(days, ages, is_old):
    trust = member_trust(days, ages, is_old)
    assert 0 <= member_trust(days, [*ages, 0], is_old) <= trust <= member_trust(days + 1, ages, is_old) < 1
    assert trust <= member_trust(days, [age + DAY for age in ages], is_old)


def test_a_suggestion_weighs_conduct_and_the_owners_trust():
    assert suggest_trust(14, [], True) == 0.7
    assert suggest_trust(0, [], False, owner_trust=0.9) == 0.5
    assert suggest_trust(0, [0], False, owner_trust=0.9) == 0.3


@pytest.mark.parametrize(
    "text",
    [
        *(
            "",
            "hi",
            "ok",
            "a" * 50,
            "hello " * 20,
            "good morning",
            "👍" * 20,
            "哈哈哈哈哈哈哈",
            "你好",
            "สวัสดี",
        ),
        *("https://example.com/a/long/path", "@ann @robert @caroline", "1234567 890 12345"),
    ],
)
def test_small_talk_earns_nothing(text):
    assert not is_substantial(text)


@pytest.mark.parametrize(
    "text",
    [
        *("Is the meeting still on?", "Завтра будет дождь", "我们明天下午开会", "明日は雨が降ります"),
        *("내일 회의가 있어요", "พรุ่งนี้เราจะไปประชุมกัน", "कल बैठक कितने बजे है"),
    ],
)
def test_a_sentence_in_any_script_counts(text):
    assert is_substantial(text)
