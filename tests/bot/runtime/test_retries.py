"""A call fails, or the database does, at the worst moment."""

import sqlite3
from contextlib import closing

import pytest
from sqlalchemy import event, exc, text

from handlers.effects import context, removals
from handlers.routing import router
from storage.engine.database import Database, cause_of
from storage.queues.inbox import count_arrivals
from tests.bot.runtime.raids import raid, removed


def said_since(group, message):
    return [said for said in group.bot_messages if said.id > message.id]


def test_a_notice_whose_answer_is_lost_is_not_sent_again(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "block if link")
    telegram.faults.fail("drop", "sendMessage", chat=group)
    assert len(said_since(group, bot.post(group, member, "example.com"))) == 1


def test_a_notice_that_was_turned_away_is_sent_again(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "block if link")
    telegram.faults.fail(502, "sendMessage", chat=group, times=2)
    assert len(said_since(group, bot.post(group, member, "example.com"))) == 1


def test_a_database_that_fails_after_a_reply_went_out_does_not_repeat_it(bot, group, owner, monkeypatch):
    failures, delete_effects = (
        [exc.OperationalError("", None, sqlite3.Error("full"))] * 3,
        context.delete_effects,
    )

    def fail_at_first(session, ids):
        if failures:
            raise failures.pop()
        return delete_effects(session, ids)

    monkeypatch.setattr(context, "delete_effects", fail_at_first)
    assert len(said_since(group, bot.post(group, owner, "/rule list"))) == 1
    assert not failures


def test_a_ban_stays_the_bots_own_however_often_its_renewal_fails(telegram, bot, group, owner, member):
    from handlers.telegram.restrictions import is_ours, mark_of, with_mark

    state = {"status": "kicked", "until_date": 1000}
    restriction = with_mark({"marks": [], "before": None}, mark_of(state))
    for until in range(1001, 1050):
        restriction = with_mark(restriction, ["kicked", until], mark_of(state))
    assert is_ours(state, restriction) and len(restriction["marks"]) < 10

    telegram.faults.fail("drop", "banChatMember", times=2)
    telegram.faults.fail("drop", "unbanChatMember")
    bot.post(group, owner, f"/ban {member.id} 1m")
    assert group.status(member) == "kicked"
    bot.wait(61)
    assert group.status(member) == "left"


@pytest.mark.parametrize("moment", ["before the bot asks why", "after the bot has asked"])
def test_a_right_that_returns_just_after_a_refusal_is_not_missed(
    telegram, bot, group, owner, member, monkeypatch, moment
):
    import asyncio

    bot.set_rules(group, owner, "block if link")
    own_rights = removals.own_rights

    async def while_the_right_returns(own_line):
        state = await own_rights(own_line)
        group.add_bot(by=owner)
        while telegram.unconfirmed_updates or await own_line.run(lambda uow: count_arrivals(uow.session)):  # noqa: ASYNC110
            await asyncio.sleep(0.01)
        return await own_rights(own_line) if moment.startswith("before") else state

    monkeypatch.setattr(removals, "own_rights", while_the_right_returns)
    group.add_bot(by=owner, can_delete_messages=False)
    assert bot.post(group, member, "example.com").deleted


def test_a_broken_query_is_set_aside_and_not_taken_for_an_outage(bot, group, owner, member, monkeypatch):
    bot.expects_errors = True
    bot.set_rules(group, owner, "block if link")
    handle = router.handle

    def with_a_bug(context, chat_id, update):
        if update.body.get("text") == "poison":
            context.uow.session.execute(text("SELECT nothing FROM walls"))
        handle(context, chat_id, update)

    monkeypatch.setattr(router, "handle", with_a_bug)
    group.post(member, "poison")
    assert bot.post(group, member, "example.com").deleted
    assert bot.read(lambda uow: count_arrivals(uow.session, "set_aside")) == 1


def test_an_effect_that_crashes_its_handler_does_not_take_its_batch_along(bot, group, owner, member):
    from moderation.core.effects import REMOVE

    bot.expects_errors = True
    message = bot.post(group, member, "hello")

    def emit(uow):
        REMOVE.emit(uow, group.id, post_id=0)
        REMOVE.emit(uow, group.id, post_id=0, message_id=message.id, in_chat=group.id)

    bot.read(emit)
    bot.settle()
    assert message.deleted


def test_the_bot_outlives_an_outage_of_telegram(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "block if link")
    telegram.stop()
    advert = group.post(member, "example.com")
    telegram.start()
    bot.settle()
    assert advert.deleted


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_a_disk_that_fills_up_in_mid_transaction_loses_nothing(telegram, bot, group, owner, caplog):
    """SQLite's own "disk is full", met again and again as room comes back a few pages at a time."""
    bot.set_rules(group, owner, 'block if text has "casino"')
    pages = [bot.read(lambda uow: uow.session.scalar(text("PRAGMA page_count")))]

    @event.listens_for(bot.app.transactions.database.engine, "checkout")
    def limit(connection, *_):
        connection.execute(f"PRAGMA max_page_count = {pages[0]}")

    @event.listens_for(bot.app.transactions.database.engine, "handle_error")
    def make_room(context):
        pages[0] += 6 * ("full" in str(context.original_exception))

    messages = raid(telegram, group, 90)
    bot.settle(120)

    assert "Cannot handle updates" in caplog.text and "disk is full" in caplog.text
    assert removed(messages) == 90
    assert bot.read(lambda uow: count_arrivals(uow.session, "set_aside")) == 0


def test_a_full_disk_is_named_and_not_the_savepoint_that_it_took_along(sqlite_url):
    with (
        closing(Database(sqlite_url)) as database,
        pytest.raises(exc.OperationalError, match="no such savepoint") as failure,
        database.transaction() as session,
        session.begin_nested(),
    ):
        session.execute(text("PRAGMA max_page_count = 1"))
        session.execute(text("INSERT INTO secrets VALUES ('large', zeroblob(1000000))"))
    assert cause_of(failure.value) == "database or disk is full"
