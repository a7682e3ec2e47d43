"""How well fingerprints find changed copies of spam and spare ordinary chat.

python -m benchmarks.fingerprints DATA_FOLDER [--seed N] [--look-up]

DATA_FOLDER holds the public sets that this file names. The seven kinds of change are to a name, numbers,
links, a word or two, emoji, case and look-alike letters. `--look-up` times `reported` among a million
fingerprints in SQLite, of which 10,000 are real and the rest random.
"""

import argparse
import random
import re
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from itertools import islice
from pathlib import Path

from benchmarks.harness.report_look_up import time_look_ups
from classifier.datasets.labelled import read_rows
from classifier.text.fingerprints import Fingerprint, fingerprint, same_message
from classifier.text.stable_words import words_of

SPAM_SOURCES = ("tg_spam", "tg_monalenka", "groupme_spam", "sms_spam", "tg_radiot", "discord_frances")
# Not topical_chat: its writers were handed the same facts to retell.
CHAT_SOURCES = ("ubuntu_irc", "discord_css", "goemotions", "nus_sms")
CHAT_PER_SOURCE = 20_000
CATALOGUED_CHAT = 1000
NAMES = ("Anna", "Marco", "Priya", "Олег", "Света", "@new_contact", "@write_me_77")
FILLERS = ("hey", "now", "please", "friends", "urgent", "привет", "срочно", "всем")
LOOK_ALIKES = dict(zip("aceopxyасеорху", "асеорхуaceopxy", strict=True))


def change_case(text: str, rng: random.Random) -> str:
    return rng.choice((str.upper, str.lower, str.title))(text)


def change_name(text: str, rng: random.Random) -> str:
    changed, count = re.subn(r"@\w+|(?<=\w )[A-ZА-Я][a-zа-я]{2,}", rng.choice(NAMES), text, count=1)
    return changed if count else f"{rng.choice(NAMES)}, {text}"


def change_numbers(text: str, rng: random.Random) -> str:
    changed, count = re.subn(r"\d+", lambda _: str(rng.randrange(10_000)), text)
    return changed if count else f"{text} {rng.randrange(10_000)}"


def change_links(text: str, rng: random.Random) -> str:
    path = f"/{rng.getrandbits(32):x}"
    changed, count = re.subn(r"(https?://[\w.-]+|t\.me)\S*", lambda link: link[1] + path, text)
    return changed if count else f"{text} t.me{path}"


def add_emoji(text: str, rng: random.Random) -> str:
    return " ".join(word + rng.choice("🔥💰✅👉") * (rng.random() < 0.3) for word in text.split())


def swap_look_alikes(text: str, rng: random.Random) -> str:
    return "".join(LOOK_ALIKES.get(letter, letter) if rng.random() < 0.4 else letter for letter in text)


def add_or_drop_words(text: str, rng: random.Random) -> str:
    words = text.split()
    for _ in range(rng.randint(1, 2)):
        if rng.random() < 0.5 or len(words) < 2:
            words.insert(rng.randint(0, len(words)), rng.choice(FILLERS))
        else:
            words.pop(rng.randrange(len(words)))
    return " ".join(words)


CHANGES = (
    change_name,
    change_numbers,
    change_links,
    add_or_drop_words,
    add_emoji,
    change_case,
    swap_look_alikes,
)


def changed_copy(text: str, rng: random.Random, kinds: int) -> str:
    """The text after this many kinds of change."""
    for index in sorted(rng.sample(range(len(CHANGES)), kinds)):
        text = CHANGES[index](text, rng)
    return text


class Catalogue:
    """Finds a message as the bot does: by any band, confirmed by the signature."""

    def __init__(self, fingerprints: Iterable[Fingerprint]) -> None:
        self._signatures: dict[int, list[bytes]] = defaultdict(list)
        for stored in fingerprints:
            for band in stored.bands:
                self._signatures[band].append(stored.signature)

    def candidates(self, sought: Fingerprint) -> set[bytes]:
        return {signature for band in sought.bands for signature in self._signatures.get(band, ())}

    def holds(self, sought: Fingerprint | None) -> bool:
        return sought is not None and any(same_message(sought.signature, s) for s in self.candidates(sought))


