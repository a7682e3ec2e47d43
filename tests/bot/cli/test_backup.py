import sqlite3
from contextlib import closing

import pytest
from sqlalchemy import select

from moderation.walls.lifecycle import open_wall
from storage.engine.base import all_tables
from storage.engine.database import Database
from tests.harness import DAY


def contents(url):
    with closing(Database(url)) as database, database.transaction() as session:
        return {
            table.name: session.execute(select(table).order_by(*table.primary_key)).all()
            for table in all_tables().sorted_tables
        }


def opened_and_deleted_wall(uow):
    wall = open_wall(uow, 1, "personal", "")
    uow.session.delete(wall)
    return wall.id


@pytest.fixture
def backup(terminal, sqlite_url, tmp_path):
    assert terminal("backup", tmp_path / "copy.db", database_url=sqlite_url)[0] == 0
    return tmp_path / "copy.db"


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
@pytest.mark.parametrize("destination", ["sqlite", "postgresql"])
def test_a_running_bot_is_backed_up_and_carries_on_elsewhere(
    request, terminal, bot, group, owner, member, newcomer, tmp_path, destination
):
    new_url = f"sqlite:///{tmp_path}/new/bot.db"
    if destination == "postgresql":
        new_url = request.getfixturevalue("postgres").new_database()
    bot.set_rules(group, owner, "ban 400d if link")
    bot.post(group, member, "Привет 😀 example.com")
    used_id = bot.read(opened_and_deleted_wall)

    assert terminal("backup", database_url=bot.database_url)[0] == 0
    bot.stop()
    (copy,) = tmp_path.glob("filteredwall-*.db")
    assert terminal("restore", copy, database_url=new_url)[0] == 0

    assert copy.stat().st_mode & 0o077 == 0
    assert contents(new_url) == contents(bot.database_url)
    bot.start(database_url=new_url)
    assert bot.read(opened_and_deleted_wall) > used_id
    assert bot.post(group, newcomer, "example.org").deleted
    assert group.status(member) == "kicked"
    bot.wait(401 * DAY)
    assert group.status(member) == "left"


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_restoring_needs_a_stopped_bot_and_leave_to_replace(terminal, backup, bot, group, database_url):
    assert "running" in terminal("restore", backup, "--replace", database_url=database_url)[1]
    bot.stop()
    assert "--replace" in terminal("restore", backup, database_url=database_url)[1]
    before = contents(database_url)
    assert before["walls"]

    status, printed = terminal("restore", backup, "--replace", database_url=database_url)

    assert status == 0 and not contents(database_url)["walls"]
    if database_url.startswith("sqlite"):
        (kept,) = backup.parent.glob("bot.db.before-restore-*[0-9]")
        assert str(kept) in printed and contents(f"sqlite:///{kept}") == before


@pytest.mark.parametrize(
    ("harm", "cause"),
    [
        (lambda path: path.unlink(), "No such file"),
        (lambda path: path.write_text("notes"), "not a backup"),
        (lambda path: path.write_bytes(path.read_bytes()[:20_000]), "malformed"),
        ("DROP TABLE walls", "no data of Filtered Wall"),
        ("UPDATE alembic_version SET version_num = '9999'", "newer release"),
    ],
)
def test_a_bad_backup_changes_nothing(terminal, backup, sqlite_url, tmp_path, harm, cause):
    if callable(harm):
        harm(backup)
    else:
        with closing(sqlite3.connect(backup)) as connection:
            connection.executescript(harm)
    before = (tmp_path / "bot.db").read_bytes()

    status, printed = terminal("restore", backup, "--replace", database_url=sqlite_url)

    assert status == 1 and cause in printed
    assert (tmp_path / "bot.db").read_bytes() == before and not list(tmp_path.glob(".filteredwall-*"))


def test_a_backup_overwrites_nothing_and_invents_nothing(terminal, backup, sqlite_url, tmp_path):
    assert "exists already" in terminal("backup", backup, database_url=sqlite_url)[1]
    assert "no database" in terminal("backup", database_url=f"sqlite:///{tmp_path}/absent.db")[1]
