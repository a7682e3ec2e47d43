"""The user's folder may hold modules that are named like Filtered Wall's packages."""

import json
import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import filteredwall

ROOT = Path(filteredwall.__file__).parents[1]
WHEEL = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["hatch"]["build"]["targets"]["wheel"]
NAMES = [name for name in WHEEL["packages"] if name != "filteredwall"]
TEXT = "see you at lunch"


def python(folder, *arguments, path=ROOT):
    """`path` comes after the folder on the import path, as an installed package does."""
    environment = {**os.environ, "PYTHONPATH": str(path), "PYTHONSAFEPATH": ""}
    command = [sys.executable, *arguments]
    done = subprocess.run(command, cwd=folder, env=environment, input=TEXT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def write_modules(folder, names, layout):
    for name in names:
        (file := folder / layout.format(name)).parent.mkdir(exist_ok=True)
        file.write_text(f"raise SystemExit('the user’s {name} was run')", "utf-8")


@pytest.mark.parametrize("layout", ["{}.py", "{}/__init__.py"])
def test_the_command_runs_none_of_them(tmp_path, layout):
    write_modules(tmp_path, [*NAMES, "telegram", "numpy"], layout)
    (tmp_path / "messages.txt").write_text(TEXT)
    assert "neutral" in python(tmp_path, "-m", "filteredwall", "classify", "messages.txt", "--json")


def test_the_command_runs_a_checkouts_own_packages(tmp_path):
    write_modules(tmp_path, NAMES, "{}.py")
    assert "classify" in python(ROOT, "-m", "filteredwall", "--help", path=tmp_path)


@pytest.mark.parametrize("layout", ["{}.py", "{}/__init__.py"])
def test_classify_runs_none_of_them(tmp_path, layout):
    write_modules(tmp_path, NAMES, layout)
    (tmp_path / "script.py").write_text(
        "import json\nfrom filteredwall import CLASSES, classify\n"
        "print(json.dumps([CLASSES, classify([input()])]))"
    )
    classes, [grades] = json.loads(python(tmp_path, "script.py"))
    assert tuple(classes) == filteredwall.CLASSES
    assert grades == pytest.approx(filteredwall.classify([TEXT])[0], abs=0.001)


@pytest.mark.parametrize("first", ["import classifier.model", "pass"], ids=["before", "after"])
def test_a_script_keeps_its_own_classifier_whenever_it_imports_it(tmp_path, first):
    (tmp_path / "classifier").mkdir()
    (tmp_path / "classifier/__init__.py").write_text("")
    (tmp_path / "classifier/model.py").write_text("print('imported')\nOWNER = 'user'")
    (tmp_path / "script.py").write_text(
        f"{first}\nfrom filteredwall import classify\ngrades = classify([input()])[0]\n"
        "import classifier.model\nprint(classifier.model.OWNER, max(grades, key=grades.get))"
    )
    assert python(tmp_path, "script.py").split() == ["imported", "user", "neutral"]
