import json
from pathlib import Path

import pytest

from storage.tables.people import Member
from storage.tables.walls import wall_of_chat
from tests.bot.cli.exports import chat, saved, says, talk
from tests.harness import CHAT, DAY

LINK = "see example.com"


@pytest.fixture
def seed(terminal, telegram, group, database_url):
    """Seeds the running bot from the group's last weeks."""

    def run(*entries, id=-group.id - 10**12):
        Path("result.json").write_text(saved(chat(*entries, id=id, start=telegram.now() - 30 * DAY)))
        return terminal("replay", "result.json", "--seed", "--json", database_url=database_url)

    return run


def good_days(bot, group, person):
    def read(uow):
        member = uow.session.get(Member, (wall_of_chat(uow.session, group.id).id, person.id))
        return member.good_days if member else 0

    return bot.read(read)


def test_a_regular_is_trusted_and_known_from_the_first_day(bot, group, owner, member, newcomer, seed):
    bot.set_rules(group, owner, "notify if link and (stranger or trust < 0.6)")
    assert bot.post(group, member, LINK).deleted

    status, printed = seed(*talk(owner.id, member.id, 20))

    assert status == 0 and "2 knows edges" in printed
    assert not bot.post(group, member, LINK).deleted
    assert bot.post(group, newcomer, LINK).deleted


def test_seeding_twice_doubles_nothing_and_never_lowers_trust(bot, group, owner, member, seed):
    bot.set_rules(group, owner, "flag if knows(owner, trust > 0.4)")
    seed(*talk(owner.id, member.id, 5))

    assert "trust of 0 members" in seed(*talk(owner.id, member.id, 5))[1]
    seed(says(member.id, CHAT))

    assert good_days(bot, group, member) == 5
    cards = len(owner.private.bot_messages)
    bot.post(group, member, "hi")
    assert len(owner.private.bot_messages) == cards


def test_the_groups_own_rules_and_admins_apply_and_nothing_is_held_against_anyone(
    bot, group, owner, member, seed
):
    bot.set_rules(
        group, owner, 'ban forever if text has "tomatoes"', "block if bans(1y) > 0 or blocked(1y) > 0"
    )

    summary = json.loads(seed(says(owner.id, CHAT), says(member.id, CHAT))[1])
    bot.settle()

    assert summary["actions"]["ban"] == 1 and good_days(bot, group, member) == 0
    assert not bot.post(group, member, "hello").deleted and group.status(member) == "member"


def test_an_edge_that_was_taken_back_stays_away(bot, group, owner, member, seed):
    bot.set_rules(group, owner)
    bot.post(group, member, "hi")
    seed(*talk(owner.id, member.id, 5))
    bot.post(group, owner, "/unrelate @member")

    seed(*talk(owner.id, member.id, 5))

    bot.set_rules(group, owner, "block if stranger")
    assert bot.post(group, member, "hi").deleted


def test_someone_who_asked_to_be_forgotten_is_left_out(bot, group, owner, member, seed):
    bot.set_rules(group, owner)
    question = bot.dm(member, "/forgetme")
    bot.press(member, question, question.labels[0])

    assert "0 knows edges" in seed(*talk(owner.id, member.id, 5))[1]
    assert good_days(bot, group, member) == 0


def test_a_group_that_the_bot_is_not_in_is_refused(seed):
    status, printed = seed(says(1, CHAT), id=42)

    assert status == 1 and "has not been in Gardening (-1000000000042)" in printed
