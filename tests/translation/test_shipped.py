"""Conversations in the shipped translations."""

from rules.presets import PRESETS
from storage.tables.walls import wall_of_chat
from translation.languages import shipped_languages, speaking


def test_a_preset_can_be_named_as_its_list_shows_it(bot, group, owner):
    with speaking(shipped_languages()["ru"]):
        shown = str(PRESETS["cautious"].title)
    bot.post(group, owner, "/language ru")
    bot.post(group, owner, f"/rule preset {shown.capitalize()}")

    rules = bot.read(lambda uow: wall_of_chat(uow.session, group.id).rules)
    assert not shown.isascii() and len(rules) == len(PRESETS["cautious"].rules)
