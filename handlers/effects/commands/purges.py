"""Finishing `/del` and `/purge`: removing what is no judged post, and saying what really happened."""

from collections.abc import Sequence

from handlers.effects.context import EffectContext, effect_handler
from handlers.effects.rights import own_rights
from handlers.screens.cards import decision_button
from handlers.telegram.api import RefusedError, UpgradedError
from handlers.telegram.sending import send
from handlers.texts import cards, lines
from handlers.texts.commands import deleting as words
from moderation.core.effects import ACTING, EffectKind
from moderation.core.unit_of_work import UnitOfWork
from storage.engine.base import Json
from storage.tables.posts import posts_by_id

# in_chat, message_ids, post_ids, topic, comments, outcome (a key of _DONE), scope (one of _SCOPES, or None);
# perhaps refused. It follows the removal of the posts.
PURGE = EffectKind("purge", ACTING, 2)

_DONE = {"deleted": words.DELETED, "purged": words.PURGED, "purged recent": words.PURGED_RECENT}
_SCOPES = {"thread": words.ONLY_THIS_THREAD, "people": words.ONLY_PEOPLES}
_BATCH = 100
_DONE_SECONDS, _CAVEAT_SECONDS, _RETRY_SECONDS = 15, 60, 5


@effect_handler(PURGE, for_admins=True)
async def purge(context: EffectContext) -> None:
    payload = context.payload
    ids, refused = payload["message_ids"], payload.get("refused", 0)
    for start in range(0, len(ids), _BATCH):
        refused += await _count_refusals(context, ids[start : start + _BATCH])

    def tell(uow: UnitOfWork) -> None:
        records = posts_by_id(uow.session, payload["post_ids"])
        if any(record.fate == "removing" for record in records):
            later: Json = payload | {"message_ids": [], "refused": refused}
            PURGE.emit(uow, context.chat_id, delay=_RETRY_SECONDS, **later)
            return
        staying, outcome = refused + sum(record.fate == "stuck" for record in records), payload["outcome"]
        if not staying:
            said = lines(_DONE[outcome], _SCOPES.get(payload.get("scope", "")))
        else:
            said = lines(words.NOT_DELETED if outcome == "deleted" else words.SOME_STAY.format(count=staying))
        undoable = records if outcome == "deleted" and not staying else ()
        is_plain = not staying and outcome != "purged recent" and not payload.get("scope")
        send(
            uow,
            context.chat_id,
            said,
            [[decision_button(uow, cards.UNDO, "approve", record) for record in undoable]],
            topic=payload["topic"],
            reply_to=payload["comments"],
            tidy_after=_DONE_SECONDS if is_plain else _CAVEAT_SECONDS,
        )

    await context.finish(tell)
    if ids:
        _log(context, ids, refused)


def _log(context: EffectContext, ids: Sequence[int], refused: int) -> None:
    """Judged posts get their lines as they go. Of other ids, Telegram does not say which it found."""
    if len(ids) == 1 and context.payload["outcome"] == "deleted":
        context.log("could not remove" if refused else "removed", f"message {ids[0]}")
    elif refused < len(ids):
        staying = f", but for {refused}" if refused else ""
        context.log("purged", f"any other messages from {ids[0]} to {ids[-1]}{staying}")
    else:
        context.log("could not purge", f"any other messages from {ids[0]} to {ids[-1]}")


async def _count_refusals(context: EffectContext, ids: Sequence[int]) -> int:
    """Telegram skips ids that name no message."""
    try:
        await context.call("deleteMessages", chat_id=context.payload["in_chat"], message_ids=list(ids))
    except UpgradedError:
        return len(ids)
    except RefusedError:
        if len(ids) == 1 or not (await own_rights(context) or {}).get("can_delete_messages"):
            return len(ids)
        # One message that cannot be removed fails its whole batch.
        half = len(ids) // 2
        return await _count_refusals(context, ids[:half]) + await _count_refusals(context, ids[half:])
    return 0
