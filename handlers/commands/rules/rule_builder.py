"""Building or changing a rule by buttons, without knowing the language."""

from collections.abc import Callable
from functools import wraps
from typing import get_args

from handlers.commands.rules.rule import add_rule, replace_rule, rule_key, rule_with_key
from handlers.commands.rules.rule_menu import show_menu
from handlers.commands.rules.rule_try import start_backtest
from handlers.registry import Handle, Right, answer, button, deep_link
from handlers.request import Request, UserError
from handlers.routing.guards import require_private
from handlers.screens import rule_builder as screens
from handlers.screens.navigation import choice_among
from handlers.texts import Text, general, lines
from handlers.texts import menus as words
from rules.evaluation.rule import Event
from rules.language.building import Joiner, RuleDraft, condition_from_answer, takes_answer
from rules.language.errors import RuleError
from rules.language.parser import parse_rule
from rules.terms.registry import GROUPS, TERMS, terms_in
from rules.terms.term import Term
from storage.tables.drafts import Draft, lock_draft, put_draft

_KIND = "rule"
Edit = Callable[[Request, RuleDraft], None]


def on_draft(edit: Edit) -> Handle:
    """Gives the handler the admin's draft for this wall, and stores what it made of it."""

    @wraps(edit)
    def handle(request: Request) -> None:
        stored = _stored(request)
        draft = RuleDraft.model_validate(stored.state)
        try:
            edit(request, draft)
        except RuleError as error:
            again = None if request.is_press else words.TYPE_AGAIN
            raise UserError(lines(Text("❌ {}").format(error.message), error.suggestion, again)) from None
        stored.state, stored.changed_at = draft.model_dump(), request.uow.now

    return handle


@button("buildnew", Right.DELETE)
@deep_link("newrule", Right.DELETE)
def begin(request: Request) -> None:
    draft = _store(request, RuleDraft(is_blacklist=request.args == ["blacklist"]))
    if draft.is_blacklist:
        screens.show_offences(request)
    else:
        screens.show_groups(request, draft)


@button("buildedit", Right.DELETE)
def edit_saved(request: Request) -> None:
    draft = _store(request, RuleDraft.of(parse_rule(rule_with_key(request, request.arg(0)))))
    (screens.show_actions if request.arg(1) == "action" else screens.show_draft)(request, draft)


@button("buildjoin", Right.DELETE)
@on_draft
def join_another(request: Request, draft: RuleDraft) -> None:
    wanted = choice_among(request, 0, words.JOINERS)
    draft.joiner = next(joiner for joiner in get_args(Joiner) if joiner == wanted)
    screens.show_groups(request, draft)


@button("buildgroup", Right.DELETE)
@on_draft
def pick_group(request: Request, draft: RuleDraft) -> None:
    screens.show_terms(request, draft, terms_in(choice_among(request, 0, GROUPS)))


@button("buildterm", Right.DELETE)
@on_draft
def pick_term(request: Request, draft: RuleDraft) -> None:
    term = _term(request)
    if not term.typical:
        _ask(request, term)
    elif len(term.typical) == 1 and not takes_answer(term):
        _add(request, draft, term.typical[0])
    else:
        screens.show_variants(request, term)


@button("buildpick", Right.DELETE)
@on_draft
def pick_variant(request: Request, draft: RuleDraft) -> None:
    variants = {str(number): each for number, each in enumerate(_term(request).typical, 1)}
    _add(request, draft, variants[choice_among(request, 1, variants)])


@button("buildtype", Right.DELETE)
@on_draft
def ask_for_value(request: Request, draft: RuleDraft) -> None:
    _ask(request, _term(request))


@answer("buildtype", Right.DELETE)
@on_draft
def take_value(request: Request, draft: RuleDraft) -> None:
    if not request.text:
        raise UserError(words.AS_TEXT)
    draft.joiner = draft.joiner or "and"
    _add(request, draft, condition_from_answer(_term(request), request.text))


