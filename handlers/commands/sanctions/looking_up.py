"""`/warns`, `/info` and `/id`."""

from handlers.registry import Right, command
from handlers.request import Request, UserError, wall_name
from handlers.routing.admins import require
from handlers.routing.dispatch import own_walls
from handlers.routing.targets import find_target, referred_to, require_target
from handlers.telegram.content import topic_of
from handlers.texts import Text, general, inert, lines, sanctions
from handlers.texts.commands import looking_up as words
from handlers.texts.members import help as member_help
from handlers.texts.members.commands import OWN_ID
from handlers.texts.members.times import ago
from moderation.people.trust import trust_of
from moderation.sanctions.in_force import sanction_in_force
from moderation.sanctions.ladder import step_of
from rules.evaluation.facts import Sender
from storage.queries.standing import count_posts, warnings_of
from storage.tables.people import Member
from storage.tables.sanctions import Sanction
from translation.formats import number
from translation.phrases import Words, phrase

_LISTED, _GROUPS_LISTED = 10, 20
_SHOWN_SECONDS = 300


@command("warns", phrase("list someone's warnings"), Right.ADMIN, usage=phrase("WHO"))
def warns(request: Request) -> None:
    sender = require_target(request).sender
    who, warnings = referred_to(request, sender), warnings_of(request.uow.session, request.wall, sender.id)
    text = lines(
        words.WARNINGS.format(who=who, count=len(warnings)),
        [_warning_line(request, warning) for warning in warnings[:_LISTED]],
        words.EARLIER_WARNINGS.format(count=len(warnings) - _LISTED) if len(warnings) > _LISTED else None,
        _on_the_ladder(request, sender, warnings[0]) if warnings else None,
        words.HOW_TO_UNWARN.format(id=str(sender.id)),
    )
    request.reply(text if warnings else words.NO_WARNINGS.format(who=who), tidy_after=_SHOWN_SECONDS)


@command("info", phrase("what I have on record about someone here"), Right.ADMIN, usage=phrase("WHO"))
def info(request: Request) -> None:
    sender = _named_or_none(request) or request.user
    if sender.id == request.wall.chat_id and sender.is_channel:
        raise UserError(general.NO_TARGET.format(command=request.name))
    member = request.uow.session.get(Member, (request.wall.id, sender.id))
    text = lines(
        words.HEADING.format(who=referred_to(request, sender)),
        words.ID.format(id=str(sender.id)),
        words.UNSEEN if member is None else _standing(request, member),
    )
    request.reply(text, tidy_after=_SHOWN_SECONDS)


@command("id", member_help.ID, usage=member_help.ID_USAGE)
def show_id(request: Request) -> None:
    """In private it answers anyone, as a new host needs their own id before they have a group."""
    if request.is_private and not (request.text and own_walls(request)):
        request.reply(lines(OWN_ID.format(id=str(request.user.id)), _own_groups(request)))
        return
    if not request.is_private:
        require(request, request.wall, Right.ADMIN)
    if sender := _named_or_none(request):
        text = lines(words.THEIR_ID.format(who=referred_to(request, sender), id=str(sender.id)))
    else:
        topic = topic_of(request.message)
        text = lines(
            words.GROUP_ID.format(id=str(request.chat_id)),
            words.TOPIC_ID.format(id=str(topic)) if topic else None,
            None if request.user.is_channel else OWN_ID.format(id=str(request.user.id)),
        )
    request.reply(text, tidy_after=_SHOWN_SECONDS)


def _own_groups(request: Request) -> list[Text]:
    groups = [wall for wall in own_walls(request) if not wall.is_personal][:_GROUPS_LISTED]
    return [words.NAMED_GROUP_ID.format(title=wall_name(wall), id=str(wall.chat_id)) for wall in groups]


def _named_or_none(request: Request) -> Sender | None:
    target = find_target(request)
    if target is None and request.text:
        raise UserError(general.NO_TARGET.format(command=request.name))
    return target.sender if target else None


def _warning_line(request: Request, warning: Sanction) -> Text:
    why = warning.rule or warning.reason
    return words.WARNING_LINE.format(
        when=ago(request.uow.now - warning.starts_at),
        why=inert(why, 120) if why else sanctions.BY_ADMIN,
    )


def _on_the_ladder(request: Request, sender: Sender, latest: Sanction) -> Text | None:
    """A rule counts only the warnings of its own period."""
    step = step_of(request.uow, request.wall, sender, latest)
    return words.ON_THE_LADDER.format(number=step.number, limit=step.limit) if step.limit else None


def _standing(request: Request, member: Member) -> list[Words]:
    uow, wall = request.uow, request.wall
    sent, offences = count_posts(uow.session, wall, member.person_id)
    told: list[Words] = [_place(request, member), words.MESSAGES.format(sent=number(sent))]
    if member.role is not None:
        return told
    if offences:
        told.append(words.OFFENCES.format(offences=number(offences)))
    told.append(words.TRUST.format(trust=number(trust_of(uow, member, uow.now), 2)))
    told.append(words.WARNING_COUNT.format(warnings=len(warnings_of(uow.session, wall, member.person_id))))
    if sanction := sanction_in_force(uow, wall, member.person_id):
        told.append(words.SANCTIONED.format(state=sanctions.LIST_STATE.remaining(sanction, uow.now)))
    elif member.is_challenged:
        told.append(words.CHALLENGED)
    return told


def _place(request: Request, member: Member) -> Words:
    if member.role is not None:
        return words.ROLES[member.role]
    if member.has_left or member.is_outsider:
        return words.HAS_LEFT
    if member.joined_at is not None:
        return words.JOINED.format(when=ago(request.uow.now - member.joined_at))
    return "" if member.last_posted_at is None else words.OLD_MEMBER
