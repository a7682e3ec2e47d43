"""A forum whose General topic is closed refuses whatever has no other topic to go to."""

from handlers.language import language_of
from handlers.request import wall_name
from handlers.telegram.api import RefusedError
from handlers.telegram.sending import send
from handlers.texts import general, lines
from handlers.texts.outcomes import removals as words
from moderation.core.unit_of_work import UnitOfWork
from moderation.review.cards import readers_of, refresh_cards
from storage.tables.posts import posts_awaiting_topic
from storage.tables.walls import Wall, wall_of_chat
from translation.languages import speaking

_GENERAL_IS_CLOSED = "general"  # in `Wall.told`


def is_topic_closed(refusal: RefusedError) -> bool:
    return "topic_closed" in str(refusal)


def tell_of_closed_general(chat_id: int, uow: UnitOfWork) -> None:
    wall = wall_of_chat(uow.session, chat_id)
    if wall is None or _GENERAL_IS_CLOSED in wall.told or not (readers := readers_of(uow, wall)):
        return
    wall.told = [*wall.told, _GENERAL_IS_CLOSED]
    for reader_id in readers:
        with speaking(language_of(uow, reader_id, wall)):
            send(
                uow, reader_id, lines(general.IN_GROUP.format(title=wall_name(wall)), words.GENERAL_IS_CLOSED)
            )


def on_topic_reopened(uow: UnitOfWork, wall: Wall, topic: int | None) -> None:
    if topic is None:
        wall.told = [problem for problem in wall.told if problem != _GENERAL_IS_CLOSED]
    for record in posts_awaiting_topic(uow.session, wall):
        refresh_cards(uow, wall, record)
