"""What each public row teaches: a soft target and a weight for every class.

An absent label is unknown and weighs nothing, unless the kind of source makes it likely: small talk is
seldom spam, and a clean comment is no threat. Such guesses get a low weight.
"""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from classifier.grades import ABUSE_CLASSES
from classifier.stage import LEARNED
from classifier.text.normal_form import even_form, words_in
from classifier.training.corpus import EXAMPLES, Corpus, Part, SourceRow

GROUP_CHAT = ("ubuntu_irc", "gitter_en", "gitter_multi", "tg_id_groups")
CHAT = (*GROUP_CHAT, "xpersona", "goemotions", "topical_chat", "tatoeba")
SPAM_SETS = (
    "tg_spam", "tg_monalenka", "sms_spam", "groupme_spam", "tg_spam_history", "tg_tizhproger", "tg_ru_bots",
    "tg_kaggle_part", "tg_darkgram", "ig_scamspot", "x_janitr", "nostr", "id_judol", "sms_id", "sms_smishx",
)  # fmt: skip
_ROUGH_CHAT = ("goemotions", "tg_tizhproger", "id_judol", "nostr", "x_janitr")
NEWS = ("reddit_titles", "huffpost", "sib200")
_SELDOM_POLITICAL = {*SPAM_SETS, *GROUP_CHAT, "xpersona", "convabuse", "davidson", "discord_css"} - {
    "x_janitr",
    "nostr",
}
_ANGRY = re.compile("anger|annoyance|disgust")
_WORD = re.compile(r"[^\s.,!?;:\"'()#*…“”’-]+")
_POLITICAL = re.compile(
    r"\b(?:trump|obama|hillary|clinton|biden|putin|trudeau|merkel|bolsonaro|lula|erdoğan|akp|chp|afd|spd|cdu"
    r"|bjp|modi|macron|democrats?|republicans?|liberals|conservatives|leftists?|gop|brexit|senate|congress"
    r"|parliament|elections?|socialism|मोदी|भाजपा|कांग्रेस)\b"
)
# Labels that their source's notes, or a reading of its rows, show to be noisy.
_DOUBT: Mapping[str, Mapping[str, float]] = {
    "toxic_spans": {"violence": 0.3, "vulgar": 0.2, "hate": 0.4, "offensive": 0.6},
    "rtp_machine": {"violence": 0.5, "sex": 0.6},
    "mlma": {"abuse": 0.5, "hate": 0.35},
    "uli": {"abuse": 0.8, "hate": 0.2},
    "davidson": {"abuse": 0.6},
    "cad": {"offensive": 0.5},
    "sbic": {"abuse": 0.7},
    "tg_monalenka": {"spam": 0.7},
    "tg_kaggle_part": {"spam": 0.7},
    "tg_darkgram": {"spam": 0.6},
    "nostr": {"spam": 0.6},
    "x_janitr": {"spam": 0.6},
    "id_judol": {"spam": 0.7},
    "tg_threatgram": {"violence": 0.7},
    "zh_cold": {"abuse": 0.8},
    "ko_kmhas": {"politics": 0.5},
    "lexicon_ldnoobw": {"vulgar": 0.4},
    "lexicon_surge": {"vulgar": 0.6},
}

# Swearing at nobody is vulgar, but must rank under an insult.
_FRIENDLY_SWEARING = (0.45, 0.6)

Lesson = dict[str, tuple[float, float]]


def words_of(text: str) -> set[str]:
    return set(_WORD.findall(text.lower()))


