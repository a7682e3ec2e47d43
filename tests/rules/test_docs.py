import re
from pathlib import Path

import pytest

from rules.language.rulefile import read_rule_file
from rules.presets import DEFAULT_PRESET, PRESETS
from rules.terms.registry import GROUPS, terms_in
from tests.rules.golden import assert_current

ROOT = Path(__file__).parents[2]
REFERENCE = ROOT / "docs" / "rules.md"
BLOCKS = [
    pytest.param(block, id=f"{page.name}-{number}")
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    for number, block in enumerate(re.findall(r"```rules\n(.*?)```", page.read_text("utf-8"), re.DOTALL), 1)
]


def term_table(group):
    rows = [f"| `{term.form}` | {term.help} | `{term.example}` |" for term in terms_in(group)]
    return "\n".join(["| Term | Meaning | Example |", "|---|---|---|", *rows])


def preset_listing():
    return "\n\n".join(
        f"**{name}**{' (the default)' * (name == DEFAULT_PRESET)}. {preset.summary}"
        + ("\n\n```rules\n" + "\n".join(preset.rules) + "\n```") * bool(preset.rules)
        for name, preset in PRESETS.items()
    )


def test_the_reference_lists_todays_terms_and_presets():
    page = REFERENCE.read_text(encoding="utf-8")
    for name, text in {**{group: term_table(group) for group in GROUPS}, "presets": preset_listing()}.items():
        before, rest = page.split(f"<!-- generated: {name} -->")
        page = f"{before}<!-- generated: {name} -->\n{text}\n{rest[rest.index('<!-- end -->') :]}"
    assert_current(REFERENCE, page)


@pytest.mark.parametrize("block", BLOCKS)
def test_every_example_rule_parses(block):
    assert read_rule_file(block).rules
