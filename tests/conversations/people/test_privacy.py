import json
import re
import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path

import pytest

from moderation.privacy.erasure import forget_when_judged
from storage.engine.base import all_tables
from storage.queues.inbox import Arrival, set_aside, store_arrivals
from storage.tables.walls import wall_of_chat
from tests.conversations.walls.test_personal_walls import link_in, read, visit
from tests.harness import CHAT, DAY, HOUR

SECRET = "quince marmalade"


def stored(bot):
    """Every row of every table, by table."""

    def dump(uow):
        return {
            t.name: repr(uow.session.execute(t.select()).all()).lower() for t in all_tables().sorted_tables
        }

    return bot.read(dump)


def tables_with(bot, *words):
    return {name for name, rows in stored(bot).items() if any(word.lower() in rows for word in words)}


def forget(bot, person):
    question = bot.dm(person, "/forgetme")
    bot.press(person, question, "Yes")
    return question


@pytest.fixture
def zelda(telegram, group):
    zelda = telegram.person("Zelda", username="zeldas_account")
    group.seat(zelda)
    return zelda


def test_privacy_gives_the_operators_real_retention(bot, group, member):
    assert "For 7 days" in bot.ask(group, member, "/privacy").text
    bot.restart(keep_texts_days=0.5)
    assert "For 12 hours" in bot.dm(member, "/privacy").text
    bot.post(group, member, SECRET)
    bot.wait(11 * HOUR)
    assert tables_with(bot, SECRET)
    bot.wait(2 * HOUR)
    assert not tables_with(bot, SECRET)


def test_the_privacy_page_covers_every_table():
    page = (Path(__file__).parents[3] / "docs" / "privacy.md").read_text(encoding="utf-8")
    assert set(all_tables().tables) - set(re.findall(r"`(\w+)`", page)) == set()


def test_forgetme_asks_first(bot, group, zelda):
    bot.post(group, zelda, SECRET)
    bot.press(zelda, bot.dm(zelda, "/forgetme"), "No")
    question = bot.dm(zelda, "/forgetme")
    bot.wait(DAY)
    assert bot.press(zelda, question, "Yes").alert
    assert tables_with(bot, SECRET)


def test_forgetme_erases_texts_name_profile_edges_and_walls(telegram, bot, group, owner, member, zelda):
    bot.set_rules(group, owner, "notify if link", "block if mentions > 0")
    for text in (SECRET, f"{SECRET} at example.com", f"{SECRET} for @someone"):
        bot.post(group, zelda, text, reply_to=bot.post(group, member, CHAT))
    bot.press(owner, owner.private.bot_messages[-1], "Undo")
    bot.dm(zelda, f"/profile set food {SECRET}")
    bot.post(group, owner, f"/profile {zelda.id} set age 15")
    bot.dm(zelda, f"/relate {owner.id} friend")
    bot.dm(owner, f"/relate {zelda.id} friend")
    channel = telegram.channel("News", owner, username="owners_news")
    channel.add_bot(by=owner)
    bot.dm(owner, "/wall channel @owners_news")
    owners_link, own_link = (link_in(bot.dm(person, "/wall")) for person in (owner, zelda))
    for person, link, text in ((zelda, owners_link, SECRET), (member, own_link, "Dear Zelda")):
        visit(bot, person, link)
        assert "Published" in bot.dm(person, text).text

    assert "Erased" in forget(bot, zelda).text
    assert tables_with(bot, SECRET, "zelda") == set()
    rows = stored(bot)
    assert {rows[t] for t in ("edges", "replies", "profile_entries", "wall_posts")} == {"[]"}
    assert channel.messages == [] and "no posts yet" in read(bot, member, owners_link).text
    assert "no longer exists" in visit(bot, member, own_link).text
    assert tables_with(bot, CHAT)
    bot.wait(HOUR)


