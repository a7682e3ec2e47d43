"""A wall's rules and thresholds as a text file that people can read and edit."""

import csv
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from rules.evaluation.rule import Rule
from rules.language.errors import RuleError, cite, did_you_mean
from rules.language.parser import parse_rule
from rules.language.spelling import LINE_BREAKS, plain
from rules.language.syntax import MAX_RULE_LENGTH
from rules.language.written import Piece
from rules.terms.content import DEFAULT_THRESHOLDS
from rules.terms.scales import GRADE
from rules.terms.words import pattern_size
from translation.phrases import Phrase, phrase

FORMAT_VERSION = 1
MAX_RULES = 500
MAX_FILE_BYTES = 1024 * 1024
# Reading stops here, so that the wrong file altogether is refused quickly.
MAX_MISTAKES = 20
# In compiled instructions: about a second's work, and some tens of megabytes.
MAX_PATTERN_WEIGHT = 1_000_000

# One rule has endless spellings, and each must be parsed to find that it is a repeat.
_MOST_SPELLINGS = 2 * MAX_RULES
# A Unicode class or a wide range is slow to read in any letter case, even if it compiles to little.
_WIDE_CLASS = re.compile(r"\\[pP]|-(?:\\x\{|[^\x00-\u052f])")
_WIDE_CLASS_WEIGHT = 500

# Room for the longest rule with a spreadsheet's doubled quotes.
_LONGEST_LINE = 3 * MAX_RULE_LENGTH

_LINE_BREAK = re.compile(f"\r{{0,2}}\n|[{LINE_BREAKS}]")
_HEADER = re.compile(r"#\s*filtered wall rules\W*version\s*([0-9]{1,9})")
_BULLET = re.compile(r"\s*(?:[0-9]{1,4}\s*[.):,;]?|[-*•·—▪◦‣])?\s*(?:/rule(?:@\w+)?\s+add\s+)?")
_THRESHOLD = re.compile(r"threshold\s+(\w+)\s*[=:]?\s*(.*)")
_QUOTED_OR_COMMENT = re.compile(r""""(?:\\.|[^"\\])*"|«[^»]*»|'[^']*'|(?<!\S)(#)""")
_SPREADSHEET_FURNITURE = re.compile(r"rules?|sep=.?")

_TOO_MANY_RULES = phrase(
    "A wall can have at most {count} rule.", "A wall can have at most {count} rules.", count=MAX_RULES
)
_TOO_MANY_SPELLINGS = phrase(
    "A file can have at most {count} rule, with repeats.",
    "A file can have at most {count} rules, with repeats.",
    count=_MOST_SPELLINGS,
)


@dataclass(frozen=True)
class RuleFile:
    # In their stored spelling and without repeats, in the order of the file.
    rules: tuple[str, ...]
    # Only those that the file sets.
    thresholds: Mapping[str, float]
    has_header: bool = field(default=False, compare=False)


class RuleFileError(ValueError):
    def __init__(self, mistakes: list[tuple[int, RuleError]]) -> None:
        super().__init__("\n\n".join(f"Line {line}: {error}" for line, error in mistakes))
        self.mistakes = mistakes


def write_rule_file(rules: Sequence[str], thresholds: Mapping[str, float]) -> str:
    header = [
        f"# Filtered Wall rules, version {FORMAT_VERSION}",
        _comment(phrase("One rule a line. Their order does not matter.")),
    ]
    settings = [f"threshold {name} = {GRADE.write(value)}" for name, value in sorted(thresholds.items())]
    if settings:
        settings.insert(0, _comment(phrase("What a class name means when it stands alone in a rule.")))
    return "\n\n".join("\n".join(section) for section in (header, rules, settings) if section) + "\n"


def _comment(words: Phrase) -> str:
    """On one line whatever its translation has, as a second would be read as a rule."""
    return " ".join(["#", *str(words).split()])


