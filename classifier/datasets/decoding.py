"""Decoding the text files that users bring, however their editor or spreadsheet saved them."""

import codecs
import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from classifier.datasets.code_pages import readings_in_code_pages

# Of one message in any file. Grading takes time by length.
MAX_MESSAGE_CHARACTERS = 1_000_000

_SAVE_AS_TEXT = "Save its contents as plain text or CSV"
_SAVE_AS_UTF8 = "Save it as UTF-8 (in a spreadsheet: “CSV UTF-8”)"
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_NOT_TEXT = (
    (rb"PK\x03\x04.*?xl/", "xlsx", "an Excel workbook (.xlsx)"),
    (rb"PK\x03\x04.*?word/", "docx", "a Word document (.docx)"),
    (rb"PK\x03\x04.*?opendocument", "opendocument", "an OpenDocument file (.ods or .odt)"),
    (rb"PK\x03\x04", "zip", "a ZIP archive or an office document"),
    (rb"\xd0\xcf\x11\xe0", "ole", "an Excel or Word file (.xls or .doc)"),
    (rb"%PDF-", "pdf", "a PDF document"),
    (rb"\{\\rtf", "rtf", "a rich-text document (.rtf)"),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP", "picture", "a picture"),
    (rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a", "archive", "a compressed archive"),
    (rb"SQLite format 3\x00", "sqlite", "an SQLite database"),
    (rb"PAR1\x15", "parquet", "a Parquet table"),
)
_CONTROLS = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_SAMPLE_BYTES = 65_536
# Beyond ASCII, but for the letters and signs that the Latin code pages share.
_TELLING = (re.compile(r"[^\x00-\x7fäéóöüßÄÉÓÖÜáíúÁÍÚ‘’“”„«»–—…€\xa0]"), re.compile(r"[^\x00-\x7f]"))


class FileError(ValueError):
    """A user's file cannot be read. The message gives the cause and the fix."""


class DecodingError(FileError):
    """The cause is also given as data, for those who word it themselves."""

    def __init__(self, message: str, cause: str, line: int = 0, encodings: Sequence[str] = ()) -> None:
        super().__init__(message)
        # "cut_off", "damaged", "not_utf8", "binary", or the format that the file is in.
        self.cause, self.line, self.encodings = cause, line, encodings


class Guess(NamedTuple):
    """A code page that was detected, and a word by which a person can check it."""

    encoding: str
    word: str

    def __str__(self) -> str:
        check = f"If “{self.word}” is misspelt, save it as UTF-8."
        return f"It is not UTF-8, and was read as {self.encoding}. {check}"


def decode_text(
    data: bytes, encoding: str | None = None, on_guess: Callable[[Guess], object] = lambda _: None
) -> str:
    """The text of a file, without its byte-order mark. Line ends are left as they are.

    A byte-order mark outranks `encoding`, which outranks detection.
    """
    known = evident_encoding(data, encoding)
    text = _decode(data, known) if known else _detect(data, on_guess)
    # Files joined end to end have a mark on the first line of each; DOS tools end with Ctrl-Z.
    return text.lstrip("\ufeff").replace("\n\ufeff", "\n").removesuffix("\x1a")


def evident_encoding(start: bytes, encoding: str | None = None) -> str | None:
    """What the start of a file shows, for one that is read as a stream. `None`: UTF-8 or a code page."""
    sample = start[:_SAMPLE_BYTES]
    for signature, cause, kind in _NOT_TEXT:
        if re.match(signature, sample, re.DOTALL):
            raise DecodingError(f"This is {kind}, not a text file. {_SAVE_AS_TEXT}.", cause)
    marked = next((name for mark, name in _BYTE_ORDER_MARKS if sample.startswith(mark)), None)
    return marked or encoding or _wide_encoding(sample)


def is_cut_off(error: UnicodeDecodeError) -> bool:
    """Whether all that is wrong is that the last character lacks its end."""
    return error.reason in ("unexpected end of data", "truncated data", "incomplete multibyte sequence")


def _decode(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        if is_cut_off(error):
            message = f"The file is cut off at line {line}, in the middle of a character. Copy it again."
            raise DecodingError(message, "cut_off", line) from None
        raise DecodingError(
            f"The file is not valid {encoding.upper()} at line {line}: it is damaged, or mixes encodings. "
            f"{_SAVE_AS_UTF8}.",
            "damaged",
            line,
            [encoding],
        ) from None
    except (LookupError, UnicodeError):
        raise FileError(f"“{encoding}” is not a known encoding. Try utf-8, utf-16 or cp1252.") from None


def _wide_encoding(sample: bytes) -> str | None:
    """UTF-16 or UTF-32 without a mark: the high bytes of spaces, digits and most alphabets are controls."""
    if len(_CONTROLS.findall(sample)) <= len(sample) // 100:
        return None
    if len(sample) % 4 == 0:
        for name, top, plane in (("utf-32-le", 3, 2), ("utf-32-be", 0, 1)):
            if not any(sample[top::4]) and max(sample[plane::4]) <= 2:
                return name
    even, odd = ((half.count(0), len(_CONTROLS.findall(half))) for half in (sample[::2], sample[1::2]))
    if sum(max(even, odd)) > max(2, 3 * sum(min(even, odd))) and max(even, odd)[1] > len(sample) // 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    if "\ufffd" not in sample.decode(errors="replace")[:-1] and sample.count(0) <= len(sample) // 8:
        return None  # UTF-8 with a stray control character
    for name in ("utf-16-le", "utf-16-be"):
        text = sample.decode(name, "replace")
        if b"\0" in sample and "\n" in text and "\ufffd" not in text[:-1] and "\0" not in text:
            return name
    if b"\0" in sample:
        raise DecodingError(f"This is a binary file, not text. {_SAVE_AS_TEXT}.", "binary")
    return None


def _detect(data: bytes, on_guess: Callable[[Guess], object]) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        # A single last byte may as well be a code page's letter, as in "café".
        cut_bytes = len(data) - error.start if is_cut_off(error) else 0
    lenient = data.decode(errors="replace")
    damaged = lenient.count("\ufffd")
    if len(lenient) - len(lenient.encode("ascii", "ignore")) >= 2 * damaged or cut_bytes > 1:
        return _decode(data, "utf-8")
    readings = readings_in_code_pages(data)
    if len(readings) == 1:
        text = data.decode(readings[0])
        on_guess(Guess(readings[0], _telling_word(text)))
        return text
    if cut_bytes and not readings:
        return _decode(data, "utf-8")
    doubt = f"it could be {' or '.join(readings[:3])}" if readings else "its encoding cannot be told"
    message = f"The file is not UTF-8 (see line {line}), and {doubt}. {_SAVE_AS_UTF8}."
    raise DecodingError(message, "not_utf8", line, readings[:3])


def _telling_word(text: str) -> str:
    place = next((found.start() for pattern in _TELLING if (found := pattern.search(text))), 0)
    before = re.split(r"\W", text[max(0, place - 15) : place])[-1]
    return before + text[place : place + 1] + re.split(r"\W", text[place + 1 : place + 15])[0]
