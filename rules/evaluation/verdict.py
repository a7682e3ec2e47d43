"""What a wall's rules make of one message."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace

from rules.evaluation.actions import Action
from rules.evaluation.conditions import Condition, Junction, signed
from rules.evaluation.context import RuleContext
from rules.evaluation.evidence import Evidence
from rules.evaluation.facts import Facts
from rules.evaluation.rule import Event, Rule
from rules.terms.term import Clause, Ground

_OFFENCES = ("block", "warn", "mute", "kick", "ban")
# In characters. Hundreds of these are checked in a few milliseconds.
_SHORT_RULE = 200


@dataclass(frozen=True)
class Match:
    rule: Rule
    # The rule's own action or, if `undecided`, its `when unknown`.
    action: Action
    undecided: bool
    evidence: tuple[Evidence, ...]

    @property
    def is_offence(self) -> bool:
        is_proven = not self.undecided and not _rests_on_opinion(self.evidence)
        return self.action.kind in _OFFENCES and is_proven and not self.rule.uses_record


@dataclass(frozen=True)
class Verdict:
    action: Action | None = None
    # Severest first.
    matches: tuple[Match, ...] = ()
    # Whether the message counts against its sender: a rule that ignores their record removed it.
    offence: bool = False

    @property
    def warns(self) -> bool:
        """Whether a warning is to be counted, even if a severer action wins."""
        return any(match.action.kind == "warn" for match in self.matches)


def decide(
    rules: Iterable[Rule], facts: Facts, *, event: Event = "message", pictures_pending: bool = False
) -> Verdict:
    """With `pictures_pending`, a rule that a picture's grade could still settle is left for a later pass."""
    context = RuleContext(facts, has_message=event == "message")
    matches: list[Match] = []
    on_record: list[Rule] = []
    for rule in rules:
        if rule.event != event:
            continue
        if rule.uses_record:
            on_record.append(rule)
        elif (truth := _holds(rule, context)) is not False:
            matches += _match(rule, context, truth, pictures_pending)

    offence = event == "message" and any(match.is_offence for match in matches)
    if offence:
        context.count_present_as("blocked")
    if any(match.action.kind == "warn" for match in matches):
        context.count_present_as("warnings")

    for rule in on_record:
        truth = rule.plan.holds(context)
        if truth is not False and (offence or not _punishes_again(rule, context, truth)):
            matches += _match(rule, context, truth, pictures_pending)
    return _verdict(matches, offence)


def decide_on_record(rules: Iterable[Rule], facts: Facts) -> Verdict:
    """For when the record has changed without a message, as after /warn."""
    context = RuleContext(facts, has_message=False)
    matches = []
    for rule in rules:
        plan = _without_message(rule.plan) if rule.uses_record and rule.event == "message" else None
        if plan is not None and plan.holds(context):
            matches.append(Match(rule, rule.action, False, _evidence(plan, context)))
    return _verdict(matches, offence=False)


def without_blame(verdict: Verdict) -> Verdict:
    """The message meets the same fate, and nothing happens to its sender."""
    matches = [
        replace(match, action=Action("block")) if match.action.severity > Action("block").severity else match
        for match in verdict.matches
        if not match.rule.uses_record
    ]
    return _verdict(matches, offence=False)


def with_actions_replaced(verdict: Verdict, kinds: Collection[str], instead: Action | None) -> Verdict:
    """For where those actions make no sense. With `None`, their matches are dropped."""
    if not any(match.action.kind in kinds for match in verdict.matches):
        return verdict
    others = [match for match in verdict.matches if match.action.kind not in kinds]
    replaced = [replace(m, action=instead) for m in verdict.matches if m.action.kind in kinds and instead]
    return _verdict([*others, *replaced], verdict.offence)


def _holds(rule: Rule, context: RuleContext) -> bool | None:
    if len(rule.source) <= _SHORT_RULE or rule.may_fetch:
        return rule.plan.holds(context)
    return context.facts.check_long_rule(rule.source, lambda: rule.plan.holds(context))


