import pytest


@pytest.fixture
def forum(telegram, bot, owner, member):
    forum = telegram.group("Allotments", owner, forum=True)
    forum.seat(member)
    forum.add_bot(by=owner)
    bot.settle()
    return forum
