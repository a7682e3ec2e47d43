import logging
import os
import shutil

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "quick", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


def pytest_addoption(parser):
    parser.addoption("--database", choices=("sqlite", "postgresql"), default="sqlite", help="for the bot")
    parser.addoption("--language", choices=("english", "pseudo"), default="english", help="for the bot")


@pytest.fixture(autouse=True)
def own_environment(monkeypatch, tmp_path):
    """A developer's own token and database stay out of the tests, and nothing can reach Telegram."""
    for name in [name for name in os.environ if name.startswith("FILTEREDWALL_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("FILTEREDWALL_API_URL", "http://127.0.0.1:1")
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))


@pytest.fixture(scope="session", autouse=True)
def shared_compiled_statements():
    """Each test has a new engine, and compiling every statement anew for it took a fifth of the time."""
    from sqlalchemy import Engine, event
    from sqlalchemy.util import LRUCache

    class ByKindOfDatabase(LRUCache):
        def get(self, key, default=None):
            return super().get((type(key[0]), *key[1:]), default)

        def __setitem__(self, key, value):
            super().__setitem__((type(key[0]), *key[1:]), value)

    cache = ByKindOfDatabase(5000)
    event.listen(Engine, "engine_connect", lambda link: link.execution_options(compiled_cache=cache))


@pytest.fixture(scope="session")
def classifier():
    from classifier.model import TextClassifier

    return TextClassifier.load()


@pytest.fixture(scope="session")
def has_specification():
    """Without it the tests still run, and the summary shows one skip for the check that they go without."""
    from tests.sandbox import spec

    yield spec.available()
    if not spec.available():
        pytest.skip(f"the stand-in's traffic was not checked: {spec.ABSENT}")


@pytest.fixture
def telegram(has_specification):
    from sandbox.standin import StandIn
    from tests.sandbox.spec import violations

    with StandIn() as telegram:
        yield telegram
    if has_specification:
        assert violations(telegram) == []


@pytest.fixture(scope="session")
def empty_database(tmp_path_factory):
    from storage.engine.database import Database

    path = tmp_path_factory.mktemp("template") / "empty.db"
    Database.open(f"sqlite:///{path}").close()
    return path


@pytest.fixture(scope="session")
def postgres():
    from benchmarks.harness.servers import Postgres

    with installed(Postgres) as server:
        yield server


@pytest.fixture
def nats():
    from benchmarks.harness.servers import Nats

    with installed(Nats) as server:
        yield server


def installed(server):
    from benchmarks.harness.servers import NotInstalledError

    try:
        return server()
    except NotInstalledError as absence:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(str(absence))


@pytest.fixture(scope="session")
def empty_postgresql(postgres):
    from storage.engine.database import Database

    url = postgres.new_database()
    Database.open(url).close()
    return url


@pytest.fixture
def postgresql_url(postgres, empty_postgresql):
    url = postgres.new_database(like=empty_postgresql)
    yield url
    postgres.drop_database(url)


@pytest.fixture
def sqlite_url(empty_database, tmp_path):
    return f"sqlite:///{shutil.copy(empty_database, tmp_path / 'bot.db')}"


@pytest.fixture
def database_url(request):
    """Of the kind that `--database` names, unless the test is parametrized with one."""
    kind = getattr(request, "param", None) or request.config.getoption("--database")
    return request.getfixturevalue(f"{kind}_url")


@pytest.fixture(scope="session")
def pseudo_language(tmp_path_factory):
    from tests.pseudo_language import make_pseudo_language

    return make_pseudo_language(tmp_path_factory.mktemp("locales"))


@pytest.fixture
def english_watch(request, telegram, monkeypatch):
    """With `--language pseudo` or the mark of that name, English from the bot fails the test."""
    if request.config.getoption("--language") != "pseudo" and not request.node.get_closest_marker("pseudo"):
        yield None
        return
    from tests.english_watch import EnglishWatch

    watch = EnglishWatch(telegram, request.getfixturevalue("pseudo_language"), monkeypatch)
    yield watch
    leaks = [f"{words} in {text!r}" for text, words in watch.leaks().items()]
    if leaks:
        pytest.fail("\n".join(["English from outside the catalogue:", *leaks]), pytrace=False)


@pytest.fixture
def bot(telegram, database_url, classifier, caplog, english_watch, monkeypatch):
    """The real bot, running against the stand-in. An error in its log fails the test."""
    from tests.harness import RunningBot

    # Every test has a new database, and would publish each language's menus anew.
    monkeypatch.setattr("handlers.routing.command_menus.translated_languages", dict)
    bot = RunningBot(telegram, database_url, classifier)
    bot.start()
    yield bot
    bot.stop()
    errors = [record for record in caplog.get_records("call") if record.levelno >= logging.ERROR]
    assert bot.expects_errors or not errors, logging.Formatter().format(errors[0])
    # Telegram refusing our own markup, length or buttons is a bug, whatever the test looked at.
    faults = ("parse entities", "too long", "button", "text is empty")
    assert not [call.error for call in telegram.calls if any(f in (call.error or "").lower() for f in faults)]


@pytest.fixture
def owner(telegram, bot):
    """Has started the bot in private."""
    owner = telegram.person("Owner", username="owner_account")
    bot.dm(owner, "/start")
    return owner


@pytest.fixture
def group(telegram, bot, owner):
    """A supergroup on the default preset, with the bot as an admin."""
    group = telegram.group("Gardening", owner)
    group.add_bot(by=owner)
    bot.settle()
    return group


@pytest.fixture
def member(telegram, group):
    """Was in the group before the bot."""
    member = telegram.person("Member", username="member")
    group.seat(member)
    return member


@pytest.fixture
def newcomer(telegram, bot, group):
    newcomer = telegram.person("Newcomer", username="newcomer")
    group.join(newcomer)
    bot.settle()
    return newcomer
