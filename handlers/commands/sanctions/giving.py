"""Giving a sanction by command: whom it may hit, how long it lasts, and what the admin is told."""

import re

from handlers.effects.commands.sanctions import KICK_ANSWER, tell_in_private
from handlers.registry import Right
from handlers.request import Request, UserError
from handlers.routing.admins import has_right
from handlers.routing.targets import Target, answered_record, referred_to
from handlers.screens.members.notices import say_warning
from handlers.screens.outcomes import channels_ban_note, enforcement_of
from handlers.telegram.sending import TIDY, Keyboard, link
from handlers.texts import Text, inert, lines, shorten
from handlers.texts import sanctions as words
from handlers.texts.members import sanctions as member_words
from handlers.texts.members.notices import WHY_OR_APPEAL
from handlers.texts.outcomes.sanctions import NO_EFFECT
from moderation.people.members import member_of
from moderation.sanctions.in_force import sanction_in_force
from moderation.sanctions.manual import Outcome, sanction_by_hand
from rules.evaluation.actions import Action
from rules.language.durations import split_duration
from storage.tables.people import Member
from storage.tables.posts import PostRecord
from translation.phrases import Words

_LONGEST_REASON = 200
_NUMBER_FIRST = re.compile(r"[-+.]*\d|for\s+\d+\s*$", re.IGNORECASE)
# Telegram's stand-ins for anonymous admins, linked channels and people who post as a channel.
_PLACEHOLDERS = (1087968824, 777000, 136817688)


def punishable(request: Request, target: Target) -> Target:
    wall = request.wall
    member = request.uow.session.get(Member, (wall.id, target.sender.id))
    untouchable = (request.context.me.id, wall.chat_id, wall.linked_chat_id, *_PLACEHOLDERS)
    if target.sender.id in untouchable or (member is not None and member.role is not None):
        raise UserError(words.NOT_AN_ADMIN)
    return target


def record_for(request: Request, target: Target) -> PostRecord | None:
    """The message that the sanction is for. One that was never judged has no record, and is removed here."""
    # Removing it takes the right to delete as well.
    if target.message is None or not has_right(request, request.wall, Right.DELETE):
        return None
    record = answered_record(request)
    if record is None:
        message_id, sender_id = target.message["message_id"], target.sender.id
        TIDY.emit(
            request.uow, request.chat_id, message_id=message_id, in_chat=request.chat_id, sender_id=sender_id
        )
    return record


def give(
    request: Request,
    target: Target,
    action: Action,
    reason: str,
    record: PostRecord | None,
    *,
    is_silent: bool = False,
) -> Text:
    """A warning, mute or ban. Returns what to tell the admin."""
    reason = shorten(reason, _LONGEST_REASON)
    outcome = sanction_by_hand(
        request.uow, request.wall, request.user.id, target.sender, action, reason, record, is_silent=is_silent
    )
    who = referred_to(request, target.sender)
    if action.is_sanction:
        given = member_words.GIVEN.lasting(action.kind, action.seconds, who=who)
    else:
        given = member_words.WARNED.format(who=who)
    if action.kind == "ban" and not is_silent:
        tell_in_private(request.uow, outcome.sanction)
    return lines(
        given,
        _say_reason(request, reason),
        Text(" ").join(say_warning(request.uow, outcome.sanction)) if action.kind == "warn" else None,
        _notes(request, outcome),
    )


def put_out(request: Request, target: Target) -> None:
    """The admin's answer waits for Telegram's."""
    uow, wall, reason = request.uow, request.wall, shorten(target.rest, _LONGEST_REASON)
    record = record_for(request, target)
    kick = sanction_by_hand(
        uow, wall, request.user.id, target.sender, Action("kick"), reason, record
    ).sanction
    done = member_words.KICKED.format(who=referred_to(request, target.sender))
    answer = request.reply_params(lines(done, _say_reason(request, reason)))
    KICK_ANSWER.emit(uow, wall.chat_id, sanction_id=kick.id, asked_in=request.chat_id, answer=answer)


def way_to_appeal(request: Request, target: Target, action: Action) -> Keyboard:
    """For someone who still sees the group."""
    if request.is_private or target.sender.is_channel or action.kind not in ("warn", "mute"):
        return []
    return [[link(WHY_OR_APPEAL, request.context.me.link("cases"))]]


def read_period(text: str) -> tuple[int | None, str]:
    try:
        seconds, reason = split_duration(text)
    except ValueError as error:
        raise UserError(words.NOTHING_DONE.format(mistake=str(error))) from None
    # A slip such as "10" or "2dd" must not turn into a ban without end.
    if (
        seconds is None
        and _NUMBER_FIRST.match(reason)
        and not any(map(str.isalpha, text.removesuffix(reason)))
    ):
        raise UserError(words.BAD_PERIOD)
    return seconds, reason


def _say_reason(request: Request, reason: str) -> Text:
    return lines(
        reason and member_words.REASON.format(reason=inert(reason, 200)),
        words.REASON_IS_SHOWN if reason and request.is_private and not request.wall.is_personal else None,
    )


def _notes(request: Request, outcome: Outcome) -> list[Words]:
    wall, notes = request.wall, list[Words]()
    in_force = sanction_in_force(request.uow, wall, outcome.sanction.person_id)
    if outcome.escalation is not None and outcome.escalation.kind == "kick":
        notes.append(member_words.KICKED_FOR_WARNINGS)
    elif outcome.escalation is not None:
        notes.append(member_words.ESCALATED.remaining(outcome.escalation, request.uow.now))
    elif outcome.sanction.kind == "warn":
        return notes
    elif in_force is not None and in_force is not outcome.sanction:
        notes.append(words.LONGER_STANDS.remaining(in_force, request.uow.now))
    if outcome.cleared_posts:
        notes.append(words.CLEARED.format(count=outcome.cleared_posts))
    member = member_of(request.uow, wall, outcome.sanction.person_id)
    lacks_right = wall.kind == "supergroup" and not wall.bot_can_restrict
    if (lacks_right or member.is_silenced_by_bot) and not (wall.bot_can_delete or wall.is_personal):
        notes.append(NO_EFFECT)
    elif wall.kind == "group" and in_force is not None:
        notes.append(words.BY_REMOVAL_BASIC[in_force.kind])
    elif lacks_right:
        notes.append(words.BY_REMOVAL_NO_RIGHT)
    elif in_force is not None and (note := enforcement_of(wall, member) or channels_ban_note(in_force)):
        notes.append(note)
    return notes
