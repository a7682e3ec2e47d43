"""A rule in plain words, in the language being spoken, so that its owner can check what it says."""

from collections.abc import Mapping
from typing import NamedTuple

from rules.evaluation.actions import Action
from rules.evaluation.conditions import Condition, Junction, signed
from rules.evaluation.rule import Event, Rule
from rules.language.durations import duration
from rules.language.parser import parse_rule
from translation.formats import all_of, any_of, series
from translation.phrases import Phrase, phrase


class _Wording(NamedTuple):
    # It completes "I would …".
    deed: Phrase
    rule: Phrase


_ACTIONS = {
    "flag": _Wording(
        phrase("flag the message for admins"), phrase("Flag the message for admins if {condition}.")
    ),
    "notify": _Wording(
        phrase("hold the message for review"), phrase("Hold the message for review if {condition}.")
    ),
    "block": _Wording(phrase("remove the message"), phrase("Remove the message if {condition}.")),
    "warn": _Wording(
        phrase("remove the message and warn the sender"),
        phrase("Remove the message and warn the sender if {condition}."),
    ),
    "challenge": _Wording(
        phrase("hold the message until the sender passes a captcha"),
        phrase("Hold the message until the sender passes a captcha if {condition}."),
    ),
    "kick": _Wording(
        phrase("remove the message and put the sender out"),
        phrase("Remove the message and put the sender out, free to come back, if {condition}."),
    ),
    "mute": _Wording(
        phrase("remove the message and mute the sender indefinitely"),
        phrase("Remove the message and mute the sender indefinitely if {condition}."),
    ),
    "ban": _Wording(
        phrase("remove the message and ban the sender indefinitely"),
        phrase("Remove the message and ban the sender indefinitely if {condition}."),
    ),
}
_TIMED_ACTIONS = {
    "mute": _Wording(
        phrase("remove the message and mute the sender for {period}"),
        phrase("Remove the message and mute the sender for {period} if {condition}."),
    ),
    "ban": _Wording(
        phrase("remove the message and ban the sender for {period}"),
        phrase("Remove the message and ban the sender for {period} if {condition}."),
    ),
}
# What a rule does to someone who joins or reacts. Each completes "When someone joins, …" and "I would …".
_DEEDS_ON = {
    "join": {
        "flag": phrase("tell the admins"),
        "notify": phrase("keep them from posting until an admin approves"),
        "block": phrase("remove their join notice or decline their request"),
        "warn": phrase("remove their join notice or decline their request, and warn them"),
        "challenge": phrase("have them pass a captcha"),
        "mute": phrase("mute them indefinitely"),
        "kick": phrase("put them out"),
        "ban": phrase("ban them indefinitely"),
    },
    "reaction": {
        "flag": phrase("tell the admins"),
        "notify": phrase("remove the reaction and tell the admins"),
        "block": phrase("remove the reaction"),
        "warn": phrase("remove the reaction and warn them"),
        "challenge": phrase("remove the reaction and have them pass a captcha"),
        "mute": phrase("remove the reaction and mute them indefinitely"),
        "kick": phrase("remove the reaction and put them out"),
        "ban": phrase("remove the reaction and ban them indefinitely"),
    },
}
_TIMED_DEEDS_ON = {
    "join": {"mute": phrase("mute them for {period}"), "ban": phrase("ban them for {period}")},
    "reaction": {
        "mute": phrase("remove the reaction and mute them for {period}"),
        "ban": phrase("remove the reaction and ban them for {period}"),
    },
}
_RULES_ON = {
    # Translators: {deed} is such as "put them out".
    "join": phrase("When someone joins or asks to, {deed} if {condition}."),
    # Translators: {deed} is such as "remove the reaction".
    "reaction": phrase("When someone reacts, {deed} if {condition}."),
}
# Translators: {deed} is such as "tell the admins".
_WHEN_UNKNOWN_ON = phrase("If that cannot be decided because {cause}, {deed}.")
_DO_NOTHING = phrase("do nothing")
_OPINION_ONLY_REMOVES = phrase("Where that rests on the second opinion, only remove the message.")
_WHEN_UNKNOWN = {
    "pass": phrase("If that cannot be decided because {cause}, let the message pass."),
    "flag": phrase("If that cannot be decided because {cause}, flag the message for admins."),
    "notify": phrase("If that cannot be decided because {cause}, hold the message for review."),
    "block": phrase("If that cannot be decided because {cause}, remove the message."),
}
# Translators: a condition that starts with these words has them replaced by the pronoun "it", after
# "Remove the message if". Where that does not work, translate the two alike.
_THE_MESSAGE = phrase("the message", context="start of a condition")
_IT = phrase("it", context="start of a condition")
_COMMA_AND = phrase("{items}, and {item}", context="conditions")
_COMMA_OR = phrase("{items}, or {item}", context="conditions")
# Translators: {conditions} are joined by "or".
_EITHER = phrase("either {conditions}")


