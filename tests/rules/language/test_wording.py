"""What owners read. To add a case, add a line starting with "> " to a file and update it (see golden.py)."""

from pathlib import Path

import pytest

from rules.language.describe import describe_rule
from rules.language.errors import RuleError
from rules.language.parser import parse_rule
from tests.rules.golden import assert_current


def check_transcript(name, answer):
    path = Path(__file__).with_name(name)
    typed = [line[2:] for line in path.read_text(encoding="utf-8").splitlines() if line.startswith(">")]
    assert typed
    assert_current(path, "\n".join(f"{f'> {text}'.rstrip()}\n{answer(text)}\n" for text in typed))


def test_mistakes_get_a_pointer_and_a_suggestion():
    def complaint(text):
        with pytest.raises(RuleError) as caught:
            parse_rule(text)
        assert caught.value.suggestion
        return caught.value

    check_transcript("mistakes.txt", complaint)


def test_rules_are_said_back_in_plain_words():
    check_transcript("descriptions.txt", lambda text: describe_rule(parse_rule(text), {"hate": 0.65}))
