"""Whom, or which message, a command is about."""

import re
from dataclasses import dataclass

from handlers.request import Request, UserError
from handlers.telegram.command_text import written_in
from handlers.telegram.content import entity_text
from handlers.telegram.posts import answered_message, read_post, read_sender, read_user
from handlers.texts import Text, general, inert, mention, sanctions
from handlers.texts.members import sanctions as member_words
from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.people.members import remember
from moderation.people.safe_names import safe_name
from rules.evaluation.facts import Sender
from storage.engine.base import Json
from storage.tables.people import Member, Person, person_named
from storage.tables.posts import PostRecord, find_post

_NAME_OR_ID = re.compile(r"(@\w+|-?\d{1,18})(?:\s+|$)")
_SHORTEST_UNSEEN_ID = 5
# As seconds, that many digits are over three years.
_SHORTEST_UNSEEN_ID_ON_REPLY = 9


@dataclass(frozen=True)
class Target:
    sender: Sender
    rest: str  # what follows the target in the command
    message: Json | None = None  # the message replied to, if that is how the target was given


def find_target(request: Request) -> Target | None:
    """A target that is named outranks the message replied to."""
    written = written_in(request.message)
    for entity in written.entities:
        if entity["type"] == "text_mention":
            name = entity_text(written.text, entity)
            if request.text.startswith(name):
                return _seen(request, read_user(entity["user"]), request.text.removeprefix(name).strip())
    answered = None if request.is_private else answered_message(request.message)
    sender = read_sender(answered) if answered else None
    if found := _NAME_OR_ID.match(request.text):
        word, rest = found[1], request.text[found.end() :]
        if word.startswith("@"):
            person = person_named(request.uow.session, word)
            if person is None:
                raise UserError(general.UNSEEN_NAME)
            return Target(sender_of(request.uow, person.id), rest)
        if _is_id(request, word, on_reply=sender is not None and sender.id != request.context.me.id):
            return Target(sender_of(request.uow, int(word)), rest)
    if answered is None or sender is None or _is_about_someone_else(answered, sender):
        return None
    return _seen(request, sender, request.text, answered)


def require_target(request: Request) -> Target:
    target = find_target(request)
    if target is None:
        raise UserError(general.NO_TARGET.format(command=request.name))
    return target


def answered_post(request: Request) -> Post | None:
    answered = answered_message(request.message)
    return read_post(answered) if answered else None


def answered_record(request: Request) -> PostRecord | None:
    answered = answered_message(request.message)
    record = find_post(request.uow.session, request.chat_id, answered["message_id"]) if answered else None
    return record if record is not None and record.wall_id == request.wall.id else None


def sender_of(uow: UnitOfWork, person_id: int) -> Sender:
    person = uow.session.get(Person, person_id)
    name, username = (person.name, person.username) if person else ("", None)
    return Sender(person_id, name, username, is_channel=person_id < 0)


def named(sender: Sender) -> Text:
    """For admins' eyes. In the group, a name may be an advert: use `referred_to`."""
    return sanctions.NAMED.format(name=inert(sender.name), id=mention(sender.id, str(sender.id)))


def referred_to(request: Request, sender: Sender) -> Text:
    if request.is_private:
        return named(sender)
    name = safe_name(request.uow, request.wall, sender)
    return mention(sender.id, name or (member_words.CHANNEL if sender.is_channel else member_words.MEMBER))


def _is_id(request: Request, number: str, *, on_reply: bool) -> bool:
    """The 2 in "/ban 2 days" is none, nor is the 86400 in "/mute 86400" as a reply."""
    session = request.uow.session
    is_seen = session.get(Person, int(number)) is not None
    if not on_reply:
        return is_seen or len(number) >= _SHORTEST_UNSEEN_ID
    is_member = is_seen and session.get(Member, (request.wall.id, int(number))) is not None
    return is_member or len(number.removeprefix("-")) >= _SHORTEST_UNSEEN_ID_ON_REPLY


def _is_about_someone_else(message: Json, sender: Sender) -> bool:
    """Whoever answers "Ann added Bob" may mean either of them."""
    return any(user["id"] != sender.id for user in message.get("new_chat_members", ()))


def _seen(request: Request, sender: Sender, rest: str, message: Json | None = None) -> Target:
    remember(request.uow, sender)
    return Target(sender, rest, message)
