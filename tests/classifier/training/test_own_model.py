"""`train`, `evaluate` and `classify`, as someone with a spreadsheet uses them."""

import json
import os
import shutil
import subprocess
import sys

import numpy as np
import pytest
from typer.testing import CliRunner

from bot.cli import cli
from classifier.evaluation import found_at, score
from classifier.model import ModelError, TextClassifier

PLACES = ["garden", "kitchen", "library", "station", "market", "harbour", "school", "park", "café", "hall"]
# In this community, talk of zorblax is spam. No shipped model could know that.
SPAM = [f"{start} zorblax at the {place}" for place in PLACES for start in ("lovely", "have you seen the")]
CLEAN = [f"{start} flowers at the {place}" for place in PLACES for start in ("lovely", "have you seen the")]


def run(*arguments, typed=None, env=None):
    result = CliRunner().invoke(cli, [str(a) for a in arguments], typed, env, catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


def classified(typed, *arguments, env=None):
    return [
        json.loads(line)["scores"]
        for line in run("classify", "--json", *arguments, typed=typed, env=env).splitlines()
    ]


@pytest.fixture(scope="module")
def sheet(tmp_path_factory):
    path = tmp_path_factory.mktemp("own") / "labelled.csv"
    lines = ["Text;Spam;Lang;Context"]
    lines += [f"{text};1;en;Bazaar" for text in SPAM] + [f"{text};0;it;Gardeners" for text in CLEAN]
    path.write_text("\r\n".join(lines), encoding="utf-16")
    return path


@pytest.fixture(scope="module")
def own_model(sheet):
    said = run("train", sheet, "--output", sheet.parent / "model")
    assert "spam: 20 in the class and 20 not; learned" in said
    return sheet.parent / "model"


def test_classify_prints_the_models_grades_in_order():
    texts = ["good morning", "", "you stupid idiot"]
    assert classified("\n".join(texts) + "\n") == [g.scores for g in TextClassifier.load().grade(texts)]


def test_classify_keeps_terminal_codes_out_of_its_table():
    assert run("classify", typed="hi \x1b[2Jthere\n").splitlines()[1].endswith("  hi [2Jthere")


def test_an_own_model_learns_the_communitys_spam_and_keeps_the_rest(own_model):
    typed = "there is zorblax by the river\nthere are flowers by the river\nyou stupid idiot\n"
    typed += "Earn $700 a day from your phone, DM me to start\n"
    shipped, own = classified(typed), classified(typed, env={"FILTEREDWALL_MODEL_PATH": str(own_model)})
    assert shipped[0]["spam"] < 0.2
    assert own[0]["spam"] > own[1]["spam"] + 0.3
    assert own[1]["spam"] < 0.2
    assert own[2]["abuse"] == shipped[2]["abuse"]
    assert own[3]["spam"] > 0.8


def test_only_a_learned_context_counts(own_model):
    model = TextClassifier.load(own_model)
    none, unknown, bazaar = model.grade(["lovely day"] * 3, ["", "Chess club", "Bazaar"])
    assert unknown == none
    assert bazaar.scores["spam"] > none.scores["spam"]


def test_evaluate_reports_each_class_and_language_and_draws_the_plot(sheet, own_model, tmp_path):
    plot = tmp_path / "plot.png"
    results = json.loads(run("evaluate", sheet, "--model", own_model, "--plot", plot, "--json"))["results"]
    counts = [(r["class_name"], r["language"], r["messages"], r["positives"]) for r in results]
    assert counts == [("spam", "all", 40, 20), ("spam", "en", 20, 20), ("spam", "it", 20, 0)]
    assert [result["auc"] for result in results] == [1, None, None]
    assert plot.read_bytes().startswith(b"\x89PNG")
    assert "spam      all            40       20    0.500" in run("evaluate", sheet, "--plot", plot)


def test_figures_match_a_worked_example():
    result = score("spam", "all", np.array([1, 1, 1, 0, 0]), np.array([0.95, 0.85, 0.25, 0.65, 0.15]), 0.5)
    figures = result.accuracy, result.kappa, result.precision, result.recall, result.f1, result.auc
    assert figures == pytest.approx((3 / 5, 1 / 6, 2 / 3, 2 / 3, 2 / 3, 5 / 6))
    assert result.calibration_error == pytest.approx((0.05 + 0.15 + 0.75 + 0.65 + 0.15) / 5)


def test_the_share_found_at_a_rate_of_false_alarms_matches_a_worked_example():
    harmless, spam = np.arange(1000) / 1000, np.array([0.5, 0.989, 0.9895, 0.998, 0.9985, 1.0])
    truth, grades = np.r_[np.zeros(1000), np.ones(6)], np.r_[harmless, spam]
    # Ten harmless messages lie above 0.989 and one above 0.998. A tie would be one false alarm more.
    assert found_at(truth, grades, 0.01) == pytest.approx(4 / 6)
    assert found_at(truth, grades, 0.001) == pytest.approx(2 / 6)
    assert found_at(truth[1:], grades[1:], 0.001) is None
    assert found_at(truth[:1000], harmless, 0.01) is None


def test_evaluate_prints_the_shares_found_once_there_are_messages_enough(tmp_path):
    lines = [f"see you at the {place} on day {day},0" for place in PLACES for day in range(10)]
    lines += ["Earn $700 a day from your phone. DM me to start,1", "see you,1"]
    (tmp_path / "chat.csv").write_text("\n".join(["text,spam", *lines]))
    arguments = ("evaluate", tmp_path / "chat.csv", "--plot", tmp_path / "plot.png")
    (result,) = json.loads(run(*arguments, "--json"))["results"]
    assert result["found_at_1_percent"] >= 0.5 and result["found_at_0_1_percent"] is None
    header, row = run(*arguments).splitlines()
    assert header.endswith("AUC at 1% at 0.1%")
    assert row.split()[-2:] == [f"{result['found_at_1_percent']:.3f}", "-"]


def test_too_few_labels_are_refused_with_the_counts(tmp_path):
    (tmp_path / "few.csv").write_text("text,spam\nbuy now,1\nhello,0\n")
    with pytest.raises(ValueError, match=r"a class needs 5 .* Found: spam 1 and 1"):
        run("train", tmp_path / "few.csv", "--output", tmp_path / "model")
    assert not (tmp_path / "model").exists()


def test_train_never_writes_among_other_files(sheet):
    with pytest.raises(ModelError, match="no part of a model"):
        run("train", sheet, "--output", sheet.parent)


@pytest.mark.parametrize(
    ("name", "content", "complaint"),
    [
        ("model.json", b'{"format": 3}', "made by a newer Filtered Wall"),
        ("model.json", b"[1", "model.json cannot be read"),
        ("model.json", None, "No model found"),
        ("stage-1.npz", b"PK", "stage-1.npz has changed"),
        ("stage-1.npz", None, "stage-1.npz is missing"),
        ("encoder.onnx", b"", "encoder.onnx has changed"),
    ],
)
def test_a_damaged_or_newer_model_is_refused(own_model, tmp_path, name, content, complaint):
    copy = shutil.copytree(own_model, tmp_path / "copy", copy_function=os.link)
    (copy / name).unlink()
    if content is not None:
        (copy / name).write_bytes(content)
    with pytest.raises(ModelError, match=complaint):
        TextClassifier.load(copy)


def test_grading_imports_nothing_heavy():
    program = (
        "import sys; from classifier.model import TextClassifier; TextClassifier.load();"
        "print(sorted({'nltk', 'scipy', 'sklearn', 'torch'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "[]"
