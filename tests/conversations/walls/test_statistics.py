import io
import re
import subprocess
import sys
import warnings

import pytest
from PIL import Image

from handlers.texts.statistics import share
from tests.harness import CHAT, DAY, SPAM

CASINO, POKER = 'block if text has "casino"', 'flag if text has "poker"'


@pytest.fixture
def rules(bot, group, owner):
    """Sets them in private, so that the group has no messages but the test's own."""
    return lambda *rules: bot.dm(owner, "/rule import\n" + "\n".join(rules))


def card_about(owner, words):
    return next(card for card in reversed(owner.private.bot_messages) if card.buttons and words in card.text)


def test_totals_rules_and_reversals_are_exact_and_outlive_the_texts(
    bot, group, owner, member, newcomer, rules
):
    rules(CASINO, POKER, 'ban 1d if text has "lottery"', "block if voice")
    for text in (CHAT, "casino one", "casino two", "poker night", "hello", "good night"):
        bot.post(group, member, text)
    bot.post(group, newcomer, "lottery")
    bot.press(owner, card_about(owner, "poker night"), "Approve")
    bot.post(group, owner, f"/unban {newcomer.id}")
    expected = [
        "8 messages, 3 removed (37.5%)",
        "1 flagged",
        "1 ban (1 lifted), 0 mutes, 0 warnings",
        "",
        "By rule",
        "1. Remove if the text has “casino”. – 2 (0 reversed)",
        "2. Tell admins if the text has “poker”. – 1 (1 reversed)",
        "3. Ban for 1 day if the text has “lottery”. – 1 (0 reversed)",
    ]

    week = bot.dm(owner, "/stats")
    assert week.text.splitlines()[2:] == expected
    assert Image.open(io.BytesIO(week.file)).width == 1080

    bot.wait(29 * DAY)
    assert "I saw no messages" in bot.dm(owner, "/stats week").text
    assert bot.dm(owner, "/stats Month").text.splitlines()[2:] == expected
    bot.wait(335 * DAY)
    assert "I saw no messages" in bot.dm(owner, "/stats 30d").text
    assert bot.dm(owner, "/stats year").text.splitlines()[2:] == expected


def test_a_restored_message_is_a_reversal_of_its_rule_even_once_the_rule_is_gone(
    bot, group, owner, member, rules
):
    rules("notify if spam")
    bot.post(group, member, SPAM)
    bot.press(owner, card_about(owner, "Guaranteed"), "Approve")
    rules(CASINO)

    text = bot.dm(owner, "/stats").text

    assert "By class: spam 1" in text
    assert "(gone) Hold for review if the message looks like spam. – 1 (1 reversed)" in text


def test_an_album_and_an_edited_message_each_count_once(bot, group, owner, member, rules):
    rules(CASINO)
    group.album(member, [b"a", b"b", b"c"], "casino", captioned=2)
    bot.post(group, member, "hello").edit("hello again")
    bot.settle()

    assert "2 messages, 1 removed (50%)" in bot.dm(owner, "/stats").text


def test_what_was_only_watched_is_not_called_removed(bot, group, owner, member, rules):
    rules(CASINO)
    bot.dm(owner, "/mode watch")
    bot.post(group, member, "casino")

    text = bot.dm(owner, "/stats").text

    assert "1 message, 0 removed (0%)" in text and "1 more would have been removed" in text


def test_counting_in_steps_loses_and_doubles_nothing(bot, telegram, group, owner, member, rules, monkeypatch):
    monkeypatch.setattr("moderation.statistics.counting._POSTS_A_STEP", 2)
    rules(CASINO)
    now = telegram.now()
    for age in (0, 0, 0, 0, 5, 5, 9, DAY, DAY, DAY + 1, 3 * DAY):
        group.post(member, "hello", date=now - age)
    bot.settle()

    assert "11 messages" in bot.dm(owner, "/stats").text


def test_buttons_change_the_period_and_list_every_rule(bot, group, owner, member, rules):
    rules(*(f"block if length = {number}" for number in range(100, 114)), CASINO)
    bot.post(group, member, "casino")
    week = bot.ask(group, owner, "/stats")

    assert "Only an admin" in bot.press(member, week, "Year").answer
    bot.press(owner, week, "Year")
    year = group.bot_messages[-1]
    assert week.deleted and "365 days" in year.text and "• Year •" in year.labels

    bot.press(owner, year, "Every rule")
    listed = group.bot_messages[-1]
    assert "15. Remove if the text has “casino”. – 1 (0 reversed)" in listed.text and not year.deleted
    bot.press(owner, listed, listed.labels[-1])
    assert re.findall(r"^(\d+)\. ", listed.text, re.MULTILINE) == ["12", "13", "14"]
    assert bot.forge(owner, year, year.button("Week").data.replace("week", "century")).alert


def test_members_and_unknown_periods_get_no_chart(bot, group, owner, member):
    assert "Only an admin" in bot.ask(group, member, "/stats").text
    assert "Which period" in bot.ask(group, owner, "/stats century").text


def test_rules_in_any_script_stay_text(bot, group, owner, member, rules):
    phrases = ["赌场", "كازينو", "$\\frac{ $", "<b>&", "🎰"]
    rules(
        *(f'block if length = {10 + n} or text has "{text}", "{"𝕩" * 99}"' for n, text in enumerate(phrases))
    )
    for extra in range(5):
        bot.post(group, member, "a" * (10 + extra))

    with warnings.catch_warnings():
        warnings.filterwarnings("error", ".*missing from.*font")
        answer = bot.dm(owner, "/stats")

    assert answer.media_kind == "photo"
    assert all(phrase in answer.text for phrase in phrases)


@pytest.mark.parametrize(
    ("part", "whole", "text"),
    [(0, 0, "0%"), (1, 3, "33.3%"), (1, 5000, "<0.1%"), (4999, 5000, ">99.9%"), (7, 7, "100%")],
)
def test_a_share_is_never_rounded_to_none_or_all(part, whole, text):
    assert share(part, whole) == text


def test_the_bot_starts_without_loading_matplotlib():
    code = "import sys, bot.cli, bot.runtime.app; bot.runtime.app.load_features();"
    code += "sys.exit('matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
