"""Files that hold what the code must produce. `UPDATE_GOLDEN=1 pytest tests/rules` writes them anew."""

import os


def assert_current(path, expected):
    if os.environ.get("UPDATE_GOLDEN"):
        path.write_text(expected, encoding="utf-8")
    assert path.read_text(encoding="utf-8") == expected, (
        "Out of date: run with UPDATE_GOLDEN=1, read the diff."
    )
