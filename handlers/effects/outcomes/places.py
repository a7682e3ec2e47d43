"""Deleting a whole poll, checklist or topic."""

from handlers.effects.context import EffectContext, effect_handler
from handlers.language import language_of
from handlers.telegram.api import RefusedError, UpgradedError
from handlers.telegram.sending import edit
from handlers.texts.outcomes import removals as words
from moderation.core.deeds import Deed
from moderation.core.effects import ACTING, EffectKind
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.outcomes import note_place_deleted
from storage.tables.posts import PostRecord
from translation.languages import speaking

# post_id, admin_id; asked_in and message_id, of the question that the outcome replaces
DELETE_PLACE = EffectKind("delete place", ACTING, 1)

_DEEDS = {"poll": Deed.POLL_DELETED, "checklist": Deed.CHECKLIST_DELETED, "topic": Deed.TOPIC_DELETED}
_GONE_ALREADY = ("message to delete not found", "topic_id_invalid")


@effect_handler(DELETE_PLACE)
async def delete_place(context: EffectContext) -> None:
    asked = context.payload
    record = await context.run(lambda uow: uow.session.get(PostRecord, asked["post_id"]))
    if record is None or record.shown_in is None or record.place_id is None:
        return
    place, place_id, is_gone = record.shown_in, record.place_id, True
    try:
        if place == "topic":
            await context.call("deleteForumTopic", chat_id=record.chat_id, message_thread_id=place_id)
        else:
            await context.call("deleteMessage", chat_id=record.chat_id, message_id=place_id)
    except (RefusedError, UpgradedError) as refusal:
        is_gone = any(sign in str(refusal) for sign in _GONE_ALREADY)

    def settle(uow: UnitOfWork) -> None:
        wall = uow.wall(record.wall_id)
        if is_gone:
            note_place_deleted(uow, record.chat_id, place_id)
            uow.audit(wall, asked["admin_id"], _DEEDS[place], subject_id=record.sender_id)
        with speaking(language_of(uow, asked["asked_in"], wall)):
            text = words.PLACES[place].done if is_gone else words.NOT_DELETED
            edit(uow, asked["asked_in"], asked["message_id"], text)

    await context.finish(settle)
