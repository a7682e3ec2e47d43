"""A receiver, NATS, and two workers on one PostgreSQL database."""

import asyncio
import json
import shutil
from collections import Counter
from contextlib import closing
from random import Random

import pytest
from pydantic import SecretStr
from sqlalchemy import select, text

from bot.cluster.broker import _pack, _unpack
from bot.cluster.coordination import ClusterCoordinator
from bot.receiving.receiver import Receiver
from bot.runtime import metrics
from bot.runtime.background import BackgroundBot
from bot.settings import Settings
from handlers.telegram.sending import send
from moderation.core.unit_of_work import Policy, TransactionRunner
from storage.engine.database import OUTAGES, Database
from storage.engine.locks import AdvisoryLocks
from storage.queues.inbox import Arrival, count_arrivals
from storage.queues.outbox import Lane
from storage.tables.people import Person
from storage.tables.posts import PostRecord
from storage.tables.walls import wall_of_chat
from tests.harness import RunningBot

pytestmark = pytest.mark.parametrize("database_url", ["postgresql"], indirect=True)


class Worker(RunningBot):
    def settle(self, timeout=60):
        """Updates may also be waiting in the broker."""

        def newest(uow):
            return uow.session.scalar(text("SELECT max(update_id) FROM inbox")) or 0

        self.telegram.wait_until(lambda: self.read(newest) == self.telegram.last_update_id, timeout)
        super().settle(timeout)


@pytest.fixture
def workers(telegram, database_url, classifier, nats):
    given = {"token": SecretStr(telegram.token), "api_url": telegram.url}
    workers = [Worker(telegram, database_url, classifier) for _ in range(2)]
    with BackgroundBot(Receiver(Settings.model_construct(**given, role="receiver", nats_url=nats.url))):
        for worker in workers:
            worker.start(role="worker", nats_url=nats.url)
        yield workers
        for worker in workers:
            worker.stop()


@pytest.fixture
def bot(workers, caplog):
    yield workers[0]
    assert not [record for record in caplog.get_records("call") if record.levelname == "ERROR"]


def test_order_holds_and_races_for_people_are_run_again(telegram, bot, owner):
    groups = [telegram.group(f"Group {number}", owner) for number in range(4)]
    people = [telegram.person(f"Person {number}", username=f"person_{number}") for number in range(40)]
    for group in groups:
        group.seat(*people)
        group.add_bot(by=owner)
        group.post(owner, "/rule clear")
    bot.settle()
    messages = []
    for group in groups:
        for step, person in enumerate(Random(group.id).sample(people, len(people))):
            if step % 10 == 0:
                group.post(owner, "/rule clear" if step % 20 else '/rule add block if text has "casino"')
            messages.append((group.post(person, "casino"), step % 20 < 10))
    bot.settle(120)

    assert [message.deleted for message, _ in messages] == [is_banned for _, is_banned in messages]
    assert bot.read(lambda uow: count_arrivals(uow.session, "set_aside")) == 0
    for group in groups:
        query = select(PostRecord.message_id).where(PostRecord.chat_id == group.id).order_by(PostRecord.id)
        judged = bot.read(lambda uow, query=query: uow.session.scalars(query).all())
        assert judged == sorted(judged)


def test_a_handler_that_loses_a_race_runs_again(telegram, bot, workers, group, owner, member, monkeypatch):
    """Between the handler's reading and its writing, another worker adds a rule, then the same person."""
    from handlers.routing import router

    bot.set_rules(group, owner, "block if link")
    handle, races = router.handle, metrics.RACES._value.get()
    rivals = {
        "/rule add block if poll": lambda s: setattr(wall_of_chat(s, group.id), "rules", ["block if invite"]),
        "t.me/+abcdefgh": lambda s: s.add(Person(id=member.id)),
    }

    def with_a_rival(context, chat_id, update):
        if rival := rivals.pop(update.body.get("text"), None):
            with bot.app.transactions.database.transaction() as session:
                rival(session)
        handle(context, chat_id, update)

    def last_try(context, chat_id, update):
        # A try that must still ask Telegram writes nothing, and so would race with nobody.
        is_asking = update.body.get("text", "").startswith("/") and not context.answers
        (handle if is_asking else with_a_rival)(context, chat_id, update)

    monkeypatch.setattr(router, "handle", last_try)
    bot.post(group, owner, "/rule add block if poll")
    assert bot.read(lambda uow: wall_of_chat(uow.session, group.id).rules) == [
        "block if invite",
        "block if poll",
    ]
    assert bot.post(group, member, "t.me/+abcdefgh").deleted
    assert metrics.RACES._value.get() >= races + 2


