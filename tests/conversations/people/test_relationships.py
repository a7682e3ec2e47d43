import pytest

from moderation.people import relations, reply_graph
from storage.graph.replies import replies_on_wall
from storage.tables.walls import wall_of_chat
from tests.harness import CHAT, DAY


@pytest.fixture
def people(telegram, bot, group):
    """Old members whom the bot has seen."""

    def seat(*names):
        seated = [telegram.person(name.title(), username=name) for name in names]
        group.seat(*seated)
        for person in seated:
            bot.dm(person, "/start")
        return seated

    return seat


def removed(bot, group, *senders):
    return [bot.post(group, sender, "hello").deleted for sender in senders]


def converse(bot, group, one, other, days):
    for _ in range(days):
        answer = bot.post(group, other, "Mine too", reply_to=bot.post(group, one, CHAT))
        bot.post(group, one, "Good to hear", reply_to=answer)
        bot.wait(DAY)


def test_depth_and_trust_follow_the_path(bot, group, owner, people):
    ann, ben, cat, dan = people("ann", "ben", "cat", "dan")
    bot.post(group, owner, "/relate @ann friend 0.8")
    bot.dm(ann, "/relate @ben Friend 50%")
    bot.dm(ann, "/relate @cat colleague 0,9")

    for rule, expected in {
        "block if friend(owner)": [True, True, False, False],
        "block if friend(owner, depth >= 2)": [False, True, False, False],
        "block if friend(owner, trust = 0.4)": [False, True, False, False],
        "block if colleague(@ann, depth = 1, trust > 0.8)": [False, False, True, False],
        f"block if friend({ann.id}, depth = 1)": [False, True, False, False],
        # A path keeps to one type, so a friend's colleague is a stranger.
        "block if stranger": [False, False, True, True],
    }.items():
        bot.set_rules(group, owner, rule)
        assert removed(bot, group, ann, ben, cat, dan) == expected, rule


def test_a_path_counts_up_to_six_steps(bot, group, owner, people):
    chain = people(*(f"link_{number}" for number in range(7)))
    for source, target in zip([owner, *chain], chain, strict=False):
        bot.dm(source, f"/relate @{target.username} friend 0.5")
    bot.set_rules(group, owner, "block if friend(owner, depth >= 6, trust < 0.02)")
    assert removed(bot, group, *chain[4:]) == [False, True, False]


def test_nobody_can_make_themselves_the_owners_friend(bot, group, owner, people):
    intruder, accomplice = people("intruder", "accomplice")
    bot.set_rules(group, owner, "block if stranger")
    bot.dm(intruder, "/relate @owner_account friend 1")
    bot.dm(accomplice, "/relate @intruder friend 1")
    assert "someone else" in bot.dm(intruder, "/relate @intruder friend 1").text
    group.promote(accomplice)
    assert "own name" in bot.ask(group, accomplice, "/relate @intruder friend 1", anonymous=True).text
    bot.post(group, owner, forward=bot.post(intruder.private, intruder, "/relate @intruder friend 1"))
    assert removed(bot, group, intruder) == [True]


def test_only_its_source_takes_an_edge_back(bot, group, owner, member):
    bot.post(group, owner, "/relate enemy", reply_to=bot.post(group, member, "hello"))
    bot.set_rules(group, owner, "block if enemy(owner)")
    assert "nothing to take back" in bot.dm(member, "/unrelate @owner_account").text
    assert "nothing to take back" in bot.dm(owner, "/unrelate @member friend").text
    assert removed(bot, group, member) == [True]

    assert "enemy" not in bot.ask(group, owner, "/unrelate @member").text
    assert removed(bot, group, member) == [False]


def test_ones_own_edges_are_listed_in_private_and_removed_by_button(bot, group, owner, people):
    people("ann", "ben")
    for command in ("@ann friend 0.2", "@ann friend 0.9", "@ben коллега"):
        bot.dm(owner, f"/relate {command}")
    assert "Ann" not in bot.ask(group, owner, "/relate").text

    listed = bot.dm(owner, "/relate")
    assert "(2)" in listed.text and "friend, trust 0.9" in listed.text
    bot.press(owner, listed, "Remove 2")
    assert "Ann" in listed.text and "Ben" not in listed.text


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("@member friend 9", "from 0 to 1"),
        ("@member friend nan", "from 0 to 1"),
        ("@member 0.9", "as a type"),
        ("@member stranger", "as a type"),
        ("@member not", "as a type"),
        ("@member " + "x" * 33, "up to 32"),
        ("@nobody friend", "have not seen"),
        ("@member", "/relate @name friend"),
    ],
)
def test_a_slip_is_explained_and_saves_nothing(bot, owner, member, typed, said):
    bot.dm(member, "/start")
    assert said in bot.dm(owner, f"/relate {typed}").text
    assert "Your relationships" not in bot.dm(owner, "/relate").text


