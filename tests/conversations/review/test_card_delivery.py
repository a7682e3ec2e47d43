"""Who gets cards, where, and how many."""

import pytest

from tests.harness import DAY, MINUTE


def cards_in(chat):
    return [message for message in chat.bot_messages if "Rule:" in message.text]


@pytest.fixture
def staff(telegram, bot, owner, group):
    staff = telegram.group("Staff", owner)
    staff.add_bot(by=owner)
    bot.set_rules(group, owner, "notify if link")
    return staff


def use_as_log(bot, chat, admin):
    offer = bot.ask(chat, admin, "/log here")
    return bot.press(admin, offer, "Gardening")


def test_cards_go_to_the_log_chat_and_are_decided_there(telegram, bot, group, owner, member, staff):
    onlooker = telegram.person("Onlooker")
    staff.seat(onlooker)
    use_as_log(bot, staff, owner)
    bot.post(group, member, "see example.com")
    (card,) = cards_in(staff)
    assert not cards_in(owner.private)

    assert "example.com" in bot.ask(staff, owner, "/why", reply_to=card).text
    assert "Only an admin" in bot.press(onlooker, card, "Approve").answer
    bot.press(owner, card, "Approve")
    assert group.bot_messages[-1].text == "Member wrote:\nsee example.com"

    bot.post(group, owner, "/log off")
    bot.post(group, member, "see example.org")
    assert len(cards_in(owner.private)) == 1


def test_a_channel_becomes_the_log_by_a_forwarded_post(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "flag if link")
    channel = telegram.channel("Log", owner)
    channel.add_bot(by=owner)
    bot.press(owner, bot.dm(owner, "/log"), "Use a channel")
    assert "not a post from a channel" in bot.dm(owner, "this one").text
    assert "Cards now go to Log" in bot.dm(owner, forward=channel.post(owner, "hello")).text

    message = bot.post(group, member, "see example.com")
    bot.press(owner, cards_in(channel)[0], "Reject")
    assert message.deleted


def test_a_log_chat_must_be_private_served_and_the_admins_own(telegram, bot, group, owner, member):
    theirs, public = telegram.group("Theirs", member), telegram.group("Public", owner, username="open_chat")
    theirs.add_bot(by=member)
    theirs.seat(owner)
    public.add_bot(by=owner)
    unlisted = telegram.channel("Unlisted", owner)
    unlisted.add_bot(by=owner)

    def answer_to(chat_id):
        return bot.ask(group, owner, f"/log {chat_id}").text

    assert "where you are an admin" in answer_to(theirs.id)
    assert "where you are an admin" in answer_to(-100999)
    assert "Anyone can read" in answer_to(public.id)
    assert "group itself" in answer_to(group.id)
    bot.restart(allowed_chats=frozenset({group.id}))
    assert "operator" in answer_to(unlisted.id)
    assert "each admin in private" in bot.ask(group, owner, "/log").text


def test_cards_fall_back_to_private_when_the_log_chat_fails(telegram, bot, group, owner, member, staff):
    use_as_log(bot, staff, owner)
    staff.ban(telegram.bot)

    bot.post(group, member, "see example.com")

    warning, card = owner.private.bot_messages[-2:]
    assert "no longer use the log chat" in warning.text and "Held" in card.text


def test_the_log_chat_is_followed_through_its_upgrade(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "flag if link")
    staff = telegram.group("Staff", owner, supergroup=False)
    staff.add_bot(by=owner)
    use_as_log(bot, staff, owner)
    staff.upgrade()

    bot.post(group, member, "see example.com")

    assert len(cards_in(staff)) == 1


def test_a_demoted_admin_gets_no_cards_even_in_a_log_chat_of_their_own(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "flag if link")
    admin = telegram.person("Ada")
    group.seat(admin)
    group.promote(admin)
    bot.dm(admin, "/start")
    hideout = telegram.group("Hideout", admin)
    hideout.add_bot(by=admin)
    message = bot.post(group, member, "see example.com")
    (old_card,) = cards_in(admin.private)
    use_as_log(bot, hideout, admin)

    group.demote(admin)
    bot.settle()
    message.edit("see example.net")
    bot.post(group, member, "see example.org")

    assert not cards_in(hideout) and cards_in(admin.private) == [old_card]
    assert "example.net" not in old_card.text
    assert "example.org" in cards_in(owner.private)[-1].text


