"""Tunes the encoder on every class at once, in rounds, with a checkpoint after each."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import torch
from rich.progress import track
from safetensors.torch import load_file, save_file
from sentencepiece import SentencePieceProcessor
from torch import Tensor, nn
from torch.nn import functional

from classifier.encoder import tokens_of
from classifier.stage import LEARNED
from classifier.training.augmentation import tuning_form, varied_texts
from classifier.training.corpus import Corpus, SourceRow
from classifier.training.encoder.network import PAD, TunedEncoder, load_base, mean_of, padded
from classifier.training.encoder.pieces import rows_in_base
from classifier.training.sampling import draw_round
from classifier.training.targets import Labeller

_LONGEST_TOKENS = 72
_BATCH_TOKENS = 600
_WARM_UP_STEPS = 40
_QUICK_SHARE = 0.4
# Sets that draw the line of abuse in a place of their own; an offset absorbs that, and is not shipped.
_OWN_LINE = (
    "davidson", "mlma", "uli", "cad", "hatexplain", "sbic", "toxic_spans", "hatemoji", "edos", "zh_cold",
    "tg_threatgram", "ko_beep", "es_goldstd",
)  # fmt: skip


@dataclass(frozen=True)
class Recipe:
    body_rate: float = 1e-4
    head_rate: float = 6e-4
    embedding_rate: float = 5e-4
    anchor_every: int = 10
    parallel: bool = True  # whether a translated sentence is taught the grades of its English


@dataclass(frozen=True)
class Round:
    tokens: list[list[int]]
    targets: Tensor
    weights: Tensor
    lines: Tensor  # each row's place in `_OWN_LINE`, from 1


def _batches(lengths: Sequence[int], chance: random.Random) -> Iterator[list[int]]:
    batch: list[int] = []
    for index in sorted(range(len(lengths)), key=lambda index: lengths[index] + chance.random() * 2):
        batch.append(index)
        if len(batch) * lengths[index] >= _BATCH_TOKENS:
            yield batch
            batch = []


def _pace(progress: float) -> float:
    """The share of the learning rate to use: level at first, then falling to nothing."""
    return min(1.0, (1 - progress) / 0.6 + 0.02)


class Tuner:
    def __init__(self, model: TunedEncoder, pieces: SentencePieceProcessor, recipe: Recipe) -> None:
        self.model, self.pieces, self.recipe = model, pieces, recipe
        self.steps = 0
        self._offsets = nn.Embedding(len(_OWN_LINE) + 1, len(LEARNED), padding_idx=0)
        nn.init.zeros_(self._offsets.weight)
        self._kept = nn.ModuleList([model, self._offsets])
        table = model.body.embeddings.word_embeddings.weight.requires_grad_(recipe.embedding_rate > 0)
        body = [weight for weight in model.body.encoder.parameters() if weight.requires_grad]
        heads = [weight for name, weight in self._kept.named_parameters() if ".body." not in name]
        for name, weight in model.body.embeddings.named_parameters():
            weight.requires_grad_(weight.requires_grad and name.startswith("word"))
        self._dense = body + heads
        self._optimisers = (
            torch.optim.AdamW([{"params": body}, {"params": heads}], betas=(0.9, 0.98), fused=True),
            torch.optim.SparseAdam([table], betas=(0.0, 0.999), eps=1e-5),
        )

    @cached_property
    def _untuned(self) -> Any:
        return load_base(rows_in_base(self.pieces))

    def tokens(self, texts: Sequence[str]) -> list[list[int]]:
        return [tokens_of(self.pieces, text, _LONGEST_TOKENS) for text in texts]

    def prepare(self, rows: Sequence[SourceRow], labeller: Labeller, number: int) -> Round:
        values, known = labeller.targets(rows)
        tokens = self.tokens(varied_texts(rows, known, random.Random(number)))
        targets, weights = torch.from_numpy(values), torch.from_numpy(known)
        translated = [index for index, row in enumerate(rows) if row.english]
        if translated and self.recipe.parallel and number:
            english = self.model.grade(self.tokens([tuning_form(rows[i].english) for i in translated]))
            # Squared, as nearly all of these sentences are harmless and a doubt should not be handed on.
            targets[translated], weights[translated] = english**2, 0.5
        lines = [_OWN_LINE.index(row.source) + 1 if row.source in _OWN_LINE else 0 for row in rows]
        return Round(tokens, targets, weights, torch.tensor(lines))

    def run(self, lesson: Round, number: int, rounds: int) -> float:
        """Round `number` of `rounds`, from 0. Gives the mean loss."""
        chance = random.Random(number)
        batches = list(_batches([len(tokens) for tokens in lesson.tokens], chance))
        chance.shuffle(batches)
        losses = []
        for place, batch in enumerate(track(batches, f"Tuning, round {number + 1} of {rounds}")):
            self.steps += 1
            pace = min(self.steps / _WARM_UP_STEPS, _pace((number + place / len(batches)) / rounds))
            losses.append(self._step(lesson, batch, pace))
        return float(np.mean(losses))

    def _step(self, lesson: Round, batch: list[int], pace: float) -> float:
        tokens = padded([lesson.tokens[index] for index in batch])
        output, offsets = self.model(tokens), self._offsets(lesson.lines[batch])
        targets, weights = lesson.targets[batch], lesson.weights[batch]

        def loss_of(logits: Tensor, wanted: Tensor, known: Tensor) -> Tensor:
            total = functional.binary_cross_entropy_with_logits(logits, wanted, known, reduction="none").sum()
            return total / (len(batch) * 30) ** 0.5  # type: ignore[no-any-return, unused-ignore]

        graded = loss_of(output.logits + offsets, targets, weights)
        # The quick head learns from the full one too, as it must tell when that would see something.
        full = output.logits.detach().sigmoid()
        quick = loss_of(output.quick_logits + offsets.detach(), targets, weights)
        loss = graded + _QUICK_SHARE * (quick + loss_of(output.quick_logits, full, torch.ones_like(full))) / 2
        if self.recipe.anchor_every and self.steps % self.recipe.anchor_every == 0:
            # Staying near the untuned embedding keeps the languages that we have no labels for aligned.
            with torch.no_grad():
                mask = tokens != PAD
                untuned = mean_of(self._untuned(tokens, attention_mask=mask).last_hidden_state, mask)
            loss = loss + 4 * (1 - functional.cosine_similarity(output.meaning, untuned)).mean()
        self._kept.zero_grad()
        torch.autograd.backward(loss)
        nn.utils.clip_grad_norm_(self._dense, 3.0)
        groups = (group for optimiser in self._optimisers for group in optimiser.param_groups)
        rates = self.recipe.body_rate, self.recipe.head_rate, self.recipe.embedding_rate
        for group, rate in zip(groups, rates, strict=True):
            group["lr"] = rate * pace
        for optimiser in self._optimisers:
            optimiser.step()
        return float(graded.detach())

    def save(self, path: Path, rounds_done: int) -> None:
        save_file({**self._kept.state_dict(), "done": torch.tensor(rounds_done)}, path.with_suffix(".part"))
        path.with_suffix(".part").replace(path)

    def restore(self, path: Path) -> int:
        """The rounds done. The optimisers start afresh, which the warm-up allows for."""
        saved = load_file(path)
        rounds_done = int(saved.pop("done"))
        self._kept.load_state_dict(saved)
        return rounds_done


def tune(corpus: Corpus, pieces: SentencePieceProcessor, checkpoint: Path, rounds: int) -> TunedEncoder:
    """Train for `rounds` rounds in all, going on from `checkpoint` if it exists."""
    torch.manual_seed(0)
    tuner, labeller = Tuner(TunedEncoder(rows_in_base(pieces)), pieces, Recipe()), Labeller(corpus)
    for number in range(tuner.restore(checkpoint) if checkpoint.exists() else 0, rounds):
        lesson = tuner.prepare(draw_round(corpus, number), labeller, number)
        loss = tuner.run(lesson, number, rounds)
        tuner.save(checkpoint, number + 1)
        print(f"Round {number + 1}: loss {loss:.3f}", flush=True)
    return tuner.model
