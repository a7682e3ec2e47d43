import json
import os
import subprocess
import sys

import pytest
from PIL import Image

from classifier.pictures.image_model import ImageModelError, load_image_model
from tests.pictures import write_colour_model

RED = Image.new("RGB", (300, 200), "red")


@pytest.fixture
def folder(tmp_path):
    return write_colour_model(tmp_path / "colours")


def change(path, **values):
    path.write_text(json.dumps(json.loads(path.read_text()) | values))


@pytest.mark.parametrize("shape", [{}, {"channels_last": True}, {"softmax": True}])
def test_grades_are_shares_under_labels_that_rules_can_name(tmp_path, shape):
    model = load_image_model(str(write_colour_model(tmp_path, **shape)))
    # The softmax of 2, -2, -2.
    assert model.grade(RED) == {"red_thing": 0.9647, "green": 0.0177, "blue": 0.0177}


def test_independent_labels_are_graded_each_by_itself(folder):
    change(folder / "config.json", problem_type="multi_label_classification")
    grades = load_image_model(str(folder)).grade(Image.new("RGB", (50, 50), "yellow"))
    assert grades == {"red_thing": 0.8808, "green": 0.8808, "blue": 0.1192}


@pytest.mark.parametrize(
    ("preparation", "seen"),
    [
        ({"size": 32}, "red_thing"),
        ({"size": {"shortest_edge": 32}}, "blue"),
        ({"size": 32, "crop_pct": 0.875}, "blue"),
        ({"size": {"shortest_edge": 36}, "do_center_crop": True, "crop_size": 32}, "blue"),
    ],
)
def test_the_picture_is_squeezed_or_cropped_as_the_model_asks(folder, preparation, seen):
    change(folder / "preprocessor_config.json", **preparation)
    wide = Image.new("RGB", (500, 100), "red")
    wide.paste("blue", (200, 0, 300, 100))
    assert load_image_model(str(folder)).grade(wide)[seen] > 0.7


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_saved_on_windows_are_read(folder, encoding):
    (folder / "config.json").write_text('{"id2label": {"0": "Röd", "1": "b", "2": "c"}}\r\n', encoding)
    assert load_image_model(str(folder)).labels == ["röd", "b", "c"]


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda f: (f / "model.onnx").unlink(), "no model.onnx"),
        (lambda f: (f / "model.onnx").write_text("version https://git-lfs"), "model.onnx is damaged"),
        (lambda f: (f / "config.json").unlink(), "cannot read config.json"),
        (lambda f: (f / "config.json").write_text("{"), "config.json is not valid JSON"),
        (lambda f: (f / "config.json").write_text("{}"), 'needs "id2label"'),
        (lambda f: change(f / "config.json", id2label={"0": "a"}), "gives 3 grades, but config.json names 1"),
        (lambda f: change(f / "preprocessor_config.json", size=64), "refuses a picture prepared as"),
        (lambda f: change(f / "preprocessor_config.json", size=10**6), 'a "size" of up to'),
        (lambda f: change(f / "preprocessor_config.json", image_std=[1, 2]), "three numbers each"),
    ],
)
def test_a_wrong_model_is_refused_with_its_cause(folder, spoil, cause):
    spoil(folder)
    with pytest.raises(ImageModelError, match=f"Cannot use image_model .*{cause}"):
        load_image_model(str(folder))


def test_a_wrong_path_is_not_taken_to_the_hub(folder):
    with pytest.raises(ImageModelError, match="no such folder, and a hub id looks like"):
        load_image_model(str(folder / "missing"))
    with pytest.raises(ImageModelError, match="name the folder"):
        load_image_model(str(folder / "model.onnx"))


def test_a_hub_id_is_read_from_the_hub_cache_when_offline(tmp_path):
    repository, commit = tmp_path / "hub" / "models--example--colours", "a" * 40
    snapshot = write_colour_model(repository / "snapshots" / commit)
    (snapshot / "onnx").mkdir()
    (snapshot / "model.onnx").rename(snapshot / "onnx" / "model.onnx")
    (repository / "refs").mkdir()
    (repository / "refs" / "main").write_text(commit)
    script = (
        "from classifier.pictures.image_model import load_image_model as load;"
        "print(load('example/colours').labels); load('example/missing')"
    )
    offline = {
        "HF_HUB_OFFLINE": "1",
        "HF_HUB_CACHE": str(tmp_path / "hub"),
        "HF_ENDPOINT": "http://127.0.0.1:1",
    }
    run = subprocess.run(
        [sys.executable, "-c", script], env=os.environ | offline, capture_output=True, text=True
    )
    assert run.stdout == "['red_thing', 'green', 'blue']\n"
    assert "image_model example/missing: there is no such folder, and the hub did not give it" in run.stderr
