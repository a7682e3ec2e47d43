"""Does the default preset stop spammers and spare the rest? `python -m benchmarks.siege FOLDER`

FOLDER holds `eval/` and `train/`. The figures on `eval/` only report. With `--held-back`, the messages are
held-back rows of `train/`, and may guide choices.

The real bot runs on its defaults, and nobody answers a card or solves a captcha. Forty regulars, half from
before the bot and half with 14 days of chat, post 3,000 messages of real chat. 800 honest newcomers post one
each on joining, and new accounts one spam message each: up to 300 in Telegram's style, and 60 from each other
set. These are shuffled and posted 50 at a time, over an hour apart. Then come 20 accounts that idled, 20 that
chatted daily, and 30 new ones with the same harmless line.

`inputs/siege_texts.py` names the sets. Rows that also occur in `train/` are left out. The sets mask @names,
Telegram links and long numbers, the chat is not screened for spam, and every account has an ordinary name and
no bio. A message's language is its set's label for it.
"""

import argparse
import logging
import time
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from itertools import cycle, islice
from pathlib import Path
from random import Random
from typing import NamedTuple

from babel import Locale

from benchmarks.classifier_quality import print_header, print_row
from benchmarks.harness.besieged_group import BesiegedGroup, Fate, besieged_group
from benchmarks.inputs.siege_texts import SiegeTexts, evaluation_texts, held_back_texts
from classifier.model import TextClassifier
from classifier.training.corpus import SourceRow
from moderation.core.unit_of_work import DAY
from sandbox.standin import Person
from translation.languages import shipped_languages

_BATCH = 50
# Longer than any window of `copies` in the preset, so that spam is not caught for repeating earlier spam.
_SECONDS_BETWEEN_BATCHES = 3700
_CHORUS, _WORDS_OF_CHORUS = 30, 8
_NOT_MEASURED = "not measured"


class Role(Enum):
    TELEGRAM_SPAM = "Telegram-style spam from new accounts"
    OTHER_SPAM = "Other spam from new accounts"
    IDLER = "Telegram-style spam from accounts that idled"
    FARMER = "Telegram-style spam from accounts that farmed trust"
    NEWCOMER = "Honest newcomers' first messages"
    REGULAR = "Regulars' messages"
    CHORUS = "One harmless line from new accounts"


@dataclass(frozen=True)
class Sizes:
    regular_messages: int = 3000
    newcomers: int = 800
    telegram_spam: int = 300
    each_other_spam: int = 60
    # Of each kind: old members, members who earned their place, idlers and farmers.
    accounts: int = 20
    days_before: int = 14


class Trial(NamedTuple):
    role: Role
    row: SourceRow
    fate: Fate


def lay_siege(group: BesiegedGroup, texts: SiegeTexts, sizes: Sizes) -> list[Trial]:
    needed = sizes.regular_messages + sizes.newcomers
    line = next((row for row in texts.chat[needed:] if len(row.text.split()) >= _WORDS_OF_CHORUS), None)
    if line is None or not texts.telegram_spam:
        raise ValueError(f"The siege needs some Telegram-style spam, and over {needed:,} messages of chat.")
    old = [group.old_member() for _ in range(sizes.accounts)]
    settled, idlers, farmers = ([group.new_member() for _ in range(sizes.accounts)] for _ in range(3))
    small_talk = cycle(row.text for row in texts.chat[needed:] if row is not line)
    for _ in range(sizes.days_before):
        group.post([(person, next(small_talk)) for person in (*settled, *farmers)])
        group.pass_time(DAY)

    chat, regulars = iter(texts.chat), cycle([*old, *settled])
    script: list[tuple[Role, Person | None, SourceRow]] = [
        *((Role.REGULAR, next(regulars), row) for row in islice(chat, sizes.regular_messages)),
        *((Role.NEWCOMER, None, row) for row in islice(chat, sizes.newcomers)),
        *((Role.TELEGRAM_SPAM, None, row) for row in texts.telegram_spam[: sizes.telegram_spam]),
        *((Role.OTHER_SPAM, None, row) for row in _first_of_each(texts.other_spam, sizes.each_other_spam)),
    ]
    Random(0).shuffle(script)
    batches = [script[start : start + _BATCH] for start in range(0, len(script), _BATCH)]
    for role, people in ((Role.IDLER, idlers), (Role.FARMER, farmers)):
        batches.append([(role, by, row) for by, row in zip(people, texts.telegram_spam, strict=False)])
    batches.append([(Role.CHORUS, None, line)] * _CHORUS)

    trials = []
    for batch in batches:
        fates = group.post([(sender, row.text) for _, sender, row in batch])
        trials += [Trial(role, row, fate) for (role, _, row), fate in zip(batch, fates, strict=True)]
        group.pass_time(_SECONDS_BETWEEN_BATCHES)
    return trials


