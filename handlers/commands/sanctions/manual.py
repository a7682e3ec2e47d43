"""`/ban`, `/mute`, `/warn`, their opposites, and `/bans`."""

import re
from collections import defaultdict
from typing import Literal

from handlers.registry import Right, button, command
from handlers.request import Request, UserError
from handlers.routing.admins import has_right
from handlers.routing.targets import answered_record, named, referred_to, require_target, sender_of
from handlers.screens.navigation import blacklist_rows
from handlers.screens.paging import Page
from handlers.telegram.sending import press, rows, tidy_away
from handlers.texts import Text, inert, lines, mention, shorten
from handlers.texts import sanctions as words
from handlers.texts.door import events as door
from moderation.sanctions.in_force import sanction_in_force, severest
from moderation.sanctions.manual import Outcome, lift_by_hand, sanction_by_hand
from rules.evaluation.actions import Action
from rules.language.durations import split_duration
from storage.tables.people import Member
from storage.tables.sanctions import Sanction, active_sanctions
from translation.phrases import Words, phrase

_PAGE = 8
_LONGEST_REASON = 200
_NUMBER_FIRST = re.compile(r"[-+.]*\d|for\s+\d+\s*$", re.IGNORECASE)
# Telegram's stand-ins for anonymous admins, linked channels and people who post as a channel.
_PLACEHOLDERS = (1087968824, 777000, 136817688)


@command(
    "ban",
    phrase("put someone out, for a time or until lifted"),
    Right.RESTRICT,
    # Translators: 2d is typed in English.
    usage=phrase("WHO [2d] [reason]"),
)
def ban(request: Request) -> None:
    _give(request, "ban")


@command(
    "mute",
    phrase("stop someone posting"),
    Right.RESTRICT,
    # Translators: 1h is typed in English.
    usage=phrase("WHO [1h] [reason]"),
)
def mute(request: Request) -> None:
    _give(request, "mute")


@command("warn", phrase("count a warning"), Right.RESTRICT, usage=phrase("WHO [reason]"))
def warn(request: Request) -> None:
    _give(request, "warn")


@command("unban", phrase("lift a ban"), Right.RESTRICT, usage=phrase("WHO"))
@command("unmute", phrase("lift a mute"), Right.RESTRICT, usage=phrase("WHO"))
@command("unwarn", phrase("take back the latest warning"), Right.RESTRICT, usage=phrase("WHO"))
def lift(request: Request) -> None:
    uow, kind, target = request.uow, request.name.removeprefix("un"), require_target(request).sender
    was_lifted = lift_by_hand(uow, request.wall, request.user.id, target.id, kind)
    said = (words.LIFTED if was_lifted else words.NONE_TO_LIFT)[kind].format(who=referred_to(request, target))
    remaining = sanction_in_force(uow, request.wall, target.id)
    request.reply(lines(said, words.STILL.remaining(remaining, uow.now) if remaining else None))


@command("bans", phrase("who is muted or banned"), Right.ADMIN)
@button("bans", Right.ADMIN)
def list_bans(request: Request) -> None:
    by_person = defaultdict(list)
    for sanction in active_sanctions(request.uow.session, request.wall):
        by_person[sanction.person_id].append(sanction)
    in_force = [found for sanctions in reversed(by_person.values()) if (found := severest(sanctions))]
    if not in_force:
        request.show(words.LIST_EMPTY, blacklist_rows(request))
        return
    page, wall_id = Page.of(in_force, request.number(0) if request.args else 0, _PAGE), request.wall.id
    listed = [_list_line(request, number, sanction) for number, sanction in page.numbered]
    lifts = [
        press(words.LIFT_BUTTON.format(number=number), "lift", wall_id, page.number, sanction.person_id)
        for number, sanction in page.numbered
    ]
    text = lines(words.LIST_HEADING.format(count=len(in_force)), listed)
    request.show(text, [*rows(lifts, 4), page.arrows("bans", wall_id), *blacklist_rows(request)])


@button("lift", Right.RESTRICT)
def lift_from_list(request: Request) -> None:
    for kind in ("mute", "ban"):
        if lift_by_hand(request.uow, request.wall, request.user.id, request.number(1), kind):
            request.toast = words.LIFTED[kind].format(who=words.MEMBER)
    list_bans(request)


def _give(request: Request, kind: Literal["warn", "mute", "ban"]) -> None:
    uow, wall, target = request.uow, request.wall, require_target(request)
    member = uow.session.get(Member, (wall.id, target.sender.id))
    untouchable = (request.context.me.id, wall.chat_id, wall.linked_chat_id, *_PLACEHOLDERS)
    if target.sender.id in untouchable or (member is not None and member.role is not None):
        raise UserError(words.NOT_AN_ADMIN)
    seconds, reason = (None, target.rest) if kind == "warn" else _read_period(target.rest)
    reason = shorten(reason, _LONGEST_REASON)
    # Removing the message that it is for takes the right to delete as well.
    removes = target.message is not None and has_right(request, wall, Right.DELETE)
    record = answered_record(request) if removes else None
    if removes and record is None and target.message is not None:
        tidy_away(uow, request.chat_id, target.message["message_id"])
    outcome = sanction_by_hand(
        uow, wall, request.user.id, target.sender, Action(kind, seconds), reason, record
    )
    who = referred_to(request, target.sender)
    given = words.WARNED.format(who=who) if kind == "warn" else words.GIVEN.lasting(kind, seconds, who=who)
    request.reply(
        lines(given, reason and words.REASON.format(reason=inert(reason, 200)), _notes(request, outcome))
    )


def _read_period(text: str) -> tuple[int | None, str]:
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


def _notes(request: Request, outcome: Outcome) -> list[Words]:
    wall, notes = request.wall, list[Words]()
    in_force = sanction_in_force(request.uow, wall, outcome.sanction.person_id)
    if outcome.escalation is not None and outcome.escalation.kind == "kick":
        notes.append(door.KICKED_FOR_WARNINGS)
    elif outcome.escalation is not None:
        notes.append(words.ESCALATED.remaining(outcome.escalation, request.uow.now))
    elif outcome.sanction.kind == "warn":
        return notes
    elif in_force is not None and in_force is not outcome.sanction:
        notes.append(words.LONGER_STANDS.remaining(in_force, request.uow.now))
    if outcome.cleared_posts:
        notes.append(words.CLEARED.format(count=outcome.cleared_posts))
    if wall.kind == "group" and in_force is not None:
        notes.append(words.BY_REMOVAL_BASIC[in_force.kind])
    elif wall.kind == "supergroup" and not wall.bot_can_restrict:
        notes.append(words.BY_REMOVAL_NO_RIGHT)
    return notes


def _list_line(request: Request, number: int, sanction: Sanction) -> Text:
    sender = sender_of(request.uow, sanction.person_id)
    who = named(sender) if request.is_private else mention(sender.id, str(sender.id))
    why = sanction.rule or sanction.reason
    return words.LIST_LINE.format(
        number=number,
        who=who,
        state=words.LIST_STATE.remaining(sanction, request.uow.now),
        why=inert(why, 120) if why else words.BY_ADMIN,
    )
