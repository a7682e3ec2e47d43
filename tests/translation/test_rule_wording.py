"""Every term and every known mistake, in the pseudo-language."""

import re
from pathlib import Path

import pytest

from rules.evaluation.text_style import SCRIPTS
from rules.language.describe import describe_rule
from rules.language.errors import RuleError
from rules.language.parser import parse_rule
from rules.terms.registry import TERMS
from tests.pseudo_language import to_english
from translation.languages import speaking

TRANSCRIPTS = Path(__file__).parents[1] / "rules" / "language"


def typed_in(name):
    return [line[2:] for line in (TRANSCRIPTS / name).read_text("utf-8").splitlines() if line.startswith(">")]


def test_a_rule_in_plain_words_has_no_english_but_its_own_values(pseudo_language):
    conditions = [each for term in TERMS.values() for each in (term.example, *term.typical)]
    conditions += [f"script = {script}" for script in SCRIPTS]
    rules = [f"ban 90m if {no} ({condition})" for condition in conditions for no in ("", "not")]
    for rule in map(parse_rule, [*rules, *typed_in("descriptions.txt")]):
        with speaking(pseudo_language):
            said = describe_rule(rule, {})
        assert to_english(said) == describe_rule(rule, {})
        values = " ".join(f"{clause.subject} {clause.values} {clause.arguments}" for clause in rule.clauses)
        assert set(re.findall("[A-Za-z]+", said)) <= set(re.findall("[A-Za-z]+", values)), said


def test_a_mistake_is_worded_when_it_is_read(pseudo_language):
    for typed in [*typed_in("mistakes.txt"), 'flag if text matches "(a"', 'flag if text matches "(?=a)"']:
        with pytest.raises(RuleError) as caught:
            parse_rule(typed)
        with speaking(pseudo_language):
            said = f"{caught.value.message} {caught.value.suggestion}"
        assert to_english(said) == f"{caught.value.message} {caught.value.suggestion}"
        # What was typed, or should have been, is quoted or follows a colon.
        assert not re.search("[A-Za-z]", re.sub('“.*?”|(?<=ėẋȧṁṗḷė: ).*|(?<=ḣȧṡ )".*"', "", said)), said
