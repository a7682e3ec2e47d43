"""Reading users' messages, with or without labels, from plain lines, CSV or JSON Lines."""

import csv
import gzip
import io
import json
import re
import sys
import zlib
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from classifier.datasets.decoding import MAX_MESSAGE_CHARACTERS, FileError, decode_text
from classifier.datasets.labels import (
    class_in_file_name,
    complete,
    has_bare_label,
    is_label_column,
    read_labels,
)
from classifier.datasets.languages import language_code

MAX_FILE_BYTES = 512 * 2**20

_TEXT_COLUMNS = ("text", "message", "comment", "content")
_OTHER_COLUMNS = ("context", "lang", "language", "id")
_SEPARATORS = ",;\t|"
_NO_SEPARATOR = "\x1f"
_LINES_ABOVE_HEADER = 20
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*', re.IGNORECASE)
_HALF_A_CHARACTER = re.compile("[\ud800-\udfff]")

_Records = Iterator[tuple[int, Mapping[str, object]]]


@dataclass(frozen=True)
class Row:
    """One message. A class that `labels` lacks is unknown, not zero; `line` counts from 1."""

    text: str
    context: str = ""
    lang: str = ""
    labels: dict[str, float] = field(default_factory=dict)
    line: int = 0


def read_rows(
    path: Path | None,
    *,
    need_labels: bool = False,
    encoding: str | None = None,
    label_class: str | None = None,
    on_note: Callable[[str], object] = lambda _: None,
) -> list[Row]:
    """Read a file, or standard input for None. Raises `FileError`, naming the file and the line.

    Without `need_labels`, labels that make no sense are dropped and every message gives a row, even an
    empty one. With it they are errors, and empty messages are left out. `label_class` is the class
    that labels such as 1 or True speak of. `on_note` is told of each guess that the user should check.
    """
    source = path or "Standard input"
    try:
        text = decode_text(_read_bytes(path), encoding, lambda guess: on_note(f"{source}: {guess}"))
        suffix = Path(path.name.lower().removesuffix(".gz")).suffix if path else ""
        records = _records(text, suffix)
        if need_labels and path and not label_class and (label_class := class_in_file_name(path.name)):
            records = iter(kept := list(records))
            if any(has_bare_label(record) for _, record in kept):
                on_note(
                    f"{source}: Going by its name, 1 or True is {label_class}. --class names another class."
                )
        rows = _rows(records, need_labels, label_class)
        if need_labels and not any(row.labels for row in rows):
            raise FileError(
                "No labelled messages were found. Use CSV or JSON Lines with “text” and either a column "
                "for each class (such as “spam”, 0 or 1) or a “label” column of class names."
            )
    except FileError as error:
        raise FileError(f"{source}: {error}") from None
    return rows


def _read_bytes(path: Path | None) -> bytes:
    too_large = FileError(f"The file is larger than {MAX_FILE_BYTES // 2**20} MB. Split it.")
    try:
        if path and path.stat().st_size > MAX_FILE_BYTES:
            raise too_large
        data = path.read_bytes() if path else sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
        if data.startswith(b"\x1f\x8b"):
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_FILE_BYTES + 1)
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise FileError("The compressed file is damaged or cut short. Copy it again.") from None
    except OSError as error:
        raise FileError(f"{error.strerror}.") from None
    if len(data) > MAX_FILE_BYTES:
        raise too_large
    return data


def _records(text: str, suffix: str) -> _Records:
    # Not splitlines(): it also breaks at characters that a message may hold.
    lines = io.StringIO(text, newline=None).readlines()
    is_table = suffix in (".csv", ".tsv", ".tab")
    if (is_table or "json" in suffix) and text.startswith("```") and lines[-1].strip() == "```":
        lines[0] = lines[-1] = "\n"  # pasted from a chat, with its code fence
    first = next((line.strip() for line in lines if line.strip()), "")
    if not first and (is_table or "json" in suffix):
        return iter(())
    if (suffix == ".json" or re.match(r'\[\s*\{\s*"', text.lstrip()[:200])) and first.startswith("["):
        return _json_array(text)
    if not is_table and ("json" in suffix or re.match(r'\{\s*"[^"]*"\s*:', first)):
        return _json_lines(lines)
    if header := _find_header(lines, is_table):
        return _table(lines, *header)
    if is_table:
        raise FileError(
            f"No column is named “text”; the first row is “{first[:60]}”. Add a header row that names it."
        )
    return ((number, {"text": line.removesuffix("\n")}) for number, line in enumerate(lines, 1))


def _json_lines(lines: list[str]) -> _Records:
    for number, line in enumerate(lines, 1):
        if line.strip():
            yield number, _json_record(_parse_json(line.strip(), number), f"Line {number}")


def _json_array(text: str) -> _Records:
    """Rows are numbered by their place in the array."""
    items = _parse_json(text, 1)
    for number, item in enumerate(items if isinstance(items, list) else [items], 1):
        yield number, _json_record(item, f"Item {number}")


def _parse_json(text: str, first_line: int) -> object:
    try:
        return json.loads(text, strict=False)
    except json.JSONDecodeError as error:
        line, cause = first_line + error.lineno - 1, f"{error.msg}, column {error.colno}"
    except (ValueError, RecursionError):
        line, cause = first_line, "nested too deeply, or a number is too long"
    raise FileError(f'Line {line} is not valid JSON ({cause}). Write one {{"text": "…"}} on each line.')


