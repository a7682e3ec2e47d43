"""`/lockdown`."""

from handlers.registry import Right, button, command
from handlers.request import Request, UserError
from handlers.telegram.content import topic_of
from handlers.texts import general
from handlers.texts import raids as words
from moderation.raids.lockdown import RAID_LOCKDOWN_SECONDS, Asked, is_locked_down, lift_lockdown, lock_down
from rules.language.durations import PeriodError, split_duration
from translation.phrases import phrase


@command(
    "lockdown",
    phrase("let only admins post, for a time or until lifted"),
    Right.RESTRICT,
    # Translators: 30m and off are typed in English.
    usage=phrase("[30m or off]"),
)
def lockdown(request: Request) -> None:
    typed = request.text.strip().casefold()
    if typed == "off":
        _lift(request)
        return
    try:
        seconds, rest = split_duration("" if typed == "on" else typed)
    except PeriodError:
        raise UserError(words.HOW) from None
    if rest:
        raise UserError(words.HOW)
    _lock(request, seconds)


@button("lockdown", Right.RESTRICT)
def press_lockdown(request: Request) -> None:
    if request.arg(0) == "off":
        _lift(request)
    elif request.arg(0) != "on":
        raise UserError(general.STALE_BUTTON)
    elif is_locked_down(request.uow, request.wall):
        # A second admin's press must not cut short what the first one chose.
        request.toast = words.IS_LOCKED
    else:
        _lock(request, RAID_LOCKDOWN_SECONDS)


def _lock(request: Request, seconds: int | None) -> None:
    if request.wall.is_personal:
        raise UserError(words.NOT_A_GROUP)
    if not request.wall.bot_can_restrict:
        raise UserError(words.NO_RIGHT_TO_LOCK)
    lock_down(request.uow, request.wall, request.user.id, seconds, _asked(request))


def _lift(request: Request) -> None:
    if not lift_lockdown(request.uow, request.wall, request.user.id, _asked(request)):
        raise UserError(words.NONE_TO_LIFT)


def _asked(request: Request) -> Asked:
    if request.chat_id != request.wall.chat_id:
        return Asked(request.chat_id)
    return Asked(request.chat_id, topic_of(request.message), request.comments)
