"""The multilingual sentence encoder, run by onnxruntime in two parts, so that it can stop after the first."""

from pathlib import Path

import numpy as np
import onnxruntime
from numpy.typing import NDArray
from sentencepiece import SentencePieceProcessor

GRAPH_FILE = "encoder.onnx"
QUICK_GRAPH_FILE = "encoder-quick.onnx"  # the first layers; a model of format 1 has them all in one graph
PIECES_FILE = "pieces.spm"
EMBEDDINGS_FILE = "embeddings.npy"
ROW_SCALES_FILE = "embedding-scales.npy"
FORMAT_1_FILES = (GRAPH_FILE, PIECES_FILE, EMBEDDINGS_FILE, ROW_SCALES_FILE)
ENCODER_FILES = (*FORMAT_1_FILES, QUICK_GRAPH_FILE)

# The parts of a reading: a logit for each learned class, the layer under them, and the sentence's meaning.
# A quick reading has the first two.
LOGITS = slice(0, 8)
STATE = slice(8, 104)
MEANING = slice(104, 488)

Numbers = NDArray[np.float32]

_START, _END, _UNKNOWN = 0, 2, 3
_MOST_TOKENS = 320


def tokens_of(pieces: SentencePieceProcessor, even: str, most: int = _MOST_TOKENS) -> list[int]:
    known = [token for token in pieces.encode(even) if token != _UNKNOWN]
    return [_START, *known[:most], _END]


def _session(path: Path) -> onnxruntime.InferenceSession:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1  # texts are short: a thread for each beats threads within one
    options.enable_mem_pattern = False  # it would keep a plan for every length
    options.enable_cpu_mem_arena = False  # it would keep what the longest text needed
    options.log_severity_level = 3
    # The fused operator takes seven times as long as the sum and the normalisation that it replaces.
    slower = ["SkipLayerNormFusion"]
    return onnxruntime.InferenceSession(path, options, ["CPUExecutionProvider"], disabled_optimizers=slower)


class Encoder:
    def __init__(self, folder: Path, *, in_two_parts: bool = True) -> None:
        self._quick = _session(folder / QUICK_GRAPH_FILE) if in_two_parts else None
        self._rest = _session(folder / GRAPH_FILE)
        self._pieces = SentencePieceProcessor(model_proto=(folder / PIECES_FILE).read_bytes())
        # Mapped, so that only the languages that a host's groups speak take up memory.
        self._embeddings = np.asarray(np.load(folder / EMBEDDINGS_FILE, mmap_mode="r"))
        self._scales = np.load(folder / ROW_SCALES_FILE)

    def begin(self, even: str) -> tuple[Numbers, Numbers]:
        """For one text in its even form: the tokens' states, which `finish` takes, and the quick reading."""
        tokens = np.array(tokens_of(self._pieces, even))
        embedded = (self._embeddings[tokens] * self._scales[tokens])[None]
        if self._quick is None:
            return embedded, np.zeros(0, np.float32)
        states, reading = self._quick.run(None, {"embedded": embedded})
        return states, reading[0]

    def finish(self, states: Numbers) -> Numbers:
        """The full reading."""
        reading: Numbers = self._rest.run(None, {"embedded": states})[0][0]
        return reading
