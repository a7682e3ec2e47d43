"""Every `python -m` path and import that the first release's docs show keeps working."""

import importlib
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
RELEASED_PROGRAMS = [
    "benchmarks.acceptance",
    "benchmarks.classifier_quality",
    "benchmarks.classifier_speed",
    "benchmarks.facts",
    "benchmarks.faults",
    "benchmarks.fingerprints",
    "benchmarks.fuzz",
    "benchmarks.learning",
    "benchmarks.paper_protocol",
    "benchmarks.pictures",
    "benchmarks.replay",
    "benchmarks.reports",
    "benchmarks.setup.pool",
    "benchmarks.setup.survey",
    "benchmarks.speed",
    "classifier.training.rebuild",
    "storage.migrations",
    "tests.upgrades.record",
]
RELEASED_IMPORTS = [
    ("filteredwall", "CLASSES"),
    ("filteredwall", "classify"),
    ("handlers.registry", "Right"),
    ("handlers.registry", "command"),
    ("handlers.request", "Request"),
    ("handlers.wording", "plural"),
    ("sandbox.demo", "Demo"),
    ("sandbox.standin", "StandIn"),
    ("tests.sandbox.spec", "violations"),
]
DOCS = "\n".join(page.read_text("utf-8") for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))])
TODAYS_PROGRAMS = set(re.findall(r"python -m (\w+(?:\.\w+)+)", DOCS))


@pytest.mark.parametrize("name", sorted({*RELEASED_PROGRAMS, *TODAYS_PROGRAMS}))
def test_a_program_imports_and_has_an_entry_point(name):
    """They are not run: most take minutes, and two write into the repository."""
    module = importlib.import_module(name)
    if hasattr(module, "__path__"):
        module = importlib.import_module(f"{name}.__main__")
    assert 'if __name__ == "__main__":' in Path(module.__file__).read_text("utf-8")


def test_the_package_runs_as_the_command():
    command = [sys.executable, "-m", "filteredwall", "--help"]
    shown = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout
    for name in ("run", "demo", "classify", "replay", "train", "evaluate", "doctor", "backup", "restore"):
        assert re.search(rf"\b{name}\b", shown)


@pytest.mark.parametrize(("module", "name"), RELEASED_IMPORTS)
def test_an_import_works(module, name):
    assert hasattr(importlib.import_module(module), name)


def test_the_docs_name_only_paths_that_exist():
    packages = "|".join(path.parent.name for path in ROOT.glob("*/__init__.py"))
    paths = set(re.findall(rf"`((?:{packages})/[\w./]*)`", DOCS))
    # The contributing guide has its reader write this one.
    assert {path for path in paths if not (ROOT / path).exists()} == {"handlers/commands/count.py"}
