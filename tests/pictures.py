"""Pictures and a tiny image model for tests. The photographs are those inside scikit-image's package."""

import io
import json
from functools import cache
from importlib.resources import files

import numpy as np
from PIL import Image, ImageDraw, ImageFont

PHOTOS = ("chelsea.png", "coffee.png", "astronaut.png", "rocket.jpg", "motorcycle_left.png", "camera.png")


@cache
def _photo(name):
    return Image.open(io.BytesIO(files("skimage").joinpath("data", name).read_bytes())).convert("RGB")


def photo(name):
    return _photo(next(file for file in PHOTOS if file.startswith(name))).copy()


def saved(picture, kind="JPEG", **options):
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()


def part_of(picture, share=0.8):
    """Too much is cut away for the hash, so only the descriptors can recognise it."""
    return picture.crop((0, 0, int(picture.width * share), int(picture.height * share)))


def poster(text, size=(1200, 900), background="white", ink="black", mode="RGB"):
    picture, font = Image.new(mode, size, background), ImageFont.load_default(size[0] // 18)
    ImageDraw.Draw(picture).multiline_text((size[0] // 20, size[1] // 4), text, ink, font, spacing=30)
    return picture


def write_colour_model(folder, labels=("Red thing", "green", "blue"), channels_last=False, softmax=False):
    """A classifier whose logits are the picture's mean red, green and blue."""
    from onnx import TensorProto, helper, numpy_helper, save

    nodes = [
        helper.make_node(
            "ReduceMean", ["pixels"], ["means"], axes=[1, 2] if channels_last else [2, 3], keepdims=0
        ),
        helper.make_node("Mul", ["means", "gain"], ["logits"]),
        helper.make_node("Softmax" if softmax else "Identity", ["logits"], ["grades"]),
    ]
    shape = ["batch", 32, 32, 3] if channels_last else ["batch", 3, 32, 32]
    graph = helper.make_graph(
        nodes,
        "colours",
        [helper.make_tensor_value_info("pixels", TensorProto.FLOAT, shape)],
        [helper.make_tensor_value_info("grades", TensorProto.FLOAT, ["batch", 3])],
        [numpy_helper.from_array(np.array(2, np.float32), "gain")],
    )
    folder.mkdir(parents=True, exist_ok=True)
    save(
        helper.make_model(graph, opset_imports=[helper.make_opsetid("", 13)], ir_version=8),
        folder / "model.onnx",
    )
    (folder / "config.json").write_text(json.dumps({"id2label": dict(enumerate(labels))}))
    preparation = {"size": {"height": 32, "width": 32}, "image_mean": [0.5] * 3, "image_std": [0.5] * 3}
    (folder / "preprocessor_config.json").write_text(json.dumps(preparation))
    return folder
