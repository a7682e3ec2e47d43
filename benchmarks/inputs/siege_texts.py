"""The real messages of the siege, none of which the model learned from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random

from benchmarks.classifier_quality import CHAT_SETS, EVALUATED_CHAT, ROUGH_CHAT_SET
from classifier.training.corpus import Part, SourceRow, key_of, letters_of, read_judgements, read_source

_LONGEST_MESSAGE = 4096


@dataclass(frozen=True)
class SetNames:
    chat: Sequence[str]  # without the rows that are labelled as spam
    telegram_spam: Sequence[str]
    other_spam: Sequence[str]


EVALUATED = SetNames(
    chat=(*EVALUATED_CHAT, "tg_radiot", "discord_frances"),
    telegram_spam=("tg_radiot",),
    other_spam=("youtube_spam", "discord_frances", "x_crypto", "ar_spam_tweets", "sms_tr", "sms_vi"),
)
HELD_BACK = SetNames(
    chat=CHAT_SETS,
    telegram_spam=("tg_spam", "tg_monalenka", "tg_ru_bots", "tg_spam_history", ROUGH_CHAT_SET),
    other_spam=("groupme_spam", "sms_spam", "tg_kaggle_part", "tg_darkgram"),
)


@dataclass(frozen=True)
class SiegeTexts:
    """Each list is shuffled, and holds no text twice."""

    chat: list[SourceRow]
    telegram_spam: list[SourceRow]
    other_spam: list[SourceRow]


def evaluation_texts(folder: Path) -> SiegeTexts:
    paths = sorted((folder / "train").glob("*.jsonl*"))
    if not paths:
        raise ValueError(f"{folder / 'train'} holds no .jsonl or .jsonl.gz files.")
    trained = {letters_of(row.text) for path in paths for row in read_source(path)}
    rows = _rows_of(folder / "eval", EVALUATED)
    return _sort_out([row for row in rows if letters_of(row.text) not in trained], EVALUATED)


def held_back_texts(folder: Path) -> SiegeTexts:
    judgements = read_judgements()
    rows = (row for row in _rows_of(folder / "train", HELD_BACK) if row.part is Part.HELD_BACK)
    return _sort_out([replace(r, judgement=judgements.get(key_of(r.text), "")) for r in rows], HELD_BACK)


def _rows_of(folder: Path, names: SetNames) -> Iterable[SourceRow]:
    for name in sorted({*names.chat, *names.telegram_spam, *names.other_spam}):
        path = next(folder.glob(f"{name}.jsonl*"), None)
        if path is None:
            raise ValueError(f"{folder} holds no {name}.jsonl or {name}.jsonl.gz.")
        yield from read_source(path)


def _sort_out(rows: Sequence[SourceRow], names: SetNames) -> SiegeTexts:
    sendable = [row for row in rows if 0 < len(row.text.strip().encode("utf-16-le")) // 2 <= _LONGEST_MESSAGE]
    distinct = list({letters_of(row.text): row for row in sendable}.values())
    Random(0).shuffle(distinct)
    chat = [row for row in distinct if not row.labels.get("spam") and row.may_be_harmless]
    spam = [row for row in distinct if row.labels.get("spam") and row.judgement != "ok"]
    return SiegeTexts(
        [row for row in chat if row.source in names.chat],
        [row for row in spam if row.source in names.telegram_spam],
        [row for row in spam if row.source in names.other_spam],
    )
