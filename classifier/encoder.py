"""The multilingual sentence encoder, run by onnxruntime."""

from pathlib import Path

import numpy as np
import onnxruntime
from numpy.typing import NDArray
from sentencepiece import SentencePieceProcessor

GRAPH_FILE = "encoder.onnx"
PIECES_FILE = "pieces.spm"
EMBEDDINGS_FILE = "embeddings.npy"
ROW_SCALES_FILE = "embedding-scales.npy"
ENCODER_FILES = (GRAPH_FILE, PIECES_FILE, EMBEDDINGS_FILE, ROW_SCALES_FILE)

# The parts of a reading: a logit for each learned class, the layer under them, and the sentence's meaning.
LOGITS = slice(0, 8)
STATE = slice(8, 104)
MEANING = slice(104, 488)

_START, _END, _UNKNOWN = 0, 2, 3
_MOST_TOKENS = 320


class Encoder:
    def __init__(self, folder: Path) -> None:
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 1  # texts are short: a thread for each beats threads within one
        options.enable_mem_pattern = False  # it would keep a plan for every length
        options.log_severity_level = 3
        self._session = onnxruntime.InferenceSession(folder / GRAPH_FILE, options, ["CPUExecutionProvider"])
        self._pieces = SentencePieceProcessor(model_proto=(folder / PIECES_FILE).read_bytes())
        # Mapped, so that only the languages that a host's groups speak take up memory.
        self._embeddings = np.asarray(np.load(folder / EMBEDDINGS_FILE, mmap_mode="r"))
        self._scales = np.load(folder / ROW_SCALES_FILE)

    def read(self, even: str) -> NDArray[np.float32]:
        """The reading of one text in its even form."""
        known = [token for token in self._pieces.encode(even) if token != _UNKNOWN]
        tokens = np.array([_START, *known[:_MOST_TOKENS], _END])
        embedded = self._embeddings[tokens] * self._scales[tokens]
        reading: NDArray[np.float32] = self._session.run(None, {"embedded": embedded[None]})[0][0]
        return reading
