"""For commands that anyone may give, and that act in the speaker's own name."""

from handlers.request import MistakeError, Request
from handlers.texts import general

# How long an answer that concerns one member stays in the group.
BRIEFLY = 60


def speaker_id(request: Request) -> int:
    """An anonymous admin could be any of several people."""
    if request.user.is_channel:
        raise MistakeError(general.NOT_AS_CHANNEL)
    return request.user.id


def require_private(request: Request) -> None:
    """A press can be forged on any message, and what it shows must not land in a group."""
    if not request.is_private:
        raise MistakeError(general.STALE_BUTTON)
