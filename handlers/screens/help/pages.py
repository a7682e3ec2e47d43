"""The pages of `/help`: a first screen for each kind of reader, one a topic, and one a command."""

from collections.abc import Mapping
from typing import NamedTuple

from handlers.registry import COMMANDS, Handler, Right, Topic
from handlers.request import Request
from handlers.routing.borrowed import ANSWERS_BORROWED, BORROWED
from handlers.routing.readers import Role, group_of
from handlers.screens.help.topics import commands_in, topic_of
from handlers.telegram.sending import Keyboard, link, press, rows
from handlers.texts import Text, general, lines, paragraphs
from handlers.texts.help import admins
from handlers.texts.members import help as members
from storage.engine.base import Json
from translation.phrases import Words

TOPICS: Mapping[Topic, Words] = {**admins.TOPICS, **members.TOPICS}
_RIGHTS_ASKED = "delete_messages+restrict_members+invite_users"
_LINE = Text("/{name}{usage} – {help}")


class Screen(NamedTuple):
    text: Words
    buttons: Keyboard


class _FirstScreen(NamedTuple):
    opening: Words
    commands: tuple[str, ...]
    closing: Words = ""


# By role, and whether the chat is private.
_FIRST_SCREENS: dict[tuple[Role, bool], _FirstScreen] = {
    ("admin", False): _FirstScreen(
        admins.IN_GROUP, ("ban", "mute", "warn", "del", "unban", "why", "rule", "settings"), admins.MORE
    ),
    ("admin", True): _FirstScreen(
        admins.IN_PRIVATE, ("review", "rule", "setup", "settings", "bans", "stats", "group"), admins.MORE
    ),
    ("member", False): _FirstScreen(members.FOR_MEMBER, ("report", "rules", "appeal", "privacy")),
    ("member", True): _FirstScreen(
        members.FOR_MEMBER, ("why", "appeal", "language", "privacy"), members.HOW_TO_REPORT
    ),
    ("visitor", True): _FirstScreen(members.FOR_VISITOR, ("wall", "language", "privacy")),
}


def first_screen(request: Request, role: Role) -> Screen:
    first = _FIRST_SCREENS[role, request.is_private]
    listed = [_line(request, COMMANDS[name]) for name in first.commands if not _is_left(request, name)]
    topics = admins.TOPICS if role == "admin" else members.TOPICS
    buttons = [press(label, "helptopic", topic) for topic, label in topics.items()]
    if role == "admin":
        buttons += [press(admins.WRITING_RULES, "help"), press(admins.FOR_MEMBERS, "helphome", "member")]
    elif request.is_private:
        buttons.append(press(members.FOR_ADMINS, "helphome", "admin"))
    return Screen(
        paragraphs(first.opening, lines(listed), first.closing),
        [[add_to_group(request)] if role == "visitor" else [], *rows(buttons, 2)],
    )


def topic_screen(request: Request, topic: Topic) -> Screen:
    handlers = commands_in(topic)
    text = paragraphs(
        lines(general.HEADING.format(TOPICS[topic]), [_line(request, h, with_usage=True) for h in handlers]),
        _who_is_meant(handlers),
    )
    language = [press(admins.WRITING_RULES, "help")] if topic == "rules" else []
    return Screen(text, [[press(members.BACK, "helphome"), *language]])


def command_screen(request: Request, handler: Handler) -> Screen:
    text = paragraphs(
        _line(request, handler, with_usage=True),
        lines(_who_may(handler.right), members.PLACES.get(handler.place), _who_is_meant([handler])),
    )
    topic = topic_of(handler)
    return Screen(text, [[press(TOPICS[topic], "helptopic", topic)]])


def add_to_group(request: Request) -> Json:
    url = f"https://t.me/{request.context.me.username}?startgroup=new&admin={_RIGHTS_ASKED}"
    return link(members.ADD_TO_GROUP, url)


def _line(request: Request, handler: Handler, *, with_usage: bool = False) -> Text:
    """Where a command is left to another bot, it is shown in the form that this one answers."""
    name = handler.name
    if _is_left(request, name):
        name = f"{name}@{request.context.me.username}"
    usage = f" {handler.usage}".rstrip() if with_usage else ""
    return _LINE.format(name=name, usage=usage, help=handler.help)


def _is_left(request: Request, name: str) -> bool:
    """Whether this group leaves the command to another bot."""
    wall = group_of(request) if name in BORROWED else None
    return wall is not None and not ANSWERS_BORROWED.of(wall)


def _who_is_meant(handlers: list[Handler]) -> Words | None:
    is_used = any(str(members.WHO) in str(handler.usage) for handler in handlers)
    return members.WHO_IS if is_used else None


def _who_may(right: Right) -> Words:
    if right is Right.ANYONE:
        return members.ANYONE_MAY
    if right is Right.ADMIN:
        return admins.ADMINS_MAY
    return admins.ADMINS_WITH_RIGHT.format(right=general.RIGHT_NAMES[right.name.lower()])
