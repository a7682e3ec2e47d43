"""A card's button that deletes a whole poll, checklist or topic, for words that were put into it."""

from handlers.commands.review.queue import post_named
from handlers.effects.outcomes.places import DELETE_PLACE
from handlers.registry import Right, button
from handlers.request import Request, UserError
from handlers.screens.outcomes import place_buttons
from handlers.telegram.sending import press
from handlers.texts import cards
from handlers.texts.outcomes import removals as words


@button("place", Right.DELETE)
def delete_place(request: Request) -> None:
    record, step, wall = post_named(request, 0), request.arg(1), request.wall
    if step == "no":
        request.show(words.KEPT)
    elif record.shown_in is None or not place_buttons(record):
        raise UserError(cards.HAS_CHANGED)
    elif step == "yes":
        asked = {"asked_in": request.chat_id, "message_id": request.message["message_id"]}
        DELETE_PLACE.emit(
            request.uow,
            wall.chat_id,
            key=f"place:{record.id}",
            post_id=record.id,
            admin_id=request.user.id,
            **asked,
        )
    else:
        answers = (("yes", words.DELETE), ("no", words.KEEP))
        choices = [press(label, "place", wall.id, record.id, answer) for answer, label in answers]
        request.reply(words.PLACES[record.shown_in].question, [choices])
