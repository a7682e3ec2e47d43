"""The shipped model's training, on a tiny data folder and without tuning the encoder."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import expit

from classifier.model import TextClassifier
from classifier.stage import LEARNED
from classifier.training import corpus, term_weights
from classifier.training.calibration import GROUP_MIX, fit_calibration, group_weights
from classifier.training.corpus import Part, SourceRow, part_of
from classifier.training.near_copies import EvaluationTexts
from classifier.training.projections import Targets
from classifier.training.rebuild import read_checked_corpus, rebuild
from classifier.training.sampling import draw_part, draw_round
from classifier.training.targets import Labeller


def write_set(path, rows):
    path.parent.mkdir(exist_ok=True)
    path.write_text("\n".join(json.dumps({"lang": "en", "labels": {}} | row) for row in rows))


def test_a_model_is_rebuilt_from_a_data_folder_and_resumes_from_its_checkpoint(tmp_path, monkeypatch):
    rows = [row for row in corpus.read_examples() if row.lang == "en"][::5]
    monkeypatch.setattr(corpus, "WRITTEN_FOLDERS", ())
    write_set(tmp_path / "train" / "mine.jsonl", [{"text": row.text, "labels": row.labels} for row in rows])
    rebuild(tmp_path / "train", tmp_path / "model", tmp_path / "work", keep_encoder=True)
    rude, kind = TextClassifier.load(tmp_path / "model").grade(["you stupid idiot", "see you at lunch"])
    assert rude.scores["abuse"] > 0.6 > 0.3 > kind.scores["abuse"]

    monkeypatch.delattr(term_weights, "fit_terms")
    rebuild(tmp_path / "train", tmp_path / "again", tmp_path / "work", keep_encoder=True)
    assert TextClassifier.load(tmp_path / "again").grade(["you stupid idiot"]) == [rude]


@pytest.mark.parametrize(
    ("text", "is_refused"),
    [
        ("The gardeners of this town never water their own roses", True),
        ("THE GARDENERS of this town... never water their own roses!! @user", True),
        ("the gardeners of this town never water their roses, sadly", True),
        ("all sailors love salted herring", True),
        ("我们明天早上一起去图书馆看书吧", True),
        ("the gardeners of this town meet on Fridays", False),
        ("all sailors sleep", False),
        ("thank you", False),
        ("明天我们去公园", False),
    ],
)
def test_the_rebuild_refuses_rows_that_nearly_copy_an_evaluation_row(tmp_path, monkeypatch, text, is_refused):
    monkeypatch.setattr(corpus, "WRITTEN_FOLDERS", ())
    evaluated = [
        "The gardeners of this town never water their own roses",
        "All bakers love salted herring",
        "thank you",
        "我们明天早上一起去图书馆看书",
    ]
    write_set(tmp_path / "eval" / "theirs.jsonl", [{"text": text} for text in evaluated])
    write_set(tmp_path / "train" / "mine.jsonl", [{"text": text}])
    assert bool(read_checked_corpus(tmp_path / "train", None)["mine"]) != is_refused


@settings(max_examples=200, deadline=None, derandomize=True)
@given(*[st.sets(st.sampled_from("abcdefghijkl"), min_size=3)] * 2, st.sampled_from([0.6, 0.7]))
def test_the_index_of_evaluation_rows_misses_no_near_copy(one, other, overlap):
    is_near = (
        len(one & other) / len(one | other) >= overlap or len(one) == len(other) == len(one & other) + 1 >= 5
    )
    assert EvaluationTexts([" ".join(one)]).is_copied_by(" ".join(other), overlap) == is_near


def test_every_language_is_weighted_to_one_mix():
    def rows(lang, count, **labels):
        return [
            SourceRow("tg_spam", f"message number {n}", lang, labels, "", Part.NETWORKS) for n in range(count)
        ]

    mixed = (
        rows("ru", 900, spam=1) + rows("ru", 100, spam=0) + rows("es", 40, spam=1) + rows("es", 400, spam=0)
    )
    weights = group_weights(mixed, Targets(*Labeller({}).targets(mixed)))
    wanted = GROUP_MIX["spam"] / GROUP_MIX["ordinary"]
    assert weights[:900].sum() / weights[900:1000].sum() == pytest.approx(wanted)
    assert weights[1000:1040].sum() / weights[1040:].sum() == pytest.approx(wanted)


def test_calibration_finds_the_true_odds_in_each_script():
    chance = np.random.default_rng(0)
    odds, scripts = chance.normal(0, 2, 40_000), chance.integers(0, 2, 40_000)
    truth = (chance.random(40_000) < expit(1.5 * odds - 1 - scripts)).astype("f")[:, None]
    calibration = fit_calibration(
        expit(odds)[:, None], scripts, Targets(truth, truth * 0 + 1), np.ones(40_000)
    )
    for script in (0, 1):
        assert calibration.apply(np.array([0.5]), script) == pytest.approx(expit(-1 - script), abs=0.02)
    assert calibration.slopes == pytest.approx(1.5, abs=0.05)


def test_a_judgement_overrules_the_sources_label():
    row = SourceRow(
        "tg_spam", "selling my old bicycle", "en", {"spam": 1.0}, "", Part.FEATURES, judgement="ok"
    )
    values, weights = Labeller({}).targets([row])
    assert not values.any() and weights.all()


def test_a_folder_without_data_is_refused(tmp_path):
    with pytest.raises(ValueError, match="holds no"):
        rebuild(tmp_path, tmp_path / "model", keep_encoder=True)


def test_copies_of_a_message_fall_in_one_part():
    for number in range(100):
        text = f"message {'x' * number}"
        assert part_of(f"{text.upper()}!!") is part_of(text)


def test_held_back_rows_are_never_drawn_for_training():
    sets = {corpus.EXAMPLES: corpus.read_examples()}
    drawn = draw_round(sets, 0) + draw_part(sets, Part.FEATURES, 99) + draw_part(sets, Part.NETWORKS, 99)
    assert {row.part for row in drawn} == {Part.FEATURES, Part.NETWORKS}


def test_an_absent_label_is_unknown_and_not_zero():
    row = SourceRow("jigsaw", "a comment", "en", {"toxic": 1.0}, "", Part.FEATURES)
    values, weights = Labeller({}).targets([row])
    assert (values[0, LEARNED.index("abuse")], weights[0, LEARNED.index("abuse")]) == (1, 1)
    assert weights[0, LEARNED.index("politics")] == 0
