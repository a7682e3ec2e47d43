"""The shipped model's training, on a tiny data folder and without tuning the encoder."""

import json

import pytest

from classifier.model import TextClassifier
from classifier.stage import LEARNED
from classifier.training import corpus
from classifier.training.corpus import Part, SourceRow, part_of
from classifier.training.rebuild import rebuild
from classifier.training.sampling import draw_part, draw_round
from classifier.training.targets import Teacher


def test_a_model_is_rebuilt_from_a_data_folder(tmp_path, monkeypatch):
    rows = corpus.read_examples()[::4]
    monkeypatch.setattr(corpus, "WRITTEN_FOLDERS", ())
    lines = (json.dumps({"text": row.text, "lang": row.lang, "labels": row.labels}) for row in rows)
    (tmp_path / "mine.jsonl").write_text("\n".join(lines))
    rebuild(tmp_path, tmp_path / "model", keep_encoder=True)
    rude, kind = TextClassifier.load(tmp_path / "model").grade(["you stupid idiot", "see you at lunch"])
    assert rude.scores["abuse"] > 0.6 > 0.3 > kind.scores["abuse"]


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
    values, weights = Teacher({}).targets([row])
    assert (values[0, LEARNED.index("abuse")], weights[0, LEARNED.index("abuse")]) == (1, 1)
    assert weights[0, LEARNED.index("politics")] == 0
