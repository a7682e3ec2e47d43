import pytest

from rules.language.building import condition_from_answer
from rules.language.errors import RuleError
from rules.language.parser import parse_rule
from rules.language.rulefile import read_rule_file
from rules.terms.registry import TERMS
from tests.rules.made_up_facts import judge, truth

# Free for a type of relationship in the first release.
LATER_WORDS = (
    "posts", "disguised", "copies", "joins", "bio", "impersonates", "bot", "spammer", "opinion",
    "on", "join", "reaction", "challenge", "kick",
)  # fmt: skip


@pytest.mark.parametrize("word", LATER_WORDS)
@pytest.mark.parametrize("inside", ["owner", "@rose, depth <= 2", "600", "-100123, trust >= 0.5", '"@rose"'])
def test_a_first_release_rule_keeps_its_relationship(word, inside):
    typed = f"block if {word}({inside}) and not text has {word}"
    [stored] = read_rule_file(f"# Filtered Wall rules, version 1\n{typed}").rules
    assert stored == f'block if {word}({inside.strip(chr(34))}) and not text has "{word}"'
    clause = parse_rule(stored).clauses[0]
    assert (clause.term.name, clause.subject) == ("relationship", word)


@pytest.mark.parametrize(
    ("condition", "complaint"),
    [
        ("copies(10m)", "something to compare with"),
        ("copies > 3", "needs a period"),
        ("copies(1h, everywhere) > 3", "this wall only"),
        ("posts(1d) > 3", "nothing in brackets"),
        ("name.spma > 0.9", "name.spam"),
        ("bio.hate > 0.9", "not a term"),
    ],
)
def test_mistakes(condition, complaint):
    with pytest.raises(RuleError, match=complaint):
        parse_rule(f"block if {condition}")


def test_phone_spellings():
    rule = parse_rule("block if Name. Spam ≥ 90% or bio.spam or Bio contains “Casino”")
    assert rule.source == 'block if name.spam >= 0.9 or bio.spam >= 0.9 or bio has "casino"'
    assert condition_from_answer(TERMS["copies"], "4 in 1h") == "copies(1h) >= 4"


@pytest.mark.parametrize(
    ("sign", "holds"), [("<", False), ("<=", False), ("=", False), ("!=", True), (">", True)]
)
def test_posts_compares_rightly_without_counting_them_all(sign, holds):
    assert truth(f"posts {sign} 3", earlier_posts=500) is holds


def test_an_unread_bio_is_unknown_unless_it_is_on_its_way():
    assert truth("bio.spam", about=None) is None and truth('bio has "a"', about=None) is None
    assert judge("block if bio.spam", about=None, awaited=("bio.spam",)).action is None
