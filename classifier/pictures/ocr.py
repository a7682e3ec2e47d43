"""The words in a picture, with the `ocr` extra."""

import importlib.util
from functools import cache


@cache
def is_installed() -> bool:
    return importlib.util.find_spec("rapidocr") is not None
