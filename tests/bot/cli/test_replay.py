import csv
import json
import tempfile
from html.parser import HTMLParser
from pathlib import Path

import pytest

from tests.bot.cli.exports import START, chat, saved, says, service, talk
from tests.harness import CHAT, DAY, HOUR, SPAM

CASINO = 'block if text has "casino"'


@pytest.fixture
def replay(terminal):
    """Gives the JSON summary, with the CSV's rows under "rows"."""

    def run(export, rules, *options):
        Path("result.json").write_bytes(export if isinstance(export, bytes) else saved(export).encode())
        Path("rules.txt").write_text(rules, "utf-8")
        status, printed = terminal(
            "replay", "result.json", "--rules", "rules.txt", "--json", "--csv", "out.csv", *options
        )
        assert status == 0, printed
        with Path("out.csv").open(encoding="utf-8-sig", newline="") as file:
            return json.loads(printed) | {"rows": list(csv.DictReader(file))}

    return run


def acted_on(summary):
    return [(int(row["message_id"]), row["action"]) for row in summary["rows"]]


def ids(summary):
    return [message_id for message_id, _ in acted_on(summary)]


def test_it_counts_messages_and_actions_and_leaves_nothing_behind(replay, tmp_path, monkeypatch):
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    export = chat(
        says(1, "hello"),
        service(1, "pin_message"),
        says(2, "C A S I N O"),
        says(3, "casino.com"),
        says(1, "t.co/a"),
    )

    summary = replay(export, f"{CASINO}\nflag if link")

    assert (summary["messages"], summary["removed"], summary["senders"]) == (4, 2, 3)
    assert summary["actions"] == {
        "flag": 1,
        "notify": 0,
        "block": 2,
        "warn": 0,
        "challenge": 0,
        "mute": 0,
        "kick": 0,
        "ban": 0,
    }
    assert [(rule["matched"], rule["decided"]) for rule in summary["rules"]] == [(2, 2), (2, 1)]
    assert not list(scratch.iterdir()) and not (tmp_path / "data").exists()


def test_by_default_it_runs_a_new_groups_rules_with_the_model(terminal):
    Path("result.json").write_text(saved(chat(says(1, CHAT), says(2, SPAM), says(3, SPAM))))

    status, printed = terminal("replay", ".")
    summary = json.loads(terminal("replay", ".", "--json")[1])

    assert status == 0 and "Gardening: 3 messages from 3 senders, 14 Nov 2023" in printed
    assert "flag if abuse or spam" in printed
    assert summary["classes"] == {"spam": 2} and summary["graded"] == 2


def test_a_rule_files_thresholds_apply(replay):
    assert ids(replay(chat(says(1, CHAT)), "block if spam\nthreshold spam = 0")) == [1]


def test_blacklists_run_on_the_exports_clock(replay):
    export = chat(
        says(1, "casino", 0),
        says(1, "casino", 2 * DAY),
        says(1, "casino", 2 * DAY + 60),
        says(1, "hello", 2 * DAY + HOUR),
        says(1, "hello again", 3 * DAY + 61),
        says(1, "casino", 3 * DAY + 120),
    )

    summary = replay(export, f"{CASINO}\nban 1d if blocked(1d) >= 2")

    assert acted_on(summary) == [(1, "block"), (2, "block"), (3, "ban"), (4, "silenced"), (6, "block")]
    assert (summary["messages"], summary["silenced"], summary["removed"]) == (6, 1, 5)


def test_a_spammers_ban_takes_their_last_day_along(replay):
    export = chat(says(1, "old", 0), says(1, "recent", 2 * DAY), says(1, SPAM, 2 * DAY + 9))

    summary = replay(export, "ban forever if spam")

    assert acted_on(summary) == [(3, "ban"), (2, "along")] and summary["messages"] == 3


def test_trust_and_counts_carry_across_transactions_and_purges(replay, monkeypatch):
    monkeypatch.setattr("moderation.replay.engine._GRADED_TOGETHER", 2)
    monkeypatch.setattr("moderation.replay.engine._BATCHES_A_TRANSACTION", 2)
    days = [says(1, CHAT, day * DAY) for day in range(1, 15)]
    export = chat(service(1, "join_group_by_link", 0), says(1, "a.com", 1), *days, says(1, "a.com", 15 * DAY))

    summary = replay(export, "notify if link and trust < 0.3\nflag if messages(30d) = 16")

    assert acted_on(summary) == [(2, "notify"), (17, "flag")]


