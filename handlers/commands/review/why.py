"""`/why`: how a message was judged, or why someone is out. A member learns it of themselves."""

from contextlib import suppress

from handlers.commands.review.own_cases import offer_own_cases, show_own_cases
from handlers.commands.review.queue import post_named
from handlers.commands.rules.rule_test import grade_table
from handlers.registry import Handler, Right, command, deep_link
from handlers.request import Request, UserError
from handlers.routing.admins import has_right
from handlers.routing.dispatch import own_walls, run_command
from handlers.routing.guards import BRIEFLY
from handlers.routing.subjects import answered_subject
from handlers.routing.targets import Target, find_target, referred_to
from handlers.screens.cards import card_buttons, card_text, consequences, fate_of, headed
from handlers.screens.outcomes import enforcement_of
from handlers.screens.reasons import reasons_for
from handlers.telegram.posts import answered_message
from handlers.telegram.sending import link
from handlers.texts import Text, general, inert, lines, paragraphs
from handlers.texts import explanations as words
from handlers.texts.members import help
from handlers.texts.members.appeals import WHY_IN_PRIVATE
from moderation.privacy.retention import HISTORY_SECONDS
from moderation.review.cards import KEPT_SECONDS, log_chat_of
from moderation.sanctions.in_force import sanction_in_force
from storage.queries.review_queue import acted_on
from storage.tables.people import Member
from storage.tables.posts import PostRecord
from storage.tables.sanctions import Sanction
from translation.phrases import Words

_SHOWN_SECONDS = 300


@command("why", help.WHY, usage=help.WHY_USAGE)
def why(request: Request) -> None:
    """A member asks about themselves. Someone can be that in one group, and an admin in another."""
    if request.is_private and not own_walls(request):
        show_own_cases(request)
    elif request.is_private or has_right(request, request.wall, Right.ADMIN):
        is_bare = not request.text and answered_message(request.message) is None
        if request.is_private and is_bare:
            _why_in_both_roles(request)
        else:
            _run_as_admin(request)
    else:
        ask = link(general.OPEN_PRIVATE, request.context.me.link("cases"))
        request.reply(WHY_IN_PRIVATE, [[ask]], tidy_after=BRIEFLY, key=f"why:{request.chat_id}")


def _why_in_both_roles(request: Request) -> None:
    runs_group = any(not wall.is_personal for wall in own_walls(request))
    if not offer_own_cases(request, only_current=True, only_where_seen=runs_group):
        _run_as_admin(request)
    elif runs_group:
        # They have an answer already, so "nothing yet" need not be said.
        with suppress(UserError), request.uow.session.begin_nested():
            _run_as_admin(request)


def _run_as_admin(request: Request) -> None:
    run_command(request, Handler("why", _why_as_admin, Right.ADMIN))


def _why_as_admin(request: Request) -> None:
    if request.text:
        target = find_target(request)
        if target is not None and target.message is None:
            _explain_person(request, target)
            return
    if answered_message(request.message) is not None:
        record = answered_subject(request, Right.ADMIN)
        if record is None:
            raise UserError(words.NOT_JUDGED)
        _explain(request, record)
    elif request.text:
        raise UserError(general.NO_TARGET.format(command=request.name))
    elif latest := acted_on(request.uow.session, request.wall, request.uow.now - KEPT_SECONDS, 0, 1):
        _explain(request, latest[0], words.LATEST)
    else:
        raise UserError(words.NOTHING_YET)


@deep_link("why", Right.ADMIN)
def why_in_private(request: Request) -> None:
    _explain(request, post_named(request, 0))


def _explain_person(request: Request, target: Target) -> None:
    uow, wall, who = request.uow, request.wall, referred_to(request, target.sender)
    sanction = sanction_in_force(uow, wall, target.sender.id)
    member = uow.session.get(Member, (wall.id, target.sender.id))
    standing = (
        lines(_say_standing(sanction, uow.now, who), enforcement_of(wall, member)) if sanction else None
    )
    if latest := acted_on(uow.session, wall, uow.now - HISTORY_SECONDS, 0, 1, target.sender.id):
        _explain(request, latest[0], paragraphs(standing, words.LATEST_OF))
    else:
        request.reply(standing or words.NOTHING_ON.format(who=who), tidy_after=_SHOWN_SECONDS)


def _say_standing(sanction: Sanction, now: float, who: Text) -> str:
    if sanction.rule:
        return words.OUT_BY_RULE.remaining(sanction, now, who=who, rule=inert(sanction.rule, 300))
    if sanction.reason:
        return words.OUT_FOR_REASON.remaining(sanction, now, who=who, reason=inert(sanction.reason, 200))
    return words.OUT_BY_ADMIN.remaining(sanction, now, who=who)


def _explain(request: Request, record: PostRecord, opening: Words | None = None) -> None:
    uow, wall = request.uow, request.wall
    grades = grade_table(record.scores) if record.scores else None
    if _is_exempt(request, record):
        request.reply(paragraphs(words.EXEMPT, grades), tidy_after=_SHOWN_SECONDS)
    elif request.is_private:
        request.reply(
            paragraphs(opening, card_text(uow, wall, record, formulas=True), grades),
            card_buttons(uow, wall, record),
        )
    elif request.chat_id == log_chat_of(uow, wall):
        request.reply(headed(wall, paragraphs(opening, card_text(uow, wall, record, formulas=True), grades)))
    else:
        text = paragraphs(
            opening,
            fate_of(uow, wall, record, in_public=True),
            reasons_for(uow, wall, record, formulas=True, in_public=True),
            lines(consequences(uow, wall, record)),
            grades,
        )
        more = link(words.IN_PRIVATE, request.context.me.link("why", wall.id, record.id))
        request.reply(text, [[more]], tidy_after=_SHOWN_SECONDS)


def _is_exempt(request: Request, record: PostRecord) -> bool:
    if record.action or record.review or not record.is_visible:
        return False
    member = request.uow.session.get(Member, (record.wall_id, record.sender_id))
    return bool((record.body or {}).get("is_exempt") or (member and member.role))
