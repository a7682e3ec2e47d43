"""Finding, in the stand-in's log, what the bot did twice."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence

from handlers.texts.members.captcha import ASK_MANY
from handlers.texts.members.notices import MANY_REMOVED
from sandbox.standin import Call

# The bot asks Telegram for the member's state first, so not even a kill excuses a repeat of these.
_SANCTIONING = ("banChatMember", "unbanChatMember", "restrictChatMember")
_REMOVING = ("deleteMessage", "deleteMessages")
# These stand for many people, so the same words can rightly come again.
_FOR_MANY = (str(ASK_MANY.format(period="|")).partition("|")[0], str(MANY_REMOVED.format()))
_IN_FLIGHT_SECONDS = 2


def was_cut_off(call: Call, calls: Sequence[Call], kills: Sequence[float]) -> bool:
    """Whether a kill came before the bot made another call like it in that chat."""
    chat_id = call.params.get("chat_id")
    later = (
        c.at
        for c in calls
        if c.at > call.at and _kind(c) == _kind(call) and c.params.get("chat_id") == chat_id
    )
    # A press names no chat, so other chats' answers may follow it.
    until = min(later, default=float("inf")) if chat_id else call.at + _IN_FLIGHT_SECONDS
    return any(call.at <= kill <= until for kill in kills)


def repeats(calls: Sequence[Call], kills: Sequence[float]) -> tuple[Counter[str], Counter[str]]:
    """By method: the calls that were made again because a kill cut them off, and any others."""
    excused: Counter[str] = Counter()
    others: Counter[str] = Counter()
    latest: dict[tuple[object, ...], tuple[str, Call]] = {}
    for call in calls:
        earlier = {}
        for subject, deed in _deeds(call):
            key = (_kind(call), call.params.get("chat_id"), subject)
            if key in latest and latest[key][0] == deed:
                earlier[id(latest[key][1])] = latest[key][1]
            latest[key] = deed, call
        for first in earlier.values():
            is_excused = call.method not in _SANCTIONING and was_cut_off(first, calls, kills)
            (excused if is_excused else others)[call.method] += 1
    return excused, others


def _kind(call: Call) -> str:
    return _REMOVING[0] if call.method in _REMOVING else call.method


def _deeds(call: Call) -> Iterator[tuple[object, str]]:
    """What the call is about, and what it does to that. The same deed twice in a row is a repeat."""
    params = call.params
    if call.method in _REMOVING:
        yield from ((message_id, "") for message_id in params.get("message_ids") or [params["message_id"]])
    elif call.method in _SANCTIONING:
        yield params["user_id"], json.dumps(params.get("permissions"))
    elif call.method == "setChatPermissions":
        yield None, json.dumps(params["permissions"])
    elif call.method == "answerCallbackQuery":
        yield params["callback_query_id"], ""
    elif call.method == "sendMessage" and "ockdown" in params["text"] and params["chat_id"] < 0:
        yield "lockdown", params["text"].partition(",")[0]
    elif call.method == "sendMessage" and not params["text"].startswith(_FOR_MANY):
        yield json.dumps(params), ""
