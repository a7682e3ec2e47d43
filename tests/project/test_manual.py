import re

import pytest

from rules.language.rulefile import read_rule_file
from tests.project.references import PAGES, ROOT, current_files

RULE_BLOCKS = [
    pytest.param(block, id=f"{page.name}-{number}")
    for page in PAGES
    for number, block in enumerate(re.findall(r"```rules\n(.*?)```", page.read_text("utf-8"), re.DOTALL), 1)
]


def anchors_in(page):
    headings = re.findall(r"^#+ (.+)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_generated_references_are_up_to_date():
    stale = [path.name for path, text in current_files().items() if path.read_text("utf-8") != text]
    assert not stale, "Run: make docs"


@pytest.mark.parametrize("block", RULE_BLOCKS)
def test_every_example_rule_parses(block):
    assert read_rule_file(block).rules


def test_every_link_leads_to_a_file_and_a_heading():
    broken = []
    for page in [*PAGES, *ROOT.glob("classifier/**/*.md")]:
        for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            linked = page.parent / path if path else page
            if not linked.exists() or (anchor and anchor not in anchors_in(linked)):
                broken.append(f"{page.name}: {path}#{anchor}")
    assert not broken


def test_the_readme_lists_every_page():
    listed = set(re.findall(r"\]\((docs/[\w-]+\.md)\)", (ROOT / "README.md").read_text("utf-8")))
    assert listed == {f"docs/{page.name}" for page in ROOT.glob("docs/*.md")}
