from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import httpx
import pytest
from aiohttp import web

from sandbox.loopback import LoopbackServer


def texts(news):
    return [message["text"] for _, message in news]


@pytest.fixture
def hook():
    """A webhook that answers with the statuses in `answers`, then with 200."""
    state = SimpleNamespace(answers=[], received=[])

    async def receive(request):
        status = state.answers.pop(0) if state.answers else 200
        secret = request.headers.get("X-Telegram-Bot-Api-Secret-Token")
        state.received.append(((await request.json())["message"]["text"], secret, status))
        return web.Response(status=status, headers={"Location": "/elsewhere"})

    def application():
        app = web.Application()
        app.router.add_post("/{path}", receive)
        return app

    with LoopbackServer(application) as server:
        state.url = f"{server.url}/hook"
        yield state


def test_an_update_comes_until_an_offset_confirms_it(telegram, api, member):
    member.say("One")
    member.say("Two")
    (first,) = api.getUpdates(limit=1)
    assert (len(api.getUpdates()), telegram.unconfirmed_updates) == (2, 2)
    (second,) = api.getUpdates(offset=first["update_id"] + 1)
    assert (second["update_id"], telegram.unconfirmed_updates) == (telegram.last_update_id, 1)


def test_a_long_poll_waits_for_news_and_yields_to_a_second_poller(telegram, api, member):
    with ThreadPoolExecutor() as pool:
        earlier = pool.submit(api.refusal, "getUpdates", timeout=4)
        telegram.wait_until(lambda: telegram.listening)
        later = pool.submit(api.news, timeout=4)
        assert earlier.result().startswith("Conflict: terminated by other getUpdates request")
        member.say("Hello")
        assert texts(later.result()) == ["Hello"]


def test_member_changes_come_only_on_request(api, group, member):
    api.news(allowed_updates=[])
    group.leave(member)
    assert [kind for kind, _ in api.news(allowed_updates=["chat_member"])] == ["message"]
    api.news()
    group.join(member)
    assert [kind for kind, _ in api.news()] == ["chat_member"]


def test_updates_expire(telegram, api, group, member):
    member.forge_press(group.post(member, "Hello"), "data")
    telegram.advance(151)
    assert [list(update)[1] for update in api.getUpdates()] == ["message"]
    telegram.advance(86400)
    assert api.getUpdates() == []


def test_a_stale_offset_is_ignored_after_the_ids_restart(telegram, api, member):
    telegram.restart_update_ids(5000)
    member.say("Before")
    api.news()
    api.news()
    telegram.restart_update_ids(7)
    member.say("After")
    assert [update["update_id"] for update in api.getUpdates(offset=5001)] == [7]


def test_redelivery_repeats_a_confirmed_update_once(telegram, api, member):
    first = member.say("One")
    member.say("Two")
    api.news()
    telegram.redeliver(first)
    assert (texts(api.news()), telegram.unconfirmed_updates) == (["One"], 1)
    assert (api.news(), telegram.unconfirmed_updates) == ([], 0)


def test_repeating_and_reordering_lose_nothing(telegram, api, member):
    telegram.faults.repeat_updates(0.3, seed=1)
    telegram.faults.reorder_updates(0.3, seed=2)
    said = [member.say(f"{number:02}").text for number in range(40)]
    first, again = texts(api.news()), texts(api.news())
    assert first != said == sorted(first)
    assert set() < set(again) < set(said)
    assert api.news() == []


def test_a_webhook_gets_each_update_in_order_until_it_answers_200(telegram, api, member, hook):
    hook.answers += [500, 307]
    member.say("One")
    api.setWebhook(url=hook.url, secret_token="s3")
    member.say("Two")
    telegram.wait_until(lambda: not telegram.unconfirmed_updates)
    assert hook.received == [("One", "s3", 500), ("One", "s3", 307), ("One", "s3", 200), ("Two", "s3", 200)]
    assert "307" in api.getWebhookInfo()["last_error_message"]
    assert "while webhook is active" in api.refusal("getUpdates")
    api.deleteWebhook()
    member.say("Three")
    assert texts(api.news()) == ["Three"]


@pytest.mark.parametrize(
    "url",
    ["https://hook.invalid/", "http://127.0.0.1.invalid/", "http://127.0.0.1@hook.invalid/", "nonsense"],
)
def test_a_webhook_off_loopback_is_refused(api, url):
    assert "only to loopback" in api.refusal("setWebhook", url=url)
    assert api.getWebhookInfo()["url"] == ""


def test_a_failed_call_has_no_effect_and_spares_other_chats(telegram, api, group, member):
    member.say("/start")
    telegram.faults.fail(429, "sendMessage", chat=group, retry_after=7)
    api.sendMessage(chat_id=member.id, text="x")
    assert api.refusal("sendMessage", chat_id=group.id, text="x") == "Too Many Requests: retry after 7"
    api.sendMessage(chat_id=group.id, text="y")
    assert [message.text for message in group.bot_messages] == ["y"]
    assert [call.status for call in telegram.calls_to("sendMessage")] == [200, 429, 200]


@pytest.mark.parametrize(("how", "error"), [("drop", httpx.TransportError), ("hang", httpx.ReadTimeout)])
def test_a_lost_answer_comes_after_the_effect(telegram, api, group, member, how, error):
    post = group.post(member, "Advert")
    telegram.faults.fail(how, "deleteMessage")
    with pytest.raises(error):
        api.http.post("deleteMessage", json={"chat_id": group.id, "message_id": post.id}, timeout=0.2)
    assert telegram.wait_until(lambda: post.deleted)


def test_a_seed_picks_the_same_victims(telegram, api):
    def statuses():
        telegram.faults.clear()
        telegram.faults.fail(502, share=0.5, seed=3)
        return [api.http.get("getMe").status_code for _ in range(20)]

    first = statuses()
    assert (set(first), first) == ({200, 502}, statuses())


def test_rate_limits_hold_back_sends_but_not_deletes(telegram, api, group, member):
    telegram.faults.enforce_rate_limits()
    for _ in range(20):
        api.sendMessage(chat_id=group.id, text="x")
        telegram.advance(1.1)
    wait = api.http.post("sendMessage", json={"chat_id": group.id, "text": "x"}).json()["parameters"]
    api.deleteMessage(chat_id=group.id, message_id=group.post(member, "Advert").id)
    telegram.advance(wait["retry_after"])
    api.sendMessage(chat_id=group.id, text="x")
    assert len(group.bot_messages) == 21


def test_an_outage_keeps_the_address_and_the_updates(telegram, api, member):
    telegram.stop()
    member.say("Hello")
    with pytest.raises(httpx.ConnectError):
        api.getMe()
    telegram.start()
    assert texts(api.news()) == ["Hello"]