def test_joins_make_newcomers_and_everyone_else_is_an_old_member(replay):
    export = chat(
        says(1, "old"),
        service(2, "join_group_by_link"),
        service(3, "join_group_by_request"),
        service(4, "invite_members", members=["Person 4"]),
        service(1, "invite_members", members=["Person 5", None, "Person 1"]),
        *(says(sender, "hello") for sender in range(1, 7)),
        says(2, "settled in", 2 * DAY),
    )

    assert [row["sender_id"] for row in replay(export, "flag if joined < 1d")["rows"]] == [
        f"user{number}" for number in (2, 3, 4, 5)
    ]


def test_people_who_answer_the_owner_stop_being_strangers(replay):
    export = chat(
        *talk(1, 2, 3), says(2, "a.com", 4 * DAY), says(3, "a.com", 4 * DAY), says(1, "a.com", 4 * DAY)
    )

    assert ids(replay(export, "block if link and stranger", "--owner", "user1")) == [11]
    assert any("--owner" in note for note in replay(export, "block if link and stranger")["notes"])


def test_admins_the_group_itself_and_its_linked_channel_are_exempt(replay):
    export = chat(
        says(1, "casino"),
        says(0, "casino", from_id="channel1234567890"),
        says(0, "casino", from_id="channel77", forwarded_from="News", saved_from="News"),
        says(0, "casino", from_id="channel88"),
        says(2, "casino"),
    )

    assert ids(replay(export, CASINO, "--admin", "1")) == [4, 5]


def test_an_album_is_one_message_and_goes_as_a_whole(replay):
    photos = [says(1, "casino" * (number == 1), 5, photo="(File not included.)") for number in range(3)]
    export = chat(*photos, *(says(2, "", 9, photo="(File not included.)") for _ in range(10)))

    summary = replay(export, f"{CASINO}\nmute 1h if messages(10s) > 3")

    assert acted_on(summary) == [(2, "block"), (1, "along"), (3, "along")]


LINK = {"type": "text_link", "text": "here", "href": "https://casino.example.com"}


@pytest.mark.parametrize(
    ("condition", "fields"),
    [
        ('text has "casino"', {"text": ["cas", {"type": "bold", "text": "ino"}, ""], "text_entities": ...}),
        ('text has "casino"', {"text": ..., "text_entities": [{"type": "plain", "text": "casino"}]}),
        ('text has "casino"', {"text": "casino", "date_unixtime": ..., "from": None}),
        ('text has "casino"', {"text": "casino", "date": ..., "date_unixtime": START, "from_id": ...}),
        ('link to "example.com"', {"text": ["see ", LINK], "text_entities": ...}),
        ('link to "example.com"', {"text": ["see ", LINK], "text_entities": [LINK]}),
        ("invite", {"text": [{"type": "link", "text": "t.me/+AbCdEf"}]}),
        (
            "mentions = 2",
            {"text": [{"type": "mention", "text": "@a"}, {"type": "mention_name", "text": "B"}]},
        ),
        ("user = 42", {"from_id": 42}),
        ("user = 5000000042", {"from_id": 5000000042}),
        ("user = 42", {"from_id": 2**32 + 42, "date": "2020-05-01T10:00:00", "date_unixtime": ...}),
        ("channel", {"from_id": "channel42"}),
        ("forward", {"forwarded_from": None}),
        ('text has "casino"', {"forwarded_from": "Casino", "forwarded_from_id": "channel5"}),
        ("external_reply", {"reply_to_message_id": 1, "reply_to_peer_id": "channel5"}),
        ("edited", {"edited": "2023-11-15T10:00:00"}),
        ("photo and length = 0", {"text": "", "text_entities": [], "photo": "photos/photo_1.jpg"}),
        ("sticker and not file", {"file": "stickers/a.webp", "media_type": "sticker"}),
        ("video and not file", {"file": "(File not included.)", "media_type": "animation"}),
        ("voice", {"file": "(File not included.)", "media_type": "voice_message"}),
        ('file and text has "casino"', {"file": "(File not included.)", "file_name": "best_casino.apk"}),
        ('poll and text has "casino"', {"poll": {"question": "Where?", "answers": [{"text": "casino"}]}}),
        ("contact", {"contact_information": {"first_name": "A", "phone_number": "1"}}),
        (
            "buttons and link",
            {"inline_bot_buttons": [[{"type": "url", "text": "Go", "data": "https://a.com"}]]},
        ),
        ("link", {"text": ..., "rich_message": {"blocks": [{"type": "paragraph", "text": LINK}]}}),
    ],
)
def test_every_shape_of_entry_is_read(replay, condition, fields):
    ordinary = says(1, "hello", edited="1970-01-01T03:00:00")

    assert ids(replay(chat(ordinary, says(2, "hello") | fields), f"block if {condition}")) == [2]


def test_a_topic_is_followed_through_replies(replay):
    export = chat(
        says(2, "before"),
        service(1, "topic_created"),
        says(1, "in it", reply_to_message_id=2),
        says(2, "an answer", reply_to_message_id=3),
        says(2, "outside"),
    )

    assert ids(replay(export, "flag if topic = 2")) == [3, 4]


