"""Checks on who asks and where, for commands and buttons."""

from handlers.request import Request, UserError
from handlers.telegram.sending import Keyboard
from handlers.texts import general
from translation.phrases import Words

# How long an answer that concerns one member stays in the group.
BRIEFLY = 60


def reply_briefly(request: Request, text: Words, buttons: Keyboard = ()) -> None:
    """In a group, one answer to a person waits at a time: the bot may send only so many messages there."""
    key = None if request.is_private else f"answer:{request.chat_id}:{request.user.id}"
    request.reply(text, buttons, tidy_after=BRIEFLY, key=key)


def own_user_id(request: Request) -> int:
    """An anonymous admin could be any of several people."""
    if request.user.is_channel:
        raise UserError(general.NOT_AS_CHANNEL)
    return request.user.id


def require_private(request: Request) -> None:
    """A press can be forged on any message, and what it shows must not land in a group."""
    if not request.is_private:
        raise UserError(general.STALE_BUTTON)
