"""`/start`, `/cancel`, and picking a group in private chat."""

from dataclasses import replace

from handlers.commands.help import show_help
from handlers.commands.review.own_cases import offer_own_cases
from handlers.registry import COMMANDS, DEEP_LINKS, Right, button, command, deep_link
from handlers.request import Request, UserError, wall_name
from handlers.routing.dispatch import guarded, own_walls, run_command, run_handler, show_picker
from handlers.routing.readers import fit_private_menu
from handlers.screens.help.pages import add_to_group
from handlers.texts import general
from handlers.texts.members import help as members
from moderation.setup.survey import cancel_setups
from storage.tables.walls import Wall
from translation.phrases import phrase


@command("start", members.HOW_TO_BEGIN)
def start(request: Request) -> None:
    name, *args = request.text.split("_")
    if request.is_private and name in DEEP_LINKS:
        request.name, request.args, request.text = name, args, ""
        run_handler(request, DEEP_LINKS[name])
    elif request.is_private:
        # Someone who has just been punished has not come to add the bot to a group.
        if not offer_own_cases(request, only_current=True, only_where_seen=True) or own_walls(request):
            request.reply(members.START, [[add_to_group(request)]])
        fit_private_menu(request)
    elif not request.text:
        # With a payload, Telegram sent it on adding the bot, and the greeting has said it all.
        show_help(request)


@deep_link("run")
def run_in_private(request: Request) -> None:
    """Runs a command, with no arguments, for the group in which its link was shown."""
    handler, wall = COMMANDS.get(request.arg(0)), request.uow.session.get(Wall, request.number(1))
    # Anyone can write a link, so it may only open what does nothing until it is answered.
    if handler is None or handler.place != "private" or wall is None:
        raise UserError(general.STALE_BUTTON)
    request.name, request.args = handler.name, []
    if handler.right is not Right.ANYONE:
        request.found_wall, request.person.picked_wall_id = wall, wall.id
    run_command(request)
    fit_private_menu(request)


@command("cancel", members.CANCEL, place="private")
def cancel(request: Request) -> None:
    # Any command drops the question; only this one ends a setup too.
    cancel_setups(request.uow, request.user.id)
    request.reply(general.CANCELLED)


@command(
    "group", phrase("pick the group that your commands here apply to"), place="private", topic="settings"
)
@button("groups")
def list_groups(request: Request) -> None:
    if not request.is_private:
        raise UserError(general.STALE_BUTTON)
    show_picker(request, request.number(0) if request.args else 0)


@button("pick", Right.ADMIN)
def pick_group(request: Request) -> None:
    wall, person = request.wall, request.person
    if wall not in own_walls(request):
        raise UserError(general.STALE_BUTTON)
    waiting, person.prompt, person.picked_wall_id = person.prompt or {}, None, wall.id
    replace(request, found_wall=None).show(general.PICKED_GROUP.format(title=wall_name(wall)))
    if "command" in waiting:
        resumed = Request(
            request.context,
            request.user,
            waiting["message"],
            waiting["command"],
            waiting["text"],
            found_wall=wall,
        )
        guarded(resumed, run_command)
