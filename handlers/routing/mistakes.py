"""Answering a command that could not be obeyed."""

import difflib
import zlib

from handlers.registry import COMMANDS
from handlers.request import Request, UserError
from handlers.texts import general
from storage.tables.people import Member

_SHOWN_SECONDS = 30


def is_known_admin(request: Request) -> bool:
    """Of the group that it was sent in, as last heard. It grants nothing: rights are for `require`."""
    wall = request.found_wall
    if wall is None:
        return False
    member = request.uow.session.get(Member, (wall.id, request.user.id))
    return request.user.id == request.chat_id or (member is not None and member.role is not None)


def unknown_command(name: str) -> UserError:
    near = difflib.get_close_matches(name, COMMANDS, 1)
    return UserError(general.UNKNOWN_COMMAND_NEAR.format(name=near[0]) if near else general.UNKNOWN_COMMAND)


def tell_mistake(request: Request, mistake: UserError) -> None:
    """A member must not fill the group with answers. A mistake that they can make quotes nothing."""
    if mistake.text in (general.ADMINS_ONLY, general.NOT_AS_CHANNEL):
        request.reply(mistake.text, tidy_after=_SHOWN_SECONDS, key=f"refusal:{request.chat_id}")
    elif request.is_private or is_known_admin(request):
        request.reply(mistake.text, mistake.buttons)
    else:
        key = f"mistake:{request.chat_id}:{zlib.crc32(str(mistake.text).encode())}"
        request.reply(mistake.text, mistake.buttons, tidy_after=_SHOWN_SECONDS, key=key)
