"""The fault benchmark, in small."""

import sys
from contextlib import ExitStack

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the faults are made with Linux's prlimit")


@pytest.mark.parametrize(("database", "workers"), [("sqlite", 0), ("postgresql", 0), ("postgresql", 2)])
def test_nothing_is_lost_or_doubled(database, workers):
    from benchmarks.faults import Trial
    from benchmarks.rig.servers import Nats, Postgres
    from tests.conftest import installed

    with ExitStack() as stack:
        # Its own server, as the trial kills it.
        postgres = stack.enter_context(installed(Postgres)) if database == "postgresql" else None
        nats = stack.enter_context(installed(Nats)) if workers else None
        report = Trial(stack, postgres, nats, workers, seed=1).run(messages=300, kills=3, is_brief=True)

    assert not report.mistakes, report.log[-4000:]
    assert report.messages == 300 and report.violating > 50 and report.sanctions > 10 and report.failed_calls
    assert "will keep trying" in report.log
    assert not any(secret in report.log for secret in ("casino", "roses", "stand-in-token"))
