"""The judged post that a command answers: itself, or through the bot's notice, card or repost of it."""

from handlers.registry import Right
from handlers.request import Request, UserError
from handlers.routing.admins import require
from handlers.routing.targets import answered_record
from handlers.telegram.posts import answered_message
from handlers.texts import explanations
from storage.tables.cards import REPOST, first_card_in, posts_in_message
from storage.tables.posts import PostRecord

_ALBUM = 10


def answered_subject(request: Request, right: Right) -> PostRecord | None:
    """A card may be about another group than the chat that it is in. The request then applies to that."""
    answered = answered_message(request.message)
    session = request.uow.session
    card = first_card_in(session, request.chat_id, answered["message_id"]) if answered else None
    if card is None:
        return answered_record(request)
    request.found_wall = request.uow.wall(card.wall_id)
    require(request, request.wall, right)
    records = posts_in_message(session, card, 0, _ALBUM)
    if len(records) > 1 and card.kind != REPOST:
        raise UserError(explanations.ABOUT_MANY)
    return next((record for record in records if record.action), records[0])