def _verdict(matches: list[Match], offence: bool) -> Verdict:
    ranked = sorted({match.rule.source: match for match in matches}.items())
    ranked.sort(key=lambda entry: (entry[1].action.severity, not entry[1].undecided), reverse=True)
    ordered = tuple(match for _, match in ranked)
    return Verdict(ordered[0].action if ordered else None, ordered, offence)


def _match(rule: Rule, context: RuleContext, truth: bool | None, pictures_pending: bool) -> list[Match]:
    action = rule.action if truth else rule.undecided_action
    if action is None or (truth is None and _awaits_fact(rule, context, pictures_pending)):
        return []
    evidence = _evidence(rule.plan, context)
    if action.punishes and _rests_on_opinion(evidence):
        action = Action("block")
    return [Match(rule, action, truth is None, evidence)]


def _rests_on_opinion(evidence: Iterable[Evidence]) -> bool:
    """A language model can be wrong or talked round, so its word never counts against a person."""
    return any(item.clause.term.name == "opinion" for item in evidence)


def _awaits_fact(rule: Rule, context: RuleContext, pictures_pending: bool) -> bool:
    unknown = (clause.term for clause, _ in _reasons(rule.plan, context) if clause.holds(context) is None)
    return any(
        pictures_pending if term.group == "Pictures" else context.facts.is_awaited(term.name)
        for term in unknown
    )


def _reasons(condition: Condition, context: RuleContext) -> Iterator[tuple[Clause, bool]]:
    """The clauses that keep a condition from being false, each with whether it is negated."""
    if not isinstance(condition, Junction):
        yield signed(condition)
        return
    # Evaluation stopped at the first true part of an `or`; looking further would fetch more facts.
    truth = condition.holds(context)
    for part in condition.parts:
        if not condition.is_or or part.holds(context) is truth:
            yield from _reasons(part, context)
            if condition.is_or and truth:
                return


def _evidence(condition: Condition, context: RuleContext) -> tuple[Evidence, ...]:
    reasons = dict.fromkeys(_reasons(condition, context))
    return tuple(Evidence.observe(clause, negated, context) for clause, negated in reasons)


def _punishes_again(rule: Rule, context: RuleContext, truth: bool | None) -> bool:
    """Whether the rule rests on a record that was already punished, with nothing from this message."""
    action = rule.action if truth else rule.undecided_action
    if not rule.action.removes and not (action and action.removes):
        return False
    if not context.recall("spent", context.facts.evidence_is_spent):
        return False
    ways = _ways_to_hold(rule.plan, context, allow_unknown=truth is None)
    return all(Ground.RECORD in way and Ground.MESSAGE not in way for way in ways)


def _ways_to_hold(condition: Condition, context: RuleContext, *, allow_unknown: bool) -> set[Ground]:
    """What each way of satisfying the condition draws on, as if every `or` were written as separate rules."""
    if not isinstance(condition, Junction):
        truth = condition.holds(context)
        return {signed(condition)[0].term.ground} if truth or (truth is None and allow_unknown) else set()
    ways = set() if condition.is_or else {Ground(0)}
    for part in condition.parts:
        found = _ways_to_hold(part, context, allow_unknown=allow_unknown)
        ways = ways | found if condition.is_or else {way | more for way in ways for more in found}
        if not ways and not condition.is_or:
            break
    return ways


def _without_message(condition: Condition) -> Condition | None:
    """What is left of a condition if nothing about the message may help it; `None` if it cannot hold."""
    if not isinstance(condition, Junction):
        return None if signed(condition)[0].term.ground is Ground.MESSAGE else condition
    parts = tuple(part for part in map(_without_message, condition.parts) if part is not None)
    can_hold = bool(parts) if condition.is_or else len(parts) == len(condition.parts)
    return Junction(condition.is_or, parts) if can_hold else None
