"""Taking a command, press, link or answer to its handler, after checking who asks."""

from collections.abc import Callable
from dataclasses import replace

from handlers.language import admins_language_of, toast_language_of
from handlers.registry import ANSWERS, BUTTONS, COMMANDS, Handler, Right
from handlers.request import Request, UserError
from handlers.routing.admins import keep_admins, require
from handlers.routing.borrowed import ANSWERS_BORROWED, BORROWED
from handlers.routing.mistakes import is_known_admin, tell_mistake, unknown_command
from handlers.routing.update_context import UpdateContext
from handlers.screens.paging import Page
from handlers.telegram.command_text import TypedCommand, calls_admins, read_command, shown_command, written_in
from handlers.telegram.posts import answered_message, read_sender, read_user
from handlers.telegram.sending import ANSWER, link, press
from handlers.texts import general, shorten
from handlers.texts.members.commands import CALL_NEEDS_REPLY, FORMATTED_COMMAND
from moderation.walls.lifecycle import is_served
from rules.evaluation.facts import Sender
from storage.engine.base import Json
from storage.tables.people import walls_run_by
from storage.tables.walls import Wall
from translation.languages import current_language, speaking
from translation.phrases import reword

_HINT_SECONDS = 30
_PROMPT_SECONDS = 86400
_PICKER_PAGE = 8


def on_command(context: UpdateContext, message: Json, sender: Sender, wall: Wall | None) -> bool:
    """False if the message is no command to this bot."""
    typed = read_command(message)
    if typed is None:
        if wall is not None and ANSWERS_BORROWED.of(wall) and calls_admins(message):
            _on_call_for_admins(Request(context, sender, message, "report", found_wall=wall))
        return False
    request = Request(context, sender, message, typed.name, typed.text, found_wall=wall)
    if not _is_for_this_bot(request, typed):
        return False
    if request.is_private:
        request.person.prompt = None
    if typed.name in COMMANDS or request.is_private or typed.addressee:
        guarded(request, run_command)
    return True


def _is_for_this_bot(request: Request, typed: TypedCommand) -> bool:
    if typed.sign == "!" and (request.is_private or not is_known_admin(request)):
        return False
    if typed.addressee is not None:
        return typed.addressee == request.context.me.username.lower()
    is_borrowed = typed.sign == "!" or typed.name in BORROWED
    return request.is_private or not is_borrowed or ANSWERS_BORROWED.of(request.wall)


def _on_call_for_admins(request: Request) -> None:
    """`@admin` on a reply is `/report`, unless it is only a way of addressing an admin or a word in a tip."""
    answered, said = answered_message(request.message), written_in(request.message).text.lower().split()
    author = read_sender(answered) if answered else None
    if author is None:
        if len(said) == 1:
            request.reply(CALL_NEEDS_REPLY, tidy_after=_HINT_SECONDS, key=f"call:{request.chat_id}")
        return
    is_to_staff = author.id == request.context.me.id or is_known_admin(replace(request, user=author))
    # An admin's report removes the message, so it must be meant beyond doubt.
    is_meant = not is_known_admin(request) or (len(said) == 2 and said[0].startswith("@admin"))
    if len(said) == 1 or (is_meant and not is_to_staff):
        guarded(request, run_command)


def run_command(request: Request, handler: Handler | None = None) -> None:
    """A command that anyone may give passes a `handler` for the part of it that needs a right."""
    handler = handler or COMMANDS.get(request.name)
    if handler is None:
        raise unknown_command(request.name)
    if handler.place == "group" and request.is_private:
        raise UserError(general.GROUP_ONLY.format(name=handler.name))
    if handler.place == "private" and not request.is_private:
        if request.user.id != request.chat_id:
            require(request, request.wall, handler.right)
        url = request.context.me.link("run", handler.name, request.wall.id)
        key = f"private:{request.chat_id}:{handler.name}"
        request.reply(general.PRIVATE_ONLY, [[link(general.OPEN_PRIVATE, url)]], tidy_after=300, key=key)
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
    _obey(request, handler)


def on_press(context: UpdateContext, query: Json) -> None:
    name, *args = str(query.get("data", "")).split(":")
    user = read_user(query["from"])
    message = query.get("message") or {"chat": {"id": user.id, "type": "private"}}
    request = Request(context, user, message, name, args=args, is_press=True)
    if request.is_private:
        request.person.prompt = request.person.prompt if name in ("pick", "groups") else None
    succeeded = guarded(request, lambda _: run_handler(request, BUTTONS.get(name)))
    with speaking(toast_language_of(context.uow, user)):
        toast = shorten(reword(request.toast), 190)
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
    if shown_command(message) in COMMANDS:
        request.reply(FORMATTED_COMMAND)
        return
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
    _obey(request, handler)


def _obey(request: Request, handler: Handler) -> None:
    # The whole group reads the answer to a /ban or a /lockdown that is given there.
    is_public = handler.right is Right.RESTRICT and not request.is_private and not request.is_press
    is_for_members = handler.right is Right.ANYONE or is_public
    with speaking(current_language() if is_for_members else admins_language_of(request.uow, request.chat_id)):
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
        keep_admins(request.context)
        if request.is_press:
            request.toast = mistake.text
        else:
            tell_mistake(request, mistake)
        return False
    return True
