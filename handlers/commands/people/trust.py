"""`/trust`."""

from handlers.registry import Right, button, command
from handlers.request import Request, UserError
from handlers.routing.admins import require
from handlers.routing.targets import referred_to, require_target, sender_of
from handlers.telegram.sending import press
from handlers.texts import Text, general, inert, lines, paragraphs
from handlers.texts import people as words
from moderation.core.unit_of_work import DAY
from moderation.people.members import member_of
from moderation.people.trust import TrustAccount, account_for_trust, pin_trust, read_trust, trust_of
from rules.evaluation.facts import Sender
from rules.scoring.trust import OFFENCE_MEMORY_SECONDS
from storage.tables.people import Member
from translation.formats import decimal
from translation.phrases import phrase

_AUTO = "auto"
_SHOWN_SECONDS = 300


@command(
    "trust",
    phrase("see why a member has their trust, or pin it"),
    Right.ADMIN,
    # Translators: auto is typed in English.
    usage=phrase("WHO [0.9 or auto]"),
)
def trust(request: Request) -> None:
    target = require_target(request)
    if target.sender.id == request.context.me.id:
        raise UserError(words.NOT_THE_BOT)
    if target.rest:
        # Trust decides what the rules do, so changing it takes the same right as changing them.
        require(request, request.wall, Right.DELETE)
        _pin(request, target.sender, target.rest)
    else:
        _explain(request, target.sender)


@button("pin", Right.DELETE)
def pin_by_button(request: Request) -> None:
    if not request.number(0):
        raise UserError(general.STALE_BUTTON)
    _pin(request, sender_of(request.uow, request.number(0)), request.arg(1))


def _pin(request: Request, sender: Sender, typed: str) -> None:
    uow, value = request.uow, read_trust(typed)
    if value is None and typed.strip().lower() != _AUTO:
        raise UserError(words.BAD_PIN.format(trust=inert(typed)))
    member = member_of(uow, request.wall, sender.id)
    pin_trust(uow, request.wall, request.user.id, member, value)
    said = words.NOW_AUTOMATIC if value is None else words.NOW_PINNED
    now = _shown(trust_of(uow, member, uow.now))
    request.show(said.format(who=referred_to(request, sender), trust=now, id=sender.id))


def _explain(request: Request, sender: Sender) -> None:
    uow, wall = request.uow, request.wall
    # Looking someone up must not count as their first visit, so a row that is missing is not stored.
    member = uow.session.get(Member, (wall.id, sender.id)) or Member(
        wall_id=wall.id,
        person_id=sender.id,
        good_days=0,
        joined_at=uow.now if sender.is_channel or wall.is_personal else None,
    )
    account, who = account_for_trust(uow, wall, member), referred_to(request, sender)
    suggested = _shown(account.suggested)
    choices = [press(words.PIN.format(trust=suggested), "pin", wall.id, sender.id, suggested)]
    if member.pinned_trust is None:
        heading = words.TRUST.format(who=who, trust=_shown(account.earned))
    else:
        heading = words.PINNED.format(
            who=who, trust=_shown(member.pinned_trust), earned=_shown(account.earned)
        )
        choices.append(press(words.RELEASE, "pin", wall.id, sender.id, _AUTO))
    suggestion = words.SUGGESTION_WITH_PATH if account.is_tied_to_owner else words.SUGGESTION
    text = paragraphs(
        lines(heading, _steps(account)),
        words.EXEMPT if member.role is not None else None,
        lines(suggestion.format(trust=suggested), words.TRUST_HOW.format(id=sender.id)),
    )
    request.reply(text, [choices], tidy_after=_SHOWN_SECONDS)


def _steps(account: TrustAccount) -> Text:
    # Rounded first, so that the steps add up to the value shown.
    start, peak, end = (
        round(value, 2) for value in (account.at_start, account.after_good_days, account.earned)
    )
    days = words.GOOD_DAYS.format(count=account.good_days, gain=_shown(peak - start))
    offences = words.OFFENCES.format(
        count=account.offences,
        days=words.OFFENCE_DAYS.format(count=OFFENCE_MEMORY_SECONDS // DAY),
        loss=_shown(peak - end),
    )
    return lines(
        (words.STARTED_OLD if account.is_old_member else words.STARTED_NEW).format(trust=_shown(start)),
        days if account.good_days else words.NO_GOOD_DAYS,
        offences if account.offences else None,
    )


def _shown(value: float) -> str:
    return decimal(round(value, 2))
