"""Taking messages down."""

from collections.abc import Sequence

from handlers.effects.context import Line, carrier
from handlers.effects.rights import note_own_rights, own_rights
from handlers.telegram.api import RefusedError, UpgradedError
from moderation.core.effects import REMOVE
from moderation.core.unit_of_work import Desk
from storage.engine.base import Json
from storage.tables.posts import set_fate


@carrier(REMOVE, batch=100)
async def remove(line: Line) -> None:
    wanted = [effect.payload for effect in line.effects]
    refused = await _delete_all(line, wanted)
    own_state = await own_rights(line) if refused else None
    if own_state is not None and own_state.get("can_delete_messages"):
        # The right may have come back between the refusal and the question.
        refused = await _delete_all(line, [post for post in wanted if post["post_id"] in refused])

    def settle(desk: Desk) -> None:
        set_fate(desk.session, refused, "removing", "stuck")
        set_fate(desk.session, [post["post_id"] for post in wanted], "removing", "removed")
        note_own_rights(desk, line.chat_id, own_state)

    await line.finish(settle)


async def _delete_all(line: Line, posts: Sequence[Json]) -> list[int]:
    # After an upgrade, a message of the old group keeps its id there; in the new one that id is another's.
    return [
        post_id
        for chat_id in {post["in_chat"] for post in posts}
        for post_id in await _delete(line, chat_id, [post for post in posts if post["in_chat"] == chat_id])
    ]


async def _delete(line: Line, chat_id: int, posts: Sequence[Json]) -> list[int]:
    """Returns the ids of the posts that are still there."""
    try:
        if len(posts) == 1:
            await line.call("deleteMessage", chat_id=chat_id, message_id=posts[0]["message_id"])
        else:
            await line.call("deleteMessages", chat_id=chat_id, message_ids=[p["message_id"] for p in posts])
    except UpgradedError:
        return [post["post_id"] for post in posts]
    except RefusedError as refusal:
        if len(posts) == 1:
            return [] if "message to delete not found" in str(refusal) else [posts[0]["post_id"]]
        if not (await own_rights(line) or {}).get("can_delete_messages"):
            return [post["post_id"] for post in posts]
        # One message that cannot be removed fails its whole batch.
        half = len(posts) // 2
        return await _delete(line, chat_id, posts[:half]) + await _delete(line, chat_id, posts[half:])
    return []
