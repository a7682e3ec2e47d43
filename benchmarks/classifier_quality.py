"""The model's figures on public data: `python -m benchmarks.classifier_quality FOLDER [PART ...]`.

FOLDER holds `eval/` and `train/`. The parts `held-back` and `calibration` read only held-back rows of
`train/`, and may guide choices. The part `eval` only reports; its rows that also occur in `train/` are left
out.
"""

import argparse
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path

import numpy as np

from classifier.evaluation import Numbers, score
from classifier.model import TextClassifier
from classifier.stage import LEARNED
from classifier.training.calibration import group_weights
from classifier.training.corpus import (
    CIPHERED,
    EXAMPLES,
    LONE_WORDS,
    Corpus,
    Part,
    SourceRow,
    letters_of,
    read_corpus,
    read_source,
)
from classifier.training.projections import Targets
from classifier.training.sampling import draw_part
from classifier.training.targets import GROUP_CHAT, Labeller
from rules.terms.content import DEFAULT_THRESHOLDS

# Set, its label, our class.
EVALUATED = (
    ("tweeteval_offensive", "toxic", "abuse"),
    ("gab_hate", "hate", "hate"),
    ("hatecheck", "hate", "hate"),
    ("hatecheck_multi", "hate", "hate"),
    ("openai_moderation", "sex", "sex"),
    ("openai_moderation", "violence", "violence"),
    ("ru_2ch_pikabu", "toxic", "abuse"),
    ("ru_uk_youtube", "toxic", "abuse"),
    ("offendes", "offensive", "abuse"),
    ("macd_hi", "toxic", "abuse"),
    ("zh_toxicn", "toxic", "abuse"),
    ("fa_parsoffensive", "toxic", "abuse"),
    ("ar_dangerous", "violence", "violence"),
    ("tg_multa", "hate", "hate"),
    ("youtube_spam", "spam", "spam"),
    ("discord_frances", "spam", "spam"),
    ("x_crypto", "spam", "spam"),
    ("ar_spam_tweets", "spam", "spam"),
    ("tg_radiot", "spam", "spam"),
    ("sms_tr", "spam", "spam"),
    ("sms_vi", "spam", "spam"),
    ("politics_social", "politics", "politics"),
)
EVALUATED_CHAT = ("nus_sms", "discord_eliza")
# Real groups: the unlabelled ones, and the harmless side of those that were sorted for spam.
CHAT_SETS = (*GROUP_CHAT, "tg_spam", "tg_monalenka", "tg_ru_bots", "groupme_spam")
ROUGH_CHAT_SET = "tg_tizhproger"
_FEWEST_OF_A_LANGUAGE = 40


def print_row(*cells: object) -> None:
    shown = (
        f"{c:.3f}" if isinstance(c, float) else f"{c:,}" if isinstance(c, int) else c or "" for c in cells
    )
    print(f"| {' | '.join(map(str, shown))} |", flush=True)


def print_header(*names: str) -> None:
    print(f"\n| {' | '.join(names)} |\n" + "|---" * len(names) + "|")


def by_language(rows: Sequence[SourceRow]) -> Iterator[tuple[str, list[SourceRow]]]:
    spoken = defaultdict(list)
    for row in rows:
        spoken[row.lang].append(row)
    return ((lang, found) for lang, found in sorted(spoken.items()) if len(found) >= _FEWEST_OF_A_LANGUAGE)


