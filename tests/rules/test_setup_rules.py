import pytest
from hypothesis import given
from hypothesis import strategies as st

from classifier.grades import ABUSE_CLASSES
from rules.language.parser import parse_rule
from rules.preset_changes import with_offered_preset
from rules.presets import AGAINST_SPAMMERS, DEFAULT_PRESET, DEFAULT_THRESHOLDS, PRESETS
from rules.setup_rules import KINDS_OF_ABUSE, Choice, changes_to, fit_rules


def fitted(sources, thresholds=DEFAULT_THRESHOLDS, **choices):
    return fit_rules([parse_rule(source) for source in sources], choices, thresholds)


def test_the_kinds_of_abuse_are_the_classifiers():
    assert KINDS_OF_ABUSE == ABUSE_CLASSES


@pytest.mark.parametrize(
    ("before", "choices", "after"),
    [
        ("flag if abuse or spam", {"spam": Choice(0.6, "block")}, ["block if spam", "flag if abuse"]),
        ("flag if abuse", {"hate": Choice(0.6, "block")}, ["block if hate", "flag if abuse"]),
        ("flag if abuse", {"vulgar": Choice(0.99, None)}, ["flag if violence or offensive or hate or sex"]),
        (
            "warn if sex or hate",
            {"sex": Choice(0.2, "notify")},
            ["notify if sex", "warn if sex >= 0.8 or hate"],
        ),
        ("warn if sex or hate", {"sex": Choice(0.9, "block")}, ["block if sex", "warn if sex or hate"]),
        (
            "block if spam",
            {"spam": Choice(0.6, "notify", goes_further=True)},
            ["notify if spam", "block if spam >= 0.9"],
        ),
        ("block if spam >= 0.6", {"spam": Choice(0.9, "block")}, ["block if spam"]),
        (
            "block if spam >= 0.95",
            {"spam": Choice(0.3, "notify")},
            ["notify if spam", "block if spam >= 0.95"],
        ),
        ("block if spam >= 0.95", {"spam": Choice(0.3, "notify", is_ceiling=True)}, ["notify if spam"]),
        (
            "block if (hate or spam) and trust < 0.3",
            {"spam": Choice(0.99, None)},
            ["block if hate and trust < 0.3"],
        ),
    ],
)
def test_general_rules_give_way_to_the_answers(before, choices, after):
    assert fitted([before], **choices) == after


@pytest.mark.parametrize(
    "own",
    ["block if sex and profile.age < 18", "ban 1d if sex", "block if not sex", "warn if sex and trust < 0.2"],
)
def test_an_owners_own_rule_is_left_alone(own):
    assert fitted([own], sex=Choice(0.99, None)) == [parse_rule(own).source]


def test_a_low_threshold_from_before_does_not_come_to_warn_people():
    (rule,) = fitted(["warn if abuse"], {**DEFAULT_THRESHOLDS, "hate": 0.2}, vulgar=Choice(0.99, None))
    assert rule == "warn if violence or offensive or hate >= 0.8 or sex"


def is_never_asked_about(source):
    return source in AGAINST_SPAMMERS or (source.startswith("warn") and " and " in source)


CHOICES = st.dictionaries(
    st.sampled_from([*KINDS_OF_ABUSE, "spam", "politics"]),
    st.builds(
        Choice,
        st.integers(15, 99).map(lambda hundredths: hundredths / 100),
        st.sampled_from([None, "flag", "notify", "block", "warn"]),
        st.booleans(),
        st.booleans(),
    ),
)


@given(st.sampled_from(list(PRESETS.values())), CHOICES)
def test_no_presets_rule_catches_what_the_owner_passes_and_a_rerun_changes_nothing(preset, choices):
    sources = fitted(preset.rules, **choices)
    thresholds = {**DEFAULT_THRESHOLDS, **{name: choice.threshold for name, choice in choices.items()}}
    for rule in (parse_rule(source) for source in sources if not is_never_asked_about(source)):
        # Beside named kinds, `and abuse >= …` only narrows a rule.
        kinds = [clause for clause in rule.clauses if clause.term.name in KINDS_OF_ABUSE]
        clauses = [clause for clause in rule.clauses if not (kinds and clause.term.name == "abuse")]
        for clause in clauses if not rule.action.is_sanction else ():
            limit = clause.values[0] if clause.values else thresholds.get(clause.term.name)
            for name in KINDS_OF_ABUSE if clause.term.name == "abuse" else [clause.term.name]:
                assert name not in choices or (choices[name].action and limit >= choices[name].threshold)
    assert fitted(sources, thresholds, **choices) == sources


@given(CHOICES)
def test_no_answers_change_whom_the_default_preset_punishes_or_holds(choices):
    rules = [parse_rule(source) for source in PRESETS[DEFAULT_PRESET].rules]
    changed = [change.before for change in changes_to(rules, choices, DEFAULT_THRESHOLDS) if change.before]
    assert all(rule.action.kind == "flag" for rule in changed)
    assert {rule.source for rule in rules if rule not in changed} <= set(
        fit_rules(rules, choices, DEFAULT_THRESHOLDS)
    )


@given(st.sampled_from(list(PRESETS.values())), CHOICES)
def test_the_changes_shown_are_those_saved_and_no_warning_follows_a_threshold_down(preset, choices):
    rules = [parse_rule(source) for source in preset.rules]
    changes = changes_to(rules, choices, DEFAULT_THRESHOLDS)
    untouched = set(preset.rules) - {change.before.source for change in changes if change.before}
    new = {change.after.source for change in changes if change.after}
    assert untouched | new == set(fit_rules(rules, choices, DEFAULT_THRESHOLDS))
    for rule in (each.after for each in changes if each.before and each.after and each.after.action.punishes):
        for name in rule.thresholds_used & choices.keys():
            assert choices[name].action == "warn" or choices[name].threshold >= DEFAULT_THRESHOLDS[name]


def test_the_offered_preset_does_not_flag_again_what_setup_let_pass():
    before = fitted(PRESETS["cautious"].rules, vulgar=Choice(0.99, None))
    after = with_offered_preset(before)
    assert "flag if abuse or spam" not in after
    assert {*AGAINST_SPAMMERS, "flag if violence or offensive or hate or sex or spam"} <= set(after)
