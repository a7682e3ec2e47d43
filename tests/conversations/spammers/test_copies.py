import pytest

from storage.tables.posts import find_post, recent_posts
from storage.tables.walls import wall_of_chat
from tests.harness import DAY, MINUTE

LINE = "Grand opening of our marble warehouse tomorrow, bring a friend and collect your voucher at the gate"
CHORUS = "copies(10m) >= 3"


@pytest.fixture
def chorus(bot, telegram, group):
    def sing(*texts):
        people = [telegram.person(f"Singer {number}") for number in range(len(texts))]
        for person in people:
            group.join(person)
        messages = [group.post(person, text) for person, text in zip(people, texts, strict=True)]
        bot.settle()
        return messages

    return sing


def test_thirty_accounts_with_one_line_all_go_and_so_do_the_first(bot, group, owner, chorus):
    bot.set_rules(group, owner, f"ban 1d if {CHORUS} and posts = 0")
    first = chorus(LINE, LINE.upper())
    assert not any(message.deleted for message in first)
    everyone = first + chorus(*(f"{LINE} {'abcdefg'[number % 7] * 3} {number} 🔥" for number in range(28)))
    assert all(message.deleted for message in everyone)
    assert {group.status(message.author) for message in everyone} == {"kicked"}


@pytest.mark.parametrize("text", ["cheap marble vouchers here", "https://t.me/+AbCdEfGh123"])
def test_a_short_line_or_a_bare_link_is_a_chorus(bot, group, owner, chorus, text):
    bot.set_rules(group, owner, f"block if {CHORUS}")
    assert all(message.deleted for message in chorus(text, text, text))


def test_what_people_write_by_themselves_is_no_chorus(bot, group, owner, chorus):
    bot.set_rules(group, owner, f"block if {CHORUS}")
    texts = ["thanks", "Happy birthday!", "Happy birthday dear Rosalind, wishing you all the best!"] * 3
    texts += [f"https://youtube.com/watch?v=clip{number}" for number in range(3)]
    assert not any(message.deleted for message in chorus(*texts))


def test_only_other_senders_within_the_period_count(bot, group, owner, member, chorus):
    bot.set_rules(group, owner, f"block if {CHORUS}")
    old = [bot.post(group, sender, LINE) for sender in (member, member, member, owner)] + chorus(LINE)
    bot.wait(11 * MINUTE)
    assert not any(message.deleted for message in old + chorus(LINE, LINE))
    assert chorus(LINE)[0].deleted
    assert not any(message.deleted for message in old)


def test_a_regular_whom_raiders_copy_is_left_alone(bot, group, owner, member, chorus):
    bot.set_rules(group, owner, f"ban 1d if {CHORUS} and posts = 0")
    bot.post(group, member, "Hello")
    original = bot.post(group, member, LINE)
    assert all(message.deleted for message in chorus(LINE, LINE, LINE))
    assert not original.deleted and group.status(member) == "member"


def test_senders_whose_copies_were_held_are_banned_with_the_rest(bot, group, owner, chorus):
    bot.set_rules(group, owner, 'notify if text has "voucher"', f"ban 1d if {CHORUS}")
    first = chorus(LINE, LINE)
    assert {group.status(message.author) for message in first} == {"member"}
    chorus(LINE)
    assert {group.status(message.author) for message in first} == {"kicked"}
    assert "Grand opening" not in bot.dm(owner, "/review").text


def test_a_line_that_is_edited_in_counts_from_then(bot, group, owner, chorus):
    bot.set_rules(group, owner, f"block if {CHORUS}")
    sleepers = chorus("Nice weather for a long marble walk today, is it not", "hello", "hi")
    bot.wait(30 * MINUTE)
    for message in sleepers:
        message.edit(LINE)
    bot.settle()
    assert all(message.deleted for message in sleepers)


def test_a_chorus_can_be_tried_watched_and_explained(bot, group, owner, chorus):
    bot.set_rules(group, owner)
    messages = chorus(LINE, LINE, LINE, "Something else")
    tried = bot.dm(owner, f"/rule try block if {CHORUS}").text
    assert tried.count("3 senders posted nearly this message within 10 minutes (at least 3)") == 3
    bot.set_rules(group, owner, f"ban 1d if {CHORUS}")
    bot.post(group, owner, "/mode watch")
    assert not any(message.deleted for message in messages + chorus(LINE))
    assert "4 senders posted nearly this" in bot.ask(group, owner, "/why", reply_to=messages[0]).text


def test_signatures_go_with_the_words(bot, group, owner, member, chorus):
    def signed(uow):
        posts = recent_posts(uow.session, wall_of_chat(uow.session, group.id), 0)
        return {record.sender_id for record in posts if record.signature}

    bot.set_rules(group, owner, f"block if {CHORUS}")
    bot.post(group, member, LINE)
    [other] = chorus(LINE)
    assert {member.id, other.author.id} <= bot.read(signed)
    bot.press(member, bot.dm(member, "/forgetme"), "Yes, erase it")
    assert member.id not in bot.read(signed)
    bot.wait(8 * DAY)
    assert bot.read(signed) == set()


def test_a_regulars_post_is_signed_before_any_newcomer_asks(bot, group, owner, member):
    bot.post(group, owner, f"/trust {member.id} 0.9")
    message = bot.post(group, member, LINE)
    assert bot.read(lambda uow: find_post(uow.session, group.id, message.id).signature)