def describe_rule(rule: Rule, thresholds: Mapping[str, float]) -> str:
    condition = _say(rule.meaning, thresholds)
    # Beside "the sender", a pronoun would be unclear.
    if rule.action.kind in ("flag", "notify", "block") and condition.startswith(f"{_THE_MESSAGE} "):
        condition = condition.replace(str(_THE_MESSAGE), str(_IT), 1)
    sentence = _wording(rule.action, rule.event).rule.format(condition=condition)
    if rule.action.punishes and "opinion" in rule.term_names:
        sentence = f"{sentence} {_OPINION_ONLY_REMOVES}"
    gaps = [clause.term.say_missing(clause) for clause in rule.clauses if clause.term.may_be_unknown(clause)]
    if not gaps and rule.when_unknown is None:
        return sentence
    cause = any_of(dict.fromkeys(gaps)) if gaps else phrase("a fact is missing")
    if rule.event != "message":
        deed = describe_action(rule.undecided_action, rule.event) if rule.undecided_action else _DO_NOTHING
        return f"{sentence} {_WHEN_UNKNOWN_ON.format(cause=cause, deed=deed)}"
    fallback = _WHEN_UNKNOWN[rule.undecided_action.kind if rule.undecided_action else "pass"]
    return f"{sentence} {fallback.format(cause=cause)}"


def describe_action(action: Action, event: Event = "message") -> str:
    return str(_wording(action, event).deed)


def describe_condition(text: str, thresholds: Mapping[str, float]) -> str:
    """For a condition by itself, such as one of a term's typical ones. Raises `RuleError`."""
    return _say(parse_rule(f"flag if {text}").meaning, thresholds)


def _wording(action: Action, event: Event) -> _Wording:
    if event != "message":
        deed = _DEEDS_ON[event][action.kind]
        if action.seconds is not None:
            deed = _TIMED_DEEDS_ON[event][action.kind].fill(period=duration(action.seconds))
        return _Wording(deed, _RULES_ON[event].fill(deed=deed))
    if not action.is_sanction or action.seconds is None:
        return _ACTIONS[action.kind]
    period = duration(action.seconds)
    return _Wording(*(each.fill(period=period) for each in _TIMED_ACTIONS[action.kind]))


def _say(condition: Condition, thresholds: Mapping[str, float], depth: int = 0) -> str:
    if not isinstance(condition, Junction):
        clause, negated = signed(condition)
        return clause.term.say(clause, negated, thresholds)
    *firsts, last = (_say(part, thresholds, depth + 1) for part in condition.parts)
    # Parts can hold an "and" or "or" of their own; commas and brackets keep the levels apart.
    conjunctions = (all_of(["", ""]), any_of(["", ""]))
    if len(firsts) > 1 or any(conjunction in firsts[0] for conjunction in conjunctions):
        words = (_COMMA_OR if condition.is_or else _COMMA_AND).format(items=series(firsts), item=last)
    else:
        words = (any_of if condition.is_or else all_of)([*firsts, last])
    if not depth:
        return words
    return f"({_EITHER.format(conditions=words) if condition.is_or else words})"
