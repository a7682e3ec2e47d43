"""Statements that go round the session still agree with it."""

from contextlib import closing, suppress

import pytest
from sqlalchemy import bindparam, select

from storage.engine.database import Database
from storage.engine.inserting import insert_now
from storage.engine.prepared import Prepared
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall


@pytest.fixture
def session(database_url):
    with closing(Database.open(database_url)) as database, database.transaction() as session:
        yield session


@pytest.fixture
def wall(session):
    session.add(wall := Wall(id=1, chat_id=-1, kind="supergroup", title="", created_at=0, rules=[]))
    return wall


def insert_post(session, message_id):
    times = dict.fromkeys(("sent_at", "changed_at", "judged_at"), 0)
    return insert_now(
        session, PostRecord, wall_id=1, chat_id=-1, message_id=message_id, sender_id=1, digest=0, **times
    )


def test_a_prepared_read_sees_each_change_that_it_names(session, wall):
    read_at = Prepared(select(Wall.admins_read_at).where(Wall.id == bindparam("id")))
    assert read_at.rows(session, {"id": 1}) == [(None,)]
    wall.title = "Unread"
    read_at.rows(session, {"id": 1})
    assert wall in session.dirty
    wall.admins_read_at = 5
    assert read_at.value(session, {"id": 1}) == 5


def test_an_inserted_row_is_undone_with_its_savepoint_and_no_other(session, wall):
    kept = insert_post(session, 1)
    with suppress(ZeroDivisionError), session.begin_nested():
        with session.begin_nested():
            undone = insert_post(session, 2)
        raise ZeroDivisionError
    later = insert_post(session, 3)
    kept.action = "flag"

    assert undone not in session and session.get(PostRecord, later.id) is later
    stored = select(PostRecord.message_id, PostRecord.action, PostRecord.fate).order_by(PostRecord.id)
    assert session.execute(stored).all() == [(1, "flag", "visible"), (3, None, "visible")]
