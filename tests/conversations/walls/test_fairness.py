"""One group cannot hold up the others. Order is checked, never time."""

import threading

import pytest

from moderation.core import slow_work
from moderation.pictures import measuring_turns
from rules.terms import words
from storage.tables.walls import push_revision, wall_of_chat
from tests.harness import HOUR
from tests.pictures import photo, saved

HEAVY = [f'block if text matches "a[ab]{{999}}[ab]{{999}}x{number}"' for number in range(12)]


class Gate:
    """Stands for work that takes long: the calls that `holds` picks do not return until the block ends."""

    def __init__(self, monkeypatch, owner, name, holds):
        self.reached, self._open, real = threading.Event(), threading.Event(), getattr(owner, name)

        def held(*arguments):
            if holds(*arguments):
                self.reached.set()
                self._open.wait()
            return real(*arguments)

        monkeypatch.setattr(owner, name, held)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._open.set()


@pytest.fixture
def quiet(telegram, bot, owner, member):
    quiet = telegram.group("Quiet", owner)
    quiet.add_bot(by=owner)
    quiet.seat(member)
    bot.set_rules(quiet, owner, 'block if text has "casino"')
    return quiet


def store_rules(bot, group, rules):
    """As a release without the limit could."""

    def store(uow):
        wall = wall_of_chat(uow.session, group.id)
        push_revision(uow.session, wall)
        wall.rules = rules

    bot.read(store)


def rules_in(bot, group):
    return bot.read(lambda uow: wall_of_chat(uow.session, group.id).rules)


def is_removed_meanwhile(telegram, gate, message):
    assert gate.reached.wait(60)
    posted = message()
    telegram.wait_until(lambda: posted.deleted, 60)
    return posted.deleted


def test_rules_past_the_cost_limit_are_refused_however_they_come(bot, group, owner):
    store_rules(bot, group, HEAVY[:9])
    refusal = bot.ask(group, owner, f"/rule add {HEAVY[9]}").text
    assert "the limit is 20,000" in refusal and "a[ab]{999}" in refusal
    assert "too much work" in bot.ask(group, owner, "/rule import " + "\n".join(HEAVY)).text
    patterns = ", ".join(rule.partition("matches ")[2] for rule in HEAVY[:10])
    assert "too much work to try" in bot.ask(group, owner, f"/rule try flag if text matches {patterns}").text
    searches = " or ".join(f"stranger({number})" for number in range(1, 22))
    assert "too much work" in bot.ask(group, owner, f"/rule add flag if {searches}").text
    assert rules_in(bot, group) == HEAVY[:9]
    assert "saved." in bot.ask(group, owner, '/rule add block if text has "casino"').text


def test_rules_stored_above_the_limit_work_and_can_only_get_cheaper(bot, group, owner, member, english_watch):
    if english_watch:
        # The stored patterns.
        english_watch.also_typed.append("a ab x")
    store_rules(bot, group, HEAVY)
    assert bot.post(group, member, "a" * 1999 + "x7").deleted
    assert not bot.post(group, member, "a" * 1999 + "y7").deleted
    assert "too much work" in bot.ask(group, owner, "/rule add block if link").text
    bot.ask(group, owner, "/rule remove 1")
    assert rules_in(bot, group) == HEAVY[1:]
    bot.ask(group, owner, "/rule undo")
    assert rules_in(bot, group) == HEAVY


def test_a_slow_pattern_holds_up_only_its_own_group(telegram, bot, group, quiet, owner, member, monkeypatch):
    store_rules(bot, group, HEAVY)
    text = "a" * 1999 + "x3"
    with Gate(monkeypatch, words, "_has_pattern", lambda *_: True) as gate:
        slow, behind = group.post(member, text), group.post(owner, "/rule clear")
        assert is_removed_meanwhile(telegram, gate, lambda: quiet.post(member, "casino"))
        assert not slow.deleted
    bot.settle()
    assert slow.deleted and not behind.deleted and rules_in(bot, group) == []

    store_rules(bot, group, HEAVY[:1])
    for command in (f"/rule test {text}", f"/rule try {HEAVY[3]}"):
        with Gate(monkeypatch, words, "_has_pattern", lambda *_: True) as gate:
            asked = group.post(owner, command)
            assert is_removed_meanwhile(telegram, gate, lambda: quiet.post(member, "casino"))
        bot.settle()
        assert group.bot_messages[-1].id > asked.id


