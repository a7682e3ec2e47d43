"""Telling the bot's own bans and mutes from other admins', so that it lifts only its own.

`Member.restriction` holds `marks`, the states that the bot has set, and `before`, another admin's
restriction that it replaced and must put back. `is_awaited` is set once the member has been promised word
of its lifting.
"""

import math

from telegram import ChatPermissions

from storage.engine.base import Json

Mark = list[str | int]
Call = tuple[str, Json]

# Telegram reads a deadline under 30 seconds or over 366 days away as "for ever".
_NEAREST_DEADLINE = 120
_FARTHEST_DEADLINE = 365 * 86400
_MARKS_KEPT = 6
_ALL_PERMISSIONS = ChatPermissions.all_permissions().to_dict()
STATUS_OF = {"ban": "kicked", "mute": "restricted"}


def is_in_chat(state: Json) -> bool:
    return state["status"] not in ("left", "kicked") and bool(state.get("is_member", True))


def mark_of(state: Json) -> Mark | None:
    return [state["status"], state.get("until_date", 0)] if state["status"] in STATUS_OF.values() else None


def with_mark(restriction: Json, mark: Mark, standing: Mark | None = None) -> Json:
    """`standing` is what Telegram holds now. However many tries fail, it must stay known as the bot's."""
    latest = [standing, mark] if standing in restriction["marks"] and standing != mark else [mark]
    others = [known for known in restriction["marks"] if known not in latest]
    return {**restriction, "marks": [*others[-_MARKS_KEPT:], *latest]}


def kind_set(restriction: Json) -> str:
    """Whether it is a ban or a mute. A channel's has no marks, and is always a ban."""
    return "mute" if restriction["marks"] and restriction["marks"][-1][0] == STATUS_OF["mute"] else "ban"


def is_ours(state: Json, restriction: Json | None) -> bool:
    return restriction is not None and mark_of(state) in restriction["marks"]


def fallback_deadline(ends_at: float | None, now: float) -> int:
    """When Telegram frees the member even if the bot is gone. The scheduler keeps the exact deadline."""
    if ends_at is None or ends_at - now > _FARTHEST_DEADLINE:
        return 0
    return math.ceil(max(ends_at, now + _NEAREST_DEADLINE))


def must_stand(state: Json, kind: str, ends_at: float | None) -> bool:
    """Whether another admin's restriction is at least as severe as the bot's would be."""
    if mark_of(state) is None:
        return False
    lasts_as_long = (state.get("until_date") or math.inf) >= (ends_at or math.inf)
    if state["status"] == "kicked":
        # A mute would replace their ban, and let the member back in.
        return kind == "mute" or lasts_as_long
    return kind == "mute" and not state.get("can_send_messages") and lasts_as_long


def call_to_set(status: str, until: int, permissions: Json | None = None) -> Call:
    if status == "kicked":
        return "banChatMember", {"until_date": until}
    allowed = {name: bool((permissions or {}).get(name)) for name in _ALL_PERMISSIONS}
    params = {"permissions": allowed, "use_independent_chat_permissions": True, "until_date": until}
    return "restrictChatMember", params


def call_to_lift(state: Json, before: Json | None, now: float) -> Call:
    if before is not None and (before.get("until_date") or math.inf) > now:
        return call_to_set(before["status"], fallback_deadline(before.get("until_date") or None, now), before)
    if state["status"] == "kicked":
        # Without this flag, Telegram throws out someone who is already back.
        return "unbanChatMember", {"only_if_banned": True}
    return call_to_set("restricted", 0, _ALL_PERMISSIONS)
