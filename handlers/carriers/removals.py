"""Taking messages down."""

from collections.abc import Sequence
from contextlib import suppress

from handlers.api import RefusedError, UpgradedError
from handlers.line import Line, carrier
from handlers.roster import note_bot_rights, tell_missing_rights
from moderation.desk import Desk
from moderation.effects import REMOVE
from storage.base import Json
from storage.posts import set_fate
from storage.walls import wall_of_chat


@carrier(REMOVE, batch=100)
async def remove(line: Line) -> None:
    wanted = [effect.payload for effect in line.effects]
    # After an upgrade, a message of the old group keeps its id there; in the new one that id is another's.
    refused = [
        post_id
        for chat_id in {post["in_chat"] for post in wanted}
        for post_id in await _delete(line, chat_id, [post for post in wanted if post["in_chat"] == chat_id])
    ]
    own_state = await own_rights(line) if refused else None

    def settle(desk: Desk) -> None:
        set_fate(desk.session, refused, "removing", "stuck")
        set_fate(desk.session, [post["post_id"] for post in wanted], "removing", "removed")
        note_own_rights(desk, line.chat_id, own_state)

    await line.finish(settle)


async def own_rights(line: Line) -> Json | None:
    """Telegram gives one error for a missing right and for other causes, such as a message's age."""
    with suppress(RefusedError):
        state: Json = await line.call("getChatMember", user_id=line.me.id)
        return state
    return None


def note_own_rights(desk: Desk, chat_id: int, state: Json | None) -> None:
    wall = wall_of_chat(desk.session, chat_id) if state is not None else None
    if wall is not None and state is not None:
        note_bot_rights(desk, wall, state)
        tell_missing_rights(desk, wall)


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
