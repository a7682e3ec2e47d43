import re

from tests.harness import CHAT, DAY


def trust_of(bot, owner, person):
    return float(re.search(r"has trust ([\d.]*\d)", bot.dm(owner, f"/trust {person.id}").text)[1])


def test_fifty_greetings_earn_no_trust(bot, group, owner, newcomer):
    bot.set_rules(group, owner, "block if link and trust <= 0.1")
    for _ in range(5):
        for text in ("hi", "ok") * 5:
            group.post(newcomer, text)
        bot.wait(DAY)
    assert trust_of(bot, owner, newcomer) == 0.1
    assert bot.post(group, newcomer, "example.com").deleted


def test_trust_rises_by_days_and_not_by_messages(bot, group, owner, newcomer):
    bot.set_rules(group, owner, "block if link and trust < 0.3")
    for number in range(10):
        bot.post(group, newcomer, f"{CHAT} {number}")
    assert 0.1 < trust_of(bot, owner, newcomer) < 0.2
    for _ in range(6):
        bot.wait(DAY)
        bot.post(group, newcomer, CHAT)
    assert not bot.post(group, newcomer, "example.com").deleted


def test_trust_falls_quickly_and_comes_back_when_an_admin_undoes_the_removal(bot, group, owner, member):
    bot.set_rules(group, owner, "block if link")
    bot.post(group, member, CHAT)
    before = trust_of(bot, owner, member)
    bot.post(group, member, "example.com")
    card = owner.private.bot_messages[-1]
    assert trust_of(bot, owner, member) < before * 0.7
    assert "1 removed message" in bot.dm(owner, "/trust @member").text

    bot.press(owner, card, "Undo")
    assert trust_of(bot, owner, member) == before


def test_trust_is_pinned_and_released(bot, group, owner, newcomer):
    bot.set_rules(group, owner, "block if link and trust < 0.8", "block if photo or poll")
    assert "0.9" in bot.ask(group, owner, "/trust @newcomer 90%").text
    group.poll(newcomer, "Which?", "this", "that")
    assert not bot.post(group, newcomer, "example.com").deleted
    assert "pinned by an admin. Their conduct alone would give 0.06" in bot.dm(owner, "/trust @newcomer").text

    bot.post(group, owner, "/trust @newcomer Auto")
    assert bot.post(group, newcomer, "example.com").deleted


def test_the_suggestion_weighs_the_owners_word_and_can_be_pinned(bot, group, owner, member, newcomer):
    assert "suggest 0.1," in bot.ask(group, owner, "/trust @newcomer").text
    bot.post(group, owner, "/relate @newcomer friend 0.9")
    shown = bot.ask(group, owner, "/trust @newcomer")
    assert bot.press(member, shown, "Pin 0.5").alert
    assert trust_of(bot, owner, newcomer) == 0.1

    bot.press(owner, shown, "Pin 0.5")
    assert trust_of(bot, owner, newcomer) == 0.5
    bot.press(owner, owner.private.bot_messages[-1], "Back to automatic")
    assert trust_of(bot, owner, newcomer) == 0.1


def test_trust_belongs_to_one_group(telegram, bot, group, owner, member):
    elsewhere = telegram.group("Elsewhere", member)
    elsewhere.add_bot(by=member)
    bot.post(elsewhere, member, f"/trust {member.id} 1")
    assert trust_of(bot, owner, member) == 0.4


def test_slips_and_missing_rights_change_nothing(bot, group, owner, member, newcomer):
    assert "from 0 to 1" in bot.ask(group, owner, "/trust @newcomer 9").text
    assert "Who?" in bot.ask(group, owner, "/trust").text
    assert "Only an admin" in bot.ask(group, newcomer, "/trust @newcomer 1").text
    group.promote(member, can_delete_messages=False)
    assert "Delete messages" in bot.ask(group, member, "/trust @newcomer 1").text
    assert trust_of(bot, owner, newcomer) == 0.1
