"""`/profile`. No attribute's value is ever said in a group."""

import re

from handlers.registry import Right, command, deep_link
from handlers.request import Request, UserError
from handlers.routing.admins import has_right, require
from handlers.routing.dispatch import picked_wall, show_picker
from handlers.routing.guards import BRIEFLY, own_user_id, reply_briefly
from handlers.routing.targets import find_target, named, sender_of
from handlers.telegram.sending import link, tidy_away
from handlers.texts import Text, general, inert, lines, paragraphs
from handlers.texts import people as words
from handlers.texts.members import help as member_help
from moderation.core.deeds import Deed
from moderation.people import profiles
from rules.language.spelling import DOUBLE_QUOTES, plain
from rules.terms.scales import parse_number
from storage.tables.profiles import delete_entry, profile_entries
from storage.tables.walls import Wall

_SET = re.compile(r"set\s+([^\s=:]+)[\s=:]+(\S.*)", re.IGNORECASE | re.DOTALL)
_UNSET = re.compile(r"(?:unset|remove|delete)\s+(\S+)", re.IGNORECASE)
_OLDEST = 120


@command("profile", member_help.PROFILE, usage="[set age 17]")
def profile(request: Request) -> None:
    target = find_target(request)
    # An answer to one of the bot's own messages is about whoever asks.
    if target is None or target.sender.id in (request.user.id, request.context.me.id):
        _carry_out(request, own_user_id(request), None, request.text if target is None else target.rest)
        return
    wall = request.found_wall or picked_wall(request)
    if wall is None:
        request.person.prompt = {"command": request.name, "text": request.text, "message": request.message}
        show_picker(request)
        return
    if not has_right(request, wall, Right.ADMIN):
        request.reply(words.ONLY_OWN_PROFILE, tidy_after=BRIEFLY, key=f"refusal:{request.chat_id}")
        return
    require(request, wall, Right.DELETE if target.rest else Right.ADMIN)
    request.found_wall = wall
    _carry_out(request, target.sender.id, wall, target.rest)


@deep_link("me")
def show_own(request: Request) -> None:
    own, _ = profile_entries(request.uow.session, request.user.id, None)
    listed = [_entry(attribute, value) for attribute, value in sorted(own.items())]
    request.found_wall = None
    request.reply(
        paragraphs(
            lines(words.OWN_HEADING, listed or words.EMPTY_PROFILE), words.PROFILE_HOW, words.WHO_SEES_IT
        )
    )


@deep_link("profile", Right.ADMIN)
def show_by_link(request: Request) -> None:
    request.person.picked_wall_id = request.wall.id
    _show_other(request, request.number(0))


def _carry_out(request: Request, person_id: int, wall: Wall | None, text: str) -> None:
    """`wall` is given when an admin speaks of someone else."""
    if found := _SET.fullmatch(text):
        _set(request, person_id, wall, _read_attribute(found[1]), found[2])
    elif found := _UNSET.fullmatch(text):
        _unset(request, person_id, wall, _read_attribute(found[1]))
    elif text:
        raise UserError(words.PROFILE_HOW if wall is None else words.OTHERS_HOW.format(id=person_id))
    elif not request.is_private:
        payload = ("me",) if wall is None else ("profile", wall.id, person_id)
        opening = link(general.OPEN_PRIVATE, request.context.me.link(*payload))
        reply_briefly(request, words.PROFILE_IS_PRIVATE, [[opening]])
    elif wall is None:
        show_own(request)
    else:
        _show_other(request, person_id)


def _set(request: Request, person_id: int, wall: Wall | None, attribute: str, typed: str) -> None:
    uow = request.uow
    try:
        profiles.set_attribute(uow, person_id, wall, attribute, _read_value(attribute, typed))
    except profiles.FullProfileError:
        raise UserError(words.FULL_PROFILE.format(count=profiles.MAX_ATTRIBUTES)) from None
    if wall is not None:
        uow.audit(wall, request.user.id, Deed.PROFILE_SET, attribute, person_id)
    hides = not request.is_private and request.wall.bot_can_delete
    if hides:
        tidy_away(uow, request.chat_id, request.message["message_id"])
    saved = words.SET_OWN if wall is None else words.SET_OTHER
    reply_briefly(request, lines(saved, words.COMMAND_HIDDEN if hides else None))


def _unset(request: Request, person_id: int, wall: Wall | None, attribute: str) -> None:
    if not delete_entry(request.uow.session, person_id, wall, attribute):
        raise UserError(words.NOT_SET)
    if wall is not None:
        request.uow.audit(wall, request.user.id, Deed.PROFILE_UNSET, attribute, person_id)
    reply_briefly(request, words.UNSET_OWN if wall is None else words.UNSET_OTHER)


def _show_other(request: Request, person_id: int) -> None:
    own, by_admins = profiles.profile_for_admins(request.uow, request.wall, person_id)
    declared, listed = own or {}, []
    for attribute, value in sorted((declared | by_admins).items()):
        entry = _entry(attribute, value)
        if attribute in by_admins:
            note = words.OVERRIDES if attribute in declared else words.BY_ADMIN
            entry = note.format(entry=entry, own=inert(declared.get(attribute, ""), 16))
        listed.append(entry)
    heading = words.OTHERS_HEADING.format(who=named(sender_of(request.uow, person_id)))
    note_on_own = words.NOT_POSTED if own is None else None if listed else words.EMPTY_PROFILE
    request.reply(
        paragraphs(lines(heading, _fitting(listed), note_on_own), words.OTHERS_HOW.format(id=person_id))
    )


def _fitting(entries: list[Text]) -> list[Text]:
    """Two full profiles of long entries would not fit in a message."""
    while sum(len(entry.striptags()) for entry in entries) > 3500:
        entries = entries[:-1]
    return entries


def _entry(attribute: str, value: str) -> Text:
    return words.ENTRY.format(attribute=attribute, value=inert(value))


def _read_attribute(word: str) -> str:
    attribute = profiles.attribute_from(word)
    if attribute is None:
        raise UserError(words.BAD_ATTRIBUTE.format(count=profiles.LONGEST_ATTRIBUTE))
    return attribute


def _read_value(attribute: str, typed: str) -> str:
    value = " ".join(typed.strip(f"{DOUBLE_QUOTES}«»").split())
    if not value:
        raise UserError(words.PROFILE_HOW)
    if len(value) > profiles.LONGEST_VALUE:
        raise UserError(words.LONG_VALUE.format(count=profiles.LONGEST_VALUE))
    # Digits of any script are stored as rules read them.
    number = parse_number(plain(value))
    if attribute == "age" and (number is None or not 0 < number <= _OLDEST):
        raise UserError(words.BAD_AGE)
    return value if number is None else plain(value).strip()
