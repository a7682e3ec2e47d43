"""Who is reading, for fitting help and menus to them. It grants nothing: rights are for `require`."""

from dataclasses import replace
from typing import Literal

from handlers.effects.help.private_menu import PRIVATE_MENU
from handlers.request import Request
from handlers.routing.dispatch import own_walls
from handlers.routing.mistakes import is_known_admin
from storage.queries.memberships import is_in_some_group
from storage.tables.walls import Wall, wall_of_chat

# A visitor has no group that the bot knows of.
Role = Literal["admin", "member", "visitor"]


def role_of(request: Request) -> Role:
    if not request.is_private:
        return "admin" if is_known_admin(replace(request, found_wall=group_of(request))) else "member"
    if any(not wall.is_personal for wall in own_walls(request)):
        return "admin"
    return "member" if is_in_some_group(request.uow.session, request.user.id) else "visitor"


def group_of(request: Request) -> Wall | None:
    """The group that it was sent or pressed in."""
    return None if request.is_private else wall_of_chat(request.uow.session, request.chat_id)


def fit_private_menu(request: Request) -> None:
    if request.is_private:
        PRIVATE_MENU.emit(request.uow, request.chat_id, is_admin=role_of(request) == "admin")
