"""`/start`, `/help`, `/cancel`, and picking a group in private chat."""

from dataclasses import replace

from handlers.registry import COMMANDS, DEEP_LINKS, Handler, Right, button, command, deep_link
from handlers.request import Request, UserError, wall_name
from handlers.routing.dispatch import guarded, own_walls, run_command, run_handler, show_picker
from handlers.telegram.sending import link, press, rows
from handlers.texts import Text, general, lines, paragraphs
from moderation.setup.survey import cancel_setups
from rules.terms.registry import GROUP_TITLES, GROUPS, terms_in
from storage.tables.walls import Wall
from translation.phrases import phrase

_HELP_SECONDS = 300
_RIGHTS_ASKED = "delete_messages+restrict_members+invite_users"


@command("start", phrase("how to begin"))
def start(request: Request) -> None:
    name, *args = request.text.split("_")
    if request.is_private and name in DEEP_LINKS:
        request.name, request.args, request.text = name, args, ""
        run_handler(request, DEEP_LINKS[name])
    elif request.is_private:
        url = f"https://t.me/{request.context.me.username}?startgroup=new&admin={_RIGHTS_ASKED}"
        request.reply(general.START, [[link(general.ADD_TO_GROUP, url)]])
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


@command("help", phrase("what I can do"))
def show_help(request: Request) -> None:
    if request.text.lower().startswith("rule"):
        show_rule_help(request)
        return
    handlers = sorted(COMMANDS.values(), key=lambda handler: handler.name)
    text = paragraphs(
        lines(general.HELP_EVERYONE, [_help_line(h) for h in handlers if h.right is Right.ANYONE]),
        lines(general.HELP_ADMINS, [_help_line(h) for h in handlers if h.right is not Right.ANYONE]),
        general.HELP_FOOTER,
    )
    request.reply(
        text, tidy_after=_HELP_SECONDS, key=None if request.is_private else f"help:{request.chat_id}"
    )


@button("help")
def show_rule_help(request: Request) -> None:
    if not request.args:
        request.show(
            general.HELP_RULES, rows([press(GROUP_TITLES[group], "help", group) for group in GROUPS], 3)
        )
        return
    terms = terms_in(request.arg(0))
    if not terms:
        raise UserError(general.STALE_BUTTON)
    listed = [general.HELP_TERM.format(example=term.example, help=term.help) for term in terms]
    heading = general.HEADING.format(GROUP_TITLES[terms[0].group])
    request.show(lines(heading, listed), [[press(general.BACK, "help")]])


@command("cancel", phrase("drop the question that I asked you"), place="private")
def cancel(request: Request) -> None:
    # Any command drops the question; only this one ends a setup too.
    cancel_setups(request.uow, request.user.id)
    request.reply(general.CANCELLED)


@command("group", phrase("pick the group that your commands in private apply to"), place="private")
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


def _help_line(handler: Handler) -> Text:
    return general.HELP_LINE.format(name=handler.name, usage=f" {handler.usage}".rstrip(), help=handler.help)
