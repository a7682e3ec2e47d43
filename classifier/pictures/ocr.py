"""The words in a picture, with the `ocr` extra."""

import importlib.util
from functools import cache
from pathlib import Path
from typing import Any

from PIL import Image

MAX_CHARACTERS = 2000

_SHORTEST_SIDE = 16
_DETECTION_SIDE = 960
_MOST_LINES = 200
# Leaves and brickwork come out as stray letters, and unknown alphabets as look-alikes, mostly below this.
_LEAST_CONFIDENCE = 0.9
_SHORTEST_LINE = 2


@cache
def is_installed() -> bool:
    return importlib.util.find_spec("rapidocr") is not None


@cache
def load_failure() -> str | None:
    """Why it cannot run though it is installed. On a bare server, OpenCV lacks libGL."""
    try:
        importlib.import_module("cv2")
        importlib.import_module("onnxruntime")
    except (ImportError, OSError) as error:
        return str(error)
    return None


def is_usable() -> bool:
    return is_installed() and load_failure() is None


def read_words(picture: Image.Image) -> str:
    """Top to bottom, joined by spaces: a phrase on a poster runs on from line to line."""
    if min(picture.size) < _SHORTEST_SIDE:
        return ""
    lines = (line.strip() for line in getattr(_engine()(picture), "txts", None) or ())
    return " ".join(line for line in lines if sum(map(str.isalnum, line)) >= _SHORTEST_LINE)[:MAX_CHARACTERS]


@cache
def _engine() -> Any:
    import rapidocr

    # Named outright, because the library downloads any model that it has to look for.
    packaged = Path(rapidocr.__file__).parent / "models"
    models = {
        f"{part}.model_path": str(max(packaged.glob(f"*_{part.lower()}_*.onnx"))) for part in ("Det", "Rec")
    }
    return rapidocr.RapidOCR(
        params={
            **models,
            "Global.use_cls": False,
            "Global.log_level": "error",
            "Global.text_score": _LEAST_CONFIDENCE,
            "Det.limit_type": "max",
            "Det.limit_side_len": _DETECTION_SIDE,
            "Det.max_candidates": _MOST_LINES,
            # The other core is for text.
            "EngineConfig.onnxruntime.intra_op_num_threads": 1,
            "EngineConfig.onnxruntime.inter_op_num_threads": 1,
        }
    )
