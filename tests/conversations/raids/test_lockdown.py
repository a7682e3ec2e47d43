import pytest

from sandbox.state.membership import PERMISSIONS
from tests.harness import DAY, MINUTE

# Set together with Telegram's defaults, polls and link previews would switch other permissions on.
OWN = frozenset({"can_send_messages", "can_send_polls", "can_add_web_page_previews", "can_pin_messages"})


@pytest.fixture(autouse=True)
def own_permissions(group):
    group.permissions = OWN


def test_only_admins_post_until_it_is_lifted(bot, group, owner, member):
    notice = bot.ask(group, owner, "/lockdown")
    assert "only admins can post, until an admin lifts it" in notice.text
    bot.wait(30 * DAY)
    assert group.permissions == frozenset() and not group.can_post(member) and group.can_post(owner)

    assert "admin" in bot.press(member, notice, "Lift").answer
    assert not group.can_post(member)
    assert "over" in bot.ask(group, owner, "/lockdown OFF").text
    assert group.permissions == OWN
    assert "not in a lockdown" in bot.ask(group, owner, "/lockdown off").text
    audit = bot.dm(owner, "/audit").text
    assert "locked the group down" in audit and "lifted the lockdown" in audit


def test_a_timed_one_ends_by_itself_though_the_bot_was_down(telegram, bot, group, owner):
    assert "for 30 minutes" in bot.ask(group, owner, "/lockdown 30m").text
    bot.wait(29 * MINUTE)
    assert group.permissions == frozenset()
    bot.stop()
    telegram.advance(DAY)
    bot.start()
    bot.wait(1)
    assert group.permissions == OWN and "over" in group.bot_messages[-1].text


def test_a_second_lockdown_moves_the_end_and_keeps_the_first_permissions(bot, group, owner):
    bot.post(group, owner, "/lockdown 10m")
    answer = bot.dm(owner, "/lockdown 2 hours")
    assert "Gardening" in answer.text and "for 2 hours" in answer.text
    bot.wait(60 * MINUTE)
    assert group.permissions == frozenset()
    bot.press(owner, answer, "Lift")
    assert group.permissions == OWN


def test_permissions_that_an_admin_reopened_by_hand_are_the_ones_kept_next(bot, group, owner):
    bot.post(group, owner, "/lockdown")
    group.permissions = PERMISSIONS
    bot.post(group, owner, "/lockdown 5m")
    assert group.permissions == frozenset()
    bot.wait(5 * MINUTE)
    assert group.permissions == PERMISSIONS


def test_a_stop_between_locking_and_hearing_of_it_loses_nothing(telegram, bot, group, owner):
    telegram.faults.fail("drop", "setChatPermissions", times=10**6)
    group.post(owner, "/lockdown 10m")
    telegram.wait_until(lambda: not group.permissions, 60)
    bot.stop()
    telegram.faults.clear()
    bot.start()
    bot.wait(MINUTE)
    assert group.permissions == frozenset()
    bot.wait(10 * MINUTE)
    assert group.permissions == OWN


def test_without_the_right_it_says_so_once_and_restores_when_it_can(bot, group, owner):
    bot.post(group, owner, "/lockdown 5m")
    group.add_bot(can_restrict_members=False)
    for _ in range(3):
        bot.wait(5 * MINUTE)
    assert sum("cannot end the lockdown" in message.text for message in group.bot_messages) == 1
    assert "Ban users" in bot.ask(group, owner, "/lockdown").text

    group.add_bot()
    bot.wait(1)
    assert group.permissions == OWN


def test_a_refusal_is_not_reported_as_a_lockdown(telegram, bot, group, owner):
    telegram.faults.fail(400, "setChatPermissions")
    assert "refused" in bot.ask(group, owner, "/lockdown").text
    assert group.permissions == OWN
    assert "not in a lockdown" in bot.ask(group, owner, "/lockdown off").text


def test_mistakes_and_those_without_the_right_lock_nothing(telegram, bot, group, owner, member):
    for typed in ("30", "2dd", "of", "0m", "1h please"):
        assert "/lockdown 30m" in bot.ask(group, owner, f"/lockdown {typed}").text
    group.promote(member, can_restrict_members=False)
    assert "Ban users" in bot.ask(group, member, "/lockdown").text
    assert group.permissions == OWN


def test_it_follows_a_basic_group_through_its_upgrade(telegram, bot, owner):
    basic = telegram.group("Chess", owner, supergroup=False)
    basic.add_bot(by=owner)
    basic.permissions = OWN
    bot.post(basic, owner, "/lockdown 1h")
    assert basic.permissions == frozenset()
    basic.upgrade()
    bot.wait(60 * MINUTE)
    assert basic.permissions == OWN
