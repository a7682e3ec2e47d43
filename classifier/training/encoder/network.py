"""The encoder as PyTorch trains it: a pretrained body, with a head after its second layer and one on top."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import torch
from torch import Tensor, nn
from transformers import AutoModel

from classifier.stage import LEARNED
from classifier.training.encoder.pieces import BASE

LAYERS = 9
QUICK_LAYERS = 2
STATE_WIDTH = 96
PAD = 1
# Without the processor's help, bfloat16 is many times slower than float32.
_HAS_BFLOAT16 = torch.cpu._is_avx512_bf16_supported()


def load_base(rows: Sequence[int], name: str = BASE) -> Any:
    """The pretrained model, with only these rows of its embeddings."""
    body = AutoModel.from_pretrained(name, add_pooling_layer=False).eval()
    table = body.embeddings.word_embeddings.weight.data[list(rows)]
    body.embeddings.word_embeddings = nn.Embedding(
        len(table), table.shape[1], PAD, sparse=True, _weight=table
    )
    return body


def padded(tokens: Sequence[Sequence[int]]) -> Tensor:
    return nn.utils.rnn.pad_sequence([torch.tensor(row) for row in tokens], True, PAD)


def mean_of(states: Tensor, mask: Tensor) -> Tensor:
    return (states.float() * mask[..., None]).sum(1) / mask.sum(1, keepdim=True)


class Head(nn.Module):  # type: ignore[misc, unused-ignore]  # PyTorch may be absent
    def __init__(self, width: int) -> None:
        super().__init__()
        self.state = nn.Linear(2 * width, STATE_WIDTH)
        self.classes = nn.Linear(STATE_WIDTH, len(LEARNED))
        nn.init.constant_(self.classes.bias, -1.0)

    def forward(self, states: Tensor, mask: Tensor) -> Tensor:
        # The greatest value over the tokens keeps one foul word visible in a long polite text.
        peak = states.float().masked_fill(~mask[..., None], -1e4).amax(1)
        state = torch.tanh(self.state(torch.cat([mean_of(states, mask), peak * 0.5], 1)))
        logits: Tensor = self.classes(state) * 2
        return logits


class Output(NamedTuple):
    logits: Tensor
    quick_logits: Tensor
    meaning: Tensor


class TunedEncoder(nn.Module):  # type: ignore[misc, unused-ignore]
    def __init__(self, rows: Sequence[int], layers: int = LAYERS, base: str = BASE) -> None:
        super().__init__()
        self.body = load_base(rows, base)
        self.body.encoder.layer = self.body.encoder.layer[:layers]
        width = self.body.config.hidden_size
        self.quick_head, self.head = Head(width), Head(width)
        self.meaning = nn.Linear(width, width)
        nn.init.eye_(self.meaning.weight)

    def forward(self, tokens: Tensor) -> Output:
        mask = tokens != PAD
        with torch.autocast("cpu", torch.bfloat16, enabled=_HAS_BFLOAT16):
            states = self.body(tokens, attention_mask=mask, output_hidden_states=True).hidden_states
        return Output(
            self.head(states[-1], mask),
            self.quick_head(states[QUICK_LAYERS], mask),
            self.meaning(mean_of(states[-1], mask)),
        )

    @torch.no_grad()  # type: ignore[untyped-decorator, unused-ignore]
    def grade(self, tokens: Sequence[Sequence[int]]) -> Tensor:
        grades = torch.zeros(len(tokens), len(LEARNED))
        order = sorted(range(len(tokens)), key=lambda index: len(tokens[index]))
        for start in range(0, len(order), 32):
            batch = order[start : start + 32]
            grades[batch] = self(padded([tokens[index] for index in batch])).logits.sigmoid()
        return grades
