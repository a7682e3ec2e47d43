"""The model's figures on public data: `python -m benchmarks.classifier_quality FOLDER`.

FOLDER holds `eval/` and `train/`. Rows of `eval/` that also occur in `train/` are left out.
With the `peer` extra installed, alt-profanity-check is scored on the same rows.
"""

import argparse
import importlib.util
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import cast

import numpy as np
from sklearn.metrics import average_precision_score, roc_auc_score

from classifier.evaluation import Numbers, score
from classifier.grades import CLASSES
from classifier.model import TextClassifier
from classifier.training.corpus import (
    CIPHERED,
    EXAMPLES,
    Part,
    SourceRow,
    letters_of,
    read_corpus,
    read_source,
)
from classifier.training.sampling import draw_part
from rules.evaluation.facts import Facts
from rules.evaluation.verdict import decide
from rules.language.parser import parse_rule
from rules.presets import DEFAULT_PRESET, DEFAULT_THRESHOLDS, PRESETS

# Set, its label, our class, the target for ROC AUC.
RANKINGS = (
    ("tweeteval_offensive", "toxic", "abuse", 0.86),
    ("gab_hate", "hate", "hate", 0.87),
    ("hatecheck", "hate", "hate", 0.80),
    ("hatecheck_multi", "hate", "hate", 0.72),
    ("openai_moderation", "sex", "sex", 0.93),
    ("openai_moderation", "violence", "violence", 0.88),
    ("ru_2ch_pikabu", "toxic", "abuse", 0.86),
    ("offendes", "offensive", "abuse", 0.83),
    ("macd_hi", "toxic", "abuse", 0.82),
    ("youtube_spam", "spam", "spam", 0.92),
    ("discord_frances", "spam", "spam", 0.90),
    ("politics_social", "politics", "politics", 0.93),
)
EVERYDAY_SETS = ("ubuntu_irc", "xpersona", "topical_chat")
JUDGED_CHAT_SETS = ("discord_css", "sms_spam", "groupme_spam", "tg_spam", "tg_monalenka")
_GRADE_RULES = [rule for rule in map(parse_rule, PRESETS[DEFAULT_PRESET].rules) if rule.classes]


@dataclass(frozen=True)
class Newcomer:
    """As much of `Facts` as those rules ask for."""

    scores: Mapping[str, float]

    def grade(self, class_name: str) -> float:
        return self.scores[class_name]

    def threshold(self, class_name: str) -> float:
        return DEFAULT_THRESHOLDS[class_name]

    def trust(self) -> float:
        return 0.1


class Bench:
    def __init__(self, folder: Path, model: TextClassifier) -> None:
        self.model = model
        corpus = read_corpus(folder / "train")
        trained = {letters_of(row.text) for rows in corpus.values() for row in rows}
        self.sets = {
            path.name.split(".")[0]: [row for row in read_source(path) if letters_of(row.text) not in trained]
            for path in (folder / "eval").glob("*.jsonl*")
        }
        self.public = {name: rows for name, rows in corpus.items() if name not in (EXAMPLES, CIPHERED)}
        self._scores_of = cache(lambda text: model.grade([text])[0].scores)

    def grades(self, rows: Sequence[SourceRow], name: str) -> Numbers:
        return np.array([self._scores_of(row.text)[name] for row in rows])

    def fate(self, text: str) -> str:
        """Under the default preset's rules on grades."""
        action = decide(_GRADE_RULES, cast(Facts, Newcomer(self._scores_of(text)))).action
        return "kept" if action is None else "flagged" if action.kind == "flag" else "removed"


def peer_grades(rows: Sequence[SourceRow]) -> Numbers | None:
    if not importlib.util.find_spec("profanity_check"):
        return None
    from profanity_check import predict_prob

    return np.asarray(predict_prob([row.text for row in rows]))