def test_a_date_alone_is_read_in_the_zone_that_other_entries_show(replay):
    export = chat(
        says(1, "casino", 0, date="2023-11-15T01:13:20"),
        says(1, "casino", date="2023-11-15T01:13:25", date_unixtime=...),
    )

    assert [row["date_utc"][-8:] for row in replay(export, CASINO)["rows"]] == ["22:13:20", "22:13:25"]


def test_entries_that_cannot_be_read_are_counted_and_the_rest_judged(replay):
    export = chat(says(1, "casino"), says(1, "casino", date="soon", date_unixtime="1e99"), says(1, "x", id=1))
    export["messages"] += [{"id": 9, "type": "unsupported"}, None]

    summary = replay(export, CASINO)

    assert (summary["messages"], summary["skipped"]) == (1, 4)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_an_export_saved_again_on_windows_reads_the_same(replay, encoding):
    data = saved(chat(says(1, "казино"))).replace("\n", "\r\n").encode(encoding)

    assert ids(replay(data, 'block if text has "казино"')) == [1]


@pytest.mark.parametrize("layout", [saved, json.dumps])
def test_the_broken_json_of_older_releases_is_mended(replay, layout):
    emoji = {"type": "custom_emoji", "text": "🎰", "document_id": "FILE"}
    entries = [says(1, [r"casino \x41 CONTROL HALF ", emoji], author="CONTROL" * 900) for _ in range(60)]
    text = layout(chat(*entries)).replace("CONTROL", r"\x01").replace("HALF", r"\udc00")
    if layout is saved:
        text = text.replace('"FILE"', "video_files/sticker (2).webm")

    assert {row["text"] for row in replay(text.encode(), CASINO)["rows"]} == {"casino \\x41   \ufffd 🎰"}


ACCOUNT = {
    "about": "",
    "contacts": {"list": [{"name": "Not a chat"}]},
    "chats": {
        "list": [
            chat(says(1, "casino"), name=None, type="saved_messages", id=1),
            chat(says(1, "casino"), says(2, "hello"), name="Garden", id=10),
            chat(name="Garden tools", type="private_group", id=11),
            chat(
                says(3, "casino"),
                says(3, "casino"),
                says(3, "casino"),
                name="Rose",
                type="personal_chat",
                id=3,
            ),
            chat(says(1, "casino"), name="Cooking", id=12.0),
        ]
    },
    "left_chats": {"list": [chat(says(1, "hello"), name="Cooking", id=13)]},
}


@pytest.mark.parametrize(
    ("options", "chats", "blocked"),
    [
        ((), {"Garden": 2, "Garden tools": 0, "Cooking": 1, "Cooking (13)": 1}, 2),
        (("--chat", "garden"), {"Garden": 2}, 1),
        (("--chat", "ros"), {"Rose": 3}, 3),
        (("--chat", "13"), {"Cooking": 1}, 0),
        (("--chat", "-1000000000012"), {"Cooking": 1}, 1),
    ],
)
def test_a_whole_account_gives_its_groups_or_the_chat_asked_for(replay, options, chats, blocked):
    summary = replay(ACCOUNT, CASINO, *options)

    assert (summary["chats"], summary["actions"]["block"]) == (chats, blocked)
    assert any("only your own messages" in note for note in summary["notes"]) == ("Rose" not in chats)


