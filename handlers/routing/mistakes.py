"""Answering a command that could not be obeyed."""

import difflib
import re
import zlib

from handlers.registry import COMMANDS
from handlers.request import Request, UserError
from handlers.texts import Text, general, inert, plain
from storage.tables.people import Member
from translation.phrases import Words

_SHOWN_SECONDS = 30
_INERT = re.compile(r"<code>.*?</code>", re.DOTALL)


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
    """A member must not be able to make the bot post their words, or to fill the group with its answers."""
    if mistake.text in (general.ADMINS_ONLY, general.NOT_AS_CHANNEL):
        request.reply(mistake.text, tidy_after=_SHOWN_SECONDS, key=f"refusal:{request.chat_id}")
    elif request.is_private or is_known_admin(request):
        request.reply(mistake.text, mistake.buttons)
    else:
        text = _without_echo(mistake.text, request.text)
        key = f"mistake:{request.chat_id}:{zlib.crc32(text.encode())}"
        request.reply(text, mistake.buttons, tidy_after=_SHOWN_SECONDS, key=key)


def _without_echo(words: Words, typed: str) -> Text:
    """Users' words only ever reach a message through `inert`, so that is where to look for them."""

    def blank(found: re.Match[str]) -> str:
        shown = _letters(plain(Text(found[0])))
        return inert("") if shown in _letters(typed) else found[0]

    return Text(_INERT.sub(blank, str(Text.escape(words))))


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold()))
