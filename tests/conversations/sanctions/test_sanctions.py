import pytest

from tests.harness import DAY, HOUR, MINUTE


@pytest.mark.parametrize("action", ["mute", "ban"])
@pytest.mark.parametrize(("period", "seconds"), [("10s", 10), ("2 days", 2 * DAY), ("730d", 730 * DAY)])
def test_a_sanction_lasts_its_period_and_no_longer(bot, group, owner, member, action, period, seconds):
    bot.post(group, member, "hello")
    bot.post(group, owner, f"/{action} @member {period}")
    sanctioned = group.status(member)
    assert sanctioned == {"mute": "restricted", "ban": "kicked"}[action]

    bot.wait(seconds * 0.3)
    assert group.status(member) == sanctioned
    bot.wait(seconds * 0.7 + 1)
    assert group.status(member) == {"mute": "member", "ban": "left"}[action]


def test_a_ban_that_ended_while_the_bot_was_down_is_lifted_at_start(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "ban 10s if link")
    bot.post(group, member, "example.com")
    bot.stop()
    telegram.advance(11)
    assert group.status(member) == "kicked"

    bot.start()

    telegram.wait_until(lambda: telegram.calls_to("unbanChatMember"))
    assert group.status(member) == "left"


def test_a_target_is_a_reply_a_name_a_mention_or_an_id(telegram, bot, group, owner, member):
    message = bot.post(group, member, "hello")
    mention = f'<a href="tg://user?id={member.id}">The Member</a>'
    for target, options in [
        ("@Member", {}),
        (member.id, {}),
        (mention, {"html": True}),
        ("", {"reply_to": message}),
    ]:
        answer = bot.ask(group, owner, f"/mute {target} 2 hours too loud", **options)
        assert "muted for 2 hours" in answer.text and "too loud" in answer.text
        assert not group.can_post(member)
        bot.post(group, owner, f"/unmute {member.id}")
        assert group.status(member) == "member"
    assert message.deleted


def test_no_period_means_until_lifted(bot, group, owner, member):
    bot.post(group, owner, f"/ban {member.id} rude")
    bot.wait(400 * DAY)
    listing = bot.ask(group, owner, "/bans")
    assert group.status(member) == "kicked" and "rude" in listing.text

    bot.press(owner, listing, "Lift 1")

    assert group.status(member) == "left" and "Nobody" in listing.text


@pytest.mark.parametrize("period", ["10", "2dd", "2 dyas", "0m", "-1d", "1h30"])
def test_a_garbled_period_bans_nobody(bot, group, owner, member, period):
    answer = bot.ask(group, owner, f"/ban {period}", reply_to=bot.post(group, member, "hello"))
    assert "did nothing" in answer.text
    assert group.status(member) == "member"


def test_an_unseen_name_and_an_admin_are_refused(bot, group, owner, member):
    assert "not seen" in bot.ask(group, owner, "/ban @nobody_here").text
    assert "do not warn, mute or ban admins" in bot.ask(group, owner, f"/ban {owner.id}").text


def test_a_bare_ban_in_a_topic_does_not_hit_the_topics_creator(telegram, bot, owner, member):
    forum = telegram.group("Forum", owner, forum=True)
    forum.add_bot(by=owner)
    forum.seat(member)
    forum.promote(member, can_manage_topics=True)
    topic = forum.topic("Roses", by=member)
    forum.demote(member)

    answer = bot.ask(forum, owner, "/ban", topic=topic)

    assert answer.text.startswith("Who?") and answer.topic == topic
    assert forum.status(member) == "member"


def test_overlapping_sanctions_keep_the_longer(bot, group, owner, member):
    bot.post(group, owner, f"/mute {member.id} 1d")
    assert "that stands" in bot.ask(group, owner, f"/mute {member.id} 1h").text
    bot.wait(2 * HOUR)
    assert not group.can_post(member)

    bot.post(group, owner, f"/ban {member.id} 10s")
    bot.wait(11)
    assert group.status(member) == "restricted"
    bot.wait(DAY)
    assert group.status(member) == "left"


def test_unbanning_kicks_nobody_whom_another_admin_let_back_in(bot, group, owner, member):
    bot.post(group, owner, f"/ban {member.id} 1h")
    group.unban(member)
    group.join(member)

    assert "no ban from me" in bot.ask(group, owner, f"/unban {member.id}").text
    bot.wait(2 * HOUR)
    assert group.status(member) == "member"


@pytest.mark.parametrize("action", ["mute", "ban"])
def test_another_admins_ban_outlasts_ours_even_if_we_were_down(telegram, bot, group, owner, member, action):
    bot.post(group, owner, f"/{action} {member.id} 10s")
    bot.stop()
    group.ban(member)
    telegram.advance(11)

    bot.start()
    bot.wait(1)

    assert group.status(member) == "kicked"


