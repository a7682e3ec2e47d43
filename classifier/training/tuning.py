"""Tunes the multilingual encoder on every class at once. Needs the `tuning` extra (PyTorch)."""

import random
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from rich.progress import track
from safetensors.torch import load_file, save_file
from torch import Tensor, nn
from torch.nn import functional
from transformers import AutoModel, AutoTokenizer

from classifier.disguises import plain_form
from classifier.stage import LEARNED
from classifier.text.normal_form import even_form, unescape
from classifier.training.corpus import SourceRow
from classifier.training.sampling import QUOTAS, draw_round
from classifier.training.targets import Teacher

BASE = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
LAYERS = 9
FROZEN_LAYERS = 2
WIDTH = 384
STATE_WIDTH = 96
LONGEST_TOKENS = 72
BATCH_TOKENS = 800
LEARNING_RATE = 1e-4
ANCHOR_EVERY = 7
PAD = 1
# Without the processor's help, bfloat16 is many times slower than float32.
_HAS_BFLOAT16 = torch.cpu._is_avx512_bf16_supported()
_SOURCES = {name: index for index, name in enumerate(QUOTAS)}
# Sets that draw the line of abuse in a place of their own; an offset absorbs that, and is not shipped.
_OWN_LINE = ("davidson", "mlma", "uli", "cad", "hatexplain", "sbic", "toxic_spans", "hatemoji", "edos")
_MARKS = re.compile(r"[.,!?;:\"']")


def load_base() -> Any:
    return AutoModel.from_pretrained(BASE, attn_implementation="eager", add_pooling_layer=False).eval()


def _mean(states: Tensor, mask: Tensor) -> Tensor:
    return (states.float() * mask[..., None]).sum(1) / mask.sum(1, keepdim=True)


class TunedEncoder(nn.Module):  # type: ignore[misc, unused-ignore]  # PyTorch may be absent
    """The first layers of the base model, with one head for the classes and one for the meaning."""

    def __init__(self) -> None:
        super().__init__()
        self.body = load_base()
        self.body.encoder.layer = self.body.encoder.layer[:LAYERS]
        self.body.embeddings.requires_grad_(False)
        self.body.encoder.layer[:FROZEN_LAYERS].requires_grad_(False)
        self.state = nn.Linear(2 * WIDTH, STATE_WIDTH)
        self.classes = nn.Linear(STATE_WIDTH, len(LEARNED))
        self.meaning = nn.Linear(WIDTH, WIDTH)
        self.offsets = nn.Parameter(torch.zeros(35, len(LEARNED)))
        nn.init.eye_(self.meaning.weight)
        nn.init.constant_(self.classes.bias, -2.0)

    def forward(self, tokens: Tensor) -> tuple[Tensor, Tensor]:
        mask = tokens != PAD
        with torch.autocast("cpu", torch.bfloat16, enabled=_HAS_BFLOAT16):
            states = self.body(tokens, attention_mask=mask).last_hidden_state
        mean = _mean(states, mask)
        # The greatest value over the tokens keeps one foul word visible in a long polite text.
        peak = states.float().masked_fill(~mask[..., None], -1e4).amax(1)
        state = torch.tanh(self.state(torch.cat([mean, peak * 0.5], 1)))
        return self.classes(state) * 2, self.meaning(mean)

    def save(self, path: Path, rounds_done: int) -> None:
        tuned = {name: weight.data for name, weight in self.named_parameters() if weight.requires_grad}
        save_file({**tuned, "rounds_done": torch.tensor(rounds_done)}, path.with_suffix(".part"))
        path.with_suffix(".part").replace(path)

    def restore(self, path: Path) -> int:
        tuned = load_file(path)
        rounds_done = int(tuned.pop("rounds_done"))
        self.load_state_dict(tuned, strict=False)
        return rounds_done


