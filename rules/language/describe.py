"""A rule in plain words, so that its owner can see whether it says what they meant."""

import re
from collections.abc import Mapping

from rules.evaluation.actions import Action
from rules.evaluation.conditions import Condition, Junction, signed
from rules.evaluation.rule import Rule
from rules.language.durations import describe_duration
from rules.language.parser import parse_rule
from rules.terms.term import listing

_DEEDS = {
    "flag": "flag the message for admins",
    "notify": "hold the message for review",
    "block": "remove the message",
    "warn": "remove the message and warn the sender",
    "mute": "remove the message and mute the sender",
    "ban": "remove the message and ban the sender",
}


def describe_rule(rule: Rule, thresholds: Mapping[str, float]) -> str:
    deed = describe_action(rule.action)
    condition = _say(rule.meaning, thresholds)
    if "sender" not in deed:
        condition = re.sub(r"^the message ", "it ", condition)
    sentence = f"{deed[0].upper()}{deed[1:]} if {condition}."
    gaps = [clause.term.say_missing(clause) for clause in rule.clauses if clause.term.may_be_unknown(clause)]
    if not gaps and rule.when_unknown is None:
        return sentence
    cause = listing(list(dict.fromkeys(gaps))) if gaps else "a fact is missing"
    fallback = describe_action(rule.undecided_action) if rule.undecided_action else "let the message pass"
    return f"{sentence} If that cannot be decided because {cause}, {fallback}."


def describe_action(action: Action) -> str:
    if not action.is_sanction:
        return _DEEDS[action.kind]
    period = "indefinitely" if action.seconds is None else f"for {describe_duration(action.seconds)}"
    return f"{_DEEDS[action.kind]} {period}"


def describe_condition(text: str, thresholds: Mapping[str, float]) -> str:
    """For a condition by itself, such as one of a term's typical ones. Raises `RuleError`."""
    return _say(parse_rule(f"flag if {text}").meaning, thresholds)


def _say(condition: Condition, thresholds: Mapping[str, float], depth: int = 0) -> str:
    if not isinstance(condition, Junction):
        clause, negated = signed(condition)
        return clause.term.say(clause, negated, thresholds)
    parts = [_say(part, thresholds, depth + 1) for part in condition.parts]
    # Parts can hold an "and" or "or" of their own; commas and brackets keep the levels apart.
    if len(parts) > 2 or re.search(" (and|or) ", parts[0]):
        parts[-2] += ","
    words = listing(parts, "or" if condition.is_or else "and")
    return f"({'either ' * condition.is_or}{words})" if depth else words