def test_a_mute_does_not_free_someone_whom_an_admin_banned(bot, group, owner, member):
    group.ban(member)
    bot.wait(2)
    bot.post(group, owner, f"/mute {member.id} 1h")
    bot.wait(2 * HOUR)
    assert group.status(member) == "kicked"


def test_another_admins_restriction_is_put_back_after_our_mute(telegram, bot, group, owner, member):
    group.restrict(member, can_send_messages=True)
    bot.wait(2)
    bot.post(group, owner, f"/mute {member.id} 10s")
    assert not group.can_post(member)

    bot.wait(11)

    assert group.can_post(member) and group.status(member) == "restricted"


def test_in_a_basic_group_a_mute_is_enforced_by_removal(telegram, bot, owner, member):
    group = telegram.group("Small", owner, supergroup=False)
    group.add_bot(by=owner)
    group.seat(member)

    assert "remove their posts instead" in bot.ask(group, owner, f"/mute {member.id} 1h").text
    assert bot.post(group, member, "hello").deleted
    bot.wait(HOUR + 1)
    assert not bot.post(group, member, "hello again").deleted


def test_rules_bans_and_history_follow_a_group_that_becomes_a_supergroup(
    telegram, bot, owner, member, newcomer
):
    group = telegram.group("Small", owner, supergroup=False)
    group.add_bot(by=owner)
    group.seat(member, newcomer)
    bot.set_rules(group, owner, "block if link", "mute 1h if blocked(1d) >= 2")
    bot.post(group, owner, f"/mute {newcomer.id} 1h")
    bot.post(group, member, "example.com")

    group.upgrade()
    bot.settle()

    assert group.status(newcomer) == "restricted"
    assert bot.post(group, member, "example.org").deleted
    assert group.status(member) == "restricted"
    bot.wait(HOUR + 1)
    assert group.can_post(newcomer) and group.can_post(member)


def test_a_lost_right_is_told_once_and_nothing_is_claimed(bot, group, owner, member):
    from storage.tables.posts import find_post

    bot.set_rules(group, owner, "block if link")
    group.add_bot(by=owner, can_delete_messages=False)
    adverts = [bot.post(group, member, f"example.com/{number}") for number in range(3)]

    said = [message.text for message in group.bot_messages]
    assert sum("Delete messages" in text for text in said) == 1
    assert not any("was removed" in text for text in said)
    assert bot.read(lambda uow: find_post(uow.session, group.id, adverts[0].id).fate) == "stuck"

    group.add_bot(by=owner)
    bot.settle()
    assert all(advert.deleted for advert in adverts)


def test_without_the_right_to_restrict_a_mute_is_enforced_by_removal(bot, group, owner, member):
    bot.set_rules(group, owner, "mute 1h if link")
    group.add_bot(by=owner, can_restrict_members=False)
    bot.post(group, member, "example.com")

    assert bot.post(group, member, "hello").deleted
    group.add_bot(by=owner)
    bot.settle()
    assert not group.can_post(member)


def test_one_message_too_old_to_remove_does_not_save_the_rest(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "block if link")
    bot.stop()
    old = group.post(member, "example.com", date=telegram.now() - 3 * DAY)
    recent = [group.post(member, f"example.com/{number}") for number in range(5)]

    bot.start()

    assert not old.deleted and all(message.deleted for message in recent)
    assert not any("Delete messages" in message.text for message in group.bot_messages)


def test_a_flood_is_muted_but_a_backlog_is_not(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "mute 10m if messages(10s) > 6")
    bot.stop()
    backlog = []
    for number in range(20):
        backlog.append(group.post(member, f"thought {number}"))
        telegram.advance(3 * MINUTE)
    bot.start()
    assert group.can_post(member) and not any(message.deleted for message in backlog)

    bot.stop()
    flood = [group.post(member, f"spam {number}") for number in range(10)]
    bot.start()

    assert [message.deleted for message in flood] == [False] * 6 + [True] * 4
    assert len(telegram.calls_to("restrictChatMember")) == 1


def test_an_update_that_cannot_be_read_is_set_aside_and_the_next_is_handled(
    telegram, bot, group, owner, member
):
    from storage.queues.inbox import count_arrivals

    bot.expects_errors = True
    bot.set_rules(group, owner, "block if link")
    telegram.push_update({"message": {"chat": group.raw, "from": member.raw, "text": "no id or date"}})
    telegram.push_update({"message": "nonsense"})
    telegram.push_update({"chat_member": {"chat": group.raw}})
    telegram.push_update({"something_new": {}})

    assert bot.post(group, member, "example.com").deleted
    assert bot.read(lambda uow: count_arrivals(uow.session, "set_aside")) == 3
