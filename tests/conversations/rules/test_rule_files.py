import threading
from pathlib import Path

import pytest

from moderation.walls.rulebook import thresholds_of
from rules.language import rulefile
from storage.tables.walls import wall_of_chat

RELEASED = Path(__file__).parents[2] / "rules" / "exported_version_1.txt"
RULES = ['block if text has "казино", "café"', "mute 10m if messages(10s) > 6"]
FILE = "\n".join([*RULES, "threshold spam = 0.65"])


def state(bot, group):
    def read(uow):
        wall = wall_of_chat(uow.session, group.id)
        return wall.rules, thresholds_of(wall)

    return bot.read(read)


def send(bot, group, person, data):
    return bot.ask(group, person, "/rule import", document=data, file_name="rules.txt")


def test_a_guessed_code_page_is_told_and_a_cut_file_refused(bot, group, owner, english_watch):
    if english_watch:
        # A code page's name, and the file's own words.
        english_watch.also_typed.append("cp1250 idő dühös")
    rule = 'block if text has "idő", "dühös"'
    assert "read it as cp1250. If idő is misspelt" in send(bot, group, owner, rule.encode("cp1250")).text
    assert "cut off at line 1" in send(bot, group, owner, FILE.encode()[:22]).text
    assert state(bot, group)[0] == [rule]


def test_rules_and_thresholds_move_to_another_group_and_can_be_taken_back(bot, telegram, group, owner):
    other = telegram.group("Cooking", owner)
    other.add_bot(by=owner)
    bot.post(other, owner, "/rule import threshold hate = 33%")
    before = state(bot, other)
    bot.post(group, owner, f"/rule import\n{FILE}")

    forwarded = bot.post(other, owner, forward=bot.ask(group, owner, "/rule export"))
    answer = bot.ask(other, owner, "/rule import", reply_to=forwarded)

    assert state(bot, other) == state(bot, group)
    assert state(bot, other)[0] == RULES and state(bot, other)[1]["spam"] == 0.65
    assert "Imported 2 rules" in answer.text and "hate 0.33 →" in answer.text
    bot.post(other, owner, "/rule undo")
    assert state(bot, other) == before


def test_a_file_of_the_first_release_still_imports(bot, group, owner, member):
    send(bot, group, owner, RELEASED.read_bytes())

    rules, thresholds = state(bot, group)
    assert rules == [line for line in RELEASED.read_text("utf-8").splitlines() if " if " in line]
    assert thresholds["spam"] == 0.65
    assert bot.post(group, member, "free money").deleted


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le"])
def test_a_file_saved_on_windows_reads_the_same(bot, group, owner, encoding):
    send(bot, group, owner, FILE.replace("\n", "\r\n").encode(encoding))

    assert state(bot, group)[0] == RULES


def test_in_private_the_bot_asks_for_the_file_until_it_is_right(bot, group, owner):
    assert "Send me" in bot.dm(owner, "/rule import").text
    assert "Line 1" in bot.dm(owner, document=b"block if spm").text
    bot.dm(owner, document=FILE.encode())

    assert state(bot, group)[0] == RULES
    exported = bot.dm(owner, "/rule export")
    assert "Gardening" in exported.text and RULES[0] in exported.file.decode()
    assert "nothing changed" in bot.dm(owner, "/rule import", reply_to=exported).text


def test_a_file_sent_before_the_group_is_picked_is_not_lost(bot, telegram, group, owner):
    telegram.group("Cooking", owner).add_bot(by=owner)
    bot.settle()

    bot.press(owner, bot.dm(owner, "/rule import", document=FILE.encode()), "Gardening")

    assert state(bot, group)[0] == RULES


def test_rules_in_a_message_can_be_replied_to(bot, group, owner):
    bot.post(group, owner, "/rule import", reply_to=bot.post(group, owner, FILE))

    assert state(bot, group)[0] == RULES


def test_thresholds_alone_keep_the_rules_but_an_empty_walls_export_clears_them(bot, group, owner):
    rules, _ = state(bot, group)

    bot.post(group, owner, "/rule import threshold spam 0,5")
    assert state(bot, group)[0] == rules and state(bot, group)[1]["spam"] == 0.5

    send(bot, group, owner, rulefile.write_rule_file([], {"spam": 0.5}).encode())
    assert state(bot, group)[0] == []


def test_each_mistake_is_named_by_its_line_and_nothing_changes(bot, group, owner):
    before = state(bot, group)

    answer = send(
        bot, group, owner, b"block if link\r\n\r\nblock if <b>\r\nthreshold spam = 0.1\r\nblok if spam"
    )

    assert "Line 3" in answer.text and "Line 5" in answer.text and "Line 1" not in answer.text
    assert state(bot, group) == before


HEAVY = "\n".join(f'block if text matches "\\pL{{10}}{number}"' for number in range(400))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        pytest.param(b"#" * (1024 * 1024 + 1), "1 MB", id="too big"),
        pytest.param(b" \n", "no rules", id="blank"),
        pytest.param(b"PK\x03\x04 xl/workbook.xml", "Excel", id="workbook"),
        pytest.param(HEAVY.encode(), "too heavy", id="heavy patterns"),
        pytest.param(b"this is not a rule at all, just some long prose\n" * 9000, "line 20", id="prose"),
        pytest.param(b"\n".join(b"flag if length = %d" % n for n in range(501)), "500 rules", id="too many"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(bot, group, owner, data, cause):
    before = state(bot, group)

    answer = send(bot, group, owner, data)

    assert cause in answer.text and "Nothing was imported" in answer.text
    assert state(bot, group) == before


def test_a_paste_that_telegram_may_have_cut_is_refused(bot, group, owner):
    assert "as a file" in bot.ask(group, owner, "/rule import\n" + "block if link\n" * 285).text


def test_a_file_that_telegram_will_not_give_changes_nothing(bot, telegram, group, owner):
    telegram.faults.fail(400, "getFile")

    assert "Send it again" in send(bot, group, owner, FILE.encode()).text


def test_importing_needs_the_rights_that_the_rules_use(bot, group, member):
    before = state(bot, group)
    assert "Only an admin" in send(bot, group, member, FILE.encode()).text
    group.promote(member, can_restrict_members=False)

    assert "mutes or bans" in send(bot, group, member, FILE.encode()).text
    assert state(bot, group) == before


def test_other_groups_are_moderated_while_a_file_is_read(bot, telegram, group, owner, member, monkeypatch):
    bot.set_rules(group, owner, "block if link")
    is_reading, may_finish = threading.Event(), threading.Event()

    def slow_read(text):
        is_reading.set()
        may_finish.wait(60)
        return rulefile.read_rule_file(text)

    monkeypatch.setattr("handlers.commands.rules.rule_files.read_rule_file", slow_read)
    owner.say("/rule import", document=FILE.encode())
    assert is_reading.wait(30)
    advert = group.post(member, "see example.com")
    try:
        telegram.wait_until(lambda: advert.deleted, 30)
    finally:
        may_finish.set()
    bot.settle()

    assert state(bot, group)[0] == RULES
