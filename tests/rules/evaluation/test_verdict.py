import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.evaluation.actions import Action
from rules.evaluation.facts import Content
from rules.evaluation.verdict import Verdict, decide, decide_on_record
from rules.language.parser import parse_rule
from tests.rules.made_up_facts import MadeUpFacts, judge, truth
from tests.rules.strategies import rules, seeded, trees, written

SPAM = {"spam": 0.99}
LINK = Content(links=("example.com",))


def test_no_match_is_no_action():
    assert judge("block if spam") == Verdict(None, (), False)


def test_the_severest_action_wins():
    ladder = ["ban forever", "ban 1d", "ban 1m", "mute forever", "mute 1h", "warn", "block", "notify", "flag"]
    verdict = judge(*(f"{action} if spam" for action in sorted(ladder)), grades=SPAM)
    assert [str(match.action) for match in verdict.matches] == ladder
    assert verdict.action == Action("ban")
    assert verdict.warns


@pytest.mark.parametrize(
    ("rule", "action", "offence"),
    [
        ("flag if spam", "flag", False),
        ("notify if spam", "notify", False),
        ("block if spam", "block", True),
        ("mute 1h if spam or profile.age < 18", "mute 1h", True),
        ("ban 1d if spam and profile.age < 18", "flag", False),
        ("ban 1d if spam and profile.age < 18 when unknown block", "block", False),
        ("ban 1d if spam and profile.age < 18 when unknown pass", "None", False),
        ("ban 1d if hate and profile.age < 18 when unknown block", "None", False),
        ("ban 1d if spam and bans(1w) = 0", "ban 1d", False),
    ],
)
def test_action_and_offence(rule, action, offence):
    verdict = judge(rule, grades=SPAM)
    assert (str(verdict.action), verdict.offence) == (action, offence)


def test_the_present_message_counts_as_blocked_only_if_it_is_an_offence():
    ban = "ban 1d if blocked(1d) > 3"
    facts = {"grades": SPAM, "counts": {"blocked": 3}}
    assert judge(ban, "block if spam", **facts).action == Action("ban", 86400)
    assert judge(ban, "notify if spam", **facts).action == Action("notify")
    assert judge(ban, "block if spam and blocked(1d) > 0", **facts).action == Action("block")


def test_a_warning_ladder_counts_the_present_warning():
    mute = "mute 1h if warnings(30d) >= 3"
    facts = {"grades": SPAM, "counts": {"warnings": 2}}
    assert judge(mute, "warn if spam", **facts).action == Action("mute", 3600)
    assert judge(mute, "block if spam", **facts).action == Action("block")


@pytest.mark.parametrize(
    ("rule", "content", "action"),
    [
        ("ban 1d if warnings(30d) >= 3", LINK, None),
        ("ban 1d if warnings(30d) >= 3 and trust < 0.5", LINK, None),
        ("notify if warnings(30d) >= 3", LINK, None),
        ("ban 1d if warnings(30d) >= 3 and profile.age < 16", LINK, None),
        ("ban 1d if warnings(30d) >= 3 and profile.age < 16 when unknown block", LINK, None),
        ("block if link or warnings(30d) >= 3", Content(), None),
        ("block if link or warnings(30d) >= 3", LINK, "block"),
        ("block if link and warnings(30d) >= 1", LINK, "block"),
        ("block if trust < 0.5 or warnings(30d) >= 3", Content(), "block"),
        ("flag if warnings(30d) >= 3", Content(), "flag"),
    ],
)
def test_a_punished_record_is_not_punished_again(rule, content, action):
    facts = {"content": content, "counts": {"warnings": 3}}
    assert judge(rule, spent=True, **facts).action == (action and Action(action))
    assert judge(rule, spent=False, **facts).action is not None


def test_a_new_offence_brings_the_record_back():
    verdict = judge(
        "ban 1d if blocked(1d) > 3", "block if spam", grades=SPAM, counts={"blocked": 4}, spent=True
    )
    assert verdict.action == Action("ban", 86400)


def test_after_a_manual_warning_only_the_record_is_judged():
    texts = [
        "mute 1h if warnings(30d) >= 3 or spam",
        "ban 1d if warnings(30d) >= 4",
        "ban 2d if warnings(30d) >= 1 and not link",
        "ban 3d if trust < 0.5",
        "ban 4d if warnings(30d) >= 1 and profile.age < 16 when unknown block",
        "ban 5d if blocked_share(1w) > 0",
    ]
    verdict = decide_on_record(map(parse_rule, texts), MadeUpFacts(content=None, counts={"warnings": 3}))
    assert [(str(match.action), tuple(map(str, match.evidence))) for match in verdict.matches] == [
        ("mute 1h", ("the sender got 3 warnings within 30 days (at least 3)",))
    ]
    assert not verdict.offence


def test_a_pending_picture_puts_off_only_the_rules_that_it_could_settle():
    def action(condition, pending=True):
        return judge(
            f"block if {condition}", pictures={"x": None}, grades=SPAM, pictures_pending=pending
        ).action

    assert action("image.x > 0.5") is None
    assert action("image.x > 0.5", pending=False) == Action("flag")
    assert action("image.x > 0.5 or spam") == Action("block")
    assert action("(image.x > 0.5 and link) or profile.age < 18") == Action("flag")


def test_costly_facts_are_fetched_last_and_once():
    facts = MadeUpFacts(grades=SPAM)
    texts = [
        "block if image.x > 0.5 and stranger and blocked(1d) > 1 and link",
        "flag if friend(owner) or spam",
        "flag if trust < 0.5 and messages(10s, everywhere) > 0",
        "flag if messages(10s, everywhere) < 9 and trust < 0.6",
    ]
    assert len(decide(map(parse_rule, texts), facts).matches) == 3
    assert facts.asked == ["trust", ("messages", 10, True)]


def kleene(tree, values):
    """The textbook definition: false, unknown and true are 0, ½ and 1."""
    if isinstance(tree, str):
        return values[tree]
    word, *parts = tree
    results = [kleene(part, values) for part in parts]
    return 1 - results[0] if word == "not" else {"and": min, "or": max}[word](results)


@seeded
@given(trees(st.sampled_from(["spam", "image.x > 0.5", "profile.x > 0.5"])))
def test_logic_is_kleenes(tree):
    for spam, image, profile in itertools.product([0, 0.5, 1], repeat=3):
        expected = kleene(tree, {"spam": spam, "image.x > 0.5": image, "profile.x > 0.5": profile})
        facts = {
            "grades": {"spam": None if spam == 0.5 else spam},
            "pictures": {"x": None if image == 0.5 else image},
            "attributes": {"x": None if profile == 0.5 else str(profile)},
        }
        assert truth(written(tree), **facts) is {0: False, 0.5: None, 1: True}[expected]


CONDITIONS = ["spam", "link", "trust < 0.3", "profile.age < 18", "blocked(1d) > 3", "warnings(1w) > 1"]


@seeded
@given(st.lists(rules(CONDITIONS), max_size=5), st.booleans(), st.randoms(use_true_random=False))
def test_the_order_of_rules_never_matters(texts, spent, random):
    facts = {"grades": SPAM, "counts": {"blocked": 3, "warnings": 1}, "spent": spent}
    assert judge(*random.sample(texts, len(texts)), **facts) == judge(*texts, **facts)
