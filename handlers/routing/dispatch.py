"""Taking a command, press, link or answer to its handler, after checking who asks."""

import difflib
import re
from collections.abc import Callable

from handlers.registry import ANSWERS, BUTTONS, COMMANDS, Handler, Right
from handlers.request import Request, UserError
from handlers.routing.admins import require
from handlers.routing.update_context import UpdateContext
from handlers.screens.paging import Page
from handlers.telegram.posts import read_user
from handlers.telegram.sending import ANSWER, link, press
from handlers.texts import general, plain, shorten
from moderation.walls.lifecycle import is_served
from rules.evaluation.facts import Sender
from storage.engine.base import Json
from storage.tables.people import walls_run_by
from storage.tables.walls import Wall

_COMMAND = re.compile(r"/([A-Za-z0-9_]+)(?:@(\w+))?(?:\s+(.*))?", re.DOTALL)
# A forwarded command was given by someone else, and a guest or inline bot's by nobody.
_NOT_TYPED = frozenset({"forward_origin", "guest_bot_caller_user", "guest_bot_caller_chat", "via_bot"})
_REFUSAL_SECONDS = 30
_PROMPT_SECONDS = 86400
_PICKER_PAGE = 8


def on_command(context: UpdateContext, message: Json, sender: Sender, wall: Wall | None) -> bool:
    """False if the message is no command to this bot."""
    found = _COMMAND.fullmatch((message.get("text") or message.get("caption") or "").strip())
    if found is None or not _NOT_TYPED.isdisjoint(message):
        return False
    name, addressee, text = found[1].lower(), found[2], found[3] or ""
    if addressee and addressee.lower() != context.me.username.lower():
        return False
    request = Request(context, sender, message, name, text, found_wall=wall)
    if request.is_private:
        request.person.prompt = None
    if name in COMMANDS or request.is_private:
        guarded(request, run_command)
    return True


def run_command(request: Request) -> None:
    handler = COMMANDS.get(request.name)
    if handler is None:
        near = difflib.get_close_matches(request.name, COMMANDS, 1)
        raise UserError(
            general.UNKNOWN_COMMAND_NEAR.format(name=near[0]) if near else general.UNKNOWN_COMMAND
        )
    if handler.place == "group" and request.is_private:
        raise UserError(general.GROUP_ONLY.format(name=handler.name))
    if handler.place == "private" and not request.is_private:
        if request.user.id != request.chat_id:
            require(request, request.wall, handler.right)
        url = request.context.me.link("run", handler.name, request.wall.id)
        request.reply(general.PRIVATE_ONLY, [[link(general.OPEN_PRIVATE, url)]], tidy_after=300)
        return
    if request.user.is_channel and request.user.id != request.chat_id:
        raise UserError(general.NOT_AS_CHANNEL)
    if handler.right is not Right.ANYONE:
        wall = request.found_wall or picked_wall(request)
        if wall is None:
            request.person.prompt = {
                "command": request.name,
                "text": request.text,
                "message": request.message,
            }
            show_picker(request)
            return
        require(request, wall, handler.right)
        request.found_wall = wall
    handler.handle(request)


def on_press(context: UpdateContext, query: Json) -> None:
    name, *args = str(query.get("data", "")).split(":")
    user = read_user(query["from"])
    message = query.get("message") or {"chat": {"id": user.id, "type": "private"}}
    request = Request(context, user, message, name, args=args, is_press=True)
    if request.is_private:
        request.person.prompt = request.person.prompt if name in ("pick", "groups") else None
    succeeded = guarded(request, lambda _: run_handler(request, BUTTONS.get(name)))
    toast = shorten(plain(request.toast), 190)
    ANSWER.emit(
        context.uow,
        request.chat_id,
        query_id=query["id"],
        text=toast,
        is_alert=request.is_alert or not succeeded,
    )


def on_private_message(context: UpdateContext, message: Json, sender: Sender) -> None:
    request = Request(
        context, sender, message, text=(message.get("text") or message.get("caption") or "").strip()
    )
    prompt = request.person.prompt or {}
    if "handler" not in prompt or context.uow.now - prompt["at"] > _PROMPT_SECONDS:
        request.reply(general.NOT_A_COMMAND, key=f"not-a-command:{sender.id}")
        return

    def take_answer(_: Request) -> None:
        request.person.prompt = None
        request.name, request.args = prompt["handler"], list(prompt["args"])
        run_handler(request, ANSWERS.get(request.name))

    guarded(request, take_answer)


def run_handler(request: Request, handler: Handler | None) -> None:
    if handler is None:
        raise UserError(general.STALE_BUTTON)
    if handler.right is not Right.ANYONE:
        wall = request.uow.session.get(Wall, request.number(0))
        if wall is None:
            raise UserError(general.STALE_BUTTON)
        require(request, wall, handler.right)
        request.found_wall, request.args = wall, request.args[1:]
    handler.handle(request)


def own_walls(request: Request) -> list[Wall]:
    walls = walls_run_by(request.uow.session, request.user.id)
    return [
        wall
        for wall in walls
        if wall.is_personal or is_served(request.uow, wall.chat_id, wall.former_chat_id)
    ]


def picked_wall(request: Request) -> Wall | None:
    """The wall that a command in private chat applies to; `None` if the person has yet to pick one."""
    walls = own_walls(request)
    if not walls:
        raise UserError(general.NO_GROUPS)
    if len(walls) == 1:
        return walls[0]
    return next((wall for wall in walls if wall.id == request.person.picked_wall_id), None)


def show_picker(request: Request, page: int = 0) -> None:
    shown = Page.of(own_walls(request), page, _PICKER_PAGE)
    if not shown.items:
        raise UserError(general.NO_GROUPS)
    choices = [
        [press(general.PERSONAL_WALL if wall.is_personal else shorten(wall.title, 40), "pick", wall.id)]
        for wall in shown.items
    ]
    request.show(general.PICK_GROUP, [*choices, shown.arrows("groups")])


def guarded(request: Request, run: Callable[[Request], None]) -> bool:
    try:
        with request.uow.session.begin_nested():
            run(request)
    except UserError as mistake:
        if request.is_press:
            request.toast = mistake.text
        elif mistake.text in (general.ADMINS_ONLY, general.NOT_AS_CHANNEL):
            # One waits at a time, so that members cannot fill the group with the bot's refusals.
            request.reply(mistake.text, tidy_after=_REFUSAL_SECONDS, key=f"refusal:{request.chat_id}")
        else:
            request.reply(mistake.text, mistake.buttons)
        return False
    return True
