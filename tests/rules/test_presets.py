import pytest

from rules.evaluation.actions import Action
from rules.evaluation.facts import Content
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
    assert len(PRESETS[name].rules) <= 10
    for text in PRESETS[name].rules:
        rule = parse_rule(text)
        assert rule.source == text
        assert not rule.action.is_sanction or rule.action.seconds


@pytest.mark.parametrize("name", ACTIVE)
def test_a_newcomers_middling_score_gets_a_flag_at_worst(name):
    assert under(name, grades=dict.fromkeys(DEFAULT_THRESHOLDS, 0.55), joined=5) in (None, Action("flag"))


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
    steps = [under(DEFAULT_PRESET, grades=abuse, counts={"warnings": earlier}).kind for earlier in range(5)]
    assert steps == ["warn", "warn", "mute", "mute", "ban"]
    assert under(DEFAULT_PRESET, counts={"warnings": 5}, spent=True) is None


@pytest.mark.parametrize("name", [DEFAULT_PRESET, "balanced"])
def test_swearing_alone_earns_no_warning(name):
    assert under(name, grades={"abuse": 0.999, "vulgar": 0.999, "offensive": 0.5}, trusted=0.4) == Action(
        "flag"
    )
