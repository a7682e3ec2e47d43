"""Finding, in the stand-in's log, what the bot did twice."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from handlers.texts.cards import MERGING
from handlers.texts.members.captcha import ASK_MANY
from handlers.texts.members.notices import MANY_REMOVED
from sandbox.standin import Call

# The bot asks Telegram for the member's state first, so not even a kill excuses a repeat of these.
_SANCTIONING = ("banChatMember", "unbanChatMember", "restrictChatMember")
_REMOVING = ("deleteMessage", "deleteMessages")
# These stand for many people, so the same words can rightly come again.
_FOR_MANY = (
    str(ASK_MANY.format(period="|")).partition("|")[0],
    str(MANY_REMOVED.format()),
    str(MERGING.format()),
)


@dataclass
class Repeats:
    # By method: made again because a kill cut the first call off.
    cut_off: Counter[str] = field(default_factory=Counter)
    # By method: made again, and refused by Telegram, so nothing happened twice.
    refused: Counter[str] = field(default_factory=Counter)
    doubled: list[Call] = field(default_factory=list)


def was_cut_off(call: Call, calls: Sequence[Call], kills: Sequence[float]) -> bool:
    """Whether a kill came before the bot made another call like it in that chat."""
    place = _kind(call), call.params.get("chat_id")
    later = (c.at for c in calls if c.at > call.at and (_kind(c), c.params.get("chat_id")) == place)
    until = min(later, default=float("inf"))
    return any(call.at <= kill <= until for kill in kills)


def repeats(calls: Sequence[Call], kills: Sequence[float]) -> Repeats:
    found = Repeats()
    latest: dict[tuple[object, ...], tuple[str, Call]] = {}
    for call in calls:
        earlier = {}
        for subject, deed in _deeds(call):
            key = (_kind(call), call.params.get("chat_id"), subject)
            if key in latest and latest[key][0] == deed:
                earlier[id(latest[key][1])] = latest[key][1]
            latest[key] = deed, call
        for first in earlier.values():
            if call.error:
                found.refused[call.method] += 1
            elif call.method not in _SANCTIONING and was_cut_off(first, calls, kills):
                found.cut_off[call.method] += 1
            else:
                found.doubled.append(call)
    return found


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
    elif call.method == "sendMessage" and not any(words in params["text"] for words in _FOR_MANY):
        yield json.dumps(params), ""