class Bench:
    def __init__(self, folder: Path, model: TextClassifier) -> None:
        self.folder, self.model = folder, model
        self._scores: dict[str, Mapping[str, float]] = {}

    @cached_property
    def corpus(self) -> Corpus:
        return read_corpus(self.folder / "train")

    def held_back(self, names: Sequence[str], most: int) -> list[SourceRow]:
        return draw_part({name: self.corpus[name] for name in names}, Part.HELD_BACK, most)

    def grades(self, rows: Sequence[SourceRow], name: str) -> Numbers:
        new = list({row.text for row in rows} - self._scores.keys())
        self._scores |= {text: grades.scores for text, grades in zip(new, self.model.grade(new), strict=True)}
        return np.array([self._scores[row.text][name] for row in rows])

    def print_ranking(self, title: str, rows: Sequence[SourceRow], label: str, name: str) -> None:
        rows = [row for row in rows if label in row.labels]
        truth, grades = np.array([row.labels[label] for row in rows]), self.grades(rows, name)
        result = score(name, "", truth, grades, DEFAULT_THRESHOLDS[name])
        found = result.found_at_1_percent, result.found_at_0_1_percent, result.recall
        wrong = float((grades[truth < 0.5] >= DEFAULT_THRESHOLDS[name]).mean()) if min(truth) < 0.5 else None
        shares = (None if share is None else f"{share:.1%}" for share in (*found, wrong))
        print_row(title, name, len(rows), result.auc, *shares)

    def print_alarms(self, title: str, rows: Sequence[SourceRow]) -> None:
        """The last two columns are what the `cautious` preset removes from a newcomer on grades alone."""
        abuse, spam = self.grades(rows, "abuse"), self.grades(rows, "spam")
        alarms = np.maximum(abuse, spam) >= 0.8
        is_harmless = np.array([row.may_be_harmless for row in rows])
        shares = (alarms, alarms & is_harmless, abuse >= 0.93, spam >= 0.95)
        print_row(title, len(rows), *(f"{share.mean():.2%}" for share in shares))


_RANKING = (
    "Set",
    "Class",
    "Messages",
    "AUC",
    "Found at 1%",
    "At 0.1%",
    "Found at 0.8",
    "False alarms at 0.8",
)
_ALARMS = ("Chat", "Messages", "0.8 or more", "And not judged unwanted", "Abuse from 0.93", "Spam from 0.95")


def report_eval(bench: Bench) -> None:
    trained = {letters_of(row.text) for rows in bench.corpus.values() for row in rows}
    sets = {
        path.name.split(".")[0]: [row for row in read_source(path) if letters_of(row.text) not in trained]
        for path in (bench.folder / "eval").glob("*.jsonl*")
    }
    print_header(*_RANKING)
    for source, label, name in EVALUATED:
        bench.print_ranking(source, sets[source], label, name)
    for lang, rows in by_language(sets["hatecheck_multi"]):
        bench.print_ranking(f"hatecheck_multi, {lang}", rows, "hate", "hate")
    print_header(*_ALARMS)
    for source in EVALUATED_CHAT:
        bench.print_alarms(source, sets[source])


def report_held_back(bench: Bench) -> None:
    print_header(*_ALARMS)
    chat = [row for row in bench.held_back(CHAT_SETS, 2000) if not row.labels.get("spam")]
    for lang, rows in by_language(chat):
        bench.print_alarms(f"Real groups, {lang}", rows)
    rough = [row for row in bench.held_back([ROUGH_CHAT_SET], 2000) if not row.labels["spam"]]
    bench.print_alarms("Russian gamers, who swear", rough)
    bench.print_alarms("Tatoeba", bench.held_back(["tatoeba"], 3000))


def report_calibration(bench: Bench) -> None:
    """Held-back public rows, weighted so that each language has a real group's share of abuse and spam."""
    made = (EXAMPLES, CIPHERED, LONE_WORDS, "lexicon_surge", "lexicon_ldnoobw", "rtp_machine")
    rows = bench.held_back([name for name in bench.corpus if name not in made], 400)
    labeller = Labeller(bench.corpus)
    print_header("Language", "Class", "Graded 0.5 to 0.8", "Right", "Graded higher", "Their mean", "Right")
    for lang, spoken in by_language(rows):
        targets = Targets(*labeller.targets(spoken))
        weights = group_weights(spoken, targets)
        for name in ("abuse", "spam"):
            column, grades = LEARNED.index(name), bench.grades(spoken, name)
            truth, known = targets.values[:, column], targets.weights[:, column] > 0
            middle, high = known & (grades >= 0.5) & (grades < 0.8), known & (grades >= 0.8)
            if middle.any() and high.sum() >= 20:
                means = ((truth, middle), (grades, high), (truth, high))
                right, *rest = (f"{np.average(of[band], weights=weights[band]):.2f}" for of, band in means)
                print_row(lang, name, int(middle.sum()), right, int(high.sum()), *rest)


PARTS = {"held-back": report_held_back, "calibration": report_calibration, "eval": report_eval}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("parts", nargs="*", help=", ".join(PARTS))
    parser.add_argument("--model", type=Path)
    arguments = parser.parse_args()
    bench = Bench(arguments.folder, TextClassifier.load(arguments.model, threads=2))
    for part in arguments.parts or PARTS:
        PARTS[part](bench)


if __name__ == "__main__":
    main()
