"""A database of every released schema must open whole, and the bot must go on from where it stopped."""

import sqlite3
from contextlib import closing, contextmanager

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext

from storage.engine.base import all_tables
from storage.engine.database import Database
from storage.engine.schema import newest_revision
from storage.maintenance.backup import back_up, restore
from tests.harness import DAY, HOUR, RunningBot
from tests.pictures import photo, saved
from tests.upgrades.sample_chats import ADVERT, BEGINNING, SCHEMAS, WALL_POST, create_chats

RECORD = "Run: python -m tests.upgrades.record"


@pytest.fixture(params=sorted(SCHEMAS.glob("*.sql")), ids=lambda path: path.stem)
def kept(request, tmp_path):
    with closing(sqlite3.connect(tmp_path / "kept.db")) as connection:
        connection.executescript(request.param.read_text(encoding="utf-8"))
    return tmp_path / "kept.db"


def query(path, statement):
    with closing(sqlite3.connect(path)) as connection:
        return connection.execute(statement).fetchall()


def readings(path):
    """For each table, a query that names its present columns."""
    tables = query(path, "SELECT name FROM sqlite_master WHERE type = 'table' AND name != 'alembic_version'")
    names = {
        t: ", ".join(f'"{row[1]}"' for row in query(path, f'PRAGMA table_info("{t}")')) for (t,) in tables
    }
    return [f'SELECT {columns} FROM "{table}"' for table, columns in names.items()]


def telegram_as_left(telegram):
    """The raider is banned, and the ids that the database knows are taken."""
    chats = create_chats(telegram, at=BEGINNING + HOUR)
    chats.group.ban(chats.raider)
    places = (chats.group, chats.staff, chats.owner.private)
    earlier = [chat.post(chats.owner, "earlier") for chat in places for _ in range(200)]
    with telegram.world.lock:
        telegram.world.updates.drop_all()
    telegram.restart_update_ids(100_000)
    return chats, earlier


@contextmanager
def resumed(kept, database_url, telegram, classifier):
    with closing(Database(database_url)) as database:
        restore(kept, database, replace=True)
    bot = RunningBot(telegram, database_url, classifier)
    bot.start()
    try:
        yield bot
    finally:
        bot.stop()


def test_the_newest_schema_is_kept():
    assert (SCHEMAS / f"{newest_revision()}.sql").exists(), RECORD


def test_it_opens_with_todays_tables_and_every_value(kept):
    before = {reading: set(query(kept, reading)) for reading in readings(kept)}
    assert all(before.values()), RECORD

    with closing(Database.open(f"sqlite:///{kept}")) as database, database.engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), all_tables()) == [], (
            f"A change to the tables needs a migration. {RECORD}"
        )

    assert query(kept, "PRAGMA foreign_key_check") == []
    # A migration that moves or rewrites values must say here what becomes of them.
    for reading, rows in before.items():
        assert rows <= set(query(kept, reading)), reading


@pytest.mark.parametrize("database_url", ["postgresql"], indirect=True)
def test_every_table_survives_a_move_to_postgresql_and_back(kept, database_url, tmp_path):
    with closing(Database(database_url)) as database:
        restore(kept, database, replace=False)
        back_up(database, tmp_path / "back.db")
    Database.open(f"sqlite:///{kept}").close()
    for reading in readings(kept):
        assert set(query(tmp_path / "back.db", reading)) == set(query(kept, reading)), reading


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_the_bot_goes_on_from_it(kept, database_url, telegram, classifier, caplog):
    chats, earlier = telegram_as_left(telegram)
    group, owner, member = chats.group, chats.owner, chats.member
    ((judged,),) = query(kept, "SELECT message_id FROM posts WHERE fate = 'removing'")
    ((waiting,),) = query(
        kept, "SELECT payload ->> '$.message.message_id' FROM inbox WHERE state = 'waiting'"
    )

    with resumed(kept, database_url, telegram, classifier) as bot:
        assert {judged, waiting} <= {message.id for message in earlier[:200] if message.deleted}
        assert not bot.post(group, member, "hello").deleted
        for words in ("casino", "beer", "secret", ADVERT):
            assert bot.post(group, member, words).deleted, words
            assert bot.post(group, chats.reporter, words).deleted == (words in ("casino", ADVERT)), words
        assert bot.post(group, member, photo=saved(photo("chelsea"), quality=60)).deleted
        assert "Ravenna" in bot.dm(member, "/profile").text
        said = len(owner.private.bot_messages)
        bot.press(owner, bot.dm(owner, "/wall"), "Read")
        bot.press(owner, bot.dm(owner, "/group"), "Gardening")
        for command in ("/lessons", "/review"):
            bot.dm(owner, command)
        shown = "\n".join(message.text or "" for message in owner.private.bot_messages[said:])
        assert all(words in shown for words in (WALL_POST, "aphids", "flower show")), shown
        bot.wait(399 * DAY)
        assert group.status(chats.raider) == "kicked"
        bot.wait(2 * DAY)
        assert group.status(chats.raider) == "left"
    assert not [record for record in caplog.records if record.levelname == "ERROR"]


