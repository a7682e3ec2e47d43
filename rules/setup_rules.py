"""Fitting a wall's rules to what its owner said in `/setup`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from rules.evaluation.actions import Action, ActionKind
from rules.evaluation.conditions import Condition, Junction, join
from rules.evaluation.rule import Rule
from rules.language.parser import parse_rule
from rules.presets import AGAINST_SPAMMERS, PRESETS
from rules.terms.registry import TERMS
from rules.terms.term import Clause

KINDS_OF_ABUSE = ("violence", "vulgar", "offensive", "hate", "sex")
# A message's abuse grade runs above that of its kind.
_ABUSE_LEAD = 0.1


@dataclass(frozen=True)
class Choice:
    threshold: float
    action: ActionKind | None  # `None` lets the class through
    # The owner asked for this action and no more, so not even the worst message is removed for good.
    is_ceiling: bool = False


def fit_rules(
    rules: Sequence[Rule], choices: Mapping[str, Choice], thresholds: Mapping[str, float]
) -> list[str]:
    """One rule for each chosen class. Presets' rules stop catching what the owner would let pass."""
    narrowed = [_narrow(rule, choices, thresholds) for rule in rules]
    own = [f"{choice.action} if {name}" for name, choice in choices.items() if choice.action]
    return list(dict.fromkeys([*own, *(rule.source for rule in narrowed if rule)]))


def is_about(rule: Rule, name: str) -> bool:
    return name in rule.classes or (name in KINDS_OF_ABUSE and "abuse" in rule.classes)


def is_general(rule: Rule) -> bool:
    """Shaped like a preset's or a setup's rule. The owner's own and those against spammers are left alone."""
    split = _split(rule)
    if split is None or rule.source in AGAINST_SPAMMERS:
        return False
    return (rule.action, split[1]) in _general_shapes()


def _narrow(rule: Rule, choices: Mapping[str, Choice], thresholds: Mapping[str, float]) -> Rule | None:
    split = _split(rule)
    if split is None or not is_general(rule):
        return rule
    graded, others = split
    kept = [left for clause in graded for left in _what_is_left(clause, rule.action, choices, thresholds)]
    if kept == graded:
        return rule
    if not kept:
        return None
    return replace(rule, condition=join([join(dict.fromkeys(kept), is_or=True), *others], is_or=False))


def _what_is_left(
    clause: Clause, action: Action, choices: Mapping[str, Choice], thresholds: Mapping[str, float]
) -> list[Clause]:
    name = clause.term.name
    limit = clause.values[0] if clause.operator else thresholds[name]
    if name != "abuse":
        stays = name not in choices or (clause.operator and _agrees(choices[name], action, limit))
        return [clause] if stays else []
    chosen = [choices[kind] for kind in KINDS_OF_ABUSE if kind in choices]
    if all(_agrees(choice, action, limit - _ABUSE_LEAD) for choice in chosen):
        return [clause]
    left = []
    for kind in KINDS_OF_ABUSE:
        choice = choices.get(kind)
        if choice is None and not clause.operator and thresholds[kind] >= limit:
            left.append(Clause(TERMS[kind]))
        elif choice is None or (_agrees(choice, action, limit) and _goes_further(action, choice)):
            left.append(Clause(TERMS[kind], operator=clause.operator or ">=", values=(limit,)))
    return left


def _agrees(choice: Choice, action: Action, limit: float) -> bool:
    is_allowed = choice.action is not None and not (choice.is_ceiling and _goes_further(action, choice))
    return is_allowed and round(limit, 6) >= choice.threshold


def _goes_further(action: Action, choice: Choice) -> bool:
    return choice.action is None or action.severity > Action(choice.action).severity


def _split(rule: Rule) -> tuple[list[Clause], tuple[Condition, ...]] | None:
    """A condition like `(abuse or spam >= 0.9) and trust < 0.6`, as its classes and the rest."""
    first, *others = _parts(rule.condition, is_or=False)
    parts = _parts(first, is_or=True)
    graded = [part for part in parts if isinstance(part, Clause) and _is_lower_limit(part)]
    return (graded, tuple(others)) if len(graded) == len(parts) else None


def _parts(condition: Condition, *, is_or: bool) -> Sequence[Condition]:
    return condition.parts if isinstance(condition, Junction) and condition.is_or == is_or else [condition]


def _is_lower_limit(clause: Clause) -> bool:
    return clause.term.group == "Content" and clause.operator in ("", ">=", ">")


@cache
def _general_shapes() -> frozenset[tuple[Action, tuple[Condition, ...]]]:
    sources = {source for preset in PRESETS.values() for source in preset.rules}
    rules = map(parse_rule, sources.difference(AGAINST_SPAMMERS))
    return frozenset(
        (rule.action, split[1]) for rule in rules if not rule.action.is_sanction and (split := _split(rule))
    )