def test_edges_and_their_types_are_capped(bot, owner, monkeypatch):
    monkeypatch.setattr(relations, "MAX_EDGES", 3)
    monkeypatch.setattr(relations, "MAX_TYPES", 2)
    typed = (
        "10001 friend",
        "10001 cousin",
        "10001 rival",
        "10002 friend",
        "10003 friend",
        "10002 friend 0.1",
    )
    answers = [bot.dm(owner, f"/relate {each}").text for each in typed]
    assert ["Saved" in answer for answer in answers] == [True, True, False, True, False, True]
    assert "at most 2 types" in answers[2] and "at most 3 relationships" in answers[4]


def test_a_rule_about_someone_unseen_is_undecided(bot, group, owner, member):
    bot.set_rules(group, owner, "block if not colleague(@rose)")
    assert removed(bot, group, member) == [False]
    bot.set_rules(group, owner, "block if colleague(@rose) when unknown block")
    assert removed(bot, group, member) == [True]


def test_people_come_to_know_each_other_by_answering_over_days(bot, group, owner, people):
    ann, ben = people("ann", "ben")
    bot.set_rules(group, owner, 'block if text has "hello" and knows(owner, trust >= 0.3)')
    converse(bot, group, owner, ann, days=2)
    assert removed(bot, group, ann) == [False]
    converse(bot, group, owner, ann, days=1)
    assert removed(bot, group, ann) == [True]

    converse(bot, group, ann, ben, days=4)
    bot.set_rules(group, owner, "block if knows(owner, depth = 2, trust = 0.105)")
    assert removed(bot, group, ann, ben) == [False, True]


def test_one_sided_answers_commands_and_one_busy_day_make_no_edge(bot, group, owner, people):
    fan, troll, chatty = people("fan", "troll", "chatty")
    bot.set_rules(group, owner, "block if not stranger")
    for _ in range(4):
        bot.post(
            group, owner, "Yes", reply_to=bot.post(group, chatty, "No", reply_to=bot.post(group, owner, "?"))
        )
    for _ in range(3):
        news = bot.post(group, owner, CHAT)
        bot.post(group, fan, "So true", reply_to=news)
        bot.post(group, owner, "/warn", reply_to=bot.post(group, troll, "Nonsense", reply_to=news))
        bot.wait(DAY)
    assert removed(bot, group, fan, troll, chatty) == [False, False, False]


def test_a_grown_edge_counts_in_its_group_and_on_its_sources_wall(telegram, bot, group, owner, member):
    elsewhere = telegram.group("Elsewhere", owner)
    elsewhere.add_bot(by=owner)
    elsewhere.seat(member)
    bot.set_rules(elsewhere, owner, "block if stranger")
    member.open_link(bot.dm(owner, "/wall").text.split()[-1])
    assert "Held" in bot.dm(member, "See example.com").text

    converse(bot, group, owner, member, days=3)
    assert removed(bot, elsewhere, member) == [True]
    member.open_link(bot.dm(owner, "/wall").text.split()[-1])
    assert "Published" in bot.dm(member, "See example.com").text


def test_a_stated_word_outranks_a_grown_edge(bot, group, owner, member):
    converse(bot, group, owner, member, days=3)
    bot.set_rules(group, owner, 'block if text has "hello" and knows(owner, trust >= 0.2)')
    bot.post(group, owner, "/relate @member knows 0.1")
    converse(bot, group, owner, member, days=3)
    assert removed(bot, group, member) == [False]

    bot.post(group, owner, "/unrelate @member")
    converse(bot, group, owner, member, days=2)
    assert removed(bot, group, member) == [False]
    converse(bot, group, owner, member, days=1)
    assert removed(bot, group, member) == [True]
    bot.wait(367 * DAY)
    assert removed(bot, group, member) == [False]


def test_evidence_from_elsewhere_seeds_edges_once(telegram, bot, group, owner, member):
    converse(bot, group, owner, member, days=3)
    live = telegram.group("Live", owner)
    live.add_bot(by=owner)
    live.seat(member)
    bot.set_rules(live, owner, "block if knows(owner, trust = 0.3)")

    def seed(uow):
        evidence = list(replies_on_wall(uow.session, wall_of_chat(uow.session, group.id)))
        return reply_graph.seed_replies(uow, wall_of_chat(uow.session, live.id), evidence)

    assert [bot.read(seed), bot.read(seed)] == [2, 2]
    assert removed(bot, live, member) == [True]