@pytest.mark.parametrize("kept", [SCHEMAS / "0001.sql"], indirect=True, ids=["0001"])
def test_a_wall_of_the_first_release_lets_bots_in_until_its_admins_choose(
    kept, sqlite_url, telegram, classifier
):
    chats, _ = telegram_as_left(telegram)
    group, owner = chats.group, chats.owner
    newcomer, first, second = telegram.person("Ann"), *(telegram.person(name, is_bot=True) for name in "AB")

    with resumed(kept, sqlite_url, telegram, classifier) as bot:
        group.join(newcomer)
        group.join(first, by=newcomer)
        bot.press(owner, bot.dm(owner, "/group"), "Gardening")
        menu = bot.dm(owner, "/settings")
        bot.press(owner, menu, "Newcomers' bots")
        bot.press(owner, menu, "Kick")
        group.join(second, by=newcomer)
        bot.settle()
        assert (group.status(first), group.status(second)) == ("member", "left")


@pytest.mark.parametrize("kept", [SCHEMAS / "0001.sql"], indirect=True, ids=["0001"])
@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_an_unanswered_card_of_the_first_release_still_decides(
    kept, database_url, telegram, classifier, caplog
):
    chats, _ = telegram_as_left(telegram)
    # The card of the held message, with the callback data that the first release gave its button.
    card = chats.staff.find(8)
    button = {"text": "Approve", "callback_data": "decide:1:23:approve:3cd0b7d9"}
    card.author = telegram.bot
    card.raw = card.raw | {"from": telegram.bot.raw, "reply_markup": {"inline_keyboard": [[button]]}}

    with resumed(kept, database_url, telegram, classifier) as bot:
        assert not [message for message in chats.group.bot_messages if "flower show" in message.text]
        bot.press(chats.owner, card, "Approve")
        assert [message for message in chats.group.bot_messages if "flower show" in message.text]
        assert "Approved" in card.text and "flower show" in card.text, card.text
    assert not [record for record in caplog.records if record.levelname == "ERROR"]


@pytest.mark.parametrize("kept", [SCHEMAS / "0001.sql"], indirect=True, ids=["0001"])
@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_a_group_of_the_first_release_is_offered_the_default_preset(kept, database_url, telegram, classifier):
    chats, _ = telegram_as_left(telegram)
    with resumed(kept, database_url, telegram, classifier) as bot:
        for _ in range(3):
            bot.wait(10)
        (offer,) = [m for m in chats.staff.bot_messages if "Switch to guarded" in m.labels]
        assert "Gardening" in offer.text
        bot.press(chats.owner, offer, "Switch to guarded")
        assert "Now on the guarded preset" in offer.text
        assert bot.post(chats.group, chats.member, "casino").deleted


@pytest.mark.parametrize("kept", [SCHEMAS / "0001.sql"], indirect=True, ids=["0001"])
def test_a_reason_that_only_admins_could_read_stays_theirs(kept, sqlite_url, telegram, classifier):
    chats, _ = telegram_as_left(telegram)
    with closing(sqlite3.connect(kept)) as connection, connection:
        connection.execute("UPDATE sanctions SET rule = NULL, post_id = NULL, reason = 'Ann reported him'")

    with resumed(kept, sqlite_url, telegram, classifier) as bot:
        told = bot.dm(chats.raider, "/why").text
        assert "banned" in told and "Ann" not in told
        bot.press(chats.owner, bot.dm(chats.owner, "/group"), "Gardening")
        assert "Ann reported him" in bot.dm(chats.owner, "/bans").text
