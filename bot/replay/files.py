"""The rule file that a replay reads, and the files that it writes."""

import os
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from bot.cli.grading import show_note
from classifier.datasets.decoding import FileError, decode_text
from rules.language.rulefile import MAX_FILE_BYTES, RuleFile, RuleFileError, read_rule_file


def load_rules(path: Path) -> RuleFile:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
        if len(data) > MAX_FILE_BYTES:
            raise FileError("A rule file can be at most 1 MB.")
        return read_rule_file(decode_text(data, on_guess=lambda guess: show_note(f"{path}: {guess}")))
    except OSError as error:
        raise FileError(f"Cannot read {path}: {error.strerror}.") from None
    except (FileError, RuleFileError) as error:
        raise FileError(f"{path}: {error}") from None


def check_outputs(outputs: Sequence[Path | None], inputs: Sequence[Path | None]) -> None:
    taken = {path.resolve() for path in inputs if path}
    for path in filter(None, outputs):
        if path.resolve() in taken:
            raise FileError(f"This replay already uses {path}. Choose another file to write.")
        if path.exists() and not path.is_file():
            raise FileError(f"Cannot write {path}: it is not an ordinary file.")
        taken.add(path.resolve())


@contextmanager
def writing(path: Path) -> Iterator[TextIO]:
    """An earlier file stays until the new one is whole. Only its owner may read it: it has people's words."""
    target = path.resolve()
    try:
        handle, draft = tempfile.mkstemp(prefix=f".{target.name}.", dir=target.parent)
    except OSError as error:
        raise FileError(f"Cannot write {path}: {error.strerror}.") from None
    try:
        with os.fdopen(handle, "w", encoding="utf-8", errors="replace", newline="") as file:
            yield file
        Path(draft).replace(target)
    finally:
        Path(draft).unlink(missing_ok=True)
