"""Why a file that someone sent cannot be read as text."""

from classifier.datasets.decoding import DecodingError, FileError
from handlers.texts import general
from translation.formats import any_of
from translation.phrases import Words, phrase

_NOT_TEXT = {
    "xlsx": phrase("This is an Excel workbook (.xlsx), not a text file."),
    "docx": phrase("This is a Word document (.docx), not a text file."),
    "opendocument": phrase("This is an OpenDocument file (.ods or .odt), not a text file."),
    "zip": phrase("This is a ZIP archive or an office document, not a text file."),
    "ole": phrase("This is an Excel or Word file (.xls or .doc), not a text file."),
    "pdf": phrase("This is a PDF document, not a text file."),
    "rtf": phrase("This is a rich-text document (.rtf), not a text file."),
    "picture": phrase("This is a picture, not a text file."),
    "archive": phrase("This is a compressed archive, not a text file."),
    "sqlite": phrase("This is an SQLite database, not a text file."),
    "parquet": phrase("This is a Parquet table, not a text file."),
    "binary": phrase("This is a binary file, not text."),
}
_SAVE_AS_TEXT = phrase("Save its contents as plain text or CSV.")
_DAMAGED = phrase("The file is not valid {encoding} at line {line}: it is damaged, or mixes encodings.")
_CUT_OFF = phrase("The file is cut off at line {line}, in the middle of a character. Send the whole file.")
_AMBIGUOUS = phrase("The file is not UTF-8 (see line {line}), and it could be {encodings}.")
_UNKNOWN = phrase("The file is not UTF-8 (see line {line}), and its encoding cannot be told.")
_SAVE_AS_UTF8 = phrase("Save it as UTF-8 (in a spreadsheet: “CSV UTF-8”).")


def say_file_error(error: FileError) -> Words:
    if not isinstance(error, DecodingError):
        return general.FAILED
    if error.cause in _NOT_TEXT:
        return f"{_NOT_TEXT[error.cause]} {_SAVE_AS_TEXT}"
    if error.cause == "cut_off":
        return _CUT_OFF.format(line=error.line)
    if error.cause == "damaged":
        cause = _DAMAGED.fill(encoding=error.encodings[0].upper())
    else:
        cause = _AMBIGUOUS.fill(encodings=any_of(error.encodings)) if error.encodings else _UNKNOWN
    return f"{cause.format(line=error.line)} {_SAVE_AS_UTF8}"
