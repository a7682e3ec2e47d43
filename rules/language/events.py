"""The opening of a rule that judges something other than a message: `on join` or `on reaction`."""

import re

from rules.evaluation.rule import Event
from rules.language.errors import RuleError, closest, suggest
from rules.language.spelling import plain
from rules.terms.term import Ground, Term
from translation.phrases import phrase

_OPENING = re.compile(r"\s*on(?:\s+|[_-]|\Z|(?=join|react))(\w*)\s*[:,]?")
_EVENTS: dict[str, Event] = {
    **dict.fromkeys(("join", "joins", "joining"), "join"),
    **dict.fromkeys(("reaction", "reactions", "react"), "reaction"),
    **dict.fromkeys(("message", "messages"), "message"),
}
NO_MESSAGE = {
    "join": phrase("{term} is about a message, and someone who joins has sent none."),
    "reaction": phrase("{term} is about a message, and a reaction has none."),
}


def read_event(text: str) -> tuple[Event, int]:
    """The event, and where the rest of the rule starts.

    It is read apart from the grammar, so that "on" stays free as a type of relationship.
    """
    opening = _OPENING.match(plain(text))
    if opening is None:
        return "message", 0
    if opening[1] not in _EVENTS:
        meant = closest(opening[1], _EVENTS)
        raise RuleError(
            phrase("Only “join” or “reaction” can follow “on”."),
            suggest(f"“on {_EVENTS[meant]}”") if meant else phrase("For example: on join kick if bot"),
            text=text,
            start=opening.start(1),
            end=opening.end(1),
        )
    return _EVENTS[opening[1]], opening.end()


def applies_to(term: Term, event: Event) -> bool:
    return event == "message" or term.ground is not Ground.MESSAGE or term.name == "messages"