def _json_record(item: object, place: str) -> Mapping[str, object]:
    record = {_column_name(key): value for key, value in item.items()} if isinstance(item, dict) else {}
    column = next((name for name in _TEXT_COLUMNS if name in record), None)
    if column is None or isinstance(record[column], dict | list):
        raise FileError(f'{place} has no “text” string. Write each message as {{"text": "…"}}.')
    return record


def _column_name(cell: str) -> str:
    return cell.strip().lower()


def _find_header(lines: list[str], is_table: bool) -> tuple[int, str] | None:
    """The index of the header line, and the separator."""
    separators = _SEPARATORS
    lone: tuple[int, str] | None = None
    for index, line in enumerate(lines[:_LINES_ABOVE_HEADER]):
        if declared := _SEPARATOR_LINE.fullmatch(line.removesuffix("\n")):
            separators, is_table = declared[1], True
            continue
        for separator in separators:
            cells = next(csv.reader([line[:10_000]], delimiter=separator, skipinitialspace=True), [])
            names = [_column_name(cell) for cell in cells]
            if not any(name in _TEXT_COLUMNS for name in names):
                continue
            if len(names) == 1:
                if not lone and (is_table or (index == 0 and line.strip('"\n') == "text")):
                    lone = index, _NO_SEPARATOR
            elif is_table or _starts_table(lines[index : index + 50], separator, names, at_top=index == 0):
                return index, separator
        if lone and (index > lone[0] or not is_table):
            break
    return lone


def _starts_table(lines: list[str], separator: str, names: list[str], at_top: bool) -> bool:
    """Whether a line that names a text column is a header, or just a message such as "text, me later"."""
    has_known_column = any(is_label_column(name) or name in _OTHER_COLUMNS for name in names)
    if has_known_column and at_top:
        return True
    if not has_known_column and not (at_top and "text" in names and f"{separator} " not in lines[0]):
        return False
    below = csv.reader((line[:2000] for line in lines[1:]), delimiter=separator, skipinitialspace=True)
    widths = [len(cells) for cells in below if cells]
    return 2 * widths.count(len(names)) >= len(widths) > 0


def _table(lines: list[str], start: int, separator: str) -> _Records:
    (_, header), *body = _split_cells(lines, start, separator)
    names = [_column_name(cell) for cell in header]
    for name in names:
        if names.count(name) > 1 and (name in _TEXT_COLUMNS or is_label_column(name)):
            raise FileError(f"Line {start + 1} has two columns named “{name}”. Rename or remove one.")
    for number, cells in body:
        if not "".join(cells).strip() or (len(names) > 1 and list(map(_column_name, cells)) == names):
            continue
        if "".join(cells[len(names) :]).strip():
            raise FileError(
                f"Line {number} has {len(cells)} cells, but the header has {len(names)}. "
                f"Put double quotes around a text that holds {separator!r}."
            )
        yield number, dict(zip(names, cells, strict=False))


def _split_cells(lines: list[str], start: int, separator: str) -> list[tuple[int, list[str]]]:
    reader = csv.reader(lines[start:], delimiter=separator, skipinitialspace=True, strict=True)
    rows, number = [], start + 1
    # The library's own limit would be reported as a fault in the quoting.
    usual_limit = csv.field_size_limit(MAX_FILE_BYTES)
    try:
        for cells in reader:
            rows.append((number, cells))
            number = start + reader.line_num + 1
    except csv.Error as error:
        if separator == "\t" and not any(len("".join(cells).splitlines()) > 1 for _, cells in rows):
            # Tab-separated files often quote nothing, so a quotation mark is part of the text.
            return [(n, line.rstrip("\n").split("\t")) for n, line in enumerate(lines[start:], start + 1)]
        raise FileError(
            f"Line {number} has a quotation mark that is not closed properly ({error}). "
            'Inside a quoted text, write " as "".'
        ) from None
    finally:
        csv.field_size_limit(usual_limit)
    return rows


def _rows(records: _Records, need_labels: bool, label_class: str | None) -> list[Row]:
    rows, lists = [], []
    for number, record in records:
        text, context = _cell(record, *_TEXT_COLUMNS), _cell(record, "context").strip()
        if (length := max(len(text), len(context))) > MAX_MESSAGE_CHARACTERS:
            raise FileError(
                f"Line {number} has a text of {length:,} characters, and the limit for one message is "
                f"{MAX_MESSAGE_CHARACTERS:,}. Split it, or remove it."
            )
        if need_labels and not text.strip():
            continue
        try:
            labels, listed = read_labels(record, label_class)
        except FileError as error:
            if need_labels:
                raise FileError(f"Line {number}: {error}") from None
            labels, listed = {}, None
        if listed is not None:
            lists.append((labels, listed))
        lang = language_code(_cell(record, "lang", "language"))
        rows.append(Row(text, context, lang, labels, number))
    listed_in_file = {name for _, listed in lists for name in listed}
    for labels, listed in lists:
        complete(labels, listed, listed_in_file)
    return rows


def _cell(record: Mapping[str, object], *names: str) -> str:
    value = next((record[name] for name in names if name in record), None)
    return "" if value is None else _HALF_A_CHARACTER.sub("\ufffd", str(value))
