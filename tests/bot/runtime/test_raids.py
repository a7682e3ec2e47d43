import asyncio

from handlers.effects import removals
from handlers.telegram.pacing import delay_for
from sandbox.state import faults
from storage.tables.posts import find_post
from tests.bot.runtime.raids import raid


def other_group(telegram, bot, owner, member):
    other = telegram.group("Chess", owner)
    other.add_bot(by=owner)
    other.seat(member)
    bot.set_rules(other, owner, 'block if text has "casino"')
    return other


def test_a_raid_of_500_is_removed_in_batches_with_notices_inside_the_limits(telegram, bot, group, owner):
    bot.set_rules(group, owner, 'block if text has "casino"')
    bot.stop()
    messages = raid(telegram, group, 500)
    telegram.calls.clear()
    telegram.faults.enforce_rate_limits()

    bot.start(pace_sending=True)

    assert all(message.deleted for message in messages)
    assert len(telegram.calls_to("deleteMessage", "deleteMessages")) <= 50
    assert not [call for call in telegram.calls if call.status == 429]
    methods = [call.method for call in telegram.calls if call.params.get("chat_id") == group.id]
    assert methods.index("deleteMessages") < methods.index("sendMessage")


def test_a_raid_that_never_pauses_does_not_keep_bans_and_cards_waiting(
    telegram, bot, group, owner, member, newcomer, monkeypatch
):
    """During each call to remove messages, another one is judged."""
    bot.set_rules(group, owner, 'block if text has "casino"', 'ban 1d if text has "scam"')
    delete_all, cards, progress = removals._delete_all, len(owner.private.bot_messages), []

    async def during_a_raid(context, posts):
        progress.append((group.status(newcomer), len(owner.private.bot_messages) > cards))
        if progress[-1] != ("kicked", True) and len(progress) < 40:
            telegram.advance(1)
            another = group.post(member, "casino")
            while not await context.run(lambda uow: find_post(uow.session, group.id, another.id)):  # noqa: ASYNC110
                await asyncio.sleep(0.01)
        return await delete_all(context, posts)

    monkeypatch.setattr(removals, "_delete_all", during_a_raid)
    first = bot.post(group, newcomer, "scam")

    assert first.deleted and progress[0] == ("member", False) and progress[-1] == ("kicked", True)


def test_a_raid_on_one_group_does_not_hold_up_another(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, 'block if text has "casino"')
    other = other_group(telegram, bot, owner, member)
    bot.stop()
    messages = raid(telegram, group, 400)
    latecomer = other.post(member, "casino")

    bot.start()

    assert all(message.deleted for message in messages)
    assert latecomer.deleted_at < messages[300].deleted_at


def test_one_groups_rate_limit_does_not_hold_up_another(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, 'block if text has "casino"')
    other = other_group(telegram, bot, owner, member)
    limit = telegram.faults.fail(429, chat=group, times=10**6, retry_after=1)
    held_up = group.post(member, "casino")
    telegram.wait_until(lambda: limit.struck, 60)

    said = len(other.bot_messages)
    later = other.post(member, "casino")
    telegram.wait_until(lambda: later.deleted and len(other.bot_messages) > said, 60)
    assert not held_up.deleted

    telegram.faults.clear()
    bot.settle()
    assert held_up.deleted


def test_a_limit_on_sending_does_not_hold_up_removals(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, 'block if text has "casino"')
    limit = telegram.faults.fail(429, "sendMessage", chat=group, times=10**6, retry_after=1)
    group.post(member, "casino")
    telegram.wait_until(lambda: limit.struck, 60)

    later = group.post(member, "casino again")

    assert telegram.wait_until(lambda: later.deleted, 60)
    telegram.faults.clear()


def test_sending_as_fast_as_the_pacer_allows_breaks_no_limit():
    limits = faults.Faults()
    limits.enforce_rate_limits()
    for chats in ([-1], [1], range(-200, -100)):
        now, overall, by_chat = 1000.0 * abs(chats[0] + 2), [], {chat: [] for chat in chats}
        for number in range(200):
            chat = chats[number % len(chats)]
            now += max(0, delay_for(chat, overall, by_chat[chat], now))
            limits.count_send(chat, now)
            overall.append(now)
            by_chat[chat].append(now)
        assert now - overall[0] < (700 if len(chats) == 1 else 10)
        limits.enforce_rate_limits()


def test_a_card_does_not_overtake_the_removal_that_it_reports(
    telegram, bot, group, owner, member, monkeypatch
):
    """It would find the message still there, and be put off."""
    bot.set_rules(group, owner, 'block if text has "casino"')
    delete_all, cards, later = removals._delete_all, len(owner.private.bot_messages), []

    async def slowly(context, posts):
        if not later:
            later.append(group.post(member, "casino again"))
            while not await context.run(lambda uow: find_post(uow.session, group.id, later[0].id)):  # noqa: ASYNC110
                await asyncio.sleep(0.01)
            telegram.advance(2)
        return await delete_all(context, posts)

    monkeypatch.setattr(removals, "_delete_all", slowly)
    bot.post(group, member, "casino")

    assert later[0].deleted and len(owner.private.bot_messages) == cards + 2
