import pytest

from rules.language.building import RuleDraft, condition_from_answer, example_answer, takes_answer
from rules.language.errors import RuleError
from rules.language.parser import parse_rule
from rules.presets import PRESETS
from rules.terms.registry import TERMS


def test_each_condition_is_joined_to_all_before_it():
    draft = RuleDraft(action="block")
    for joiner, condition in (
        ("and", "photo"),
        ("or", "video"),
        ("and", "forward"),
        ("unless", "link and poll"),
    ):
        draft.joiner = joiner
        draft.add(condition)
    assert draft.rule.source == "block if (photo or video) and forward and not (link and poll)"


def test_a_saved_rule_comes_back_unchanged_from_a_draft():
    sources = [source for preset in PRESETS.values() for source in preset.rules]
    for rule in map(parse_rule, [*sources, "block if not (sex or profile.age < 18) when unknown pass"]):
        assert RuleDraft.of(rule).rule.source == rule.source


@pytest.mark.parametrize("term", [t for t in TERMS.values() if takes_answer(t) and not t.prompt], ids=str)
def test_the_example_that_is_offered_means_what_it_is_said_to(term):
    typed = RuleDraft().add(condition_from_answer(term, example_answer(term)))
    assert typed.source == parse_rule(f"flag if {term.example}").source


@pytest.mark.parametrize(
    ("name", "answer", "condition"),
    [
        ("joined", "2 days", "joined < 2d"),
        ("spam", "70%", "spam >= 0.7"),
        ("trust", "≥ 0,5", "trust >= 0.5"),
        ("messages", "20", "messages(10s) > 20"),
        ("blocked", "4 within 2 days", "blocked(2d) > 4"),
        ("text has", "casino, “free money”", 'text has "casino", "free money"'),
    ],
)
def test_a_typed_answer_becomes_a_condition(name, answer, condition):
    assert RuleDraft().add(condition_from_answer(TERMS[name], answer)).source == f"flag if {condition}"


@pytest.mark.parametrize("answer", ["soon", ",", "(", "3 in", "\0"])
def test_a_senseless_answer_is_a_plain_mistake(answer):
    with pytest.raises(RuleError):
        RuleDraft().add(condition_from_answer(TERMS["blocked"], answer))
