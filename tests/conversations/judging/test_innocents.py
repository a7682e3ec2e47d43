"""Ways in which someone could be blamed for what they did not do, or more than once for what they did."""

import pytest

from tests.harness import HOUR


def trust_in(bot, group, owner, member):
    return bot.ask(group, owner, f"/trust {member.id}").text


def push_edit(telegram, message, **fields):
    telegram.push_update({"edited_message": {**message.raw, "edit_date": int(telegram.now()), **fields}})


def test_a_reaction_to_a_message_from_before_the_bot_punishes_nobody(telegram, bot, owner, member):
    group = telegram.group("Old", owner)
    group.seat(member)
    old = group.post(member, "example.com")
    telegram.advance(HOUR)
    group.add_bot(by=owner)
    bot.set_rules(group, owner, "ban 1d if link", "mute 1h if blocked(1d) >= 1")

    push_edit(telegram, old)
    bot.settle()

    # It may really have been edited into an advert, so it goes all the same.
    assert old.deleted and group.status(member) == "member"
    assert "removed message" not in trust_in(bot, group, owner, member)


def test_an_edit_that_the_bot_can_compare_is_held_against_its_sender(telegram, bot, owner, member):
    group = telegram.group("Old", owner)
    group.seat(member)
    old = group.post(member, "hello")
    telegram.advance(HOUR)
    group.add_bot(by=owner)
    bot.set_rules(group, owner, "ban 1d if link")
    push_edit(telegram, old)

    old.edit("example.com")
    bot.settle()

    assert old.deleted and group.status(member) == "kicked"


@pytest.mark.parametrize("kind", ["poll", "checklist"])
def test_words_that_others_add_are_not_held_against_the_author(telegram, bot, group, owner, member, kind):
    bot.set_rules(group, owner, 'mute 1h if text has "casino"')
    troll = telegram.person("Troll")
    if kind == "poll":
        message = group.poll(member, "Which?", "roses", "tulips")
        field, added = "options", {"persistent_id": "9", "text": "casino", "added_by_user": troll.raw}
    else:
        checklist = {"title": "To do", "tasks": [{"id": 1, "text": "weed"}], "others_can_add_tasks": True}
        message = group.post(member, checklist=checklist)
        field, added = "tasks", {"id": 2, "text": "casino"}
    bot.settle()

    push_edit(telegram, message, **{kind: {**message.raw[kind], field: [*message.raw[kind][field], added]}})
    bot.settle()

    assert message.deleted and group.can_post(member)


def test_quoting_the_groups_own_channel_is_no_reply_to_elsewhere(telegram, bot, group, owner, member):
    channel = telegram.channel("Ours", owner)
    group.link(channel)
    bot.set_rules(group, owner, 'block if external_reply or text has "casino"')
    news = channel.post(owner, "Beware of the casino scam")
    bot.settle()

    quote = {"text": "casino scam", "position": 14}
    assert not bot.post(group, member, "thanks for the warning", reply_to=news, quote=quote).deleted
    assert bot.post(group, member, "best casino", reply_to=news).deleted


def test_declaring_ones_sex_is_no_sexual_talk(bot, group, owner, member):
    bot.set_rules(group, owner, 'warn if sex or text has "sex", "casino"')
    assert "Saved" in bot.ask(group, member, "/profile set sex female").text
    assert "sex: female" in bot.dm(member, "/profile").text
    assert "was removed" in bot.ask(group, member, "/profile set sex best casino").text


def test_one_flood_is_one_offence(bot, group, owner, member):
    bot.set_rules(group, owner, "mute 10m if messages(1m) > 3", "ban 1d if blocked(1d) >= 5")
    bot.stop()
    flood = [group.post(member, f"holiday snap {number}") for number in range(12)]
    bot.start()

    assert all(message.deleted for message in flood[3:])
    assert group.status(member) == "restricted"
    assert "1 removed message " in trust_in(bot, group, owner, member)


def test_an_advert_inside_a_flood_is_an_offence_of_its_own(bot, group, owner, member):
    bot.set_rules(group, owner, "mute 10m if messages(1m) > 1", "block if link")
    bot.stop()
    for text in ("one", "two", "three", "example.com"):
        group.post(member, text)
    bot.start()

    assert "2 removed messages" in trust_in(bot, group, owner, member)


def test_an_undone_removal_does_not_revive_a_record_that_was_punished(bot, group, owner, member):
    bot.set_rules(group, owner, "block if link", 'flag if text has "weed"', "mute 1h if blocked(1w) >= 2")
    for number in range(2):
        bot.post(group, member, f"example.com/{number}")
    bot.wait(HOUR + 1)
    bot.post(group, member, "time to weed the beds")
    card = owner.private.bot_messages[-1]
    bot.press(owner, card, "Reject")
    bot.press(owner, card, "Undo")

    assert not bot.post(group, member, "thank you").deleted
    assert group.can_post(member)


