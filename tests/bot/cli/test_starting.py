"""A start that cannot work says why, in one line."""

import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import text

from benchmarks.harness.servers import free_port
from storage.engine.database import Database

CLOSED = f"127.0.0.1:{free_port()}"
CASES = {
    "No token is set": {"token": ""},
    "rejected the token": {"token": "123456:a-token-that-was-revoked"},
    "Bad setting token": {"token": "a-token-that-was-mistyped"},
    "Bad setting keep_texts_days": {"keep_texts_days": "soon"},
    "Bad setting health_listen": {"health_listen": "localhost"},
    "Bad setting webhook_secret": {"webhook_secret": "two words"},
    "Cannot reach the Bot API server": {"api_url": f"http://{CLOSED}"},
    "must be sqlite:///path": {"database_url": "mysql://me:hunter2@127.0.0.1/bot"},
    "Cannot open the database": {"database_url": f"postgresql://me:hunter2@{CLOSED}/bot"},
    "needs nats_url": {"role": "receiver"},
    "needs a postgresql://": {"role": "worker", "nats_url": f"nats://{CLOSED}"},
    "Check nats_url": {"role": "receiver", "nats_url": f"nats://me:hunter2@{CLOSED}"},
}


@pytest.fixture
def run(terminal, telegram):
    def run(**settings):
        status, printed = terminal("run", **{"token": telegram.token, "api_url": telegram.url} | settings)
        assert status == 1 and len(printed.splitlines()) == 1, printed
        assert not any(secret in printed for secret in ("a-token-that", "hunter2", telegram.token))
        return printed

    return run


@pytest.mark.parametrize("cause", CASES)
def test_a_failed_start_names_its_cause(run, cause):
    assert cause in run(**CASES[cause])


def test_a_chosen_health_port_that_is_taken_is_an_error(run, telegram):
    assert "Change health_listen" in run(health_listen=telegram.url.removeprefix("http://"))


def test_a_second_instance_on_one_file_is_refused(run, sqlite_url):
    with closing(Database.open(sqlite_url, reserve=True)):
        assert "already running" in run(database_url=sqlite_url)


def test_a_file_that_is_no_database_is_left_alone(run, tmp_path):
    (notes := tmp_path / "notes.txt").write_text("my notes " * 100)
    assert "not a database" in run(database_url=f"sqlite:///{notes}")
    assert notes.read_text() == "my notes " * 100


@pytest.mark.parametrize("journal", ["WAL", "DELETE"])
def test_a_newer_sqlite_database_is_refused_untouched(run, sqlite_url, journal):
    path = Path(sqlite_url.removeprefix("sqlite:///"))
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(
            f"PRAGMA journal_mode={journal}; UPDATE alembic_version SET version_num = '9999'"
        )
    before = path.read_bytes()
    assert "newer release" in run(database_url=sqlite_url)
    assert path.read_bytes() == before


def test_a_newer_postgresql_database_is_refused(run, postgresql_url):
    with closing(Database(postgresql_url)) as database, database.transaction() as session:
        session.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    assert "newer release" in run(database_url=postgresql_url)


def test_a_postgresql_that_would_fail_later_is_refused_at_once(run, postgres, monkeypatch):
    assert "is in LATIN1" in run(database_url=postgres.new_database(encoding="LATIN1"))
    monkeypatch.setattr("storage.engine.database._OLDEST_POSTGRESQL", 99)
    assert "needs PostgreSQL 99 or newer" in run(database_url=postgres.new_database())


def test_the_single_process_imports_nothing_of_the_cluster():
    check = """
import sys
from bot.runtime.app import App
from bot.settings import Settings
App(Settings(token="1:a"))
print(sorted({"nats", "psycopg", "bot.cluster"} & set(sys.modules)))
"""
    assert subprocess.run([sys.executable, "-c", check], capture_output=True, text=True).stdout == "[]\n"
