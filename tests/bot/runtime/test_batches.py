"""Updates that arrive together come out as they would one by one."""

from contextlib import closing

import pytest
from sqlalchemy import bindparam, column, exc, select

from handlers.routing import router
from storage.engine.database import Database
from storage.engine.prepared import Prepared
from storage.queues.inbox import (
    count_arrivals,
)
from storage.tables.people import Member, Person
from storage.tables.walls import wall_of_chat


def at_once(telegram, bot, group, *posts):
    with telegram.world.lock:
        sent = [group.post(person, text) for person, text in posts]
    bot.settle()
    return [message.deleted for message in sent]


def test_each_post_sees_the_posts_and_commands_before_it(telegram, bot, group, owner, member, newcomer):
    bot.set_rules(group, owner, "block if messages(1h) > 2")
    posts = [(member, "one"), (newcomer, "beans"), (member, "two"), (member, "three")]
    posts += [(owner, '/rule add block if text has "beans"'), (newcomer, "beans"), (owner, "beans")]
    assert at_once(telegram, bot, group, *posts) == [False, False, False, True, False, True, False]


def test_a_post_that_fails_takes_no_other_with_it(telegram, bot, group, owner, member, monkeypatch):
    def judge(uow, wall, post, real=router.judge):
        record = real(uow, wall, post)
        if "poison" in post.content.text:
            raise ZeroDivisionError
        return record

    bot.expects_errors = True
    bot.set_rules(group, owner, 'warn if text has "casino"', "mute 1h if warnings(1d) > 2")
    monkeypatch.setattr(router, "judge", judge)
    texts = ["The roses need water every morning", "casino", "poison casino", "casino again", "hello"]
    removed = at_once(telegram, bot, group, *((member, text) for text in texts))

    def standing(uow):
        known = uow.session.get(Member, (wall_of_chat(uow.session, group.id).id, member.id))
        return known.good_days, count_arrivals(uow.session, "set_aside")

    assert removed == [False, True, False, True, False]
    assert group.can_post(member)
    assert bot.read(standing) == (1, 1)


def test_a_backlog_of_many_batches_keeps_each_chats_order(telegram, bot, owner, member):
    groups = [telegram.group(f"Group {number}", owner) for number in range(3)]
    for group in groups:
        group.add_bot(by=owner)
        group.seat(member)
        bot.set_rules(group, owner, "block if messages(1h) > 20")
    with telegram.world.lock:
        sent = [[group.post(member, "hello") for _ in range(40)] for group in groups]
    bot.settle()
    assert [[message.deleted for message in chat] for chat in sent] == [[False] * 20 + [True] * 20] * 3


def test_a_prepared_query_sees_unsaved_rows_and_its_bug_is_no_outage(database_url):
    name = Prepared(select(Person.name).where(Person.id + 1 == bindparam("next_id")))
    with closing(Database(database_url)) as database, database.transaction() as session:
        session.add(Person(id=7, name="Ann"))
        assert [name.value(session, {"next_id": number}) for number in (7, 8)] == [None, "Ann"]
        with pytest.raises(exc.ProgrammingError), session.begin_nested():
            Prepared(select(column("missing")).select_from(Person)).rows(session, {})