def test_a_flood_at_the_classifier_holds_up_only_its_own_group(
    telegram, bot, group, quiet, member, monkeypatch
):
    bot.set_rules(group, group.owner, 'block if text has "flood"')
    with Gate(monkeypatch, bot.classifier, "grade", lambda texts, _: texts[0] == "flood 0") as gate:
        with telegram.world.lock:
            flood = [group.post(member, f"flood {number}") for number in range(70)]
        assert is_removed_meanwhile(telegram, gate, lambda: quiet.post(member, "casino"))
        assert not any(message.deleted for message in flood)
    bot.settle()
    assert all(message.deleted for message in flood)


def test_a_large_picture_does_not_hold_up_a_photo(telegram, bot, group, quiet, owner, member, monkeypatch):
    large, advert = saved(photo("coffee")), saved(photo("chelsea"))
    for chat in (group, quiet):
        bot.set_rules(chat, owner, "block if image.advert")
        bot.ask(chat, owner, "/teach advert", reply_to=bot.post(chat, owner, photo=advert))
    with Gate(monkeypatch, measuring_turns, "open_picture", lambda data: data == large) as gate:
        group.post(member, document=large, file_name="large.jpg")
        assert is_removed_meanwhile(telegram, gate, lambda: quiet.post(member, photo=advert))
    bot.settle()


def test_work_in_the_smallest_slices_gives_the_same_verdicts(
    telegram, bot, group, owner, member, monkeypatch
):
    weeds = ", ".join(f'"weed{number}"' for number in range(30))
    bot.set_rules(
        group,
        owner,
        'warn if text has "beans" and text matches "\\d" and not link to "example.org" and stranger',
        "block if messages(1h) > 5 and messages(2h) > 5",
        f'block if text has {weeds} and not text has "beans"',
    )
    monkeypatch.setattr(slow_work.SlowWork, "_is_spent", lambda slow: slow._spent > 0)
    texts = ["beans", "beans 7", "beans 7 example.org", "weed29 beans example.org", "weed29", "peas"]
    with telegram.world.lock:
        sent = [group.post(member, text) for text in texts]
    bot.settle()
    assert [message.deleted for message in sent] == [False, True, False, False, True, True]


def test_a_member_who_repeats_admin_commands_is_answered_from_what_is_known(telegram, bot, group, member):
    def asked():
        return len(telegram.calls_to("getChatAdministrators"))

    bot.wait(60)
    before = asked()
    for _ in range(3):
        assert "Only an admin" in bot.ask(group, member, "/ban 1234567").text
    assert asked() == before + 1

    group.promote(member)
    assert "saved." in bot.ask(group, member, "/rule add block if poll").text


def test_judging_does_not_wait_out_a_limit_on_asking_for_admins(
    telegram, bot, group, owner, member, newcomer
):
    bot.set_rules(group, owner, "block if link")
    limit = telegram.faults.fail(429, "getChatAdministrators", times=100, retry_after=HOUR)
    bot.wait(2 * HOUR)
    assert "Only an admin" in bot.ask(group, member, "/ban 1234567").text
    assert bot.post(group, member, "example.com").deleted
    assert not bot.post(group, owner, "example.com").deleted

    group.promote(newcomer)
    assert "saved." in bot.ask(group, newcomer, "/rule add block if poll").text
    group.demote(newcomer)
    assert "Only an admin" in bot.ask(group, newcomer, "/rule clear").text
    assert limit.struck == 1
