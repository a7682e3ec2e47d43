"""What the cells and keys of a labelled file say about a message's classes."""

import re
from collections.abc import Mapping

from classifier.datasets.decoding import FileError
from classifier.grades import ABUSE_CLASSES, CLASSES

NAME_COLUMNS = ("label", "labels", "class", "classes", "category")
_UNWANTED = tuple(name for name in CLASSES if name != "neutral")
_CLASS_NAMED = {name: name for name in CLASSES} | {"toxic": "abuse"}
_CLASS_OF_COLUMN = {
    form.format(name): meant
    for form in ("is_{}", "is {}", "is{}", "{}?", "{}_label", "{}")
    for name, meant in _CLASS_NAMED.items()
}
_CLEAN = ("ok", "neutral", "clean", "none", "normal")
# Spreadsheets write TRUE and FALSE in the language of their menus.
_YES = ("true", "yes", "y", "x", "t", "wahr", "vrai", "vero", "verdadero", "verdadeiro", "истина", "да")
_NO = ("false", "no", "n", "f", "falsch", "faux", "falso", "ложь", "нет")
_UNKNOWN = ("", "-", "?", "na", "n/a", "#n/a", "nan", "null")
_NUMBER = re.compile(r"-?\d*[.,]?\d+ ?%?")
_NEGATED = re.compile(r"(?:not|non)[-_: ]?(\w+)")


def is_label_column(name: str) -> bool:
    return name in _CLASS_OF_COLUMN or name in NAME_COLUMNS


def class_named(name: str) -> str:
    """The class that an option names."""
    if (found := _CLASS_NAMED.get(name.strip().lower())) is None:
        raise FileError(f"“{name[:40]}” is not a class. Give --class one of {', '.join(CLASSES)}.")
    return found


def class_in_file_name(name: str) -> str | None:
    """Such as spam.csv or toxic_comments.csv. Not one that could as well mean the opposite."""
    words = set(re.findall(r"[a-z]+", name.lower()))
    named = {_CLASS_NAMED[word] for word in words if word in _CLASS_NAMED}
    return named.pop() if len(named) == 1 and words.isdisjoint((*_CLEAN, "not", "non", "no")) else None


def has_bare_label(record: Mapping[str, object]) -> bool:
    """Whether a label says yes, no or how much, and not of which class."""
    return any(_is_bare(record.get(column)) for column in NAME_COLUMNS)


def read_labels(
    record: Mapping[str, object], label_class: str | None = None
) -> tuple[dict[str, float], set[str] | None]:
    """A record's memberships, and the classes that it lists by name (None if it has no such list).

    `label_class` is the class of a bare label.
    """
    labels: dict[str, float] = {}
    listed: set[str] | None = None
    for column in NAME_COLUMNS:
        value = record.get(column)
        if isinstance(value, dict):
            labels |= _memberships({str(key).strip().lower(): cell for key, cell in value.items()})
        elif _is_bare(value):
            cell = str(value).strip()
            if label_class is None:
                raise FileError(
                    f"“{column}” is “{cell[:40]}”, which does not say of which class. Name the class with an "
                    "option such as --class spam, or name the column after its class."
                )
            labels[label_class] = _membership(cell.lower(), column)
        elif value is not None and str(value).strip().lower() not in _UNKNOWN:
            labels |= _named(value, column)
            listed = {name for name, membership in labels.items() if membership}
    labels |= _memberships(record)
    if labels.get("neutral") == 1:
        labels = dict.fromkeys(_UNWANTED, 0.0) | labels
    return labels, listed


def complete(labels: dict[str, float], listed: set[str], listed_in_file: set[str]) -> None:
    """A list of names denies the classes that other rows of its file name, and says nothing of the rest."""
    if listed.intersection(ABUSE_CLASSES):
        labels.setdefault("abuse", 1.0)
    # "toxic" alone does not say which kind of abuse it is.
    open_kinds = ABUSE_CLASSES if "abuse" in listed and not listed.intersection(ABUSE_CLASSES) else ()
    for name in listed_in_file.difference(open_kinds):
        labels.setdefault(name, 0.0)


def _memberships(record: Mapping[str, object]) -> dict[str, float]:
    labels = {}
    for key, value in record.items():
        name = _CLASS_OF_COLUMN.get(key)
        # A column that is named exactly after the class outranks one such as "is_spam".
        if name is None or value is None or (key not in _CLASS_NAMED and name in record):
            continue
        if (cell := str(value).strip().lower()) not in _UNKNOWN:
            labels[name] = _membership(cell, key)
    return labels


def _is_bare(value: object) -> bool:
    cell = str(value).strip().lower()
    return cell in _YES or cell in _NO or bool(_NUMBER.fullmatch(cell))


def _membership(cell: str, column: str) -> float:
    if cell in _YES or cell in _NO:
        return float(cell in _YES)
    try:
        number = float(cell.removesuffix("%").replace(",", ".")) / (100 if cell.endswith("%") else 1)
    except ValueError:
        number = -1
    if not 0 <= number <= 1:
        raise FileError(f"“{column}” is “{cell[:40]}”. Write a number from 0 to 1, yes or no, or nothing.")
    return number


def _named(value: object, column: str) -> dict[str, float]:
    parts = value if isinstance(value, list) else re.split(r"[,;|/+]", str(value))
    names = [name for part in parts if (name := str(part).strip(" \t\xa0[]'\"").lower())]
    labels: dict[str, float] = {}
    for name in names or ["ok"]:
        negated = _NEGATED.fullmatch("not spam" if name == "ham" else name)
        if name in _CLEAN:
            labels = dict.fromkeys(_UNWANTED, 0.0) | labels
        elif negated and negated[1] in _CLASS_NAMED:
            labels[_CLASS_NAMED[negated[1]]] = 0.0
        elif all(word in _CLASS_NAMED for word in name.split()):
            labels |= {_CLASS_NAMED[word]: 1.0 for word in name.split()}
        else:
            raise FileError(
                f"“{column}” is “{name[:40]}”, which is not a class. Write ok or any of "
                f"{', '.join(_UNWANTED)}."
            )
    return labels
