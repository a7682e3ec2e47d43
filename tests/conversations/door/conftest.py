import pytest


@pytest.fixture
def guarded(bot, group, owner):
    """A group whose one rule is the captcha."""
    bot.set_rules(group, owner)
    assert "captcha is on" in bot.ask(group, owner, "/captcha on").text
    return group