def test_a_repeated_update_and_an_unchanged_edit_warn_once(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "warn if link", "mute 1h if warnings(1d) >= 2")
    advert = bot.post(group, member, "example.com")

    telegram.redeliver(advert)
    telegram.redeliver(advert, new_id=True)
    push_edit(telegram, advert)
    bot.settle()

    assert group.can_post(member)
    bot.post(group, member, "example.org")
    assert not group.can_post(member)


def test_a_ban_in_answer_to_a_note_that_someone_was_added_asks_who(telegram, bot, group, owner, member):
    guest, joiner = telegram.person("Guest"), telegram.person("Joiner")
    group.join(guest, by=member)
    assert bot.ask(group, owner, "/ban", reply_to=group.history[-1]).text.startswith("Who?")
    assert group.status(member) == group.status(guest) == "member"

    group.join(joiner)
    bot.post(group, owner, "/ban", reply_to=group.history[-1])
    assert group.status(joiner) == "kicked"


def test_a_guest_bot_gives_no_command_in_an_anonymous_admins_name(telegram, bot, group, member):
    guest = telegram.person("Guest", username="guest_bot", is_bot=True)
    bot.post(group, guest, f"/ban {member.id}", guest_bot_caller_chat=group.raw)
    assert group.status(member) == "member"


def test_an_anonymous_admin_whom_telegram_does_not_list_as_one_gains_no_right(
    telegram, bot, group, member, newcomer
):
    group.promote(member, can_restrict_members=False)
    message = {"message_id": 9000, "date": int(telegram.now()), "chat": group.raw, "sender_chat": group.raw}
    entities = [{"type": "bot_command", "offset": 0, "length": 4}]
    telegram.push_update({"message": {**message, "text": f"/ban {newcomer.id}", "entities": entities}})
    bot.settle()

    assert group.status(newcomer) == "member"
    assert "cannot tell which admin" in group.bot_messages[-1].text


def test_warning_a_stranger_reveals_nothing_of_their_profile(telegram, bot, group, owner):
    stranger = telegram.person("Stranger")
    bot.dm(stranger, "/profile set age 15")
    bot.set_rules(group, owner, "mute 1h if warnings(1d) >= 1 and profile.age < 16")

    assert "muted" not in bot.ask(group, owner, f"/warn {stranger.id}").text


def test_a_listed_group_keeps_the_bot_when_news_of_its_upgrade_comes_late(telegram, bot, owner, member):
    group = telegram.group("Small", owner, supergroup=False)
    bot.restart(allowed_chats=frozenset({group.id}))
    group.add_bot(by=owner)
    group.seat(member)
    bot.set_rules(group, owner, "block if link")

    group.upgrade(announce=False)
    group.add_bot(by=owner, can_invite_users=False)

    assert bot.post(group, member, "example.com").deleted
    assert group.status(telegram.bot) == "administrator"
    assert not any("Hello" in message.text for message in group.bot_messages[1:])


def test_a_supergroup_takes_nothing_over_from_a_group_of_the_same_name(telegram, bot, owner, member):
    small = telegram.group("Roses", owner, supergroup=False)
    small.add_bot(by=owner)
    bot.set_rules(small, owner, 'block if text has "secret"')

    namesake = telegram.group("Roses", member)
    namesake.add_bot(by=member)

    assert "secret" not in bot.ask(namesake, member, "/rule list").text
    assert "secret" in bot.ask(small, owner, "/rule list").text


def test_many_members_from_before_the_bot_are_not_new(telegram, bot, owner):
    group = telegram.group("Large", owner)
    accounts = [telegram.person(f"Member {number}") for number in range(10_000)]
    group.seat(*accounts)
    group.add_bot(by=owner)
    bot.set_rules(group, owner, "block if joined < 1y or trust < 0.3")

    posts = [group.post(person, "hello") for person in accounts[::500]]
    bot.settle()

    assert not any(message.deleted for message in posts)


@pytest.mark.parametrize("command", ["/report", "/warn"])
def test_a_message_with_nothing_to_learn_from_is_still_removed(bot, group, owner, member, command):
    message = bot.post(group, member, dice={"emoji": "🎲", "value": 3})
    bot.post(group, owner, command, reply_to=message)
    assert message.deleted


def test_a_middling_grade_is_at_worst_a_card(bot, group, owner, newcomer, monkeypatch):
    from dataclasses import replace

    grade = bot.classifier.grade

    def middling(*args):
        return [replace(g, scores=dict.fromkeys(g.scores, 0.6)) for g in grade(*args)]

    monkeypatch.setattr(bot.classifier, "grade", middling)
    for preset in ("cautious", "balanced", "strict", "family", "antispam"):
        bot.post(group, owner, f"/rule preset {preset}")
        assert not bot.post(group, newcomer, f"small talk under {preset}").deleted, preset
        bot.wait(HOUR)
