import sqlite3
import threading

import httpx
import pytest
from pydantic import SecretStr
from sqlalchemy import exc

from benchmarks.harness.servers import free_port
from bot.receiving import webhook
from bot.runtime import coordination
from bot.runtime.startup import StartError
from tests.harness import RunningBot

HEADER = "X-Telegram-Bot-Api-Secret-Token"


@pytest.fixture
def url(bot, group, owner):
    bot.set_rules(group, owner, "block if link")
    address = f"127.0.0.1:{free_port()}"
    bot.restart(
        webhook_url=f"http://{address}/hook", webhook_listen=address, webhook_secret=SecretStr("s3cret")
    )
    return f"http://{address}/hook"


def post(url, secret, **body):
    return httpx.post(url, headers={HEADER: secret} if secret else {}, trust_env=False, timeout=60, **body)


def test_the_bot_works_by_webhook_and_goes_back_to_polling(telegram, bot, group, member, url):
    assert telegram.calls_to("setWebhook")[-1].params["max_connections"] == 100
    polls = len(telegram.calls_to("getUpdates"))
    assert bot.post(group, member, "example.com").deleted
    assert not bot.post(group, member, "hello").deleted
    assert len(telegram.calls_to("getUpdates")) <= polls + 1

    bot.stop()
    missed = group.post(member, "example.org")
    bot.start()
    assert missed.deleted


def test_an_update_without_the_secret_does_nothing(bot, group, owner, member, url):
    order = {**bot.post(group, owner, "hello").raw, "message_id": 999, "text": f"/ban {member.id}"}
    order["entities"] = [{"type": "bot_command", "offset": 0, "length": 4}]
    update = {"update_id": 10**6, "message": order}
    for secret in (None, "wrong", "s3cre", "é".encode()):
        assert post(url, secret, json=update).status_code == 403
    bot.settle()
    assert group.status(member) == "member"

    assert post(url, "s3cret", json=update).status_code == 200
    bot.settle()
    assert group.status(member) == "kicked"


def test_what_is_no_update_is_refused(url):
    for body in (b"", b"\xff", b"[]", b'{"update_id": "1"}', b"[" * 100_000):
        assert post(url, "s3cret", content=body).status_code == 400
    assert post(url, "s3cret", content=b" " * 1_100_000).status_code == 413


def test_the_answer_waits_until_the_update_is_stored(telegram, bot, group, member, url, monkeypatch):
    is_back, store_arrivals = threading.Event(), coordination.store_arrivals

    def store_if_back(*arguments):
        if not is_back.is_set():
            raise exc.OperationalError("", None, sqlite3.Error("database or disk is full"))
        store_arrivals(*arguments)

    monkeypatch.setattr(coordination, "store_arrivals", store_if_back)
    monkeypatch.setattr(webhook, "_STORE_SECONDS", 0.3)
    advert = group.post(member, "example.com")
    assert post(url, "s3cret", json={"update_id": 10**6}).status_code == 503
    assert telegram.unconfirmed_updates == 1

    is_back.set()
    bot.settle()
    assert advert.deleted


def test_without_a_set_secret_one_is_still_required(telegram, bot):
    address = f"127.0.0.1:{free_port()}"
    bot.restart(webhook_url=f"http://{address}", webhook_listen=address)
    secret = telegram.calls_to("setWebhook")[-1].params["secret_token"]
    assert len(secret) == 64 and post(f"http://{address}", None, json={"update_id": 1}).status_code == 403


def test_a_webhook_that_a_polling_instance_took_is_reported_and_set_again(
    telegram, bot, group, member, classifier, tmp_path, caplog, monkeypatch, request
):
    monkeypatch.setattr(webhook, "_CHECK_SECONDS", 0.5)
    request.getfixturevalue("url")
    intruder = RunningBot(telegram, f"sqlite:///{tmp_path}/second.db", classifier)
    intruder.start()
    try:
        telegram.wait_until(lambda: "another instance has set a webhook" in caplog.text, 60)
    finally:
        intruder.stop()
    assert "took the webhook away" in caplog.text
    assert bot.post(group, member, "example.com").deleted


def test_a_taken_port_and_a_refused_address_stop_the_start(telegram, bot):
    bot.stop()
    with pytest.raises(StartError, match=r"already in use\. Change webhook_listen"):
        bot.start(webhook_url=telegram.url, webhook_listen=telegram.url.removeprefix("http://"))
    telegram.faults.fail(400, "setWebhook")
    with pytest.raises(StartError, match="refused webhook_url"):
        bot.start(webhook_url=telegram.url, webhook_listen="0")
