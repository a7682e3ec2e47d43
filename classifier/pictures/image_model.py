"""The operator's own ONNX image classifier, in the layout that Hugging Face exports have."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from classifier.datasets.decoding import FileError, decode_text

_NETWORKS = ("model.onnx", "onnx/model.onnx")
_CONFIG, _PREPARATION = "config.json", "preprocessor_config.json"
_HUB_ID = re.compile(r"\w[\w.-]*/\w[\w.-]*")
_LARGEST_SIDE = 2048


class ImageModelError(ValueError):
    pass


@dataclass(frozen=True)
class _Preparation:
    size: tuple[int, int]
    # The share of the picture's shorter side that the model sees, or `None` to squeeze all of it in.
    centre: float | None
    scale: float
    mean: NDArray[np.float32]
    deviation: NDArray[np.float32]

    def apply(self, picture: Image.Image) -> NDArray[np.float32]:
        if self.centre is not None:
            side = max(1, round(min(picture.size) * self.centre))
            left, top = (picture.width - side) // 2, (picture.height - side) // 2
            picture = picture.crop((left, top, left + side, top + side))
        pixels = np.asarray(picture.resize(self.size, Image.Resampling.BICUBIC), dtype=np.float32)
        return ((pixels * self.scale - self.mean) / self.deviation).astype(np.float32)


class ImageModel:
    def __init__(self, folder: Path) -> None:
        self._session = _open_network(folder)
        inputs = self._session.get_inputs()
        if len(inputs) != 1 or len(inputs[0].shape) != 4:
            raise ImageModelError("it is no image classifier, which takes one input of four dimensions")
        self._input = inputs[0]
        config = _read_json(folder / _CONFIG)
        self.labels = _read_labels(config)
        self._is_multi_label = config.get("problem_type") == "multi_label_classification"
        self._preparation = _read_preparation(_read_json(folder / _PREPARATION))
        self._try_out()

    def grade(self, picture: Image.Image) -> dict[str, float]:
        outputs = self._run(picture)
        if not np.isfinite(outputs).all():
            return {}
        if self._is_multi_label or len(outputs) == 1:
            shares = (1 + np.tanh(outputs / 2)) / 2
        elif outputs.min() >= 0 and abs(outputs.sum() - 1) < 1e-3:
            shares = outputs
        else:
            shares = np.exp(outputs - outputs.max())
            shares /= shares.sum()
        grades = dict.fromkeys(self.labels, 0.0)
        for label, share in zip(self.labels, shares, strict=True):
            grades[label] = max(grades[label], round(float(share), 4))
        return grades

    def _run(self, picture: Image.Image) -> NDArray[np.float64]:
        pixels = self._preparation.apply(picture)
        batch = (pixels if self._input.shape[3] == 3 else pixels.transpose(2, 0, 1))[None]
        if self._input.type == "tensor(float16)":
            batch = batch.astype(np.float16)
        return np.asarray(self._session.run(None, {self._input.name: batch})[0], dtype=np.float64).ravel()

    def _try_out(self) -> None:
        try:
            outputs = self._run(Image.new("RGB", (64, 64), "grey"))
        except Exception as error:
            reason = " ".join(str(error).split())[:300]
            raise ImageModelError(f"it refuses a picture prepared as {_PREPARATION} says: {reason}") from None
        if len(outputs) != len(self.labels):
            raise ImageModelError(f"it gives {len(outputs)} grades, but {_CONFIG} names {len(self.labels)}")


@cache
def load_image_model(name: str) -> ImageModel:
    """`name` is a folder or, failing that, a hub id."""
    try:
        folder = Path(name).expanduser()
        if folder.is_file():
            raise ImageModelError("it is a file; name the folder that holds it")
        return ImageModel(folder if folder.is_dir() else _download(name))
    except ImageModelError as error:
        raise ImageModelError(f"Cannot use image_model {name}: {error}.") from None


def _download(hub_id: str) -> Path:
    if not _HUB_ID.fullmatch(hub_id):
        raise ImageModelError("there is no such folder, and a hub id looks like owner/name")
    from huggingface_hub import snapshot_download

    wanted = [_CONFIG, _PREPARATION, *(f"{network}*" for network in _NETWORKS)]
    try:
        return Path(snapshot_download(hub_id, allow_patterns=wanted))
    except Exception as error:
        reason = str(error).strip().partition("\n")[0][:200].rstrip(".")
        raise ImageModelError(f"there is no such folder, and the hub did not give it ({reason})") from None


def _open_network(folder: Path) -> Any:
    import onnxruntime

    found = [folder / name for name in _NETWORKS if (folder / name).is_file()] or list(folder.glob("*.onnx"))
    if not found or (len(found) > 1 and found[0].name != _NETWORKS[0]):
        raise ImageModelError("it has no model.onnx or onnx/model.onnx; export the model to ONNX first")
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.log_severity_level = 4
    try:
        return onnxruntime.InferenceSession(str(found[0]), options, providers=["CPUExecutionProvider"])
    except Exception:
        raise ImageModelError(f"{found[0].name} is damaged, or is not an ONNX model") from None


def _read_json(path: Path) -> dict[str, Any]:
    try:
        content = json.loads(decode_text(path.read_bytes()))
    except OSError as error:
        raise ImageModelError(f"cannot read {path.name}: {error.strerror}") from None
    except (FileError, json.JSONDecodeError) as error:
        raise ImageModelError(f"{path.name} is not valid JSON: {str(error).rstrip('.')}") from None
    if not isinstance(content, dict):
        raise ImageModelError(f"{path.name} should hold a JSON object")
    return content


def _read_labels(config: dict[str, Any]) -> Sequence[str]:
    """As rules spell them: "Tabby cat, tabby" becomes tabby_cat."""
    try:
        names = [str(config["id2label"][str(index)]) for index in range(len(config["id2label"]))]
    except (KeyError, TypeError):
        raise ImageModelError(f'{_CONFIG} needs "id2label", with keys from "0" up') from None
    return ["_".join(re.findall(r"\w+(?:-\w+)*", name.partition(",")[0].lower())) for name in names]


def _read_preparation(config: dict[str, Any]) -> _Preparation:
    try:
        size, centre = _read_size(config)
        mean, deviation = (
            np.broadcast_to(np.array(config[key] if config.get("do_normalize", True) else plain, "f"), 3)
            for key, plain in (("image_mean", 0), ("image_std", 1))
        )
        scale = float(config.get("rescale_factor", 1 / 255)) if config.get("do_rescale", True) else 1
        if not (all(0 < side <= _LARGEST_SIDE for side in size) and (deviation > 0).all()):
            raise ValueError
    except (KeyError, TypeError, ValueError, ZeroDivisionError):
        expected = (
            f'a "size" of up to {_LARGEST_SIDE}, and three numbers each in "image_mean" and "image_std"'
        )
        raise ImageModelError(f"{_PREPARATION} needs {expected}") from None
    return _Preparation(size, centre, scale, mean, deviation)


def _read_size(config: dict[str, Any]) -> tuple[tuple[int, int], float | None]:
    size = _sides(config["size"])
    if config.get("do_center_crop") and config.get("crop_size"):
        cropped = _sides(config["crop_size"])
        return cropped, min(1, cropped[0] / size[0])
    if config.get("crop_pct"):
        return size, float(config["crop_pct"])
    return size, 1 if isinstance(config["size"], dict) and "shortest_edge" in config["size"] else None


def _sides(size: Any) -> tuple[int, int]:
    if isinstance(size, dict) and "width" in size:
        return int(size["width"]), int(size["height"])
    side = int(size["shortest_edge"] if isinstance(size, dict) else size)
    return side, side
