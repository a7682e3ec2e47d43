import re

import pytest

from tests.harness import ABUSE


def listed(bot, group, owner):
    formulas = bot.ask(group, owner, "/rule list").text.partition("The exact formulas")[2]
    return re.findall(r"^\d+\. (.*)$", formulas, re.MULTILINE)


def test_a_rule_typed_on_a_phone_is_saved_and_said_back(bot, group, owner, member):
    bot.post(group, owner, "/rule clear")

    answer = bot.ask(group, owner, "/Rule Add Mute 2\u00a0days if Text has “free money” or vulgar ≥ 80%")

    assert listed(bot, group, owner) == ['mute 2d if text has "free money" or vulgar >= 0.8']
    assert "2 days" in answer.text
    assert bot.post(group, member, "FREE MONEY").deleted


def test_a_mistake_gets_a_pointer_and_a_suggestion_and_saves_nothing(bot, group, owner, english_watch):
    if english_watch:  # the suggestion is rule syntax
        english_watch.also_typed.append("vulgar")
    before = listed(bot, group, owner)

    answer = bot.ask(group, owner, "/rule add block if vulgr > 0.8")

    assert "^" in answer.text and "vulgar" in answer.text and "Nothing was saved" in answer.text
    assert listed(bot, group, owner) == before


def test_a_forgotten_add_is_pointed_out(bot, group, owner):
    assert "/rule add block if link" in bot.ask(group, owner, "/rule block if link").text
    assert "block if link" not in listed(bot, group, owner)


def test_remove_clear_and_undo(bot, group, owner):
    rules = ["block if link", "flag if poll", "block if voice"]
    bot.set_rules(group, owner, *rules)

    bot.post(group, owner, "/rule remove 2")
    assert listed(bot, group, owner) == ["block if link", "block if voice"]
    bot.post(group, owner, "/rule clear")
    assert listed(bot, group, owner) == []
    bot.post(group, owner, "/rule undo")
    bot.post(group, owner, "/rule undo")
    assert listed(bot, group, owner) == rules


@pytest.mark.parametrize("number", ["", "0", "2", "-1", "one", "1 9", "²"])
def test_removing_a_rule_that_is_not_there_removes_nothing(bot, group, owner, number):
    bot.set_rules(group, owner, "block if link")
    assert "from 1 to 1" in bot.ask(group, owner, f"/rule remove {number}").text
    assert listed(bot, group, owner) == ["block if link"]


def test_the_same_rule_is_not_saved_twice(bot, group, owner):
    bot.set_rules(group, owner, "block if link")
    assert "already rule 1" in bot.ask(group, owner, "/rule add DELETE if link").text


def test_presets_are_chosen_by_name_or_by_button(bot, group, owner):
    bot.post(group, owner, "/rule preset Off")
    assert listed(bot, group, owner) == []

    bot.press(owner, bot.ask(group, owner, "/rule preset"), "strict")

    assert "block if spam" in listed(bot, group, owner)


def test_long_lists_page_and_the_limit_is_named(bot, group, owner):
    from moderation.core.deeds import Deed
    from moderation.walls.rulebook import revise
    from storage.tables.walls import wall_of_chat

    rules = [f'block if text has "{"слов" * 100}{number}"' for number in range(500)]
    bot.read(
        lambda uow: revise(uow, wall_of_chat(uow.session, group.id), owner.id, rules, action=Deed.RULE_ADDED)
    )

    assert "500" in bot.ask(group, owner, "/rule add block if link").text
    page = bot.ask(group, owner, "/rule list")
    bot.press(owner, page, "Next")
    assert "\n21. " in page.text


def test_rule_test_shows_grades_and_verdicts_and_punishes_nobody(bot, group, owner):
    bot.set_rules(group, owner, "ban 1d if abuse >= 0.8 and joined < 1d")

    answer = bot.ask(group, owner, f"/rule test {ABUSE}").text

    assert re.search(r"abuse +(0\.[89]|1\.0)", answer)
    assert "From a newcomer: it would be removed, and its sender banned for 1 day" in answer
    assert "From a regular: it would be published" in answer
    assert "Nobody" in bot.ask(group, owner, "/bans").text


def test_a_profile_rule_offers_the_choices_for_an_unknown_attribute(bot, group, owner, member):
    bot.post(group, owner, "/rule clear")
    answer = bot.ask(group, owner, "/rule add block if link and profile.age < 18")
    assert "admins get a card" in answer.text
    assert not bot.post(group, member, "example.com").deleted

    bot.press(owner, answer, "Remove it")

    assert listed(bot, group, owner) == ["block if link and profile.age < 18 when unknown block"]
    assert bot.post(group, member, "example.org").deleted


def test_only_admins_with_the_right_change_rules(telegram, bot, group, owner, member):
    assert "Only an admin" in bot.ask(group, member, "/rule clear").text
    group.promote(member, can_delete_messages=False)
    assert "Delete messages" in bot.ask(group, member, "/rule clear").text
    assert listed(bot, group, member) != []


def test_an_admin_who_may_not_ban_cannot_ban_through_a_rule(bot, group, member):
    group.promote(member, can_restrict_members=False)
    assert "Ban users" in bot.ask(group, member, "/rule add ban 1d if link").text
    assert "Ban users" in bot.ask(group, member, "/ban 1234567").text
    assert "saved" in bot.ask(group, member, "/rule add block if link").text


def test_a_pressed_or_forged_button_is_checked_each_time(bot, group, owner, member):
    before = listed(bot, group, owner)
    presets = bot.ask(group, owner, "/rule preset")
    assert "Only an admin" in bot.press(member, presets, "off").answer

    group.promote(member)
    bot.settle()
    group.demote(member)
    assert "Only an admin" in bot.forge(member, presets, presets.button("off").data).answer
    for data in ("preset", "preset:x:off", "preset:999:off", "nothing:1", "preset:" + "9" * 30):
        assert "no longer works" in bot.forge(owner, presets, data).answer
    assert listed(bot, group, owner) == before


def test_an_anonymous_admin_may_do_what_every_anonymous_admin_may(bot, group, member):
    group.promote(member, is_anonymous=True, can_restrict_members=False)
    assert "saved" in bot.ask(group, member, "/rule add block if link", anonymous=True).text
    assert "which admin" in bot.ask(group, member, "/ban 1234567", anonymous=True).text


def test_group_commands_work_in_private_after_picking_the_group(telegram, bot, group, owner):
    assert "Gardening" in bot.dm(owner, "/rule add block if poll").text
    chess = telegram.group("Chess", owner)
    chess.add_bot(by=owner)
    bot.settle()

    bot.press(owner, bot.dm(owner, "/rule add block if voice"), "Chess")
    bot.dm(owner, "/rule add block if video")

    assert listed(bot, chess, owner)[-2:] == ["block if voice", "block if video"]
    assert listed(bot, group, owner)[-1] == "block if poll"
    bot.press(owner, bot.dm(owner, "/group"), "Gardening")
    assert "block if poll" in bot.dm(owner, "/rule list").text


def test_editing_or_forwarding_a_command_does_not_run_it(bot, group, owner, member):
    before = listed(bot, group, owner)
    bot.post(group, owner, "hello").edit("/rule clear")
    bot.post(group, owner, forward=bot.post(group, member, "/rule clear"))
    assert listed(bot, group, owner) == before
