"""The note on a post: why it came before the admins, if no rule brought it. It is stored as a short code."""

import re
from typing import NamedTuple

from storage.tables.posts import TOPIC_CLOSED

# Telegram refused to let an approved post be posted again.
NOT_POSTED = "not_posted"

_REPORTS = re.compile(r"reports=(\d+) vouches=(\d+)")
# The first release stored these sentences.
_OLD_NOT_POSTED = "Telegram does not let me write in the group. Check my rights there."
_OLD_REPORTS = re.compile(r"Reported by ([\d,]+) members?(?:; (\d+) vouched for it)?")


class Reports(NamedTuple):
    reports: int
    vouches: int


def reports_note(reports: int, vouches: int) -> str:
    return f"reports={reports} vouches={vouches}"


def reports_in(note: str) -> Reports | None:
    found = _REPORTS.fullmatch(note) or _OLD_REPORTS.fullmatch(note)
    return Reports(int(found[1].replace(",", "")), int(found[2] or 0)) if found else None


def is_not_posted(note: str | None) -> bool:
    return note in (NOT_POSTED, TOPIC_CLOSED, _OLD_NOT_POSTED)
