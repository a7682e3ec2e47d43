import time

import pytest
from pydantic import SecretStr

from storage.tables.service_answers import ServiceAnswer
from tests.fake_services import KEY
from tests.harness import CHAT, DAY, HOUR

BAN = "ban 1d if spammer when unknown pass"
LISTS = "Lists of spammers"


@pytest.fixture
def online(bot, group, owner, services, choose):
    bot.restart(spammer_list_url=services.url, spammer_list_key=SecretStr(KEY))
    choose(LISTS, "Online too")
    bot.set_rules(group, owner, BAN)
    return services


def until(is_so):
    deadline = time.monotonic() + 60
    while not is_so():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def banned(telegram):
    return [int(call.params["user_id"]) for call in telegram.calls if call.method == "banChatMember"]


def test_nothing_is_sent_until_the_wall_chooses_the_list(bot, group, owner, member, services, choose):
    bot.restart(spammer_list_url=services.url)
    services.listed.add(member.id)
    saved = bot.ask(group, owner, "/rule add ban 1d if spammer")
    assert "No list of spammers is in use" in saved.text
    bot.press(owner, saved, "Let it pass")
    assert not bot.post(group, member, CHAT).deleted
    page = choose(LISTS, "Host's list")
    assert "numeric id" in page and "127.0.0.1" in page and "no list of their own" in page
    assert not bot.post(group, member, CHAT).deleted and not services.checked
    assert "numeric id to a list of spammers at 127.0.0.1" in bot.dm(member, "/privacy").text


def test_a_listed_sender_is_banned_and_a_clean_one_is_asked_about_hourly(
    telegram, bot, group, owner, member, newcomer, online
):
    online.listed.add(newcomer.id)
    assert bot.post(group, newcomer, CHAT).deleted and banned(telegram) == [newcomer.id]
    assert "on a list of spammers" in owner.private.bot_messages[-1].text
    assert not any(bot.post(group, member, CHAT).deleted for _ in range(2))
    assert online.checked == [newcomer.id, member.id] and set(online.authorizations) == {f"Bearer {KEY}"}
    online.listed.add(member.id)
    bot.wait(HOUR + 1)
    assert bot.post(group, member, CHAT).deleted


def test_only_those_whom_the_rest_of_the_rule_leaves_open_are_looked_up(
    telegram, bot, group, owner, member, newcomer, online
):
    bot.set_rules(group, owner, "ban 1d if spammer and joined < 1d", "block if link")
    online.listed.update((member.id, newcomer.id))
    assert not bot.post(group, member, CHAT).deleted
    # Another rule removes it first, and the answer still bans.
    bot.post(group, newcomer, "see example.com")
    assert online.checked == banned(telegram) == [newcomer.id]


@pytest.mark.pseudo
def test_a_listed_person_is_stopped_at_the_door_even_with_the_captcha_on(telegram, bot, group, owner, online):
    bot.set_rules(group, owner, "on join ban 1d if spammer")
    bot.post(group, owner, "/captcha on")
    honest, joining, asking = (telegram.person(name) for name in ("Ann", "Bob", "Cy"))
    online.listed.update((joining.id, asking.id))
    group.join(honest)
    group.join(joining)
    group.request_to_join(asking)
    bot.settle()
    assert set(banned(telegram)) == {joining.id, asking.id} and not group.join_requests


def test_a_slow_list_holds_up_nothing_else(telegram, bot, group, owner, member, newcomer, online):
    bot.restart(spammer_list_url=online.url, service_timeout=120)
    bot.set_rules(group, owner, "ban 1d if spammer and joined < 1d when unknown block", "block if link")
    online.listed.add(newcomer.id)
    online.may_answer.clear()
    waiting = group.post(newcomer, CHAT)
    assert online.was_asked.wait(60)
    link = group.post(member, "see example.com")
    until(lambda: link.deleted)
    assert not waiting.deleted
    online.may_answer.set()
    bot.settle()
    assert waiting.deleted and banned(telegram) == [newcomer.id]


def test_a_list_that_hangs_or_is_away_is_unknown(
    telegram, bot, group, owner, member, newcomer, online, caplog
):
    bot.restart(spammer_list_url=online.url, service_timeout=0.2)
    bot.set_rules(group, owner, "ban 1d if spammer")
    online.may_answer.clear()
    assert not bot.post(group, member, CHAT).deleted
    assert "no list of spammers gave an answer" in owner.private.bot_messages[-1].text
    assert "did not answer in 0.2 seconds" in caplog.text
    online.stop()
    assert not bot.post(group, newcomer, CHAT).deleted and not banned(telegram)


def test_a_failing_list_is_left_alone_for_a_minute(telegram, bot, group, online):
    people = [telegram.person(f"Person {number}") for number in range(5)]
    online.fault = (503, "busy")
    online.listed.add(people[-1].id)
    for person in people:
        group.seat(person)
        assert not bot.post(group, person, CHAT).deleted
    assert len(online.checked) == 3
    online.fault = None
    bot.wait(61)
    assert bot.post(group, people[-1], CHAT).deleted


def test_watching_and_trials_ban_nobody(telegram, bot, group, owner, member, newcomer, online):
    online.listed.update((member.id, newcomer.id))
    bot.set_rules(group, owner)
    bot.post(group, member, CHAT)
    bot.set_rules(group, owner, BAN)
    bot.post(group, owner, "/mode watch")
    assert not bot.post(group, newcomer, CHAT).deleted
    assert "on a list of spammers" in owner.private.bot_messages[-1].text
    bot.wait(2 * HOUR)
    tried = bot.dm(owner, "/rule try block if spammer").text
    assert "on a list of spammers" in tried and "sends nothing" in tried
    assert online.checked == [newcomer.id] and not banned(telegram)


def test_answers_are_erased_on_request_and_in_time(bot, group, member, newcomer, online):
    def kept():
        return bot.read(lambda uow: {row.person_id for row in uow.session.query(ServiceAnswer)})

    for person in (member, newcomer):
        bot.post(group, person, CHAT)
    bot.press(member, bot.dm(member, "/forgetme"), "Yes")
    assert kept() == {newcomer.id}
    bot.wait(8 * DAY)
    assert not kept()


def test_the_hosts_file_is_followed_and_a_bad_version_is_not_used(
    telegram, bot, group, owner, member, newcomer, services, choose, tmp_path, monkeypatch, caplog
):
    monkeypatch.setattr("bot.runtime.services.FILE_CHECK_SECONDS", 0.02)
    caplog.set_level("INFO", "moderation.services")
    path, draft = tmp_path / "spammers.txt", tmp_path / "draft"
    bot.restart(spammer_file=path, spammer_list_url=services.url)
    choose(LISTS, "Host's list")
    bot.set_rules(group, owner, BAN)
    assert not bot.post(group, newcomer, CHAT).deleted and "It counts as unknown" in caplog.text
    for text, logged in ((f"{newcomer.id}\n", "Read 1 ids"), (f"{member.id}\n@someone\n", "Line 2")):
        draft.write_text(text)
        draft.replace(path)
        until(lambda logged=logged: logged in caplog.text)
    assert not bot.post(group, member, CHAT).deleted
    choose(LISTS, "Online too")
    assert bot.post(group, newcomer, CHAT).deleted
    assert banned(telegram) == [newcomer.id] and not services.checked
