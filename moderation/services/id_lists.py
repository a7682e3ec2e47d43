"""Reading a list of Telegram ids: one a line, or a table with a column of them.

A misread id names an innocent person, so whatever is ambiguous is refused.
"""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import islice

from classifier.datasets.decoding import FileError

# The likeliest first: beside a `user_id`, a plain `id` numbers the rows.
_ID_HEADINGS = ("userid", "telegramid", "tgid", "accountid", "fromid", "userids", "id", "ids")
_DELIMITERS = ("\t", ";", ",", "|")
_LINES_BEFORE_HEADER = 30
# Spreadsheets add an apostrophe, ="…", decimals, or separators between thousands.
_ID = re.compile(
    r"""(?:'|="|user)?([-+]?(?:[0-9]{1,16}|[0-9]{1,3}([ ,.'’])[0-9]{3}(?:\2[0-9]{3}){0,4}))(?:[.,]00?)?"?"""
)
_SEPARATORS = re.compile(r"[ ,.'’]")
_ROUNDED = re.compile(r"-?[0-9][0-9.,]*e\+?[0-9]+", re.IGNORECASE)
_LONG_NUMBER = re.compile(r"[0-9]{5}")
_COMMENT = re.compile(r"\s#.*")
# Anything less is a row's number or a count.
_LEAST_ID = 1000
_ADD_HEADER = "Put one id on each line, or name the ids' column user_id in a header."


def read_ids(text: str) -> frozenset[int]:
    """Raises `FileError`, which names the line."""
    lines = [
        "" if line.lstrip().startswith(("#", "```")) else line for line in io.StringIO(text, newline=None)
    ]
    header = _find_header(lines)
    return frozenset(_bare_ids(lines) if header is None else _column_of_ids(lines, *header))


def _find_header(lines: Sequence[str]) -> tuple[int, str, list[str]] | None:
    """Its line's index, the delimiter, and its headings."""
    filled = ((index, line) for index, line in enumerate(lines) if line.strip())
    for index, line in islice(filled, _LINES_BEFORE_HEADER):
        if _id_in(line) is not None:
            break
        delimiter = max(_DELIMITERS, key=line.count)
        headings = [_heading(cell) for cell in _cells(line, delimiter, index + 1)]
        if not set(headings).isdisjoint(_ID_HEADINGS) and not _LONG_NUMBER.search(line):
            return index, delimiter, headings
    return None


def _column_of_ids(lines: Sequence[str], start: int, delimiter: str, headings: list[str]) -> Iterator[int]:
    name = next(name for name in _ID_HEADINGS if name in headings)
    if headings.count(name) > 1:
        raise FileError(f"Line {start + 1} names two columns of ids. Keep one.")
    column = headings.index(name)
    rows = csv.reader(lines[start + 1 :], delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        for row in rows:
            number = start + 1 + rows.line_num
            cell = row[column] if column < len(row) else ""
            if not "".join(row).strip() or _heading(cell) == name:
                continue
            if column and any(map(str.strip, row[len(headings) :])):
                raise FileError(f"Line {number} has more cells than the header, so its id cannot be told.")
            if delimiter == "," and _is_split_number(row[column:]) and len(row) > len(headings):
                raise FileError(f"Line {number} has commas inside an id. Write ids without them.")
            yield _required_id(cell, number)
    except csv.Error as error:
        raise FileError(f"Line {start + 1 + rows.line_num} is not valid CSV: {error}.") from None


def _bare_ids(lines: Sequence[str]) -> Iterator[int]:
    has_begun = False
    for number, line in enumerate(lines, 1):
        line = _COMMENT.sub("", line).strip()
        if not line.strip('",;|\t '):
            continue
        found = _id_in(line)
        is_title = number <= _LINES_BEFORE_HEADER and not _LONG_NUMBER.search(line) and "@" not in line
        if found is None and not has_begun and is_title and line[0].isalpha():
            continue
        if found is None:
            first, *others = _cells(line, max(_DELIMITERS, key=line.count), number)
            if any(_id_in(cell) is not None for cell in others):
                raise FileError(f"Line {number} has several numbers that could be ids. {_ADD_HEADER}")
            found = _required_id(first, number)
        has_begun = True
        yield found
    if not has_begun and any(line.strip() for line in lines):
        raise FileError(f"The file has no ids. {_ADD_HEADER}")


def _cells(line: str, delimiter: str, number: int) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        raise FileError(f"Line {number} is not valid CSV: {error}.") from None


def _heading(cell: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", cell).casefold())


def _is_split_number(cells: Sequence[str]) -> bool:
    return len(cells) > 1 and _id_in(",".join(cells[:2])) is not None


def _id_in(cell: str) -> int | None:
    if not cell.isascii():
        visible = "".join(letter for letter in cell if unicodedata.category(letter) != "Cf")
        cell = unicodedata.normalize("NFKC", visible).replace("−", "-")
    found = _ID.fullmatch(cell.strip())
    number = int(_SEPARATORS.sub("", found[1])) if found else 0
    return number if abs(number) >= _LEAST_ID else None


def _required_id(cell: str, number: int) -> int:
    if (found := _id_in(cell)) is not None:
        return found
    shown = "".join(filter(str.isprintable, cell.strip()))[:40]
    if not shown:
        raise FileError(f"Line {number} has no id. Add it, or remove the line.")
    if _ROUNDED.fullmatch(shown):
        remedy = "A spreadsheet has rounded it. Format the column as text, and enter the ids again."
    elif shown.startswith("@"):
        remedy = "An @name can pass to someone else, so give the numeric id."
    else:
        remedy = f"{_ADD_HEADER} A comment starts with #."
    raise FileError(f"Line {number}: “{shown}” is not a Telegram id. {remedy}")