def print_rankings(bench: Bench) -> None:
    print("| Set | Class | Messages | Target | Filtered Wall | alt-profanity-check |\n" + "|---" * 6 + "|")
    for source, label, name, target in RANKINGS:
        rows = [row for row in bench.sets[source] if label in row.labels]
        truth = [row.labels[label] >= 0.5 for row in rows]
        peer = None if name in ("spam", "politics") else peer_grades(rows)
        theirs = "" if peer is None else f"{roc_auc_score(truth, peer):.3f}"
        ours = roc_auc_score(truth, bench.grades(rows, name))
        print(f"| {source} | {name} | {len(rows):,} | {target:.2f} | {ours:.3f} | {theirs} |", flush=True)
    rows = bench.sets["openai_moderation"]
    truth = [max(row.labels.values(), default=0) >= 0.5 for row in rows]
    ours, peer = average_precision_score(truth, bench.grades(rows, "abuse")), peer_grades(rows)
    theirs = "" if peer is None else f"{average_precision_score(truth, peer):.3f}"
    print(f"| openai_moderation | abuse, average precision | {len(rows):,} | 0.79 | {ours:.3f} | {theirs} |")
    rows = [row for row in bench.sets["tg_radiot"] if row.labels["spam"]]
    found = (bench.grades(rows, "spam") >= DEFAULT_THRESHOLDS["spam"]).mean()
    print(f"| tg_radiot | spam, share found | {len(rows):,} | 0.85 | {found:.3f} | |\n")
    for lang in sorted({row.lang for row in bench.sets["hatecheck_multi"]}):
        rows = [row for row in bench.sets["hatecheck_multi"] if row.lang == lang]
        area = roc_auc_score([row.labels["hate"] for row in rows], bench.grades(rows, "hate"))
        print(f"hatecheck_multi, {lang}: {area:.3f}")


def held_back_chat(bench: Bench) -> list[SourceRow]:
    chat = {name: bench.public[name] for name in (*EVERYDAY_SETS, *JUDGED_CHAT_SETS)}
    rows = draw_part(chat, Part.HELD_BACK, 1500)
    return [
        row for row in rows if row.source in EVERYDAY_SETS or (row.labels and not any(row.labels.values()))
    ]


def print_false_alarms(bench: Bench) -> None:
    print("\n| Ordinary chat | Messages | Removed | Flagged |\n" + "|---" * 4 + "|")
    for title, rows in (("nus_sms", bench.sets["nus_sms"]), ("held-back chat", held_back_chat(bench))):
        fates = Counter(bench.fate(row.text) for row in rows)
        shares = (f"{fates[fate] / len(rows):.2%}" for fate in ("removed", "flagged"))
        print(f"| {title} | {len(rows):,} | {' | '.join(shares)} |", flush=True)


def print_calibration(bench: Bench) -> None:
    judged = {name: rows for name, rows in bench.public.items() if not name.startswith(("lexicon", "rtp"))}
    held_back = draw_part(judged, Part.HELD_BACK, 350)
    print("\n| Held-back class | Messages | AUC | Calibration error | Right at 0.7 to 0.9 |")
    print("|---" * 5 + "|")
    for name in CLASSES[1:]:
        label = "toxic" if name == "abuse" else name
        rows = [row for row in held_back if label in row.labels]
        truth, grades = np.array([float(row.labels[label]) for row in rows]), bench.grades(rows, name)
        result, band = score(name, "", truth, grades, 0.5), truth[(grades >= 0.7) & (grades < 0.9)]
        share = f"{band.mean():.0%} of {len(band)}" if len(band) else "none"
        print(f"| {name} | {len(rows):,} | {result.auc:.3f} | {result.calibration_error:.3f} | {share} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--model", type=Path)
    arguments = parser.parse_args()
    bench = Bench(arguments.folder, TextClassifier.load(arguments.model))
    print_rankings(bench)
    print_false_alarms(bench)
    print_calibration(bench)


if __name__ == "__main__":
    main()
