"""Checks on who asks and where, for commands and buttons."""

from handlers.request import Request, UserError
from handlers.texts import general

# How long an answer that concerns one member stays in the group.
BRIEFLY = 60


def own_user_id(request: Request) -> int:
    """An anonymous admin could be any of several people."""
    if request.user.is_channel:
        raise UserError(general.NOT_AS_CHANNEL)
    return request.user.id


def require_private(request: Request) -> None:
    """A press can be forged on any message, and what it shows must not land in a group."""
    if not request.is_private:
        raise UserError(general.STALE_BUTTON)
