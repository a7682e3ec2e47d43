"""Which language each reader gets. Nothing else chooses one."""

from moderation.core.unit_of_work import UnitOfWork
from translation.languages import ENGLISH, Language

DEFAULT_LANGUAGE = ENGLISH


def language_of(uow: UnitOfWork, chat_id: int) -> Language:
    """For what is written to that chat. A private chat's id is its reader's. All chats get the default."""
    return DEFAULT_LANGUAGE


def menu_language() -> Language:
    """For the command menus and the bot's description, which belong to no chat."""
    return DEFAULT_LANGUAGE