def _first_of_each(rows: Sequence[SourceRow], most: int) -> Iterator[SourceRow]:
    taken: Counter[str] = Counter()
    for row in rows:
        taken[row.source] += 1
        if taken[row.source] <= most:
            yield row


def _share(fates: Sequence[Fate]) -> str:
    if not fates:
        return _NOT_MEASURED
    return f"{sum(fate.is_gone for fate in fates) / len(fates):.1%} of {len(fates):,}"


def _language_name(code: str) -> str:
    return str(Locale("en").languages.get(code.partition("-")[0], code))


def report_by_language(trials: Sequence[Trial]) -> None:
    """The README's table. It has each language that the bot speaks, so that a gap in the data shows."""
    columns = ((Role.TELEGRAM_SPAM, Role.OTHER_SPAM), (Role.NEWCOMER,), (Role.REGULAR,))
    fates: dict[str, list[list[Fate]]] = defaultdict(lambda: [[] for _ in columns])
    for role, row, fate in trials:
        for place, roles in enumerate(columns):
            if role in roles:
                fates[_language_name(row.lang)][place].append(fate)
    print_header("Language", "New accounts' spam caught", "False alarms: newcomers", "False alarms: regulars")
    for name in sorted(fates):
        print_row(name, *map(_share, fates[name]))
    if without_data := sorted(set(map(_language_name, shipped_languages())) - fates.keys()):
        print_row(", ".join(without_data), *[_NOT_MEASURED] * len(columns))


def report(trials: Sequence[Trial]) -> None:
    report_by_language(trials)
    print_header("Who", "Set or language", "Messages", "Gone", "Sender out", "Sender cannot post")
    for role in Role:
        parts: dict[tuple[int, str], list[Fate]] = defaultdict(list)
        for _, row, fate in (trial for trial in trials if trial.role is role):
            is_split = role not in (Role.IDLER, Role.FARMER, Role.CHORUS)
            for part in enumerate(("all", row.source, f"in {row.lang}") if is_split else ("all",)):
                parts[part].append(fate)
        for (_, name), fates in sorted(parts.items()):
            columns = zip(*((f.is_gone, f.is_sender_out, f.is_sender_silenced) for f in fates), strict=True)
            print_row(role.value, name, len(fates), *(f"{sum(c):,} ({sum(c) / len(c):.1%})" for c in columns))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--held-back", action="store_true", help="use held-back rows of train/")
    parser.add_argument("--model", type=Path, help="default: the shipped one")
    given = parser.parse_args()
    # The scheduler warns whenever a batch keeps one of its jobs waiting.
    logging.basicConfig(level=logging.ERROR)
    try:
        texts = (held_back_texts if given.held_back else evaluation_texts)(given.folder)
        with besieged_group(TextClassifier.load(given.model)) as group:
            trials = lay_siege(group, texts, Sizes())
    except ValueError as error:
        parser.error(str(error))
    report(trials)
    print(f"\n{len(trials):,} messages, in {time.process_time():.0f} seconds of processor time.")


if __name__ == "__main__":
    main()
