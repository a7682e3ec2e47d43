"""Plain calls: messages, answers to presses, and tidying up."""

import base64
from contextlib import suppress
from functools import partial
from typing import Any

from telegram import InputFile

from handlers.effects.context import EffectContext, effect_handler
from handlers.effects.outcomes.closed_topics import is_topic_closed, tell_of_closed_general
from handlers.telegram.api import RefusedError, UpgradedError
from handlers.telegram.sending import ANSWER, CALL, TIDY, tidy_away
from storage.queues.outbox import Effect


@effect_handler(CALL)
async def make_call(context: EffectContext) -> None:
    params = dict(context.payload["params"])
    if upload := context.payload.get("upload"):
        params[upload["field"]] = InputFile(base64.b64decode(upload["data"]), upload["name"])
    try:
        sent = await call_in_topic(context, context.payload["method"], **params)
    except RefusedError as refusal:
        if "not modified" in str(refusal):
            return
        raise
    if delay := context.payload.get("tidy_after"):
        await context.finish(lambda uow: tidy_away(uow, context.chat_id, sent["message_id"], delay))


async def call_in_topic(context: EffectContext, method: str, /, **params: Any) -> Any:
    """If the topic has been closed or deleted, the message goes to the group's main thread."""
    try:
        return await context.call(method, **params)
    except RefusedError as refusal:
        is_in_topic = params.get("message_thread_id") is not None
        if not is_in_topic and is_topic_closed(refusal):
            await context.run(partial(tell_of_closed_general, context.chat_id))
        if not is_in_topic or not any(w in str(refusal) for w in ("thread", "topic")):
            raise
    return await call_in_topic(context, method, **{**params, "message_thread_id": None})


@effect_handler(ANSWER, batch=20)
async def answer_presses(context: EffectContext) -> None:
    for effect in context.effects:
        # Telegram takes one answer to a press, within minutes; what it asked for has been done all the same.
        with suppress(RefusedError):
            await context.api.call(
                "answerCallbackQuery",
                callback_query_id=effect.payload["query_id"],
                text=effect.payload["text"] or None,
                show_alert=effect.payload["is_alert"],
            )


@effect_handler(TIDY)
async def tidy(context: EffectContext) -> None:
    # After an upgrade, the same id is another message: the one in the old group is left where it is.
    payload, outcome = context.payload, "could not remove"
    with suppress(RefusedError, UpgradedError):
        await context.call("deleteMessage", chat_id=payload["in_chat"], message_id=payload["message_id"])
        outcome = "removed"
    if "sender_id" in payload:
        context.log(outcome, f"message {payload['message_id']} from {payload['sender_id']}")


def is_temporary(effect: Effect) -> bool:
    """A message that tidies itself away. If its answer is lost, a second copy is worse than none."""
    return effect.kind == "notice" or bool(effect.payload.get("tidy_after"))