def test_a_rule_reaches_the_worker_that_did_not_save_it(bot, workers, nats, group, owner, member):
    assert not bot.post(group, member, "casino").deleted
    bot.stop()
    workers[1].set_rules(group, owner, 'block if text has "casino"')
    bot.start(role="worker", nats_url=nats.url)
    workers[1].stop()
    assert bot.post(group, member, "casino").deleted


def test_each_expiry_and_each_reply_goes_out_once(telegram, bot, group, owner):
    people = [telegram.person(f"Person {number}") for number in range(10)]
    group.seat(*people)
    said = len(group.bot_messages)
    for person in people:
        group.post(owner, f"/ban {person.id} 1m")
    bot.settle()
    assert len(group.bot_messages) == said + 10

    telegram.advance(61)
    telegram.wait_until(lambda: len(telegram.calls_to("unbanChatMember")) >= 10, 60)
    bot.settle()
    lifted = [call.params["user_id"] for call in telegram.calls_to("unbanChatMember")]
    assert sorted(lifted) == [person.id for person in people]


def test_workers_share_the_overall_limit_on_sending(telegram, bot, workers, nats):
    people = [telegram.person(f"Person {number}") for number in range(90)]
    for person in people:
        person.say("/start")
    bot.settle()
    for worker in workers:
        worker.restart(role="worker", nats_url=nats.url, pace_sending=True)
    telegram.calls.clear()

    for worker, half in zip(workers, (people[:45], people[45:]), strict=True):
        worker.read(lambda uow, half=half: [send(uow, person.id, "news") for person in half])
    bot.settle()

    counted = bot.read(lambda uow: uow.session.scalars(text("SELECT at FROM sends ORDER BY at")).all())
    assert len(counted) == len(telegram.calls_to("sendMessage")) == 90
    assert min(later - earlier for earlier, later in zip(counted, counted[30:], strict=False)) > 1


def test_work_goes_on_with_a_broker_that_lost_its_disk(bot, nats, group, owner, member):
    bot.set_rules(group, owner, "block if link")
    nats.kill()
    advert = group.post(member, "example.com")
    shutil.rmtree(nats.folder / "jetstream")
    nats.start()
    bot.settle()
    assert advert.deleted


def test_a_worker_that_falls_silent_loses_its_locks_and_knows_it(telegram, database_url):
    lane = Lane(-1, "act")
    with (
        closing(Database(database_url)) as database,
        closing(AdvisoryLocks(database.engine, silence_seconds=3)) as silent,
        closing(AdvisoryLocks(database.engine, silence_seconds=60)) as other,
    ):
        other.keep_alive()
        assert silent.take([lane]) == [lane] and other.take([lane]) == []
        telegram.wait_until(lambda: other.take([lane]), 60)
        telegram.wait_until(lambda: not silent.holds(lane), 1)
        with pytest.raises(OUTAGES):
            silent.keep_alive()
        assert silent.take([lane]) == []


def test_a_worker_keeps_what_it_has_begun_and_leaves_the_rest_to_others(database_url):
    def chats(arrivals):
        return Counter(arrival.chat_id for arrival in arrivals)

    async def share_out(one, other):
        await one.store([Arrival(number, -1 - number // 100, "{}") for number in range(200)])
        first, second = await one.arrivals(32, (), []), await other.arrivals(32, (), [])
        assert (chats(first), chats(second)) == ({-1: 32}, {-2: 32})

        await other.store([Arrival(200, -3, "{}")])
        assert chats(await one.arrivals(32, (), first[30:])) == {-1: 2, -3: 1}
        # The quiet chat is done with, and the busy one waits for an answer from Telegram.
        assert await one.arrivals(32, {-1, -3}, first[30:]) == first[30:]
        assert chats(await other.arrivals(32, (), second[30:])) == {-2: 2, -3: 1}

    one, other = (ClusterCoordinator(TransactionRunner(Database(database_url), None, Policy())) for _ in "12")
    with closing(one), closing(other):
        asyncio.run(share_out(one, other))


def test_workers_that_start_together_migrate_once(database_url, postgres):
    url = postgres.new_database()

    async def start_three():
        return await asyncio.gather(*(asyncio.to_thread(Database.open, url) for _ in range(3)))

    for database in asyncio.run(start_three()):
        with closing(database), database.transaction() as session:
            assert count_arrivals(session) == 0


def test_a_batch_too_large_for_the_broker_is_split_in_order(database_url):
    arrivals = [Arrival(n, -1, json.dumps(Random(n).randbytes(300).hex())) for n in range(20)]
    messages = list(_pack(arrivals, 1000))
    assert max(map(len, messages)) <= 1000
    assert [arrival for message in messages for arrival in _unpack(message)] == arrivals
