"""The operator's log of what was done in Telegram. It has ids, and never a name or a message's words."""

import asyncio
import logging
from collections import Counter
from collections.abc import Iterable

from storage.tables.posts import PostRecord

log = logging.getLogger(__name__)

_PERIOD_SECONDS, _LINES_A_PERIOD = 10, 10
_CHATS_NAMED = 3


class ActionLog:
    """A line for each action. When they come fast, one line a period sums up the rest."""

    def __init__(self) -> None:
        self._lines_left = _LINES_A_PERIOD
        self._actions, self._chats = Counter[str](), Counter[int]()
        self._period: asyncio.TimerHandle | None = None

    def note(self, chat_id: int, action: str, detail: str = "") -> None:
        """Called on the event loop, once Telegram has answered."""
        if self._period is None:
            self._period = asyncio.get_running_loop().call_later(_PERIOD_SECONDS, self.sum_up)
        if self._lines_left:
            self._lines_left -= 1
            log.info("Chat %s: %s.", chat_id, f"{action} {detail}".strip())
        else:
            self._actions[action] += 1
            self._chats[chat_id] += 1

    def note_posts(self, records: Iterable[PostRecord]) -> None:
        for record in records:
            what = record.event or f"message {record.message_id}"
            why = ", ".join(filter(None, (record.action, record.class_name)))
            detail = f"{what} from {record.sender_id}" + (f" ({why})" if why else "")
            self.note(record.chat_id, _outcome(record), detail)

    def sum_up(self) -> None:
        if self._actions:
            counts = ", ".join(f"{action} {count}" for action, count in self._actions.most_common())
            chats = ", ".join(str(chat_id) for chat_id, _ in self._chats.most_common(_CHATS_NAMED))
            others = f" and {more} more" if (more := len(self._chats) - _CHATS_NAMED) > 0 else ""
            log.info("Also, in the last %s s: %s. Chats: %s%s.", _PERIOD_SECONDS, counts, chats, others)
        # While they keep coming fast, only the summaries go on.
        is_busy = self._actions.total() > _LINES_A_PERIOD
        self._lines_left = 0 if is_busy else _LINES_A_PERIOD
        self._actions.clear()
        self._chats.clear()
        if self._period is not None:
            self._period.cancel()
        self._period = (
            asyncio.get_running_loop().call_later(_PERIOD_SECONDS, self.sum_up) if is_busy else None
        )


def _outcome(record: PostRecord) -> str:
    if record.fate == "stuck":
        return "could not remove"
    if record.is_visible:
        return "only watched" if record.was_watched else "flagged"
    return "held" if record.is_held else "removed"
