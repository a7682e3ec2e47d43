import sys

from classifier.pictures import ocr
from moderation.statistics import rule_use
from rules.presets import DEFAULT_PRESET, PRESETS
from tests.harness import DAY


def marked(message, kind):
    units = message.text.encode("utf-16-le")
    found = (entity for entity in message.raw["entities"] if entity["type"] == kind)
    return [units[2 * e["offset"] : 2 * (e["offset"] + e["length"])].decode("utf-16-le") for e in found]


def test_the_default_rules_fit_one_screen_with_their_formulas_a_tap_away(bot, group, owner):
    formulas = PRESETS[DEFAULT_PRESET].rules
    menu = bot.dm(owner, "/rule")
    assert "1. Ban a newcomer for a day for blatant spam.\n" in menu.text and "\n15. Ban" in menu.text
    assert len(menu.text) < 1100 and ">=" not in menu.text
    bot.press(owner, menu, "15")
    assert formulas[14] in menu.text and "at least 5 warnings within 1 week" in menu.text

    for command in ("/rule", "/rule list"):
        listing = bot.ask(group, owner, command)
        (folded,) = marked(listing, "expandable_blockquote")
        assert all(formula in folded for formula in formulas)
        assert "\n15. Ban" in listing.text and ">=" not in listing.text.replace(folded, "")


def test_each_rule_says_how_often_it_was_applied_lately(bot, group, owner, member, monkeypatch):
    bot.set_rules(
        group, owner, 'block if link to "example.com"', "mute 5m if warnings(1d) >= 1", "flag if poll"
    )
    listing = bot.ask(group, owner, "/rule")
    assert "None of these was applied in the last 7 days" in listing.text
    assert not marked(listing, "url")

    bot.post(group, member, "example.com/a")
    bot.wait(2 * DAY)
    bot.post(group, member, "example.com/b")
    bot.post(group, owner, "/warn @member")
    text = bot.dm(owner, "/rule").text
    assert "example.com. (2 times)\n" in text and "1 day. (1 time)\n" in text and "a poll.\n" in text

    with monkeypatch.context() as busy:
        busy.setattr(rule_use, "BUSY_WEEK_POSTS", 1)
        text = bot.dm(owner, "/rule").text
    assert "example.com. (1 time)\n" in text and "last 24 hours" in text

    bot.wait(6 * DAY)
    assert "example.com. (1 time)\n" in bot.dm(owner, "/rule").text


def test_settings_say_whether_pictures_can_be_read(bot, group, owner, monkeypatch, english_watch):
    if english_watch:
        # Commands for the host.
        english_watch.also_typed.append("pip install ocr build arg extras cluster doctor")
    monkeypatch.setattr(ocr, "is_installed", lambda: False)
    screen = bot.dm(owner, "/settings")
    assert "Words in pictures: Not read: text recognition is not installed" in screen.text
    bot.press(owner, screen, "Words in pictures")
    assert 'pip install ".[ocr]"' in screen.text and "I judge the words" not in screen.text

    monkeypatch.setattr(ocr, "is_installed", lambda: True)
    with monkeypatch.context() as patch:
        patch.setitem(sys.modules, "cv2", None)
        patch.setattr(ocr, "load_failure", ocr.load_failure.__wrapped__)
        screen = bot.dm(owner, "/settings")
        assert "Words in pictures: Not read: text recognition cannot start" in screen.text
        bot.press(owner, screen, "Words in pictures")
        assert "filteredwall doctor" in screen.text

    monkeypatch.setattr(ocr, "load_failure", lambda: None)
    assert "Words in pictures: Read" in bot.dm(owner, "/settings").text