def test_with_no_admin_to_reach_the_group_is_told_once_and_nothing_is_lost(telegram, bot):
    owner, sender = telegram.person("Silent owner"), telegram.person("Sender")
    group = telegram.group("Quiet", owner)
    group.add_bot(by=owner)
    group.seat(sender)
    bot.set_rules(group, owner, "notify if link", 'block if text has "casino"')
    for text in ("see example.com", "casino royale", "see example.org"):
        bot.post(group, sender, text)
    (plea,) = [message for message in group.bot_messages if "write to you first" in message.text]
    bot.wait(5 * DAY)

    bot.press(owner, plea, "Send me the cards")
    bot.wait(MINUTE)

    held, removed, _ = cards_in(owner.private)
    assert "Held" in held.text and "Removed" in removed.text
    bot.press(owner, held, "Approve")
    assert group.bot_messages[-1].text == "Sender wrote:\nsee example.com"


def test_an_admin_who_unblocks_the_bot_gets_what_they_missed(bot, group, owner, member):
    bot.set_rules(group, owner, "flag if link")
    owner.block_bot()
    bot.post(group, member, "see example.com")
    owner.unblock_bot()
    bot.wait(MINUTE)

    assert len(cards_in(owner.private)) == 1


def test_a_raid_of_500_gives_a_few_messages_and_each_post_can_be_undone(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "block if link")
    raiders = [telegram.person(f"Raider {number}") for number in range(50)]
    group.seat(*raiders)
    cards_before, notices_before = len(owner.private.bot_messages), len(group.bot_messages)

    raid = [group.post(raiders[number % 50], f"example.com/{number}") for number in range(500)]
    bot.settle(timeout=240)

    assert all(message.deleted for message in raid)
    cards, notices = owner.private.bot_messages[cards_before:], group.bot_messages[notices_before:]
    assert len(cards) <= 12 and len(notices) <= 12
    (merged,) = [card for card in cards if "A rush:" in card.text]
    count = 500
    assert f"{count} messages from 50 senders" in merged.text

    bot.press(owner, merged, "Go through")
    page = owner.private.bot_messages[-1]
    bot.forge(owner, page, page.button("Next").data.removesuffix(":1") + f":{(count - 1) // 8}")
    bot.press(owner, page, str(count))
    bot.press(owner, page, "Undo")
    assert group.bot_messages[-1].text == "Raider 49 wrote:\nexample.com/499"
    assert "1 approved" in merged.text

    assert "Only the sender" in bot.forge(member, notices[-1], "appeal").answer
    assert "with the admins" in bot.forge(raiders[48], notices[-1], "appeal").answer
    assert "Appeal" in owner.private.bot_messages[-1].text
    bot.press(raiders[0], notices[-1], "Ask why")
    assert "example.com/450" in raiders[0].private.bot_messages[-1].text


def test_a_steady_stream_is_merged_too_until_it_stops(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "block if link")
    before, notices_before = len(owner.private.bot_messages), len(group.bot_messages)
    for number in range(12):
        bot.post(group, member, f"example.com/{number}")

    assert len(owner.private.bot_messages) == before + 6
    assert "12 messages from one sender" in owner.private.bot_messages[-1].text
    assert len(group.bot_messages) == notices_before + 9

    for number in range(13):
        telegram.advance(50)
        bot.post(group, member, f"example.net/{number}")
    assert len(owner.private.bot_messages) == before + 6
    assert "25 messages" in owner.private.bot_messages[-1].text

    bot.wait(2 * MINUTE)
    assert bot.ask(group, member, "example.org").text.startswith("Member, your message was removed")
    assert "example.org" in owner.private.bot_messages[-1].text


def test_log_gives_away_neither_an_anonymous_admin_nor_other_groups(telegram, bot, group, owner, member):
    hidden, shy = telegram.person("Hidden"), telegram.person("Shy")
    robot = telegram.person("Robot", username="helpful_bot", is_bot=True)
    for person in (hidden, shy, robot):
        group.seat(person)
        group.promote(person, is_anonymous=person is hidden)
    bot.set_rules(group, owner, "flag if link")
    bot.post(group, member, "see example.com")

    assert "I cannot write to Shy until" in bot.ask(group, owner, "/log").text
    assert "Hidden" in bot.dm(owner, "/log").text

    public = telegram.group("Public", owner, username="open_chat")
    public.add_bot(by=owner)
    answer = bot.ask(public, owner, "/log here")
    assert "Anyone can read" in answer.text and not answer.buttons
