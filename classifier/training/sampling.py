"""How much of each source a round of training sees."""

import random
from collections.abc import Mapping, Sequence

from classifier.training.corpus import CIPHERED, EXAMPLES, Part, SourceRow

# Rows a round. Sets with careful labels or rare classes get more than their size alone would give them.
QUOTAS = {
    "cad": 1100, "civil_comments": 280, "convabuse": 180, "davidson": 400, "discord_css": 400, "edos": 900,
    "germeval2018": 500, "goemotions": 700, "groupme_spam": 90, "hatemoji": 650, "hatexplain": 1100,
    "huffpost": 450, "jigsaw": 750, "jigsaw_more": 500, "lexicon_ldnoobw": 80, "lexicon_surge": 70,
    "mlma": 450, "offenseval_tr": 850, "reddit_titles": 1100, "rtp_machine": 350, "sbic": 650, "sib200": 350,
    "sms_spam": 320, "tg_monalenka": 320, "tg_spam": 90, "told_br": 800, "topical_chat": 220,
    "toxic_spans": 700, "tupy": 400, "ubuntu_irc": 500, "uli": 800, "wiki_context": 220, "xpersona": 450,
    EXAMPLES: 1600, CIPHERED: 120,
}  # fmt: skip
OTHER_QUOTA = 400
LONGEST_TEXT = 450
# Tuning pays by the token, and chat is short.
LONGEST_TUNED_TEXT = 260


def _turn(rows: list[SourceRow], count: int, number: int) -> list[SourceRow]:
    """The `number`th run of `count` rows, so that none repeats before all were seen."""
    random.Random(0).shuffle(rows)
    count = min(count, len(rows))
    return [rows[(number * count + offset) % len(rows)] for offset in range(count)]


def draw_round(corpus: Mapping[str, Sequence[SourceRow]], number: int) -> list[SourceRow]:
    drawn: list[SourceRow] = []
    for source, rows in corpus.items():
        marked: list[SourceRow] = []
        clean: list[SourceRow] = []
        for row in rows:
            if row.part is Part.FEATURES and len(row.text) <= LONGEST_TUNED_TEXT:
                (marked if max(row.labels.values(), default=0) >= 0.5 else clean).append(row)
        share = len(marked) / max(len(marked) + len(clean), 1)
        if len(marked) >= 300:
            share = max(share, 0.2 if len(marked) < 1000 else 0.36)
        quota = QUOTAS.get(source, OTHER_QUOTA)
        count = round(quota * share)
        drawn += _turn(marked, count, number) + _turn(clean, quota - count, number)
    return drawn


def draw_part(corpus: Mapping[str, Sequence[SourceRow]], part: Part, most: int) -> list[SourceRow]:
    """Up to `most` distinct rows of each public source, and all the written examples, from one part."""
    drawn: dict[str, SourceRow] = {}
    for source, rows in corpus.items():
        fitting = [row for row in rows if row.part is part and len(row.text) <= LONGEST_TEXT]
        for row in _turn(fitting, len(fitting) if source == EXAMPLES else most, 0):
            drawn.setdefault(row.text, row)
    return list(drawn.values())
