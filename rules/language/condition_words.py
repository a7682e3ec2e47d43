"""A condition as a clause of a sentence, in the language being spoken."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from rules.evaluation.conditions import Condition, Junction, Not, signed
from rules.terms.content import say_class
from rules.terms.scales import GRADE
from rules.terms.term import Clause
from translation.formats import all_of, any_of, series
from translation.phrases import phrase

# Translators: after "Remove the message if", a condition that starts with these words has them replaced by
# the pronoun "it". Where two conditions in a row start with them, the second drops them. If neither works in
# your language, translate this so that no condition starts with it.
_THE_MESSAGE = phrase("the message", context="start of a condition")
# Translators: where two conditions in a row start with these words, the second drops them. If that does not
# work in your language, translate this so that no condition starts with it.
_THE_SENDER = phrase("the sender", context="start of a condition")
_IT = phrase("it", context="start of a condition")
_COMMA_AND = phrase("{items}, and {item}", context="conditions")
_COMMA_OR = phrase("{items}, or {item}", context="conditions")
# Translators: {conditions} are joined by "or".
_EITHER = phrase("either {conditions}")
# Translators: a condition; {kinds} is such as "spam or an insult".
_LOOKS_LIKE = phrase("the message looks like {kinds}")
# Translators: a condition; {kinds} is such as "spam or an insult", and {grade} a number from 0 to 1.
_LOOKS_LIKE_FROM = phrase("the message looks like {kinds} (grade {grade}+)")
_BELOW_THRESHOLD = phrase("the {name} grade is below your threshold")
_KINDS = {
    "neutral": phrase("ordinary talk", context="the message looks like"),
    "abuse": phrase("abuse", context="the message looks like"),
    "violence": phrase("a threat", context="the message looks like"),
    "vulgar": phrase("swearing", context="the message looks like"),
    "offensive": phrase("an insult", context="the message looks like"),
    "hate": phrase("hate speech", context="the message looks like"),
    "sex": phrase("sexual content", context="the message looks like"),
    "spam": phrase("spam", context="the message looks like"),
    "politics": phrase("political talk", context="the message looks like"),
}


def say_condition(condition: Condition, thresholds: Mapping[str, float] | None, depth: int = 0) -> str:
    """Without `thresholds` it is brief: a grade is said as what the message looks like."""
    if not isinstance(condition, Junction):
        return _say_clause(condition, thresholds)
    parts = _say_parts(condition, thresholds, depth)
    *firsts, last = _without_repeated_subjects(parts)
    if not firsts:
        return last
    # Parts can hold an "and" or "or" of their own; commas and brackets keep the levels apart.
    conjunctions = (all_of(["", ""]), any_of(["", ""]))
    if len(firsts) > 1 or any(conjunction in firsts[0] for conjunction in conjunctions):
        words = (_COMMA_OR if condition.is_or else _COMMA_AND).format(items=series(firsts), item=last)
    else:
        words = (any_of if condition.is_or else all_of)([*firsts, last])
    if not depth:
        return words
    needs_either = condition.is_or and last == parts[-1]
    return f"({_EITHER.format(conditions=words) if needs_either else words})"


def with_pronoun(condition: str) -> str:
    """For a sentence that has just named the message, and not the sender."""
    if condition.startswith(f"{_THE_MESSAGE} "):
        return condition.replace(str(_THE_MESSAGE), str(_IT), 1)
    return condition


def _say_clause(condition: Clause | Not, thresholds: Mapping[str, float] | None) -> str:
    clause, negated = signed(condition)
    if thresholds is None and _lowest_grade(condition) is not None:
        return _looks_like([clause])
    if thresholds is None and clause.term.name in _KINDS and not clause.operator:
        return _BELOW_THRESHOLD.format(name=say_class(clause.term.name))
    return clause.term.say(clause, negated, thresholds or {})


def _say_parts(junction: Junction, thresholds: Mapping[str, float] | None, depth: int) -> list[str]:
    said: list[str] = []
    for grade, run in groupby(junction.parts, _lowest_grade):
        if grade is not None and thresholds is None and junction.is_or:
            said.append(_looks_like([part for part in run if isinstance(part, Clause)]))
        else:
            said += [say_condition(part, thresholds, depth + 1) for part in run]
    return said


def _lowest_grade(condition: Condition) -> tuple[object, ...] | None:
    """For "a class from some grade up": that grade, or nothing if it is the wall's threshold."""
    if isinstance(condition, Clause) and condition.term.name in _KINDS and condition.operator in ("", ">="):
        return condition.values
    return None


def _looks_like(clauses: Sequence[Clause]) -> str:
    kinds = any_of(_KINDS[clause.term.name] for clause in clauses)
    if not clauses[0].values:
        return _LOOKS_LIKE.format(kinds=kinds)
    return _LOOKS_LIKE_FROM.format(kinds=kinds, grade=GRADE.say(clauses[0].values[0]))


def _without_repeated_subjects(parts: Sequence[str]) -> list[str]:
    """Only where all share it: in "A, b and C", the reader could not tell whose b is."""
    for subject in (f"{_THE_MESSAGE} ", f"{_THE_SENDER} "):
        if all(part.startswith(subject) for part in parts):
            return [parts[0], *(part.removeprefix(subject) for part in parts[1:])]
    return list(parts)
