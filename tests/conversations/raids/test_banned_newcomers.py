import pytest

from tests.harness import CHAT, DAY


@pytest.fixture(autouse=True)
def rules(bot, group, owner):
    bot.set_rules(group, owner, 'ban 1d if text has "casino"')


def notices_about(group, person):
    return [
        message
        for message in group.history
        if not message.deleted
        and person.raw in (*message.raw.get("new_chat_members", ()), message.raw.get("left_chat_member"))
    ]


def leave_traces(bot, group, owner, person):
    liked = bot.post(group, owner, CHAT)
    group.react(person, liked)
    return bot.post(group, person, "hello all"), liked


@pytest.mark.parametrize("by_hand", [False, True])
def test_messages_reactions_and_notices_go(bot, group, owner, member, newcomer, by_hand):
    hello, liked = leave_traces(bot, group, owner, newcomer)
    group.react(member, liked)
    assert notices_about(group, newcomer)

    bot.post(group, *((owner, "/ban @newcomer") if by_hand else (newcomer, "casino")))

    assert group.status(newcomer) == "kicked" and hello.deleted
    assert list(liked.reactions) == [member.id] and notices_about(group, newcomer) == []


def test_what_was_sent_before_the_ban_took_hold_goes_too_and_undo_brings_it_back(bot, group, owner, newcomer):
    bot.stop()
    sent = [group.post(newcomer, text) for text in ("hello all", "casino", "write to me")]
    bot.start()
    assert all(message.deleted for message in sent)

    bot.press(owner, owner.private.bot_messages[-1], "Undo")
    back = [m.text.split("\n")[-1] for m in group.bot_messages if " wrote:" in m.text]
    assert sorted(back) == ["casino", "hello all", "write to me"]


def test_those_who_are_no_newcomers_keep_theirs(bot, group, owner, member, newcomer):
    bot.wait(8 * DAY)
    for person in (member, newcomer):
        hello, liked = leave_traces(bot, group, owner, person)
        bot.post(group, person, "casino")
        assert group.status(person) == "kicked" and not hello.deleted and person.id in liked.reactions


def test_a_mute_and_watch_mode_remove_nothing_more(bot, group, owner, newcomer):
    hello, liked = leave_traces(bot, group, owner, newcomer)
    bot.post(group, owner, "/mode watch")
    bot.post(group, newcomer, "casino")
    bot.post(group, owner, "/mute @newcomer")
    assert not hello.deleted and liked.reactions and notices_about(group, newcomer)


def test_a_server_too_old_to_remove_reactions_holds_nothing_up(telegram, bot, group, newcomer):
    telegram.faults.fail(404, "deleteAllMessageReactions", times=10**6)
    bot.post(group, newcomer, "casino")
    assert notices_about(group, newcomer) == [] and len(telegram.calls_to("deleteAllMessageReactions")) == 1


def test_a_ban_on_joining_leaves_no_notice(telegram, bot, group, owner):
    bot.set_rules(group, owner, 'on join ban 1d if name has "casino"')
    spammer = telegram.person("Best casino")
    group.join(spammer)
    bot.settle()
    assert group.status(spammer) == "kicked" and notices_about(group, spammer) == []


def add_robot(bot, group, by, robot=None):
    robot = robot or bot.telegram.person("Robot", is_bot=True)
    group.join(robot, by=by)
    bot.settle()
    return robot


def test_a_bot_is_put_out_only_if_a_newcomer_added_it(telegram, bot, group, owner, member, newcomer):
    assert [group.status(add_robot(bot, group, by)) for by in (owner, member)] == ["member", "member"]
    assert group.status(add_robot(bot, group, newcomer, telegram.person("Friend"))) == "member"
    cards = len(owner.private.bot_messages)

    robot = add_robot(bot, group, newcomer)
    assert group.status(robot) == "left" and notices_about(group, robot) == []
    assert group.status(newcomer) == "member"
    (card,) = owner.private.bot_messages[cards:]
    assert "A newcomer added this bot" in card.text

    bot.press(owner, card, "Undo")
    assert group.status(add_robot(bot, group, newcomer, robot)) == "member"


def test_a_newcomers_bot_stays_in_watch_mode_and_where_admins_allow_it(bot, group, owner, newcomer):
    bot.post(group, owner, "/mode watch")
    assert group.status(add_robot(bot, group, newcomer)) == "member"
    assert "Only watching" in owner.private.bot_messages[-1].text

    bot.post(group, owner, "/mode enforce")
    menu = bot.dm(owner, "/settings")
    bot.press(owner, menu, "Newcomers' bots")
    bot.press(owner, menu, "Let in")
    assert group.status(add_robot(bot, group, newcomer)) == "member"
