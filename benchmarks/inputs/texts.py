"""Real messages for a benchmark to post."""

from pathlib import Path
from random import Random

from classifier.datasets.labelled import read_rows
from sandbox.state.chat import TEXT_LIMIT

_SUFFIXES = {".jsonl", ".csv", ".txt"}


def real_texts(data: Path) -> list[str]:
    """The distinct messages of a file, or of a folder's files, shuffled the same way each time."""
    files = (
        sorted(f for f in data.iterdir() if _SUFFIXES.intersection(f.suffixes)) if data.is_dir() else [data]
    )
    texts = dict.fromkeys(row.text.strip() for file in files for row in read_rows(file))
    # Telegram would not take the others, or the bot would take them for commands.
    postable = [text for text in texts if 0 < len(text) <= TEXT_LIMIT and not text.startswith("/")]
    if not postable:
        raise ValueError(f"{data} holds no messages. It needs files that `filteredwall classify` reads.")
    Random(0).shuffle(postable)
    return postable
