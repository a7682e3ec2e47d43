"""Reaching Telegram through a proxy. Nothing listens at `UNREACHABLE`, so only the proxy can lead there."""

import os

import pytest
from pydantic import SecretStr

from benchmarks.harness.servers import free_port
from bot.runtime.proxy import proxy_for, read_proxy
from tests.fake_proxy import FakeProxy

UNREACHABLE = f"http://127.0.0.1:{free_port()}"
both_kinds = pytest.mark.parametrize("scheme", ["http", "socks5"])


@pytest.fixture(autouse=True)
def no_proxy_of_the_developer(monkeypatch):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)


@both_kinds
def test_updates_calls_and_downloads_go_through_the_proxy(telegram, bot, group, owner, member, scheme):
    with FakeProxy(scheme, telegram.url, login="me:p/ss") as proxy:
        bot.restart(api_url=UNREACHABLE, proxy=SecretStr(read_proxy(f"{scheme}://me:p%2Fss@{proxy.address}")))
        bot.post(group, owner, "/rule import", document=b"block if link", file_name="rules.txt")
        assert bot.post(group, member, "example.com").deleted
        assert b"/file/bot" in proxy.relayed
        bot.stop()


def test_the_environments_proxy_applies_unless_the_setting_says_direct(
    telegram, bot, group, owner, monkeypatch
):
    with FakeProxy("socks5", telegram.url) as proxy:
        monkeypatch.setenv("ALL_PROXY", f"socks5://{proxy.address}")
        bot.restart(api_url=UNREACHABLE)
        assert bot.ask(group, owner, "/help")
        bot.stop()
    bot.start(proxy=SecretStr("direct"))
    assert bot.ask(group, owner, "/help")


def test_the_environment_is_read_as_other_programs_read_it(monkeypatch):
    monkeypatch.setenv("all_proxy", "socks://127.0.0.1")
    assert proxy_for("https://bots.example", "") == "socks5://127.0.0.1:1080"
    monkeypatch.setenv("HTTPS_PROXY", "127.0.0.1:3128")
    assert proxy_for("https://bots.example", "") == "http://127.0.0.1:3128"
    monkeypatch.setenv("NO_PROXY", "localhost,bots.example")
    assert proxy_for("https://bots.example", "") is None


@both_kinds
def test_doctor_tells_the_proxys_faults_apart(terminal, telegram, scheme):
    def doctor(proxy):
        given = {"token": telegram.token, "api_url": UNREACHABLE, "proxy": proxy}
        status, printed = terminal("doctor", **given)
        assert "hunter" not in printed
        return status, next(line for line in printed.splitlines() if "Proxy:" in line)

    with FakeProxy(scheme, telegram.url, login="me:hunter2") as proxy:
        works = f"ok    Proxy: {scheme}://{proxy.address} leads to {UNREACHABLE}."
        assert doctor(f"{scheme}://me:hunter2@{proxy.address}") == (0, works)
        for login in ("me:hunter3@", ""):
            status, line = doctor(f"{scheme}://{login}{proxy.address}")
            assert status == 1 and "user and password" in line
        other = "http" if scheme == "socks5" else "socks5"
        assert f"Is it a {other} proxy" in doctor(f"{other}://{proxy.address}")[1]
    assert "nothing answers" in doctor(f"{scheme}://{proxy.address}")[1]


@pytest.mark.parametrize(
    ("proxy", "cause"),
    [
        ("127.0.0.1:1080", "socks5://127.0.0.1:1080"),
        ("socks4://me:hunter2@127.0.0.1", "should be an address"),
        ("socks5://me:hunter2/x@127.0.0.1:1080", "%2F"),
        ("tg://proxy?server=127.0.0.1&secret=hunter2", "MTProto"),
        (f"socks5://me:hunter2@{UNREACHABLE[7:]}", f"through the proxy socks5://{UNREACHABLE[7:]}"),
    ],
    ids=["no scheme", "socks4", "slash", "mtproto", "away"],
)
def test_a_start_with_a_bad_proxy_names_the_cause_and_no_password(terminal, telegram, proxy, cause):
    status, printed = terminal("run", token=telegram.token, api_url=telegram.url, proxy=proxy)
    assert status == 1 and cause in printed and "hunter2" not in printed