def _varied(rows: Sequence[SourceRow], weights: NDArray[np.float32], chance: random.Random) -> list[str]:
    """Texts as people also type them: without punctuation, or beside a harmless sentence."""
    filler = [row.text for row in rows if row.source in ("xpersona", "topical_chat") and row.lang == "en"]
    texts = []
    for index, row in enumerate(rows):
        text = even_form(plain_form(unescape(row.text)))
        if chance.random() < 0.25:
            text = _MARKS.sub("", text)
        if filler and row.lang == "en" and len(text) < 120 and chance.random() < 0.08:
            sentences = [
                text,
                *map(even_form, chance.sample(filler, min(chance.choice([1, 1, 2]), len(filler)))),
            ]
            chance.shuffle(sentences)
            text = " ".join(sentences)
            weights[index, LEARNED.index("politics")] = 0
        texts.append(text)
    return texts


def _batches(lengths: Sequence[int], chance: random.Random) -> Iterator[list[int]]:
    batch: list[int] = []
    for index in sorted(range(len(lengths)), key=lambda index: lengths[index] + chance.random() * 2):
        batch.append(index)
        if len(batch) * (lengths[index] + 2) >= BATCH_TOKENS:
            yield batch
            batch = []


def _pace(progress: float) -> float:
    """The share of the learning rate to use: level at first, then falling to nothing."""
    return min(1.0, (1 - progress) / 0.5 + 0.02)


def tune(corpus: Mapping[str, Sequence[SourceRow]], checkpoint: Path, rounds: int) -> TunedEncoder:
    """Train for `rounds` rounds in all, going on from `checkpoint` if it exists."""
    torch.manual_seed(0)
    model = TunedEncoder()
    done = model.restore(checkpoint) if checkpoint.exists() else 0
    if done >= rounds:
        return model
    anchor = load_base().to(torch.bfloat16 if _HAS_BFLOAT16 else torch.float32)
    tokenizer = AutoTokenizer.from_pretrained(BASE)
    teacher = Teacher(corpus)
    body = [weight for weight in model.body.parameters() if weight.requires_grad]
    heads = [weight for name, weight in model.named_parameters() if not name.startswith("body.")]
    optimiser = torch.optim.AdamW([{"params": body}, {"params": heads}], betas=(0.9, 0.98), fused=True)
    steps = 0
    for number in range(done, rounds):
        chance = random.Random(number)
        rows = draw_round(corpus, number)
        targets, weights = teacher.targets(rows)
        texts = _varied(rows, weights, chance)
        tokens = tokenizer(texts, truncation=True, max_length=LONGEST_TOKENS)["input_ids"]
        sources = torch.tensor([_SOURCES.get(row.source, 0) for row in rows])
        offset = torch.tensor([[row.source in _OWN_LINE] for row in rows])
        batches = list(_batches([len(ids) for ids in tokens], chance))
        chance.shuffle(batches)
        losses = []
        for place, batch in enumerate(track(batches, f"Tuning, round {number + 1} of {rounds}")):
            steps += 1
            rate = LEARNING_RATE * min(steps / 40, _pace((number + place / len(batches)) / rounds))
            optimiser.param_groups[0]["lr"], optimiser.param_groups[1]["lr"] = rate, rate * 6
            padded = nn.utils.rnn.pad_sequence([torch.tensor(tokens[i]) for i in batch], True, PAD)
            logits, meaning = model(padded)
            logits = logits + model.offsets[sources[batch]] * offset[batch]
            loss = functional.binary_cross_entropy_with_logits(
                logits, torch.from_numpy(targets[batch]), torch.from_numpy(weights[batch]), reduction="sum"
            ) / (len(batch) * 40) ** 0.5  # fmt: skip
            losses.append(loss.item())
            if steps % ANCHOR_EVERY == 0:
                # Staying near the untuned embedding keeps the languages that we have no labels for aligned.
                with torch.no_grad():
                    mask = padded != PAD
                    untuned = _mean(anchor(padded, attention_mask=mask).last_hidden_state, mask)
                loss = loss + 3 * (1 - functional.cosine_similarity(meaning, untuned)).mean()
            optimiser.zero_grad()
            torch.autograd.backward(loss)
            nn.utils.clip_grad_norm_(body + heads, 3.0)
            optimiser.step()
        model.save(checkpoint, number + 1)
        print(f"Round {number + 1}: loss {np.mean(losses):.3f}", flush=True)
    return model
