"""A rule in one plain line, for lists. `describe.py` says all of it."""

from rules.evaluation.rule import Rule
from rules.language.condition_words import say_condition
from rules.language.describe import rule_sentence
from rules.language.durations import duration
from rules.preset_sentences import PRESET_SENTENCES
from translation.phrases import phrase

_UNTIMED = {
    # Translators: these three are about a message. {condition} is a clause, such as "it has a link".
    "flag": phrase("Tell admins if {condition}."),
    "notify": phrase("Hold for review if {condition}."),
    "block": phrase("Remove if {condition}."),
    # Translators: here and below, what is done to the sender of a message. The message is removed too.
    "warn": phrase("Remove and warn if {condition}."),
    "kick": phrase("Remove and kick if {condition}."),
    "mute": phrase("Mute indefinitely if {condition}."),
    "ban": phrase("Ban indefinitely if {condition}."),
}
_TIMED = {
    "mute": phrase("Mute for {period} if {condition}."),
    "ban": phrase("Ban for {period} if {condition}."),
}
# Translators: this follows a rule, and is about a message on which a fact is missing.
_IF_UNKNOWN = {"notify": phrase("If in doubt, hold it."), "block": phrase("If in doubt, remove it.")}


def summarise_rule(rule: Rule) -> str:
    """A preset's rule has a sentence of its own, but only while its text is exactly the preset's."""
    if rule.source in PRESET_SENTENCES:
        return str(PRESET_SENTENCES[rule.source])
    action, condition = rule.action, say_condition(rule.meaning, None)
    if rule.event != "message":
        return rule_sentence(rule, condition)
    if action.is_sanction and action.seconds is not None:
        sentence = _TIMED[action.kind].format(period=duration(action.seconds), condition=condition)
    elif action.kind in _UNTIMED:
        sentence = _UNTIMED[action.kind].format(condition=condition)
    else:
        sentence = rule_sentence(rule, condition)
    return f"{sentence} {_IF_UNKNOWN[rule.when_unknown]}" if rule.when_unknown in _IF_UNKNOWN else sentence
