"""The benchmarks of reports, at a small size and on made-up texts."""

from itertools import count
from random import Random
from string import ascii_lowercase

from benchmarks import reports
from benchmarks.harness import report_look_up
from benchmarks.harness.simulated_groups import OPERATORS_REPORTER
from classifier.text.fingerprints import fingerprint
from moderation.core.unit_of_work import Policy, UnitOfWork
from moderation.learning.grader import Grader
from storage.engine.database import Database


def texts(seed):
    rng = Random(seed)
    return (" ".join("".join(rng.choices(ascii_lowercase, k=6)) for _ in range(12)) for _ in count())


def test_honest_reporters_gain_a_say_and_new_accounts_do_not(sqlite_url, classifier, monkeypatch):
    sizes = {"DAYS": 5, "SPAM_A_DAY": 2, "CHAT_A_DAY": 0, "HONEST": 2, "CARELESS": 0, "NEW_ACCOUNTS": 6}
    for name, value in {**sizes, "OWN_GROUPS": 1, "TARGETS": 2, "HONEST_HABITS": (1, 0)}.items():
        monkeypatch.setattr(reports, name, value)
    database, policy = Database.open(sqlite_url), Policy(trusted_reporters=frozenset({OPERATORS_REPORTER}))
    with database.transaction() as session:
        assert reports.simulate(
            UnitOfWork(session, 0, Grader(classifier), policy), texts(1), texts(2), Random(1)
        )
    database.close()


def test_the_look_up_finds_what_is_catalogued_and_nothing_else(monkeypatch, capsys):
    monkeypatch.setattr(report_look_up, "STORED", 2000)
    monkeypatch.setattr(report_look_up, "_SOUGHT", 20)
    real = {text: fingerprint(text, b"key") for text, _ in zip(texts(1), range(60), strict=False)}
    report_look_up.time_look_ups(real, b"key", Random(1))
    printed = capsys.readouterr().out
    assert "20 catalogued messages: 20 found" in printed and "20 other messages: 0 found" in printed
