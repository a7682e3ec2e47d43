import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.language.parser import parse_rule
from rules.language.rulefile import MAX_FILE_BYTES, RuleFile, RuleFileError, read_rule_file, write_rule_file
from tests.rules.strategies import rules, seeded

RULES = ('block if text has "a, b", "x #1"', "mute 10m if messages(10s) > 6")
LINES = [*RULES, "threshold spam = 0.65"]


def mistakes(text):
    with pytest.raises(RuleFileError) as caught:
        read_rule_file(text)
    return [(line, str(error.message)) for line, error in caught.value.mistakes]


def spreadsheet(rows, **dialect):
    saved = io.StringIO()
    csv.writer(saved, **dialect).writerows(rows)
    return saved.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        "# Filtered Wall rules, version 1\n\n" + "\n".join(LINES),
        *(ending.join(LINES) + ending for ending in ("\r\n", "\r", "\u2028", "\n \n", "  # why\n", "\r\r\n")),
        "\ufeff" + "\n".join(LINES * 2).upper(),
        "\n".join(f"{number}. {line}" for number, line in enumerate(LINES, 9)),
        "\n".join(f" • {line}" for line in LINES),
        "\n".join([*(f"/rule add {rule}" for rule in RULES), "Threshold Spam: 65 %"]),
        spreadsheet([["Rule", ""], ["# a, b", ""], ["", ""], *([line, ""] for line in LINES)]),
        spreadsheet(enumerate(LINES), delimiter=";"),
        spreadsheet([[line, ""] for line in LINES], delimiter="\t", quoting=csv.QUOTE_ALL),
        spreadsheet(enumerate(LINES), quoting=csv.QUOTE_ALL),
    ],
)
def test_files_read_alike_however_they_were_saved(text):
    assert read_rule_file(text) == RuleFile(RULES, {"spam": 0.65})


@seeded
@given(st.lists(rules(), max_size=3), st.dictionaries(st.sampled_from(["spam", "hate"]), st.floats(0, 1)))
def test_an_export_imports_unchanged(texts, thresholds):
    sources = tuple(dict.fromkeys(parse_rule(text).source for text in texts))
    imported = read_rule_file(write_rule_file(sources, thresholds))
    assert imported.rules == sources
    assert imported.thresholds == pytest.approx(thresholds, abs=1e-6)


def test_each_mistake_is_named_with_its_line():
    text = "block if spam\r\n\r\nblock if spm\r\nthreshold spam = 8\r\nthreshold x = 1\r\n"
    assert mistakes(text + "threshold hate 0.5\r\nthreshold hate 0.6") == [
        (3, "“spm” is not a term."),
        (4, "This must be from 0 to 1, or 0% to 100%."),
        (5, "“x” is not a class."),
        (7, "The threshold for hate is set twice."),
    ]


def test_a_newer_version_is_refused_for_that_reason_alone():
    assert mistakes("# Filtered Wall rules, version 2\nsomething new") == [
        (1, "This file is of version 2, and this bot reads up to version 1.")
    ]


def test_an_empty_file_is_not_taken_for_a_wall_without_rules():
    assert mistakes(" \n") == [(1, "This file has no rules.")]
    assert read_rule_file(write_rule_file([], {})) == RuleFile((), {})


def test_limits():
    lines = [f"block if length = {number}" for number in range(501)]
    assert len(read_rule_file("\n".join(lines[:500])).rules) == 500
    assert mistakes("\n".join(lines)) == [(501, "A wall can have at most 500 rules.")]
    assert mistakes("#" + "é" * (MAX_FILE_BYTES // 2)) == [(1, "A rule file can be at most 1 MB.")]
    assert "4,096 characters" in mistakes("block if spam" + " " * 20_000 + "and link")[0][1]
    assert len(mistakes("nonsense\n" * 100_000)) == 20


def test_a_file_that_asks_for_too_much_work_is_given_up_early():
    wide = 'block if text matches "' + r"[\PL\pL]{0}" * 10
    assert mistakes("\n".join(f'{wide}{n}"' for n in range(400)))[0][0] == 100
    respelled = (f"block if{' ' * (1 + n // 40)}link{' ' * (1 + n % 40)}or poll" for n in range(2000))
    assert mistakes("\n".join(respelled)) == [(1001, "A file can have at most 1,000 rules, with repeats.")]
    ordinary = (rf'block if text matches "(casino|[а-я]+){n}\s+\d{{3,10}}"' for n in range(500))
    assert len(read_rule_file("\n".join(ordinary)).rules) == 500
