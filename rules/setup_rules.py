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
# Under this grade, most messages are not of the class at all.
EVEN_ODDS = 0.5
# Under this grade, a message is removed for good only if the owner picks that action.
CLEAR_CASE = 0.9
_NEXT_STEP: dict[ActionKind | None, tuple[ActionKind, float]] = {
    "flag": ("notify", EVEN_ODDS),
    "notify": ("block", CLEAR_CASE),
}


@dataclass(frozen=True)
class Choice:
    threshold: float
    action: ActionKind | None  # `None` lets the class through
    # The owner asked for this action and no more, so the presets' graver rules give way too.
    is_ceiling: bool = False
    # Clearer cases get the next graver action.
    goes_further: bool = False

    @property
    def next_step(self) -> tuple[ActionKind, float] | None:
        """That action, and the grade at which it begins."""
        step = _NEXT_STEP.get(self.action) if self.goes_further else None
        return step if step and step[1] > self.threshold else None


@dataclass(frozen=True)
class Change:
    """To one rule: `before` is `None` if it is added, and `after` if it is removed."""

    before: Rule | None
    after: Rule | None


def fit_rules(
    rules: Sequence[Rule], choices: Mapping[str, Choice], thresholds: Mapping[str, float]
) -> list[str]:
    """Rules for each chosen class. Presets' rules stop catching what the owner would let pass."""
    refitted = [_refit(rule, choices, thresholds) for rule in rules]
    return list(dict.fromkeys([*_rules_for(choices), *(rule.source for rule in refitted if rule)]))


def changes_to(
    rules: Sequence[Rule], choices: Mapping[str, Choice], thresholds: Mapping[str, float]
) -> list[Change]:
    """What `fit_rules` does. A rule whose words stay has changed too if it uses a threshold that moves."""
    moved = {name for name, choice in choices.items() if choice.threshold != thresholds[name]}
    refitted = {rule.source: _refit(rule, choices, thresholds) for rule in rules}
    kept = {rule.source for rule in refitted.values() if rule}
    added = [Change(None, parse_rule(source)) for source in _rules_for(choices) if source not in kept]
    return added + [
        Change(rule, after)
        for rule in rules
        if (after := refitted[rule.source]) is not rule or moved & rule.thresholds_used
    ]


def is_about(rule: Rule, name: str) -> bool:
    return name in rule.classes or (name in KINDS_OF_ABUSE and "abuse" in rule.classes)


def is_general(rule: Rule) -> bool:
    """Shaped like a preset's or a setup's rule. The owner's own and those against spammers are left alone."""
    split = _split(rule)
    if split is None or rule.source in AGAINST_SPAMMERS:
        return False
    return (rule.action, split[1]) in _general_shapes()


def _rules_for(choices: Mapping[str, Choice]) -> list[str]:
    sources = []
    for name, choice in choices.items():
        if choice.action:
            sources.append(f"{choice.action} if {name}")
        if step := choice.next_step:
            sources.append(f"{step[0]} if {name} >= {step[1]}")
    return sources


def _is_from_a_setup(rule: Rule, name: str) -> bool:
    earlier = [f"{kind} if {name}" for kind in ("flag", "notify", "block")]
    return rule.source in (*earlier, *(f"{kind} if {name} >= {grade}" for kind, grade in _NEXT_STEP.values()))


def _refit(rule: Rule, choices: Mapping[str, Choice], thresholds: Mapping[str, float]) -> Rule | None:
    if rule.source in _rules_for(choices):
        return rule
    if any(_is_from_a_setup(rule, name) for name in choices):
        return None
    split = _split(rule)
    # A warning on conditions of its own is the ladder's first step, and no question was about that.
    if split is None or not is_general(rule) or (rule.action.punishes and split[1]):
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
        choice = choices.get(name)
        if choice is None or (clause.operator and _agrees(choice, action, limit)):
            return [clause]
        return _graver_cases(name, choice, action, limit)
    chosen = [choices[kind] for kind in KINDS_OF_ABUSE if kind in choices]
    if all(_agrees(choice, action, limit - _ABUSE_LEAD) for choice in chosen):
        return [clause]
    left = []
    for kind in KINDS_OF_ABUSE:
        choice = choices.get(kind)
        if choice is None and not clause.operator and thresholds[kind] >= limit:
            left.append(Clause(TERMS[kind]))
        elif choice is None:
            left.append(Clause(TERMS[kind], operator=clause.operator or ">=", values=(limit,)))
        else:
            left += _graver_cases(kind, choice, action, limit)
    return left


def _graver_cases(name: str, choice: Choice, action: Action, limit: float) -> list[Clause]:
    """A graver action than the chosen one stays, but never follows a threshold down."""
    if choice.action is None or choice.is_ceiling or not _is_graver(action, choice):
        return []
    if choice.threshold >= limit:
        return [Clause(TERMS[name])]
    return [Clause(TERMS[name], operator=">=", values=(limit,))]


def _agrees(choice: Choice, action: Action, limit: float) -> bool:
    is_allowed = choice.action is not None and not (choice.is_ceiling and _is_graver(action, choice))
    return is_allowed and round(limit, 6) >= choice.threshold


def _is_graver(action: Action, choice: Choice) -> bool:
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
