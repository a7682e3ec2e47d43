"""Shrinks the tuned encoder to what ships: 8-bit weights and two fused ONNX graphs."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
import onnx
import torch
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper

from classifier.encoder import EMBEDDINGS_FILE, GRAPH_FILE, QUICK_GRAPH_FILE, ROW_SCALES_FILE
from classifier.training.encoder.network import QUICK_LAYERS, Head, TunedEncoder

_WIDTH = 384
_ATTENTION_HEADS = 12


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

    def exact_linear(self, source: str, layer: torch.nn.Linear) -> str:
        return self.add("Gemm", source, layer.weight, layer.bias, transB=1)

    def add_and_norm(self, source: str, skip: str, norm: torch.nn.LayerNorm) -> str:
        summed = self.add("Add", source, skip)
        return self.add("LayerNormalization", summed, norm.weight, norm.bias, epsilon=norm.eps)

    def layers(self, states: str, layers: Iterable[Any]) -> str:
        for layer in layers:
            attention = layer.attention.self
            projected = [
                self.linear(states, part) for part in (attention.query, attention.key, attention.value)
            ]
            attended = self.add("MultiHeadAttention", *projected, num_heads=_ATTENTION_HEADS)
            mixed = self.linear(attended, layer.attention.output.dense)
            states = self.add_and_norm(mixed, states, layer.attention.output.LayerNorm)
            widened = self.add("Gelu", self.linear(states, layer.intermediate.dense))
            states = self.add_and_norm(
                self.linear(widened, layer.output.dense), states, layer.output.LayerNorm
            )
        return states

    def head(self, states: str, head: Head) -> tuple[str, str, str]:
        """The logits, the layer under them, and the mean of the states."""
        mean = self.add("ReduceMean", states, np.array([1]), keepdims=0)
        peak = self.add("Mul", self.add("ReduceMax", states, np.array([1]), keepdims=0), np.array(0.5, "f"))
        state = self.add("Tanh", self.exact_linear(self.add("Concat", mean, peak, axis=1), head.state))
        return self.add("Mul", self.exact_linear(state, head.classes), np.array(2, "f")), state, mean

    def save(self, path: Path, states: str | None = None) -> None:
        """For one text at a time: its 8-bit scales then depend on that text alone."""
        shapes: dict[str, list[int | str | None]] = {states: [1, "tokens", _WIDTH]} if states else {}
        outputs = (shapes | {"read": [1, None]}).items()
        proto = helper.make_graph(
            self.nodes,
            "encoder",
            [helper.make_tensor_value_info("embedded", TensorProto.FLOAT, [1, "tokens", _WIDTH])],
            [helper.make_tensor_value_info(name, TensorProto.FLOAT, shape) for name, shape in outputs],
            self.constants,
        )
        opsets = [helper.make_opsetid("", 20), helper.make_opsetid("com.microsoft", 1)]
        onnx.save(helper.make_model(proto, opset_imports=opsets, ir_version=9), path)


def export(model: TunedEncoder, folder: Path) -> None:
    embeddings, layers = model.body.embeddings, model.body.encoder.layer
    table = embeddings.word_embeddings.weight.detach().numpy()
    scales = np.abs(table).max(1, keepdims=True) / 127
    np.save(folder / EMBEDDINGS_FILE, np.round(table / scales).astype(np.int8))
    np.save(folder / ROW_SCALES_FILE, scales.astype(np.float32))

    quick = _Graph()
    places = (embeddings.position_embeddings.weight + embeddings.token_type_embeddings.weight[0])[None]
    length = quick.add("Shape", "embedded", start=1, end=2)
    placed = quick.add("Slice", places, np.array([0]), length, np.array([1]))
    states = quick.layers(quick.add_and_norm("embedded", placed, embeddings.LayerNorm), layers[:QUICK_LAYERS])
    quick.add("Concat", *quick.head(states, model.quick_head)[:2], axis=1, output="read")
    quick.save(folder / QUICK_GRAPH_FILE, states)

    rest = _Graph()
    logits, state, mean = rest.head(rest.layers("embedded", layers[QUICK_LAYERS:]), model.head)
    rest.add("Concat", logits, state, rest.exact_linear(mean, model.meaning), axis=1, output="read")
    rest.save(folder / GRAPH_FILE)
