import sqlite3
from contextlib import closing

from storage.engine.database import Database, sqlite_url


def test_a_rewrite_clears_copies_of_rows_from_unused_space(tmp_path):
    path = tmp_path / "rows.db"
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        # With secure_delete, which rows leave a copy depends on chance and on SQLite's version.
        for pragma in ("journal_mode=WAL", "synchronous=OFF", "secure_delete=OFF"):
            connection.execute(f"PRAGMA {pragma}")
        connection.execute("CREATE TABLE posts (id INTEGER PRIMARY KEY, body TEXT)")
        connection.executemany("INSERT INTO posts (body) VALUES (?)", [("quince " * 50,)] * 50)
        connection.execute("UPDATE posts SET body = NULL")
    database = Database(sqlite_url(path))
    assert database.empty_log(rewrite=False) and b"quince" in path.read_bytes()
    assert database.empty_log(rewrite=True) and b"quince" not in path.read_bytes()
