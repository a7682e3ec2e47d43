import pytest

from tests.fake_services import FakeServices


@pytest.fixture
def services():
    with FakeServices() as services:
        yield services


@pytest.fixture
def choose(bot, group, owner):
    """Sets an option through /settings, and gives the text of its page."""

    def choose(option, choice):
        menu = bot.dm(owner, "/settings")
        bot.press(owner, menu, option)
        page = menu.text
        bot.press(owner, menu, choice)
        return page

    return choose
