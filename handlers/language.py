"""Which language each reader gets. Nothing else chooses one."""

from moderation.core.unit_of_work import UnitOfWork
from moderation.walls.language import stored_language
from rules.evaluation.facts import Sender
from storage.engine.base import Json
from storage.tables.challenges import Challenge
from storage.tables.people import Person
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall, wall_logging_to, wall_of_chat
from translation.languages import ENGLISH, Language, current_language, find_language

DEFAULT_LANGUAGE = ENGLISH


def language_code_of(uow: UnitOfWork, wall: Wall) -> str:
    """Such as en or ru. A personal wall has its owner's."""
    return _set_for(uow, wall).code


def language_name_of(uow: UnitOfWork, wall: Wall) -> str:
    return _set_for(uow, wall).name


def language_of(uow: UnitOfWork, chat_id: int, about: Wall | None = None) -> Language:
    """For what is written to that chat. A private chat's id is its reader's.

    A chat with no language of its own, such as a channel, gets that of the wall that the words are about.
    """
    return language_for(_tag_of(uow, chat_id) or (language_code_of(uow, about) if about else None))


def admins_language_of(uow: UnitOfWork, chat_id: int) -> Language:
    """For what only admins read. A log chat with no language of its own has its wall's."""
    tag = _tag_of(uow, chat_id)
    if tag is None and chat_id < 0 and (wall := wall_logging_to(uow.session, chat_id)):
        tag = stored_language(wall)
    return for_admins(language_for(tag))


def for_admins(language: Language) -> Language:
    """A menu reads better all in English than with the few words that it shares with members translated."""
    return language if language.scope == "full" else ENGLISH


def language_of_effect(uow: UnitOfWork, chat_id: int, payload: Json) -> Language:
    """A stranger who asks to join may never have shown a language, and a channel has none."""
    tag = _tag_of(uow, chat_id)
    if tag is not None or (chat_id < 0 and wall_of_chat(uow.session, chat_id)):
        return language_for(tag)
    subject: Challenge | PostRecord | None = None
    if "challenge_id" in payload:
        subject = uow.session.get(Challenge, payload["challenge_id"])
    elif payload.get("post_id") is not None:
        subject = uow.session.get(PostRecord, payload["post_id"])
    return language_of(uow, chat_id, uow.session.get(Wall, subject.wall_id) if subject else None)


def own_language_of(uow: UnitOfWork, user: Sender) -> Language | None:
    """`None` if the bot does not have it."""
    person = uow.session.get(Person, user.id)
    chosen, seen = (person.chosen_language, person.telegram_language) if person else (None, None)
    return find_language(chosen or user.language or seen)


def toast_language_of(uow: UnitOfWork, user: Sender) -> Language:
    """Only the presser sees a toast, so it is in their language even in a group."""
    own = own_language_of(uow, user)
    return current_language() if own is None else language_for(own.code)


def menu_language() -> Language:
    """For the command menus and the description that are shown where no other language's fit."""
    return DEFAULT_LANGUAGE


def language_for(tag: str | None) -> Language:
    language = find_language(tag)
    return DEFAULT_LANGUAGE if language is None or language is ENGLISH else language


def _set_for(uow: UnitOfWork, wall: Wall) -> Language:
    tag = _personal_tag(uow, wall.chat_id) if wall.is_personal else stored_language(wall)
    return find_language(tag) or ENGLISH


def _tag_of(uow: UnitOfWork, chat_id: int) -> str | None:
    if chat_id > 0:
        return _personal_tag(uow, chat_id)
    wall = wall_of_chat(uow.session, chat_id)
    return stored_language(wall) if wall else None


def _personal_tag(uow: UnitOfWork, person_id: int) -> str | None:
    person = uow.session.get(Person, person_id)
    return (person.chosen_language or person.telegram_language) if person else None