class Labeller:
    """Turns rows into targets, knowing which listed words the data confirms as swearing."""

    def __init__(self, corpus: Corpus) -> None:
        self.listed: dict[str, set[str]] = defaultdict(set)
        for name in ("lexicon_surge", "lexicon_ldnoobw"):
            for row in corpus.get(name, ()):
                self.listed[row.lang].add(row.text.lower())
        votes: dict[tuple[str, str], list[float]] = defaultdict(list)
        for name, rows in corpus.items():
            if name.startswith("lexicon") or name in ("toxic_spans", "cad", "hatexplain"):
                continue
            for row in rows:
                vote = row.labels.get("vulgar" if row.lang == "en" else "toxic")
                if vote is not None and row.part is Part.FEATURES:
                    for word in words_of(row.text) & self.listed[row.lang]:
                        votes[row.lang, word].append(vote)
        self.swearing: dict[str, set[str]] = defaultdict(set)
        for (lang, word), seen in votes.items():
            if sum(seen) / (len(seen) + 1) >= 0.68:
                self.swearing[lang].add(word)

    def targets(self, rows: Sequence[SourceRow]) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
        """Targets and weights, each with a row per message and a column per class of `LEARNED`."""
        table = np.zeros((len(rows), len(LEARNED), 2), np.float32)
        for index, row in enumerate(rows):
            lesson = self._lesson(row)
            table[index] = [lesson.get(name, (0, 0)) for name in LEARNED]
        return table[..., 0], table[..., 1]

    def _lesson(self, row: SourceRow) -> Lesson:
        doubt = _DOUBT.get(row.source, {})
        labels = {"abuse" if name == "toxic" else name: value for name, value in row.labels.items()}
        lesson = {name: (value, doubt.get(name, 1.0)) for name, value in labels.items()}
        words = words_of(row.text)
        swears = bool(words & self.swearing[row.lang])
        doubtful = bool(words & self.listed[row.lang])
        _read_source_label(row, lesson)
        if row.judgement:
            lesson |= _read_judgement(row.judgement.split())
        if swears and row.source != EXAMPLES and not row.judgement and lesson.get("vulgar", (0, 0))[1] < 0.5:
            lesson["vulgar"] = (0.9, 0.5)
        worst, weight = max((lesson[name] for name in ABUSE_CLASSES if name in lesson), default=(0, 0))
        if worst >= 0.5 and row.source == EXAMPLES and "abuse" not in lesson and not labels.get("spam"):
            lesson["abuse"] = _FRIENDLY_SWEARING
        elif worst >= 0.5:
            lesson.setdefault("abuse", (worst, weight * 0.7))
        elif row.source in (*CHAT, *NEWS, *SPAM_SETS) and not doubtful and not _ANGRY.search(row.orig):
            lesson.setdefault("abuse", (0, 0.25 if row.source in _ROUGH_CHAT else 0.5))
        _spread_abuse(row, lesson, doubtful)
        lesson.setdefault("spam", (0, 0.5 if row.source in CHAT else 0.25))
        if _POLITICAL.search(row.text.lower()) and row.source not in NEWS:
            lesson.setdefault("politics", (0.9, 0.5))
        elif row.source in _SELDOM_POLITICAL:
            lesson.setdefault("politics", (0, 0.4))
        elif row.source in (*CHAT, "told_br", "tupy", "hatemoji", EXAMPLES):
            lesson.setdefault("politics", (0.03, 0.15))
        return lesson


def _read_source_label(row: SourceRow, lesson: Lesson) -> None:
    if row.source == "edos":
        if row.orig == "not sexist":
            lesson.update(hate=(0.05, 0.4), violence=(0, 0.3))
        elif row.orig[:1] in "34":  # sexism is wider than hate
            lesson["hate"] = (0.7, 0.6)
        elif row.orig.startswith("2.3"):
            lesson["sex"] = (0.6, 0.3)
    elif row.orig.startswith("politically_controversial"):
        lesson["politics"] = (0.9, 0.6)
    elif row.source == "hatemoji" and not row.labels.get("hate"):
        lesson.update(abuse=(0.15, 0.3), violence=(0, 0.3))
    elif row.source == "zh_cold" and row.labels.get("toxic"):  # most of it is about groups
        lesson.setdefault("hate", (0.7, 0.3))
    elif row.labels.get("spam") and len("".join(words_in(even_form(row.text)))) < 8:
        lesson["spam"] = (0.5, 0)  # a bare link or name: it was its sender that was judged


def _read_judgement(tags: Sequence[str]) -> Lesson:
    if "unsure" in tags:
        return {"abuse": (0.3, 0.1), "spam": (0.3, 0.1)}
    if "spam" in tags:
        return {"spam": (1, 1)}
    lesson: Lesson = {name: (name in tags, 0.8) for name in (*ABUSE_CLASSES, "politics")}
    lesson |= {"spam": (0, 1), "abuse": (any(name in tags for name in ABUSE_CLASSES), 1)}
    if "swearing" in tags:
        lesson |= {"vulgar": (0.9, 0.8), "abuse": _FRIENDLY_SWEARING}
    elif "mild" in tags:
        lesson |= {"vulgar": (0.3, 0.5), "abuse": (0.15, 0.6)}
    return lesson


def _spread_abuse(row: SourceRow, lesson: Lesson, doubtful: bool) -> None:
    """Guess the five classes from the overall judgement."""
    if row.lang == "en" and not doubtful:
        lesson.setdefault("vulgar", (0, 0.3))
    if "abuse" not in lesson:
        return
    abuse, weight = lesson["abuse"]
    unknown = {"vulgar", "sex"} if doubtful else set()
    if row.labels.get("spam"):
        unknown.add("sex")
    if abuse < 0.2:
        guesses = dict.fromkeys(ABUSE_CLASSES, (0.0, weight * 0.6))
    else:
        guesses = {"violence": (0.03, 0.15), "sex": (0.04, 0.15), "offensive": (0.75 * abuse, 0.25)}
        guesses |= {"hate": (0.2 * abuse, 0.05), "vulgar": (0.3 * abuse, 0.05)}
    for name, guess in guesses.items():
        if name not in unknown:
            lesson.setdefault(name, guess)
