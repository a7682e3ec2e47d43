"""Shrinks the tuned encoder to what ships: a pruned vocabulary, 8-bit weights and one fused ONNX graph."""

import base64
import json
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import numpy as np
import onnx
import regex
import torch
from huggingface_hub import hf_hub_download
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper
from sentencepiece import SentencePieceProcessor, sentencepiece_model_pb2

from classifier.encoder import EMBEDDINGS_FILE, GRAPH_FILE, PIECES_FILE, ROW_SCALES_FILE
from classifier.training.tuning import BASE, WIDTH, TunedEncoder

VOCABULARY = 84_000
_SPECIAL = 4  # <s>, <pad>, </s>, <unk>
_ATTENTION_HEADS = 12
# Scripts that many groups write in and that our training texts hardly show.
_FAVOURED = regex.compile(r"[\p{Cyrillic}\p{Devanagari}\p{Arabic}]")


def _piece_model(pieces: list[tuple[str, float]], character_map: bytes) -> bytes:
    model = sentencepiece_model_pb2.ModelProto()  # type: ignore[attr-defined, unused-ignore]
    model.normalizer_spec.precompiled_charsmap = character_map
    for index, (piece, score) in enumerate(pieces):
        kind = "NORMAL" if index >= _SPECIAL else "UNKNOWN" if piece == "<unk>" else "CONTROL"
        model.pieces.add(piece=piece, score=score, type=kind)
    return bytes(model.SerializeToString())


def export_vocabulary(model: TunedEncoder, texts: Iterable[str], folder: Path) -> None:
    """Keep the pieces that are common in any language or seen in `texts`, and letters to spell the rest."""
    tokenizer = json.loads(Path(hf_hub_download(BASE, "tokenizer.json")).read_text(encoding="utf-8"))
    pieces = [(piece, score) for piece, score in tokenizer["model"]["vocab"]]
    character_map = base64.b64decode(tokenizer["normalizer"]["precompiled_charsmap"])
    whole = SentencePieceProcessor(model_proto=_piece_model(pieces, character_map))
    seen = Counter(token for text in texts for token in whole.encode(text))

    def worth(index: int) -> float:
        piece, score = pieces[index]
        if piece != piece.lower():  # the model only ever sees lower case
            return -1e9
        bonus = 0.9 * bool(_FAVOURED.search(piece)) + 2.5 * (len(piece) == 1)
        return float(score + bonus + 10 * (seen[index] >= 4) + 0.4 * min(seen[index], 3))

    ranked = sorted(range(_SPECIAL, len(pieces) - 1), key=worth, reverse=True)
    kept = [*range(_SPECIAL), *sorted(ranked[: VOCABULARY - _SPECIAL])]
    (folder / PIECES_FILE).write_bytes(_piece_model([pieces[index] for index in kept], character_map))
    table = model.body.embeddings.word_embeddings.weight.numpy()[kept]
    scales = np.abs(table).max(1, keepdims=True) / 127
    np.save(folder / EMBEDDINGS_FILE, np.round(table / scales).astype(np.int8))
    np.save(folder / ROW_SCALES_FILE, scales.astype(np.float32))


class _Graph:
    def __init__(self) -> None:
        self.nodes: list[onnx.NodeProto] = []
        self.constants: list[TensorProto] = []

    def add(self, kind: str, *inputs: str | torch.Tensor | NDArray[np.generic], **settings: object) -> str:
        names = []
        for value in inputs:
            if not isinstance(value, str):
                array = value.detach().numpy() if isinstance(value, torch.Tensor) else value
                self.constants.append(numpy_helper.from_array(array, f"c{len(self.constants)}"))
            names.append(value if isinstance(value, str) else self.constants[-1].name)
        output = str(settings.pop("output", f"v{len(self.nodes)}"))
        domain = None if onnx.defs.has(kind) else "com.microsoft"
        self.nodes.append(helper.make_node(kind, names, [output], None, None, domain, None, **settings))
        return output

    def linear(self, source: str, *layers: torch.nn.Linear) -> str:
        weight = torch.cat([layer.weight for layer in layers]).detach().numpy().T
        # Processors without VNNI add pairs of products in 16 bits. Weights within ±64 cannot overflow there.
        scales = np.abs(weight).max(0) / 64
        whole = np.round(weight / scales).astype(np.int8)
        bias = torch.cat([layer.bias for layer in layers])
        return self.add("DynamicQuantizeMatMul", source, whole, scales, np.zeros_like(whole[0]), bias)

    def exact_linear(self, source: str, layer: torch.nn.Linear, output: str) -> str:
        return self.add("Gemm", source, layer.weight, layer.bias, transB=1, output=output)

    def add_and_norm(self, source: str, skip: str, norm: torch.nn.LayerNorm) -> str:
        return self.add("SkipLayerNormalization", source, skip, norm.weight, norm.bias, epsilon=norm.eps)


def export_graph(model: TunedEncoder, folder: Path) -> None:
    """Write the graph for one text at a time: its 8-bit scales then depend on that text alone."""
    graph = _Graph()
    embeddings = model.body.embeddings
    places = (embeddings.position_embeddings.weight + embeddings.token_type_embeddings.weight[0])[None]
    length = graph.add("Shape", "embedded", start=1, end=2)
    placed = graph.add("Slice", places, np.array([0]), length, np.array([1]))
    states = graph.add_and_norm("embedded", placed, embeddings.LayerNorm)
    for layer in model.body.encoder.layer:
        attention = layer.attention.self
        projected = [graph.linear(states, part) for part in (attention.query, attention.key, attention.value)]
        attended = graph.add("MultiHeadAttention", *projected, num_heads=_ATTENTION_HEADS)
        mixed = graph.linear(attended, layer.attention.output.dense)
        states = graph.add_and_norm(mixed, states, layer.attention.output.LayerNorm)
        widened = graph.add("Gelu", graph.linear(states, layer.intermediate.dense))
        states = graph.add_and_norm(graph.linear(widened, layer.output.dense), states, layer.output.LayerNorm)
    mean = graph.add("ReduceMean", states, np.array([1]), keepdims=0)
    peak = graph.add("Mul", graph.add("ReduceMax", states, np.array([1]), keepdims=0), np.array(0.5, "f"))
    pooled = graph.add("Concat", mean, peak, axis=1)
    state = graph.add("Tanh", graph.exact_linear(pooled, model.state, "raw state"))
    logits = graph.add("Mul", graph.exact_linear(state, model.classes, "half logits"), np.array(2, "f"))
    graph.add(
        "Concat", logits, state, graph.exact_linear(mean, model.meaning, "meaning"), axis=1, output="read"
    )
    proto = helper.make_graph(
        graph.nodes,
        "encoder",
        [helper.make_tensor_value_info("embedded", TensorProto.FLOAT, [1, "tokens", WIDTH])],
        [helper.make_tensor_value_info("read", TensorProto.FLOAT, [1, None])],
        graph.constants,
    )
    opsets = [helper.make_opsetid("", 20), helper.make_opsetid("com.microsoft", 1)]
    onnx.save(helper.make_model(proto, opset_imports=opsets, ir_version=9), folder / GRAPH_FILE)
