"""Plain calls: messages, answers to presses, and tidying up."""

import base64
from contextlib import suppress
from typing import Any

from telegram import InputFile

from handlers.effects.context import Line, carrier
from handlers.telegram.api import RefusedError, UpgradedError
from handlers.telegram.sending import ANSWER, CALL, TIDY, tidy_away
from storage.queues.outbox import Effect


@carrier(CALL)
async def make_call(line: Line) -> None:
    params = dict(line.payload["params"])
    if upload := line.payload.get("upload"):
        params[upload["field"]] = InputFile(base64.b64decode(upload["data"]), upload["name"])
    try:
        sent = await call_in_topic(line, line.payload["method"], **params)
    except RefusedError as refusal:
        if "not modified" in str(refusal):
            return
        raise
    if delay := line.payload.get("tidy_after"):
        await line.finish(lambda desk: tidy_away(desk, line.chat_id, sent["message_id"], delay))


async def call_in_topic(line: Line, method: str, /, **params: Any) -> Any:
    """If the topic has been closed or deleted, the message goes to the group's main thread."""
    try:
        return await line.call(method, **params)
    except RefusedError as refusal:
        if params.get("message_thread_id") is None or not any(w in str(refusal) for w in ("thread", "topic")):
            raise
    return await line.call(method, **{**params, "message_thread_id": None})


@carrier(ANSWER)
async def answer_press(line: Line) -> None:
    payload = line.payload
    # Telegram forgets a press within minutes; what it asked for has been done all the same.
    with suppress(RefusedError):
        await line.api.call(
            "answerCallbackQuery",
            callback_query_id=payload["query_id"],
            text=payload["text"] or None,
            show_alert=payload["is_alert"],
        )


@carrier(TIDY)
async def tidy(line: Line) -> None:
    # After an upgrade, the same id is another message: the one in the old group is left where it is.
    with suppress(RefusedError, UpgradedError):
        await line.call(
            "deleteMessage", chat_id=line.payload["in_chat"], message_id=line.payload["message_id"]
        )


def is_fleeting(effect: Effect) -> bool:
    """A message that tidies itself away. If its answer is lost, a second copy is worse than none."""
    return effect.kind == "notice" or bool(effect.payload.get("tidy_after"))