def test_forgetme_reaches_the_inbox_the_outbox_and_prompts(bot, group, owner, zelda):
    from handlers.telegram.sending import CALL, text_params
    from handlers.texts import mention
    from storage.tables.people import Person

    bot.post(group, zelda, "hello")
    message = {"from": zelda.raw, "text": SECRET}

    def leave_words_waiting(uow):
        arrivals = [Arrival(-n, group.id, json.dumps({"update_id": -n, "message": message})) for n in (1, 2)]
        store_arrivals(uow.session, arrivals, uow.now - HOUR)
        set_aside(uow.session, -1)
        for text in (mention(zelda.id, SECRET), "about somebody else"):
            CALL.emit(uow, owner.id, delay=DAY, method="sendMessage", params=text_params(text))
        uow.session.get(Person, owner.id).prompt = {
            "command": "why",
            "message": {"reply_to_message": message},
        }
        assert forget_when_judged(uow, zelda.id, 0, asked_at=uow.now - HOUR)

    bot.read(leave_words_waiting)
    assert not tables_with(bot, SECRET)
    assert tables_with(bot, "about somebody else") == {"outbox"}


def test_forgetme_does_not_save_a_message_from_being_judged(telegram, bot, group, owner, zelda):
    bot.set_rules(group, owner, "block if link")
    question = bot.dm(zelda, "/forgetme")
    bot.wait(HOUR - 60)
    bot.read(lambda uow: [setattr(wall_of_chat(uow.session, group.id), "admins_read_at", None)])
    telegram.faults.fail(429, "getChatAdministrators", times=1, retry_after=1)
    advert = group.post(zelda, f"{SECRET} at example.com")
    bot.press(zelda, question, "Yes")
    bot.wait(5)
    assert advert.deleted and "Erased" in question.text
    assert not tables_with(bot, SECRET)


def test_forgetme_is_no_way_out_of_a_ban_warnings_or_lowered_trust(telegram, bot, group, owner, zelda):
    bot.set_rules(group, owner, "warn if link", "ban 1d if warnings(30d) >= 2")
    bot.post(group, zelda, "example.com")
    link = link_in(bot.dm(owner, "/wall"))
    bot.press(owner, bot.dm(owner, "/wall"), "Rules and bans")
    bot.dm(owner, f"/ban {zelda.id}")

    forget(bot, zelda)
    assert "has trust 0.24" in bot.ask(group, owner, f"/trust {zelda.id}").text
    bot.post(group, zelda, "example.com")
    forget(bot, zelda)
    assert group.status(zelda) == "kicked"
    visit(bot, zelda, link)
    assert "Refused" in bot.dm(zelda, CHAT).text
    bot.wait(DAY + 1)
    assert group.status(zelda) != "kicked"


def test_forgetme_does_not_save_what_is_showing_from_admins(bot, group, owner, member, zelda):
    bot.set_rules(group, owner, "flag if link", 'on reaction flag if name has "zelda"')
    flagged = bot.post(group, zelda, f"{SECRET} at example.com")
    card, liked = owner.private.bot_messages[-1], bot.post(group, member, CHAT)
    group.react(zelda, liked)
    unnoticed = bot.post(group, zelda, "write to me for cheap jam")
    reaction_card = owner.private.bot_messages[-1]
    bot.post(group, zelda, "example.org")

    forget(bot, zelda)
    bot.wait(HOUR)
    assert "Waiting for you: 3" in bot.dm(owner, "/review").text and not tables_with(bot, SECRET)
    for each in (card, reaction_card):
        bot.press(owner, each, "Reject")
    assert flagged.deleted and not liked.reactions
    bot.post(group, member, "/report", reply_to=unnoticed)
    bot.press(owner, owner.private.bot_messages[-1], "Reject")
    assert unnoticed.deleted
    bot.wait(8 * DAY)
    assert "Nothing is waiting" in bot.dm(owner, "/review").text