WHOLE = saved(chat(says(1, "café"), says(1, "café"))).encode()


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        (b"<!DOCTYPE html>\n<html>", (), "Machine-readable JSON"),
        (b"", (), "empty"),
        (b"PK\x03\x04", (), "unpack"),
        (b'{"text": "hello"}\n{"text": "again"}', (), "not a Telegram export"),
        (b'{"messages": ' + b"9" * 200_000 + b"}", (), "not a Telegram export"),
        (b'{"messages": 5}', (), "not a Telegram export"),
        (b'{"messages": [' + b"[" * 100_000, (), "nested too deeply"),
        (b'{"messages": [{"text": "no date"}]}', (), "readable date"),
        (WHOLE[:-40], (), "cut off after 2 entries"),
        (WHOLE[: WHOLE.rindex("é".encode()) + 1], (), "cut off in the middle of a character"),
        (WHOLE.decode().encode("utf-16")[:-81], (), "cut off in the middle of a character"),
        (
            saved(chat(says(1, "a"), says(1, ["a" * 600_000] * 2))).encode(),
            (),
            "Entry 2 of result.json is longer",
        ),
        (WHOLE.replace(b'"id": 2,', b'"id": 2'), (), "not valid JSON near entry 2"),
        (WHOLE.decode().encode("cp1252"), (), "not valid UTF-8"),
        (saved(ACCOUNT).encode(), ("--chat", "cooking"), "13           Cooking"),
        (saved(ACCOUNT).encode(), ("--chat", "chess"), "No chat matches"),
        (WHOLE, ("--rules", "rules.txt"), "rules.txt: Line 2"),
        (WHOLE, ("--rules", "absent.txt"), "Cannot read absent.txt"),
        (WHOLE, ("--html", "result.json"), "already uses"),
        (WHOLE, ("--html", "absent/report.html"), "Cannot write"),
        (WHOLE, ("--admin", "@rose"), "not an id"),
        (WHOLE, ("--seed",), "no database"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_its_cause_and_spoils_no_file(terminal, tmp_path, data, options, cause):
    files = {"result.json": data, "rules.txt": b"block if link\nblock if spm", "out.csv": b"earlier"}
    for name, contents in files.items():
        Path(name).write_bytes(contents)

    status, printed = terminal("replay", "result.json", "--csv", "out.csv", *options)

    assert status == 1 and cause in printed
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == files


def test_the_folder_of_an_html_export_gets_the_way_to_json(terminal):
    Path("messages.html").write_text("<!DOCTYPE html>")

    assert "Machine-readable JSON" in terminal("replay", ".")[1]


def test_no_cell_of_the_csv_is_a_formula_whatever_the_delimiter(replay):
    texts = ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " =1", "a;=1", "a\n=1", 'a;"=1', "＝1", "fine - 2 = 1"]
    entries = (says(1, text, **{"from": "=cmd()"}) for text in texts)

    rows = replay(chat(*entries, name="@home"), "flag if length > 0")["rows"]

    assert [row["text"].replace("'", "") for row in rows] == texts and rows[-1]["text"] == texts[-1]
    for delimiter in ",;\t":
        with Path("out.csv").open(encoding="utf-8-sig", newline="") as file:
            cells = [cell for row in csv.reader(file, delimiter=delimiter) for cell in row]
        assert not [cell for cell in cells if cell.strip().startswith(("=", "+", "-", "@", "＝"))]


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.addresses, self.text = set(), [], ""
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.addresses += [value for name, value in attrs if name in ("src", "srcset", "href")]

    def handle_data(self, data):
        self.text += data


def test_the_report_stands_alone_and_shows_peoples_words_as_words(replay):
    words = '<script src="//a.com/x"></script> {{ 7*7 }} casino'
    export = chat(says(1, "hello"), says(2, words, **{"from": "<iframe>"}), name="</title><video>")

    replay(export, f'{CASINO}\nflag if text has "<audio>"', "--html", "report.html")

    page = Page(Path("report.html").read_text("utf-8"))
    assert "img" in page.tags and not page.tags & {"script", "iframe", "video", "audio", "link"}
    assert all(address.startswith(("data:", "#")) for address in page.addresses)
    assert words in page.text and "Why: the text has “casino”" in page.text and "hello" not in page.text


def test_an_export_without_messages_gives_zeros_and_a_report(replay):
    assert replay(chat(), CASINO, "--html", "report.html")["messages"] == 0
    assert "removed nothing" in Path("report.html").read_text("utf-8")


def test_a_chorus_takes_its_first_copies_along_and_each_counts_once(replay):
    line = "cheap marble vouchers here"
    export = chat(*(says(sender, line) for sender in (1, 2, 3, 4)), says(1, "hello"))

    summary = replay(export, 'flag if text has "marble"\nban 1d if copies(10m) >= 3 and posts = 0')

    assert (summary["messages"], summary["removed"]) == (5, 5)
    assert (summary["actions"]["ban"], summary["actions"]["flag"]) == (4, 0)


def test_names_and_disguises_are_judged_and_bios_are_unknown(replay):
    export = chat(says(1, "hello"), says(2, "hello", **{"from": SPAM}), says(3, "Gеt frее mоnеy frоm us"))

    summary = replay(export, "block if name.spam\nwarn if disguised\nban 1d if bio.spam")

    assert acted_on(summary) == [(1, "flag"), (2, "block"), (3, "warn")]


def test_joins_and_reactions_are_judged_but_are_no_messages(replay):
    reactions = [{"type": "emoji", "recent": [{"from": "Casino", "from_id": "user9"}]}]
    export = chat(
        service(2, "join_group_by_link"), says(2, "hello"), says(1, "hi") | {"reactions": reactions}
    )

    summary = replay(export, 'on join mute 1d if joins(1m) >= 1\non reaction kick if name has "casino"')

    assert (summary["messages"], summary["removed"]) == (2, 1)
    assert [row["action"] for row in summary["rows"]] == ["mute", "silenced", "kick"]
