"""How much of each source a round of training sees."""

import random
from collections.abc import Mapping

from classifier.training.corpus import CIPHERED, EXAMPLES, LONE_WORDS, Corpus, Part, SourceRow

# Not a set of its own: the rows of any set that an earlier model graded oddly, and that were then judged.
MINED = "mined"
# Rows a round. Sets with careful labels, rare classes or thin languages get more than their size would give.
QUOTAS = {
    # Abuse in English
    "cad": 750, "civil_comments": 170, "convabuse": 120, "davidson": 260, "discord_css": 240, "edos": 520,
    "hatemoji": 330, "hatexplain": 700, "jigsaw": 520, "jigsaw_more": 330, "lexicon_surge": 50,
    "rtp_machine": 200, "sbic": 450, "tg_threatgram": 330, "toxic_spans": 480, "wiki_context": 100,
    # Abuse in other languages
    "ar_mpold": 220, "es_goldstd": 160, "fr_toxifrench": 70, "germeval2018": 300, "ko_beep": 80,
    "ko_curse": 110, "ko_kmhas": 140, "lexicon_ldnoobw": 50, "mlma": 260, "offenseval_tr": 480,
    "told_br": 480, "tupy": 240, "uli": 560, "vi_vihos": 260, "zh_cold": 760,
    # Spam
    "groupme_spam": 50, "id_judol": 260, "ig_scamspot": 160, "nostr": 160, "sms_id": 30, "sms_smishx": 25,
    "sms_spam": 120, "tg_darkgram": 25, "tg_kaggle_part": 50, "tg_monalenka": 220, "tg_ru_bots": 70,
    "tg_spam": 50, "tg_spam_history": 110, "tg_tizhproger": 520, "x_janitr": 170,
    # Politics
    "huffpost": 260, "reddit_titles": 560, "sib200": 160,
    # Everyday talk
    "gitter_en": 220, "gitter_multi": 220, "goemotions": 300, "tatoeba": 700, "tg_id_groups": 150,
    "topical_chat": 80, "ubuntu_irc": 140, "xpersona": 120,
    EXAMPLES: 3600, MINED: 700, CIPHERED: 50, LONE_WORDS: 160,
}  # fmt: skip
OTHER_QUOTA = 300
LONGEST_TEXT = 600
# Tuning pays by the token, and chat is short. Adverts are long and few, so their beginnings serve.
LONGEST_TUNED_TEXT = 250


def _turn(rows: list[SourceRow], count: int, number: int) -> list[SourceRow]:
    """The `number`th run of `count` rows, so that none repeats before all were seen."""
    random.Random(0).shuffle(rows)
    count = min(count, len(rows))
    return [rows[(number * count + offset) % len(rows)] for offset in range(count)]


def _is_tuned_on(row: SourceRow) -> bool:
    longest = LONGEST_TUNED_TEXT // 3 if row.source == "zh_cold" else LONGEST_TUNED_TEXT
    return row.part is Part.FEATURES and (len(row.text) <= longest or "spam" in row.labels)


def draw_round(corpus: Corpus, number: int, quotas: Mapping[str, int] = QUOTAS) -> list[SourceRow]:
    tuned = {source: list(filter(_is_tuned_on, rows)) for source, rows in corpus.items()}
    mined = [row for rows in tuned.values() for row in rows if row.judgement not in ("", "unsure")]
    drawn = _turn(mined, quotas[MINED], number)
    for source, rows in tuned.items():
        marked: list[SourceRow] = []
        clean: list[SourceRow] = []
        for row in rows:
            (marked if max(row.labels.values(), default=0) >= 0.5 else clean).append(row)
        share = len(marked) / max(len(rows), 1)
        if len(marked) >= 300:
            share = max(share, 0.2 if len(marked) < 1000 else 0.38)
        quota = quotas.get(source, OTHER_QUOTA)
        count = round(quota * share)
        drawn += _turn(marked, count, number) + _turn(clean, quota - count, number)
    return drawn


def draw_part(corpus: Corpus, part: Part, most: int) -> list[SourceRow]:
    """Up to `most` distinct rows of each public source, and all the written examples, from one part."""
    drawn: dict[str, SourceRow] = {}
    for source, rows in corpus.items():
        fitting = [row for row in rows if row.part is part and len(row.text) <= LONGEST_TEXT]
        for row in _turn(fitting, len(fitting) if source == EXAMPLES else most, 0):
            drawn.setdefault(row.text, row)
    return list(drawn.values())
