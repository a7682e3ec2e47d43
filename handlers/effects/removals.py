"""Taking messages down."""

from collections.abc import Sequence

from handlers.effects.context import EffectContext, effect_handler
from handlers.effects.rights import note_own_rights, own_rights
from handlers.telegram.api import RefusedError, UpgradedError
from moderation.core.effects import REMOVE
from moderation.core.unit_of_work import UnitOfWork
from storage.engine.base import Json
from storage.tables.posts import set_fate


@effect_handler(REMOVE, batch=100)
async def remove(context: EffectContext) -> None:
    wanted = [effect.payload for effect in context.effects]
    refused = await _delete_all(context, wanted)
    own_state = await own_rights(context) if refused else None
    if own_state is not None and own_state.get("can_delete_messages"):
        # The right may have come back between the refusal and the question.
        refused = await _delete_all(context, [post for post in wanted if post["post_id"] in refused])

    def settle(uow: UnitOfWork) -> None:
        set_fate(uow.session, refused, "removing", "stuck")
        set_fate(uow.session, [post["post_id"] for post in wanted], "removing", "removed")
        note_own_rights(uow, context.chat_id, own_state)

    await context.finish(settle)


async def _delete_all(context: EffectContext, posts: Sequence[Json]) -> list[int]:
    # After an upgrade, a message of the old group keeps its id there; in the new one that id is another's.
    return [
        post_id
        for chat_id in {post["in_chat"] for post in posts}
        for post_id in await _delete(context, chat_id, [post for post in posts if post["in_chat"] == chat_id])
    ]


async def _delete(context: EffectContext, chat_id: int, posts: Sequence[Json]) -> list[int]:
    """Returns the ids of the posts that are still there."""
    try:
        if len(posts) == 1:
            await context.call("deleteMessage", chat_id=chat_id, message_id=posts[0]["message_id"])
        else:
            await context.call(
                "deleteMessages", chat_id=chat_id, message_ids=[p["message_id"] for p in posts]
            )
    except UpgradedError:
        return [post["post_id"] for post in posts]
    except RefusedError as refusal:
        if len(posts) == 1:
            return [] if "message to delete not found" in str(refusal) else [posts[0]["post_id"]]
        if not (await own_rights(context) or {}).get("can_delete_messages"):
            return [post["post_id"] for post in posts]
        # One message that cannot be removed fails its whole batch.
        half = len(posts) // 2
        return await _delete(context, chat_id, posts[:half]) + await _delete(context, chat_id, posts[half:])
    return []