@button("buildshow", Right.DELETE)
@on_draft
def show_draft(request: Request, draft: RuleDraft) -> None:
    _show(request, draft)


@button("builddrop", Right.DELETE)
@on_draft
def drop_last(request: Request, draft: RuleDraft) -> None:
    if request.number(0) == len(draft.parts):
        draft.parts = draft.parts[:-1]
    _show(request, draft)


@button("buildscope", Right.DELETE)
@on_draft
def choose_scope(request: Request, draft: RuleDraft) -> None:
    draft.count_everywhere(bool(request.number(0)))
    _show(request, draft)


@button("buildevent", Right.DELETE)
@on_draft
def choose_event(request: Request, draft: RuleDraft) -> None:
    wanted = choice_among(request, 0, get_args(Event))
    draft.event = next(event for event in get_args(Event) if event == wanted)
    _show(request, draft)


@button("buildactions", Right.DELETE)
@on_draft
def offer_actions(request: Request, draft: RuleDraft) -> None:
    screens.show_actions(request, _with_condition(draft))


@button("buildaction", Right.DELETE)
@on_draft
def choose_action(request: Request, draft: RuleDraft) -> None:
    kind = choice_among(request, 0, words.ACTIONS)
    if kind in words.HOW_LONG and len(request.args) == 1:
        screens.show_periods(request, kind)
        return
    draft.action = f"{kind} {choice_among(request, 1, words.PERIODS)}" if kind in words.HOW_LONG else kind
    screens.show_ready(request, _with_condition(draft))


@button("buildready", Right.DELETE)
@on_draft
def keep_action(request: Request, draft: RuleDraft) -> None:
    screens.show_ready(request, _with_condition(draft))


@button("buildtry", Right.DELETE)
@on_draft
def try_draft(request: Request, draft: RuleDraft) -> None:
    # Saved from the report, a changed rule must still take the place of the old one.
    start_backtest(request, _with_condition(draft).rule.source, saved_by="buildsave")


@button("buildsave", Right.DELETE)
@on_draft
def save(request: Request, draft: RuleDraft) -> None:
    rule = _with_condition(draft).rule
    if request.arg(0) != rule_key(rule.source):
        raise UserError(general.STALE_BUTTON)
    if draft.replaces is not None and draft.replaces in request.wall.rules:
        replace_rule(request, draft.replaces, rule)
    else:
        add_rule(request, rule)
    request.uow.session.delete(_stored(request))


@button("buildcancel", Right.DELETE)
def cancel(request: Request) -> None:
    if stored := lock_draft(request.uow.session, request.user.id, _KIND, request.wall.id):
        request.uow.session.delete(stored)
    show_menu(request)


def _stored(request: Request) -> Draft:
    require_private(request)
    stored = lock_draft(request.uow.session, request.user.id, _KIND, request.wall.id)
    if stored is None:
        raise UserError(words.NO_DRAFT)
    return stored


def _store(request: Request, draft: RuleDraft) -> RuleDraft:
    require_private(request)
    uow, request.person.picked_wall_id = request.uow, request.wall.id
    put_draft(uow.session, request.user.id, _KIND, request.wall.id, draft.model_dump(), uow.now)
    return draft


def _term(request: Request) -> Term:
    return TERMS[choice_among(request, 0, TERMS)]


def _ask(request: Request, term: Term) -> None:
    if not takes_answer(term):
        raise UserError(general.STALE_BUTTON)
    request.expect("buildtype", request.wall.id, term.name)
    screens.show_prompt(request, term)


def _add(request: Request, draft: RuleDraft, condition: str) -> None:
    draft.add(condition)
    screens.show_draft(request, draft)


def _show(request: Request, draft: RuleDraft) -> None:
    draft.joiner = None if draft.parts else "and"
    (screens.show_draft if draft.parts else screens.show_groups)(request, draft)


def _with_condition(draft: RuleDraft) -> RuleDraft:
    if not draft.parts:
        raise UserError(general.STALE_BUTTON)
    return draft
