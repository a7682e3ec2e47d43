"""A rule in plain words, in the language being spoken, so that its owner can check what it says."""

from collections.abc import Mapping
from typing import NamedTuple

from rules.evaluation.actions import Action
from rules.evaluation.rule import Event, Rule
from rules.language.condition_words import say_condition, with_pronoun
from rules.language.durations import duration
from rules.language.parser import parse_rule
from translation.formats import any_of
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
        phrase("remove the message and kick the sender"),
        phrase("Remove the message and kick the sender, who can join again, if {condition}."),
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
        "kick": phrase("kick them"),
        "ban": phrase("ban them indefinitely"),
    },
    "reaction": {
        "flag": phrase("tell the admins"),
        "notify": phrase("remove the reaction and tell the admins"),
        "block": phrase("remove the reaction"),
        "warn": phrase("remove the reaction and warn them"),
        "challenge": phrase("remove the reaction and have them pass a captcha"),
        "mute": phrase("remove the reaction and mute them indefinitely"),
        "kick": phrase("remove the reaction and kick them"),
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
    # Translators: {deed} is such as "kick them".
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


def describe_rule(rule: Rule, thresholds: Mapping[str, float]) -> str:
    """All that the rule says, with its numbers. `summary.summarise_rule` is for lists."""
    sentence = rule_sentence(rule, say_condition(rule.meaning, thresholds))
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


def rule_sentence(rule: Rule, condition: str) -> str:
    # Beside "the sender", a pronoun would be unclear.
    if rule.action.kind in ("flag", "notify", "block"):
        condition = with_pronoun(condition)
    return _wording(rule.action, rule.event).rule.format(condition=condition)


def describe_action(action: Action, event: Event = "message") -> str:
    return str(_wording(action, event).deed)


def describe_condition(text: str, thresholds: Mapping[str, float]) -> str:
    """For a condition by itself, such as one of a term's typical ones. Raises `RuleError`."""
    return say_condition(parse_rule(f"flag if {text}").meaning, thresholds)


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
