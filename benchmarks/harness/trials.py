"""The trials of `benchmarks.encoder_trials`. Needs the `tuning` extra (PyTorch)."""

import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import torch
from sentencepiece import SentencePieceProcessor
from sklearn.metrics import roc_auc_score

from classifier.evaluation import found_at
from classifier.stage import LEARNED
from classifier.training.augmentation import tuning_form
from classifier.training.corpus import EXAMPLES, Corpus, Part, SourceRow
from classifier.training.encoder.network import TunedEncoder
from classifier.training.encoder.pieces import rows_in_base
from classifier.training.encoder.tuning import Recipe, Round, Tuner
from classifier.training.sampling import MINED, QUOTAS, draw_part, draw_round
from classifier.training.targets import GROUP_CHAT, Labeller

_LAYERS, _ROUNDS, _ROWS_A_ROUND = 4, 2, 4000
_TEACHER, _TEACHER_FROZEN_LAYERS = "FacebookAI/xlm-roberta-base", 8
_UNSEEN_ABUSE = ("es_goldstd", "ar_mpold", "fr_toxifrench", "convabuse")
_UNSEEN_SPAM = ("tg_ru_bots", "tg_spam_history", "ig_scamspot")
_ENGLISH_ABUSE = ("cad", "jigsaw", "hatexplain", "sbic")
_OTHER_ABUSE = ("zh_cold", "offenseval_tr", "told_br", "uli")
_SEEN_SPAM = ("tg_tizhproger", "x_janitr")
_ABUSE, _SPAM = LEARNED.index("abuse"), LEARNED.index("spam")
_RECIPE = Recipe(anchor_every=0)


@dataclass(frozen=True)
class Trial:
    recipe: Recipe = _RECIPE
    quotas: Mapping[str, int] = field(default_factory=dict)
    by_size: bool = False
    distilled: bool = False


TRIALS = {
    "chosen": Trial(),
    "by-size": Trial(by_size=True),
    "no-examples": Trial(quotas={EXAMPLES: 0}),
    "no-mining": Trial(quotas={MINED: 0}),
    "no-tatoeba": Trial(quotas={"tatoeba": 0}),
    "no-parallel": Trial(replace(_RECIPE, parallel=False)),
    "fixed-embeddings": Trial(replace(_RECIPE, embedding_rate=0)),
    "teacher": Trial(distilled=True),
}


class Bench:
    def __init__(self, corpus: Corpus, pieces: SentencePieceProcessor) -> None:
        self.corpus, self.pieces, self.base_rows = corpus, pieces, rows_in_base(pieces)
        self.seen = {name: rows for name, rows in corpus.items() if name not in _UNSEEN_ABUSE + _UNSEEN_SPAM}
        self.labeller = Labeller(self.seen)

    def draw(self, trial: Trial, number: int) -> list[SourceRow]:
        sizes = {name: len(rows) // 20 for name, rows in self.seen.items()} if trial.by_size else {}
        rows = draw_round(self.seen, number, {**QUOTAS, **sizes, **trial.quotas})
        return random.Random(0).sample(rows, _ROWS_A_ROUND)

    def held_back(self, names: Sequence[str], most: int) -> list[SourceRow]:
        part = Part.HELD_BACK if names[0] in self.seen else Part.FEATURES
        return draw_part({name: self.corpus[name] for name in names}, part, most)

    def teacher(self, trial: Trial) -> Tuner:
        model = TunedEncoder(self.base_rows, 12, _TEACHER)
        model.body.encoder.layer[:_TEACHER_FROZEN_LAYERS].requires_grad_(False)
        tuner = Tuner(model, self.pieces, replace(_RECIPE, body_rate=6e-5, embedding_rate=0))
        tuner.run(tuner.prepare(self.draw(trial, _ROUNDS), self.labeller, 0), 0, 1)
        return tuner

    def student(self, trial: Trial, teacher: Tuner | None) -> Tuner:
        torch.manual_seed(0)
        tuner = Tuner(TunedEncoder(self.base_rows, _LAYERS), self.pieces, trial.recipe)
        for number in range(_ROUNDS):
            lesson = tuner.prepare(self.draw(trial, number), self.labeller, number)
            tuner.run(_taught(lesson, teacher) if teacher and number else lesson, number, _ROUNDS)
        return tuner

    def report(self, name: str, tuner: Tuner) -> None:
        def grades(rows: Sequence[SourceRow]) -> np.typing.NDArray[np.float64]:
            tokens = tuner.tokens([tuning_form(row.text) for row in rows])
            return np.asarray(tuner.model.grade(tokens).numpy(), np.float64)

        def abuse_auc(names: Sequence[str]) -> float:
            sets = ([r for r in self.held_back([name], 250) if "toxic" in r.labels] for name in names)
            areas = [roc_auc_score([r.labels["toxic"] >= 0.5 for r in s], grades(s)[:, _ABUSE]) for s in sets]
            return float(np.mean(areas))

        chat = grades([r for r in self.held_back(GROUP_CHAT, 250) if r.judgement in ("", "ok")])

        def spam_found(names: Sequence[str]) -> float:
            spam = grades([row for row in self.held_back(names, 200) if row.labels.get("spam")])[:, _SPAM]
            truth = np.r_[np.ones(len(spam)), np.zeros(len(chat))]
            return found_at(truth, np.r_[spam, chat[:, _SPAM]], 0.01) or 0.0

        everyday = grades(self.held_back(["tatoeba"], 1000))
        figures = [*map(abuse_auc, (_ENGLISH_ABUSE, _OTHER_ABUSE, _UNSEEN_ABUSE))]
        figures += map(spam_found, (_SEEN_SPAM, _UNSEEN_SPAM))
        figures += [float((g[:, [_ABUSE, _SPAM]].max(1) >= 0.5).mean()) for g in (chat, everyday)]
        print(f"| {name} | {' | '.join(f'{figure:.3f}' for figure in figures)} |", flush=True)

    def run(self, name: str) -> None:
        teacher = self.teacher(TRIALS[name]) if TRIALS[name].distilled else None
        if teacher:
            self.report("the teacher itself", teacher)
        self.report(name, self.student(TRIALS[name], teacher))


def _taught(lesson: Round, teacher: Tuner) -> Round:
    """The teacher's grades count half a label, and fill in every class that has none."""
    weights = lesson.weights + 0.5
    targets = (lesson.targets * lesson.weights + 0.5 * teacher.model.grade(lesson.tokens)) / weights
    return replace(lesson, targets=targets, weights=weights)