def load(folder: Path, rng: random.Random) -> tuple[list[str], dict[str, str]]:
    """Spam, and ordinary messages with their sources. Exact repeats are left out."""
    spam: list[str] = []
    chat: list[tuple[str, str]] = []
    for name in (*SPAM_SOURCES, *CHAT_SOURCES):
        for path in sorted(folder.rglob(f"{name}.jsonl*")):
            rows = read_rows(path)
            spam += [row.text for row in rows if row.labels.get("spam", 0) >= 0.5]
            clean = [(row.text, name) for row in rows if not any(row.labels.values())]
            chat += rng.sample(clean, min(len(clean), CHAT_PER_SOURCE))
    if not spam or len(chat) <= 2 * CATALOGUED_CHAT:
        raise SystemExit(f"{folder} lacks the spam and chat sets, such as {SPAM_SOURCES[0]}.jsonl.gz.")
    rng.shuffle(chat)
    return list(dict.fromkeys(spam)), dict(chat)


def report_copies(spam: dict[str, Fingerprint], key: bytes, rng: random.Random) -> None:
    def measure(title: str, change: Callable[[str, random.Random], str]) -> None:
        found = sum(Catalogue([one]).holds(fingerprint(change(text, rng), key)) for text, one in spam.items())
        print(f"  {title:<28}{found / len(spam):.1%}")

    print("Changed copies that match their original:")
    for change in CHANGES:
        measure(change.__name__.replace("_", " "), change)
    measure("one to three kinds", lambda text, rng: changed_copy(text, rng, rng.randint(1, 3)))
    measure("all seven kinds", lambda text, rng: changed_copy(text, rng, len(CHANGES)))


def is_light_copy(text: str, original: str) -> bool:
    """At most two words added and two dropped: what a fingerprint is required to match."""
    words, original_words = Counter(words_of(text)), Counter(words_of(original))
    return max((words - original_words).total(), (original_words - words).total()) <= 2


def report_false_matches(
    title: str, stored: dict[str, Fingerprint], chat: dict[str, Fingerprint], sources: dict[str, str]
) -> None:
    catalogue = Catalogue(stored.values())
    matches = [text for text, one in chat.items() if text not in stored and catalogue.holds(one)]
    false = [
        text
        for text in matches
        if not any(
            same_message(chat[text].signature, one.signature) and is_light_copy(text, original)
            for original, one in stored.items()
        )
    ]
    total = len(sources.keys() - stored.keys())
    print(f"With {len(stored):,} {title} messages catalogued, of {total:,} other ordinary messages:")
    for kind, texts in (("match", matches), ("match and are not light copies", false)):
        by_source = dict(Counter(sources[text] for text in texts))
        print(f"  {len(texts)} {kind} ({len(texts) / total * 10_000:.2f} in 10,000) {by_source or ''}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--look-up", action="store_true", help="also time look-ups; needs 2 GB of disk")
    arguments = parser.parse_args()
    rng = random.Random(arguments.seed)
    key = rng.randbytes(32)
    spam_texts, sources = load(arguments.folder, rng)
    spam = {text: one for text in spam_texts if (one := fingerprint(text, key))}
    start = time.process_time()
    chat = {text: one for text in sources if (one := fingerprint(text, key))}
    print(f"{(time.process_time() - start) / len(sources) * 1e3:.3f} ms of CPU time a chat message")
    print(f"{len(spam):,} of {len(spam_texts):,} spam messages have a fingerprint")
    report_copies(spam, key, rng)
    report_false_matches("spam", spam, chat, sources)
    report_false_matches("ordinary", dict(islice(chat.items(), CATALOGUED_CHAT)), chat, sources)
    if arguments.look_up:
        time_look_ups(chat, key, rng)


if __name__ == "__main__":
    main()
