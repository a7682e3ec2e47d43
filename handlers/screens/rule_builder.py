"""What the rule builder shows. Its conditions come from the terms' own declarations."""

from collections.abc import Sequence
from typing import get_args

from handlers.commands.rules.rule import rule_key
from handlers.commands.rules.rule_menu import meaning_of
from handlers.request import Request
from handlers.telegram.sending import press, rows
from handlers.texts import Text, general, inert, lines, paragraphs, shorten
from handlers.texts import menus as words
from handlers.texts.door import events as door
from moderation.walls.rulebook import thresholds_of
from rules.evaluation.rule import Event
from rules.language.building import RuleDraft, example_answer, holds_by_sender_alone, takes_answer
from rules.language.describe import describe_condition
from rules.language.durations import describe_duration
from rules.language.events import applies_to
from rules.terms.registry import GROUP_TITLES, GROUPS, TERMS
from rules.terms.term import Term
from storage.engine.base import Json
from translation.phrases import Words


def show_groups(request: Request, draft: RuleDraft) -> None:
    wall_id = request.wall.id
    groups = [
        press(words.GROUP_NAMES.get(group, GROUP_TITLES[group]), "buildgroup", wall_id, group)
        for group in GROUPS
    ]
    back = _to_draft(request) if draft.parts else _cancel(request)
    request.show(_asking(request, draft), [*rows(groups, 2), [back]])


def show_offences(request: Request) -> None:
    """Where a blacklist rule starts."""
    offences = [term for term in TERMS.values() if term.group == "Behaviour"]
    other = press(words.SOMETHING_ELSE, "buildjoin", request.wall.id, "and")
    request.show(words.BLACKLIST_FOR, [*_term_rows(request, offences), [_cancel(request), other]])


def show_terms(request: Request, draft: RuleDraft, terms: Sequence[Term]) -> None:
    request.show(_asking(request, draft), [*_term_rows(request, terms), [_to_groups(request, draft)]])


def show_variants(request: Request, term: Term) -> None:
    wall_id, numbered = request.wall.id, list(enumerate(term.typical, 1))
    listed = [words.VARIANT.format(number=number, meaning=_said(request, each)) for number, each in numbered]
    hint = (
        words.GRADES_HINT if term.group == "Content" else words.TRUST_HINT if term.name == "trust" else None
    )
    request.show(
        paragraphs(lines(words.WHICH_ONE.format(label=term.label), listed), hint),
        [
            [press(str(number), "buildpick", wall_id, term.name, number) for number, _ in numbered],
            [press(words.TYPE_OWN, "buildtype", wall_id, term.name)] if takes_answer(term) else [],
            [press(general.BACK, "buildgroup", wall_id, term.group)],
        ],
    )


def show_prompt(request: Request, term: Term) -> None:
    text = term.prompt or words.ASK_NUMBER.format(
        meaning=_said(request, term.example), example=inert(example_answer(term))
    )
    request.show(text, [[press(general.BACK, "buildgroup", request.wall.id, term.group)]])


def show_draft(request: Request, draft: RuleDraft) -> None:
    wall_id, everywhere = request.wall.id, draft.counts_everywhere
    scope = []
    if everywhere is not None:
        scope = [press(words.EVERYWHERE[not everywhere], "buildscope", wall_id, int(not everywhere))]
    events = [
        press(door.JUDGE_ON[event], "buildevent", wall_id, event)
        for event in get_args(Event)
        if event != draft.event and all(applies_to(clause.term, event) for clause in draft.rule.clauses)
    ]
    request.show(
        paragraphs(_so_far(request, draft), door.JUDGED_ON.get(draft.event), words.NARROW_OR_GO_ON),
        [
            [press(words.CHOOSE_ACTION, "buildactions", wall_id)],
            [press(label, "buildjoin", wall_id, joiner) for joiner, label in words.JOINERS.items()],
            scope,
            [] if request.wall.is_personal else events,
            [_cancel(request), press(words.DROP_LAST, "builddrop", wall_id, len(draft.parts))],
        ],
    )


def show_actions(request: Request, draft: RuleDraft) -> None:
    kinds = words.HOW_LONG if draft.is_blacklist else words.ACTIONS
    actions = [press(words.ACTIONS[kind], "buildaction", request.wall.id, kind) for kind in kinds]
    text = paragraphs(_so_far(request, draft), words.WHICH_ACTION)
    keep = [_keep_action(request, draft)] if draft.replaces else []
    request.show(text, [keep, *rows(actions, 2), [_to_draft(request)]])


def show_periods(request: Request, kind: str) -> None:
    wall_id = request.wall.id
    periods = [press(label, "buildaction", wall_id, kind, period) for period, label in words.PERIODS.items()]
    request.show(words.HOW_LONG[kind], [*rows(periods, 3), [press(general.BACK, "buildactions", wall_id)]])


def show_ready(request: Request, draft: RuleDraft) -> None:
    wall, rule = request.wall, draft.rule
    is_blind = rule.event == "message" and rule.action.removes and holds_by_sender_alone(rule.meaning)
    text = words.READY.format(meaning=meaning_of(rule, wall), rule=inert(rule.source, 1000))
    request.show(
        paragraphs(text, words.HITS_EVERYTHING if is_blind else None),
        [
            [press(words.SAVE, "buildsave", wall.id, rule_key(rule.source))],
            [press(words.TRY, "buildtry", wall.id)],
            [press(general.BACK, "buildactions", wall.id), _cancel(request)],
        ],
    )


def _asking(request: Request, draft: RuleDraft) -> Words:
    if not draft.parts:
        return words.LOOK_FOR
    return paragraphs(_so_far(request, draft), words.JOINING[draft.joiner or "and"])


def _so_far(request: Request, draft: RuleDraft) -> Text:
    return words.SO_FAR.format(condition=shorten(_said(request, str(draft.rule.condition)), 2000))


def _said(request: Request, condition: str) -> str:
    return describe_condition(condition, thresholds_of(request.wall))


def _term_rows(request: Request, terms: Sequence[Term]) -> list[list[Json]]:
    return rows([press(term.label, "buildterm", request.wall.id, term.name) for term in terms], 2)


def _keep_action(request: Request, draft: RuleDraft) -> Json:
    """The saved rule's period may be none of those that the buttons offer."""
    action = draft.rule.action
    if action.seconds:
        label = words.KEEP_TIMED_ACTION[action.kind].fill(duration=describe_duration(action.seconds))
    else:
        label = words.KEEP_ACTION[action.kind]
    return press(label, "buildready", request.wall.id)


def _to_groups(request: Request, draft: RuleDraft) -> Json:
    return press(general.BACK, "buildjoin", request.wall.id, draft.joiner or "and")


def _to_draft(request: Request) -> Json:
    return press(general.BACK, "buildshow", request.wall.id)


def _cancel(request: Request) -> Json:
    return press(words.DISCARD, "buildcancel", request.wall.id)
