"""An export's file as clean UTF-8 JSON."""

import io
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from classifier.datasets.decoding import FileError, evident_encoding, is_cut_off

HOW_TO_EXPORT = (
    "In Telegram Desktop, open the group, choose ⋮ > Export chat history, and set Format to "
    "“Machine-readable JSON”. Then replay the result.json that it writes."
)

IF_CUT_OFF = "Let the export finish, or export again."

_SAMPLE_BYTES = 65_536
_LONGEST_ESCAPE = len(r"\ud83d\ude00")
# Older releases wrote two things that are not JSON: control characters as \x1B, and a custom emoji's file
# without quotes. Half of a surrogate pair is JSON, but not text.
_ESCAPE = re.compile(
    r"\\(?:\\|u[dD][89abAB]..\\u[dD][c-fC-F]..|x(?P<control>[0-9A-Fa-f]{2})|(?P<half>u[dD][89a-fA-F]..))"
)
# Python converts no longer number, and ijson crashes the process when it is refused.
_ENDLESS_NUMBER = re.compile(r"([0-9](?<![0-9]{2})[0-9]{4095})[0-9]+")
_UNQUOTED_FILE = re.compile(r'("document_id": )(?<=  "document_id": )(?!null)[(a-z][^\n"]*?(?=,?\n)')


class ExportError(FileError):
    pass


class Stream:
    def __init__(self, file: BinaryIO, encoding: str, on_read: Callable[[int], object]) -> None:
        self._file, self._text, self._on_read = file, io.TextIOWrapper(file, encoding), on_read

    def read(self, size: int) -> bytes:
        """A little more than `size`, so that no flaw is cut in two."""
        if not size:
            return b""
        chunk = self._text.read(size) + self._text.readline(size)
        while ("\\" in chunk[-_LONGEST_ESCAPE:] or chunk[-1:].isdigit()) and (
            more := self._text.readline(size)
        ):
            chunk += more
        self._on_read(self._file.tell())
        chunk = _UNQUOTED_FILE.sub(r"\1null", _ESCAPE.sub(_mend_escape, chunk))
        return _ENDLESS_NUMBER.sub(r"\1", chunk).removesuffix("\x1a").encode()


def find_export(path: Path) -> Path:
    """The export's folder will do as well as its file."""
    if path.is_dir():
        if (path / "result.json").is_file():
            return path / "result.json"
        if any((path / name).is_file() for name in ("messages.html", "export_results.html")):
            raise ExportError(f"{path} holds an HTML export, and replay needs JSON. {HOW_TO_EXPORT}")
        raise ExportError(f"There is no result.json in {path}. {HOW_TO_EXPORT}")
    if not path.exists():
        raise ExportError(f"There is no file {path}.")
    if not path.is_file():
        raise ExportError(f"{path} is not a file. An export is read twice, so it cannot come from a pipe.")
    return path


@contextmanager
def open_export(path: Path, on_read: Callable[[int], object] = lambda _: None) -> Iterator[Stream]:
    """`on_read` is told how many bytes have been read."""
    with path.open("rb") as file:
        sample = file.read(_SAMPLE_BYTES)
        try:
            encoding = evident_encoding(sample) or "utf-8"
        except FileError as error:
            kind = str(error).partition(". ")[0]
            raise ExportError(f"{path}: {kind}. If it is an archive, unpack it. {HOW_TO_EXPORT}") from None
        start = sample.decode(encoding, "replace")
        _check_start(path, start.lstrip("\ufeff \t\r\n"))
        file.seek(len("\ufeff".encode(encoding)) * (len(start) - len(start.lstrip("\ufeff"))))
        try:
            yield Stream(file, encoding, on_read)
        except UnicodeDecodeError as error:
            if is_cut_off(error):
                raise ExportError(f"{path} is cut off in the middle of a character. {IF_CUT_OFF}") from None
            raise ExportError(
                f"{path} is not valid {encoding.upper()}: it is damaged, or was saved again in another "
                "encoding. Use the file as Telegram Desktop wrote it."
            ) from None


def _check_start(path: Path, start: str) -> None:
    if start.startswith("<"):
        raise ExportError(f"{path} is an HTML export, and replay needs JSON. {HOW_TO_EXPORT}")
    if not start.startswith("{"):
        raise ExportError(f"{path} is {'not a Telegram export' if start else 'empty'}. {HOW_TO_EXPORT}")


def _mend_escape(match: re.Match[str]) -> str:
    if match["control"]:
        return rf"\u00{match['control']}"
    return r"\ufffd" if match["half"] else match[0]
