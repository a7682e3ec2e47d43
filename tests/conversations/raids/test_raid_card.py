import pytest

from storage.tables.challenges import latest_challenge
from storage.tables.walls import wall_of_chat
from tests.harness import CHAT, MINUTE


@pytest.fixture
def raid(telegram, bot, group, owner):
    """Each raider's advert, the first five with cards of their own. Every other one is only flagged."""
    bot.set_rules(group, owner, 'block if text has "casino"', 'flag if text has "bonus"')

    def run(size, *, seated=False):
        adverts = []
        for number in range(size):
            raider = telegram.person(f"Raider {number}")
            group.seat(raider) if seated else group.join(raider)
            adverts.append(group.post(raider, f"{('casino', 'bonus')[number % 2]} {number}"))
            if number < 6:
                bot.settle()
        bot.settle()
        return adverts

    return run


def raid_card(person):
    (card,) = [m for m in person.private.bot_messages if "A rush:" in m.text]
    return card


def statuses(group, adverts):
    return {group.status(advert.author) for advert in adverts}


def reposts(group):
    return [message for message in group.bot_messages if " wrote:" in message.text and not message.deleted]


def test_one_card_grows_bans_all_and_undoes_all(bot, group, owner, raid):
    adverts = raid(24)
    card = raid_card(owner)
    assert "24 messages from 24 senders" in card.text and "The first 5 also have cards" in card.text
    unnoticed = bot.post(group, adverts[1].author, "write to me")

    assert "24 senders" in bot.press(owner, card, "Ban all (24)").answer
    assert statuses(group, adverts) == {"kicked"} and all(m.deleted for m in (*adverts, unnoticed))
    assert "24 senders are banned" in card.text and not any("Ban all" in label for label in card.labels)
    assert "Nothing is waiting" in bot.dm(owner, "/review").text

    bot.press(owner, card, "Undo all")
    assert statuses(group, adverts) == {"left"} and len(reposts(group)) == 25
    assert "24 approved" in card.text and not any("Undo all" in label for label in card.labels)

    bot.press(owner, card, "Ban all (24)")
    assert statuses(group, adverts) == {"kicked"} and reposts(group) == []


@pytest.mark.parametrize("seated", [False, True])
def test_ban_all_leaves_out_a_regular_who_was_caught_up_in_it(bot, group, owner, member, raid, seated):
    bot.post(group, member, CHAT)
    bot.wait(MINUTE)
    adverts = raid(7, seated=seated)
    remark = bot.post(group, member, "who are these bonus people?")
    card = raid_card(owner)
    assert "leaves out 1 sender" in card.text

    bot.press(owner, card, "Ban all (7)")
    assert statuses(group, adverts) == {"kicked"}
    assert group.status(member) == "member" and not remark.deleted


def test_what_an_admin_decided_on_one_message_stands(bot, group, owner, raid):
    before = len(owner.private.bot_messages)
    adverts = raid(8)
    first, second = owner.private.bot_messages[before : before + 2]
    bot.press(owner, first, "Ban")
    bot.press(owner, second, "Approve")

    bot.press(owner, raid_card(owner), "Ban all (6)")
    assert group.status(adverts[1].author) == "member" and not adverts[1].deleted
    bot.press(owner, raid_card(owner), "Undo all")
    assert group.status(adverts[0].author) == "kicked" and statuses(group, adverts[2:]) == {"left"}
    assert len(reposts(group)) == 6


def test_the_card_locks_down_and_lifts(bot, group, owner, member, raid):
    raid(6)
    card = raid_card(owner)
    bot.press(owner, card, "Lock down for 30 minutes")
    assert not group.can_post(member) and "is locked down" in card.text
    bot.wait(30 * MINUTE)
    assert group.can_post(member) and "is locked down" not in card.text
    bot.press(owner, card, "Lock down")
    bot.press(owner, card, "Lift the lockdown")
    assert group.can_post(member)


def test_each_button_needs_its_right_and_its_own_wall(telegram, bot, group, owner, member, raid):
    adverts = raid(6)
    card = raid_card(owner)
    ban, undo, lock = (card.button(label).data for label in ("Ban all", "Undo all", "Lock down"))
    for data in (ban, undo, lock):
        assert "Only an admin" in bot.forge(member, card, data).answer

    other = telegram.group("Chess", member)
    other.add_bot(by=member)
    bot.settle()
    _, wall_id, card_id = ban.split(":")
    bot.forge(member, card, f"banall:{int(wall_id) + 1}:{card_id}")
    group.promote(member, can_restrict_members=False)
    bot.settle()
    for data in (ban, lock):
        assert "Ban users" in bot.forge(member, card, data).answer
    assert statuses(group, adverts) == {"member"} and group.can_post(adverts[0].author)

    bot.press(owner, card, "Ban all")
    assert "Ban users" in bot.forge(member, card, undo).answer
    assert statuses(group, adverts) == {"kicked"}


def test_deciding_on_all_teaches_nothing(bot, group, owner, newcomer):
    bot.set_rules(group, owner, "block if spam >= 0")
    for number in range(7):
        bot.post(group, newcomer, f"Earn $5000 a week from home with crypto! DM me now to join {number}")
    untaught = bot.dm(owner, "/lessons").text
    bot.press(owner, raid_card(owner), "Undo all")
    assert len(reposts(group)) == 7 and bot.dm(owner, "/lessons").text == untaught


def test_ban_all_on_a_rush_of_joins_leaves_out_who_passed_the_captcha(telegram, bot, group, owner):
    bot.set_rules(group, owner, "on join challenge if not bot", "on join flag if not bot")
    honest, *raiders = (telegram.person(f"Visitor {number}") for number in range(8))
    group.join(honest)
    bot.settle()
    prompt = group.bot_messages[-1]
    for raider in raiders:
        group.join(raider)
    bot.settle()
    asked = bot.read(
        lambda uow: latest_challenge(uow.session, wall_of_chat(uow.session, group.id), honest.id)
    )
    bot.press(honest, prompt, str(asked.first_number + asked.second_number))
    assert "8 joins by 8 people\n🧩 7 got a captcha\n✅ 1 passed a captcha" in raid_card(owner).text

    bot.press(owner, raid_card(owner), "Ban all (7)")
    assert {group.status(raider) for raider in raiders} == {"kicked"} and group.can_post(honest)
    bot.press(owner, raid_card(owner), "Undo all")
    assert {group.status(raider) for raider in raiders} == {"left"}