def test_forgetme_is_no_way_round_a_rule(bot, group, owner, member, zelda):
    rules = (
        "block if link and profile.age < 18",
        "block if poll and rival(owner)",
        "block if repeats(1h) > 1",
    )
    bot.set_rules(group, owner, *rules)
    bot.post(group, owner, f"/profile {zelda.id} set age 15")
    for person in (owner, member):
        bot.dm(person, f"/relate {zelda.id} rival")
    assert not bot.post(group, zelda, SECRET).deleted

    forget(bot, zelda)
    bot.dm(zelda, "/profile set age 30")
    poll = group.poll(zelda, "Tea?", "Yes", "No")
    assert bot.post(group, zelda, "example.com").deleted and poll.deleted
    assert bot.post(group, zelda, SECRET).deleted
    assert str(member.id) not in stored(bot)["edges"]
    assert "admins entered" in bot.dm(zelda, "/privacy").text.partition("Also after that")[2]


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_erased_words_are_in_no_file(bot, group, owner, member, zelda, tmp_path):
    def files_with(words):
        return [path.name for path in tmp_path.glob("bot.db*") if words.encode() in read_in_own_process(path)]

    bot.set_rules(group, owner, "notify if link")
    for number in range(20):
        group.post(zelda, f"{SECRET} {'example.com ' * (number % 5 == 0)}" * (1 + number**2 // 4))
        group.post(member, CHAT)
    bot.settle()
    assert files_with(SECRET)

    # A backup's reader keeps the log from being emptied.
    with closing(sqlite3.connect(tmp_path / "bot.db", isolation_level=None)) as reader:
        reader.execute("BEGIN")
        reader.execute("SELECT count(*) FROM posts").fetchall()
        question = forget(bot, zelda)
        assert "Erased" not in question.text
    bot.wait(10)
    assert "Erased" in question.text and files_with(SECRET) == files_with("Zelda") == []
    bot.wait(8 * DAY)
    assert files_with(CHAT) == []


def read_in_own_process(path):
    """Closing a file drops every lock that the process has on it, and the bot's are among those."""
    return subprocess.run(["cat", path], capture_output=True, check=True).stdout


def test_one_groups_admins_never_see_anothers_messages_or_reasons(telegram, bot, group, owner, zelda):
    snoop = telegram.person("Snoop")
    theirs = telegram.group("Elsewhere", snoop)
    theirs.add_bot(by=snoop)
    theirs.seat(zelda)
    bot.dm(snoop, "/start")
    bot.set_rules(group, owner, 'notify if text has "marmalade"', 'block if text has "quince"')
    bot.set_rules(theirs, snoop, "flag if blocked(1d, everywhere) >= 1 or bans(1w, everywhere) >= 1")
    posted = [bot.post(group, zelda, text) for text in ("marmalade", SECRET)]
    bot.post(group, owner, f"/ban {zelda.id} for the gooseberries")
    bot.dm(owner, "/review")
    bot.post(theirs, zelda, "hello")
    assert "hello" in snoop.private.bot_messages[-1].text

    asked = ["/review", "/bans", "/log", "/stats", "/rule try flag if length > 1"]
    asked += [f"/{name} {zelda.id}" for name in ("why", "trust", "profile")]
    asked += [f"/why {number}" for number in (*range(1, 12), *(message.id for message in posted))]
    for command in asked:
        bot.dm(snoop, command)
    own_id, other_id = (str(number) for number in bot.read(lambda uow: wall_ids(uow, theirs, group)))
    for data in {
        button.data for card in owner.private.bot_messages for button in card.buttons if button.data
    }:
        for forged in (data, data.replace(f":{other_id}:", f":{own_id}:", 1)):
            bot.forge(snoop, snoop.private.bot_messages[0], forged)

    seen = [message.text or "" for chat in (snoop.private, theirs) for message in chat.history]
    seen += [call.params.get("text") or "" for call in telegram.calls_to("answerCallbackQuery")]
    assert not re.search("quince|marmalade|gooseberries|Gardening", " ".join(seen))


def wall_ids(uow, *chats):
    from storage.tables.walls import wall_of_chat

    return [wall_of_chat(uow.session, chat.id).id for chat in chats]
