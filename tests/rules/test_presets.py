import pytest

from rules.evaluation.actions import Action
from rules.evaluation.facts import Content, Sender
from rules.language.durations import DAY
from rules.language.parser import parse_rule
from rules.presets import DEFAULT_PRESET, DEFAULT_THRESHOLDS, PERSONAL_PRESET, PRESETS
from rules.terms.registry import terms_in
from tests.rules.made_up_facts import judge

ACTIVE = [name for name in PRESETS if name != "off"]


def under(name, **facts):
    return judge(*PRESETS[name].rules, thresholds=DEFAULT_THRESHOLDS, **facts).action


def test_every_class_has_a_threshold():
    assert set(DEFAULT_THRESHOLDS) == {term.name for term in terms_in("Content")}


@pytest.mark.parametrize("name", ACTIVE)
def test_presets_are_short_and_never_punish_for_ever(name):
    assert len(PRESETS[name].rules) <= (15 if name == DEFAULT_PRESET else 10)
    for text in PRESETS[name].rules:
        rule = parse_rule(text)
        assert rule.source == text
        assert not rule.action.is_sanction or rule.action.seconds


@pytest.mark.parametrize("name", ACTIVE)
def test_a_newcomers_middling_score_gets_a_flag_at_worst(name):
    # The default holds doubtful spam in a newcomer's first three messages.
    newcomer = {"joined": 5, "earlier_posts": 3 if name == DEFAULT_PRESET else 0}
    assert under(name, grades=dict.fromkeys(DEFAULT_THRESHOLDS, 0.55), **newcomer) in (None, Action("flag"))


@pytest.mark.parametrize("name", ACTIVE)
def test_certain_spam_and_catalogued_messages_are_removed(name):
    assert under(name, grades={"spam": 0.999}).removes
    assert under(name, reported=True).removes


@pytest.mark.parametrize("name", sorted(set(ACTIVE) - {PERSONAL_PRESET}))
def test_a_flood_is_muted_but_a_batch_of_forwards_is_not(name):
    forward = Content(kinds=frozenset({"forward"}))
    assert under(name, content=forward, counts={"messages": 20}) is None
    assert under(name, counts={"messages": 7}) is None
    assert under(name, counts={"messages": 20}).kind == "mute"


def test_the_default_is_lenient_with_regulars_and_climbs_a_ladder():
    abuse = {"abuse": 0.999, "offensive": 0.9}
    assert under(DEFAULT_PRESET, grades=abuse, trusted=0.9) == Action("flag")
    steps = [under(DEFAULT_PRESET, grades=abuse, joined=5, counts={"warnings": n}).kind for n in range(5)]
    assert steps == ["warn", "warn", "mute", "mute", "ban"]
    assert under(DEFAULT_PRESET, counts={"warnings": 5}, spent=True) is None


@pytest.mark.parametrize("name", [DEFAULT_PRESET, "balanced"])
def test_swearing_alone_earns_no_warning(name):
    assert under(name, grades={"abuse": 0.999, "vulgar": 0.999, "offensive": 0.5}, trusted=0.4) == Action(
        "flag"
    )


SENDERS = {
    "new": {"joined": 5},
    "new, and has chatted": {"joined": 5, "earlier_posts": 3},
    "idle": {"joined": 30 * DAY},
    "quiet old member": {"trusted": 0.4},
    "channel": {"trusted": 0.4, "sender": Sender(-7, "Deals", is_channel=True)},
    "regular": {"joined": 60 * DAY, "earlier_posts": 60, "trusted": 0.9},
    "vouched for": {"joined": 5, "trusted": 1},
}


@pytest.mark.parametrize(
    ("sender", "doubtful", "likely", "sure", "abusive"),
    [
        ("new", "notify", "notify", "ban", "warn"),
        ("new, and has chatted", None, "notify", "block", "warn"),
        ("idle", "notify", "notify", "block", "flag"),
        ("quiet old member", None, "flag", "notify", "flag"),
        ("channel", "notify", "notify", "notify", "flag"),
        ("regular", None, "flag", "notify", "flag"),
        ("vouched for", None, "flag", "flag", "flag"),
    ],
)
def test_the_default_weighs_the_sender_with_the_text(sender, doubtful, likely, sure, abusive):
    grades = ({"spam": 0.3}, {"spam": 0.95}, {"spam": 0.999}, {"abuse": 0.999, "offensive": 0.999})
    actions = [under(DEFAULT_PRESET, grades=each, **SENDERS[sender]) for each in grades]
    assert [action and action.kind for action in actions] == [doubtful, likely, sure, abusive]


def test_the_default_bans_on_the_grade_alone_only_at_the_very_top():
    likely = {"grades": {"spam": 0.98}, **SENDERS["new"]}
    assert under(DEFAULT_PRESET, **likely) == Action("block")
    assert under(DEFAULT_PRESET, disguised=True, **likely).kind == "ban"


def test_the_default_puts_out_an_older_account_that_keeps_posting_sure_spam():
    sure = {"grades": {"spam": 0.999}, **SENDERS["idle"]}
    kinds = [under(DEFAULT_PRESET, counts={"blocked": earlier}, **sure).kind for earlier in range(3)]
    assert kinds == ["block", "block", "ban"]


def test_the_default_does_nothing_about_a_bio_that_cannot_be_read():
    assert under(DEFAULT_PRESET, about=None, **SENDERS["new"]) is None
