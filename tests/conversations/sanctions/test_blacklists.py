import pytest

from tests.harness import DAY, HOUR, SPAM


def offend(bot, group, person, times=1):
    for number in range(times):
        assert bot.post(group, person, f"example.com/{number}").deleted


def open_group(telegram, bot, owner, *members):
    group = telegram.group("Elsewhere", owner)
    group.add_bot(by=owner)
    group.seat(*members)
    bot.settle()
    return group


def test_the_same_evidence_never_punishes_twice(bot, group, owner, member):
    bot.set_rules(group, owner, "block if link", "ban 1h if blocked(1d) > 3")
    offend(bot, group, member, 3)
    assert group.status(member) == "member"
    offend(bot, group, member)
    assert group.status(member) == "kicked"

    bot.wait(HOUR + 1)
    group.join(member)
    assert not bot.post(group, member, "sorry").deleted
    offend(bot, group, member)
    assert group.status(member) == "kicked"


def test_a_lifted_ban_needs_a_new_offence_too(bot, group, owner, member):
    bot.set_rules(group, owner, "block if link", "ban forever if blocked(1d) >= 2")
    offend(bot, group, member, 2)
    bot.post(group, owner, "/unban @member")
    group.join(member)
    assert not bot.post(group, member, "thank you").deleted


def test_offences_leave_their_window(bot, group, owner, member):
    bot.set_rules(group, owner, "block if link", "ban 1h if blocked(1d) >= 2")
    offend(bot, group, member)
    bot.wait(DAY + 1)
    offend(bot, group, member)
    assert group.status(member) == "member"


def test_the_blocked_share_counts_the_present_message(bot, group, owner, member):
    bot.set_rules(group, owner, "block if link", "ban 1h if blocked_share(1w) >= 50%")
    for text in ("one", "two"):
        bot.post(group, member, text)
    offend(bot, group, member)
    assert group.status(member) == "member"
    offend(bot, group, member)
    assert group.status(member) == "kicked"


def test_repeats_ignore_case_and_spacing(bot, group, owner, member):
    bot.set_rules(group, owner, "block if repeats(1h) >= 3")
    posted = [bot.post(group, member, text) for text in ("Buy seeds", "other", "buy  seeds", "BUY SEEDS")]
    assert [message.deleted for message in posted] == [False, False, False, True]


def test_warnings_by_rule_and_by_hand_climb_one_ladder(bot, group, owner, member):
    bot.set_rules(
        group, owner, "warn if link", "mute 1h if warnings(30d) >= 3", "ban 1d if warnings(30d) >= 4"
    )
    offend(bot, group, member)
    bot.post(group, owner, "/warn @member")
    bot.post(group, owner, "/unwarn @member")
    offend(bot, group, member)
    assert group.can_post(member)

    assert "now muted" in bot.ask(group, owner, "/warn @member enough").text
    bot.wait(HOUR + 1)
    assert not bot.post(group, member, "I will behave").deleted
    offend(bot, group, member)
    assert group.status(member) == "kicked"


def test_a_ban_for_spam_clears_that_senders_recent_messages(bot, group, owner, member, newcomer):
    bot.set_rules(group, owner, "ban 1d if spam >= 0.7", "ban 1d if poll")
    earlier, others = bot.post(group, newcomer, "hello"), bot.post(group, member, "hello")
    bot.post(group, newcomer, SPAM)
    group.poll(member, "Which?", "this", "that")
    bot.settle()

    assert group.status(newcomer) == group.status(member) == "kicked"
    assert earlier.deleted and not others.deleted


def test_a_ban_by_hand_clears_messages_when_its_reason_is_spam(bot, group, owner, member):
    earlier = bot.post(group, member, "hello")
    assert "1 message" in bot.ask(group, owner, "/ban @member spam").text
    assert earlier.deleted


@pytest.mark.parametrize("has_posted", [True, False])
def test_a_ban_elsewhere_counts_only_where_the_person_posted(telegram, bot, group, owner, member, has_posted):
    stranger = telegram.person("Stranger")
    elsewhere = open_group(telegram, bot, stranger, member)
    bot.set_rules(group, owner, "block if bans(1w, everywhere) >= 1", "mute 1h if bans(1w, everywhere) >= 2")
    if has_posted:
        bot.post(elsewhere, member, "hello")
    for _ in range(3):
        bot.post(elsewhere, stranger, f"/ban {member.id} 10s")
        bot.wait(11)

    assert bot.post(group, member, "hello").deleted == has_posted
    assert group.can_post(member)


def test_the_operator_can_limit_which_groups_count(telegram, bot, group, owner, member):
    elsewhere = open_group(telegram, bot, owner, member)
    bot.set_rules(elsewhere, owner, "block if link")
    bot.set_rules(group, owner, "block if blocked(1d, everywhere) >= 1", "ban 1d if blocked(1d) >= 1")
    offend(bot, elsewhere, member)

    bot.restart(counted_chats=frozenset({group.id}))
    assert not bot.post(group, member, "hello").deleted
    bot.restart(counted_chats=frozenset({elsewhere.id}))
    assert bot.post(group, member, "hello again").deleted
    assert group.status(member) == "member"
