"""Which language each reader gets. Nothing else chooses one."""

from moderation.core.unit_of_work import UnitOfWork
from moderation.walls.language import stored_language
from storage.tables.people import Person
from storage.tables.walls import Wall, wall_of_chat
from translation.languages import ENGLISH, Language, find_language

DEFAULT_LANGUAGE = ENGLISH


def language_code_of(uow: UnitOfWork, wall: Wall) -> str:
    """Such as en or ru. A personal wall has its owner's."""
    code = _personal_code(uow, wall.chat_id) if wall.is_personal else stored_language(wall)
    return code or "en"


def language_of(uow: UnitOfWork, chat_id: int, about: Wall | None = None) -> Language:
    """For what is written to that chat. A private chat's id is its reader's.

    A chat with no language of its own, such as a log channel, gets that of the wall that the words are about.
    """
    if chat_id > 0:
        code = _personal_code(uow, chat_id)
    else:
        wall = wall_of_chat(uow.session, chat_id)
        code = stored_language(wall) if wall else None
    language = find_language(code or (language_code_of(uow, about) if about else "en")) or ENGLISH
    return DEFAULT_LANGUAGE if language is ENGLISH else language


def menu_language() -> Language:
    """For the command menus and the bot's description, which belong to no chat."""
    return DEFAULT_LANGUAGE


def _personal_code(uow: UnitOfWork, person_id: int) -> str | None:
    person = uow.session.get(Person, person_id)
    if person is None:
        return None
    return person.chosen_language or (person.telegram_language or "").lower().partition("-")[0] or None
