"""Taking messages down."""

from collections.abc import Sequence

from handlers.effects.context import EffectContext, effect_handler
from handlers.effects.rights import note_own_rights, own_rights
from handlers.telegram.api import RefusedError, UpgradedError
from moderation.core.effects import REMOVE
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.enforcement import REMOVABLE_SECONDS
from moderation.judging.outcomes import Removal, note_removals
from storage.engine.base import Json
from storage.tables.posts import PostRecord, posts_by_id

# Why each post is still there, by its id.
Causes = dict[int, str]

# For Telegram's clock, and for a call that is slow to arrive.
_MARGIN_SECONDS = 60


@effect_handler(REMOVE, batch=100)
async def remove(context: EffectContext) -> None:
    wanted = [effect.payload for effect in context.effects]
    causes = await _delete_all(context, wanted)
    own_state = await own_rights(context) if causes else None
    if own_state is not None and own_state.get("can_delete_messages"):
        # The right may have come back between the refusal and the question.
        refused = [post for post in wanted if causes.get(post["post_id"]) == "refused"]
        causes = {post_id: cause for post_id, cause in causes.items() if cause != "refused"}
        causes |= await _delete_all(context, refused)

    settled: list[PostRecord] = []

    def settle(uow: UnitOfWork) -> None:
        note_removals(uow, [Removal(p["post_id"], p["in_chat"], p["message_id"]) for p in wanted], causes)
        note_own_rights(uow, context.chat_id, own_state)
        settled[:] = posts_by_id(uow.session, [post["post_id"] for post in wanted])

    await context.finish(settle)
    context.actions.note_posts(record for record in settled if record.fate in ("removed", "stuck"))


async def _delete_all(context: EffectContext, posts: Sequence[Json]) -> Causes:
    causes: Causes = {}
    young = [post for post in posts if not _is_old(context, post)]
    # After an upgrade, a message of the old group keeps its id there; in the new one that id is another's.
    for chat_id in {post["in_chat"] for post in young}:
        causes |= await _delete(context, chat_id, [post for post in young if post["in_chat"] == chat_id])
    # A batch succeeds though it skips what Telegram does not find, and an old message may not be found.
    for post in posts:
        if post not in young:
            causes |= await _delete(context, post["in_chat"], [post])
    return causes


async def _delete(context: EffectContext, chat_id: int, posts: Sequence[Json]) -> Causes:
    post_ids = [post["post_id"] for post in posts]
    try:
        if len(posts) == 1:
            await context.call("deleteMessage", chat_id=chat_id, message_id=posts[0]["message_id"])
        else:
            await context.call(
                "deleteMessages", chat_id=chat_id, message_ids=[p["message_id"] for p in posts]
            )
    except UpgradedError:
        return dict.fromkeys(post_ids, "upgraded")
    except RefusedError as refusal:
        if len(posts) == 1 and _is_old(context, posts[0]):
            return dict.fromkeys(post_ids, "too old")
        if len(posts) == 1 and "message to delete not found" in str(refusal):
            return {}
        if len(posts) == 1 or not (await own_rights(context) or {}).get("can_delete_messages"):
            return dict.fromkeys(post_ids, "refused")
        # One message that cannot be removed fails its whole batch.
        half = len(posts) // 2
        return await _delete(context, chat_id, posts[:half]) | await _delete(context, chat_id, posts[half:])
    return {}


def _is_old(context: EffectContext, post: Json) -> bool:
    # An effect that an earlier release stored does not have the message's time.
    sent_at: float = post.get("sent_at", context.effects[0].created_at)
    return context.transactions.clock() - sent_at >= REMOVABLE_SECONDS - _MARGIN_SECONDS
