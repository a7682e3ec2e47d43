"""What the operator reads while the bot works."""

import logging
import re

import pytest

from handlers.effects.outcomes import action_log
from storage.tables.posts import find_post
from tests.harness import HOUR


@pytest.fixture
def lines(caplog):
    caplog.set_level(logging.INFO, action_log.__name__)
    return lambda: [record.getMessage() for record in caplog.records if record.name == action_log.__name__]


def test_each_action_gets_a_line_without_words_or_names(bot, group, owner, member, lines):
    bot.set_rules(group, owner, 'mute 1h if text has "casino"', "flag if link", 'notify if text has "maybe"')
    flagged, held, removed = (bot.post(group, member, text) for text in ("example.com", "maybe", "my casino"))
    bot.wait(HOUR + 60)
    group.add_bot(by=owner, can_delete_messages=False)
    stuck = bot.post(group, member, "maybe so")

    assert [re.sub(r"[\d-]{10} \d\d:\d\d", "TIME", line) for line in lines()] == [
        f"Chat {group.id}: {what}."
        for what in (
            f"flagged message {flagged.id} from {member.id} (flag)",
            f"held message {held.id} from {member.id} (notify)",
            f"removed message {removed.id} from {member.id} (mute)",
            f"muted member {member.id} until TIME",
            f"freed member {member.id}",
            f"could not remove message {stuck.id} from {member.id} (notify)",
        )
    ]


def test_a_raid_is_summed_up_and_nothing_goes_uncounted(bot, group, owner, member, lines, monkeypatch):
    monkeypatch.setattr(action_log, "_PERIOD_SECONDS", 600)
    bot.set_rules(group, owner, "block if link")
    for _ in range(40):
        group.post(member, "example.com")
    bot.settle()
    bot.stop()

    assert len(lines()) == 11
    assert lines()[-1] == f"Also, in the last 600 s: removed 30. Chats: {group.id}."


def test_an_admins_removals_get_their_lines_even_if_never_judged(telegram, bot, group, owner, member, lines):
    deleted, first, second = (bot.post(group, member, text) for text in ("one", "two", "three"))
    bot.post(group, owner, "/del", reply_to=deleted)
    done = group.bot_messages[-1]
    bot.post(group, owner, "/del", reply_to=done)
    assert lines() == [
        f"Chat {group.id}: removed message {deleted.id} from {member.id}.",
        f"Chat {group.id}: removed message {done.id}.",
    ]
    bot.post(group, owner, "/purge", reply_to=first)
    assert f"Chat {group.id}: removed message {second.id} from {member.id}." in lines()
    assert "purged any other messages" in lines()[-1]

    bot.restart()
    newcomer = telegram.person("Newcomer")
    group.seat(newcomer)
    unseen = bot.post(group, newcomer, "four")
    bot.read(lambda uow: uow.session.delete(find_post(uow.session, group.id, unseen.id)))
    bot.post(group, owner, "/sban", reply_to=unseen)
    assert unseen.deleted and set(lines()[-2:]) == {
        f"Chat {group.id}: banned member {newcomer.id}.",
        f"Chat {group.id}: removed message {unseen.id} from {newcomer.id}.",
    }
