"""Rules listed in plain words."""

import re
from collections.abc import Sequence

from handlers.texts import Text, inert, lines, paragraphs, shorten
from handlers.texts import rules as words
from moderation.statistics.rule_use import RuleUse
from rules.language.parser import parse_rule
from rules.language.summary import summarise_rule
from translation.phrases import Words

# The default preset and a few more rules fit on the first page.
PAGE = 20
# Both fit in one message, with the numbers, the counts and a heading.
_ROOM_FOR_WORDS, _ROOM_FOR_FORMULAS = 1400, 1500
_LONGEST = 250
# A rule can name a site or a person, of which Telegram would make a link or a mention.
_LINKABLE = re.compile(r"((?<![^\s“(])[^\s“”,()]*(?:[@/]\w|\w\.[^\W\d])(?:[^\s“”,()]*\w)?)")

# Each rule's number in the wall's list, and its text.
Numbered = Sequence[tuple[int, str]]


def plain_rule(source: str, limit: int = _LONGEST) -> Text:
    pieces = _LINKABLE.split(shorten(summarise_rule(parse_rule(source)), limit))
    return Text().join(inert(piece, limit) if place % 2 else piece for place, piece in enumerate(pieces))


def plain_or_typed(source: str, limit: int) -> Text:
    """For tight places: the start of a formula tells rules apart better than that of a sentence."""
    fits = len(summarise_rule(parse_rule(source))) <= limit
    return plain_rule(source, limit) if fits else inert(source, limit)


def plain_rules(numbered: Numbered, use: RuleUse | None = None) -> Text:
    """With `use`, each rule that was applied says how often."""
    limit = _limit_for([summarise_rule(parse_rule(source)) for _, source in numbered], _ROOM_FOR_WORDS)
    counts = [use.counts[source] if use else 0 for _, source in numbered]
    listed = [
        (words.USED_LINE if count else words.LIST_LINE).format(
            number=number, rule=plain_rule(source, limit), times=words.TIMES.format(count=count)
        )
        for (number, source), count in zip(numbered, counts, strict=True)
    ]
    legend = words.USE_LEGEND if any(counts) else words.NONE_USED
    return paragraphs(lines(listed), legend[use.days] if use and listed else None)


def folded_formulas(numbered: Numbered) -> Text | None:
    """The rules as they are typed, for where no button opens each."""
    limit = _limit_for([source for _, source in numbered], _ROOM_FOR_FORMULAS)
    listed = [words.FORMULA_LINE.format(number=n, rule=inert(source, limit)) for n, source in numbered]
    return folded(words.FORMULAS, lines(listed)) if listed else None


def folded(heading: Words, text: Words) -> Text:
    """Telegram shows the first lines, and the rest at a tap."""
    return Text("<blockquote expandable>{}</blockquote>").format(lines(heading, text))


def _limit_for(texts: Sequence[str], room: int) -> int:
    """The length to which the longest must be cut for all to fit."""
    limits = range(_LONGEST, 0, -10)
    return next(limit for limit in limits if sum(min(len(text), limit) for text in texts) <= room)