def read_rule_file(text: str) -> RuleFile:
    """All or nothing: raises `RuleFileError` with the line of each mistake."""
    if len(text) > MAX_FILE_BYTES or len(text.encode(errors="replace")) > MAX_FILE_BYTES:
        raise RuleFileError([(1, RuleError(phrase("A rule file can be at most 1 MB."), text=text[:80]))])
    rules: dict[str, None] = {}
    thresholds: dict[str, float] = {}
    mistakes: list[tuple[int, RuleError]] = []
    budget = _ParseBudget()
    for number, raw in enumerate(_LINE_BREAK.split(text), start=1):
        if not raw.strip():
            continue
        if len(raw) > _LONGEST_LINE:
            message = phrase(
                "This line is too long: a rule can have {count} character at most.",
                "This line is too long: a rule can have {count} characters at most.",
                count=MAX_RULE_LENGTH,
            )
            raise RuleFileError([*mistakes, (number, RuleError(message, text=raw))])
        line = _unwrap(raw)
        _check_version(number, line)
        line = _without_comment(line)
        if not line or _SPREADSHEET_FURNITURE.fullmatch(plain(line)):
            continue
        try:
            if match := _THRESHOLD.fullmatch(plain(line)):
                _read_threshold(line, match, thresholds)
            else:
                rules[budget.read_rule(line).source] = None
        except RuleError as error:
            mistakes.append((number, error))
        if len(rules) > MAX_RULES:
            mistakes.append((number, RuleError(_TOO_MANY_RULES, text=line)))
        if len(rules) > MAX_RULES or len(mistakes) >= MAX_MISTAKES or budget.is_spent:
            break
    has_header = bool(_HEADER.search(plain(text[:200])))
    # A failed download must not wipe a wall's rules; the export of a wall with none has its header.
    if not (mistakes or rules or thresholds or has_header):
        mistakes.append(
            (
                1,
                RuleError(
                    phrase("This file has no rules."), phrase("Put one on each line, like: block if spam")
                ),
            )
        )
    if mistakes:
        raise RuleFileError(mistakes)
    return RuleFile(tuple(rules), thresholds, has_header)


class _ParseBudget:
    """Parses a file's rules, and gives up where the file asks for more work than any real one."""

    def __init__(self) -> None:
        self.is_spent = False
        self._spellings: dict[str, Rule] = {}
        self._weight = 0

    def read_rule(self, line: str) -> Rule:
        if line in self._spellings:
            return self._spellings[line]
        if len(self._spellings) >= _MOST_SPELLINGS:
            self.is_spent = True
            raise RuleError(_TOO_MANY_SPELLINGS, text=line)
        if "matches" in plain(line):
            self._weigh(line, _WIDE_CLASS_WEIGHT * len(_WIDE_CLASS.findall(line)))
        rule = self._spellings[line] = parse_rule(line)
        patterns = (clause.values for clause in rule.clauses if clause.term.name == "text matches")
        self._weigh(line, sum(pattern_size(str(pattern)) for values in patterns for pattern in values))
        return rule

    def _weigh(self, line: str, weight: int) -> None:
        self._weight += weight
        if self._weight > MAX_PATTERN_WEIGHT:
            self.is_spent = True
            raise RuleError(
                phrase("The patterns up to this line are too heavy for one file."),
                phrase(
                    "Use “text has” for plain words, and fewer classes like \\pL and repeats like {repeat}.",
                    repeat="{500}",
                ),
                text=line,
            )


def _unwrap(line: str) -> str:
    """Takes off what lists and spreadsheets put around a line."""
    line = line.strip("\ufeff\x1a").strip().strip(",;\t ")
    if bullet := _BULLET.match(plain(line[:80])):
        line = line[bullet.end() :]
    if line.startswith('"'):
        for delimiter in ",;\t":
            # Strict reading fails with the wrong delimiter.
            with suppress(csv.Error):
                cells = (cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, strict=True)))
                filled = [cell for cell in cells if cell and not cell.isdecimal()]
                if len(filled) <= 1:
                    return "".join(filled)
    return line


def _without_comment(line: str) -> str:
    if line.startswith(("#", "//")):
        return ""
    if "#" in line:
        for match in _QUOTED_OR_COMMENT.finditer(plain(line)):
            if match[1]:
                return line[: match.start()].rstrip()
    return line


def _check_version(number: int, line: str) -> None:
    header = _HEADER.match(plain(line[:80]))
    if header and int(header[1]) > FORMAT_VERSION:
        message = phrase(
            "This file is of version {version}, and this bot reads up to version {newest}.",
            version=header[1],
            newest=FORMAT_VERSION,
        )
        error = RuleError(
            message, phrase("Update the bot."), text=line, start=header.start(1), end=header.end(1)
        )
        raise RuleFileError([(number, error)])


def _read_threshold(line: str, match: re.Match[str], thresholds: dict[str, float]) -> None:
    name = Piece("word", match[1], *match.span(1), line)
    if name.text not in DEFAULT_THRESHOLDS:
        raise name.mistake(
            phrase("{word} is not a class.", word=cite(name.text)),
            did_you_mean(name.text, DEFAULT_THRESHOLDS),
        )
    value = GRADE.read(Piece("amount", match[2], *match.span(2), line))
    if thresholds.setdefault(name.text, value) != value:
        raise name.mistake(
            phrase("The threshold for {name} is set twice.", name=name.text),
            phrase("Keep one of the two lines."),
        )
