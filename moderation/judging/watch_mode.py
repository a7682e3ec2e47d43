"""The record that a sender would have if the wall were not only watching, so that ladders can be watched."""

import math
from dataclasses import dataclass

from moderation.core.unit_of_work import DAY, UnitOfWork
from rules.evaluation.actions import Action
from rules.evaluation.rule import Event
from rules.language.parser import parse_rule
from storage.engine.base import Json
from storage.queries.review_queue import acted_on
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall

_MOST_POSTS = 200


@dataclass(frozen=True)
class WatchedRecord:
    times: dict[str, list[float]]  # of the events that each counter would count
    evidence_is_spent: bool | None  # None: nothing that was watched bears on it

    def count(self, counter: str, since: float) -> int:
        return sum(time > since for time in self.times.get(counter, ()))


def watched_record(uow: UnitOfWork, wall: Wall, sender_id: int, before_post_id: int) -> WatchedRecord:
    blocked, warnings, bans = list[float](), list[float](), list[float]()
    is_spent, out_until = None, 0.0
    since = uow.now - uow.policy.keep_texts_days * DAY
    for record in reversed(acted_on(uow.session, wall, since, 0, _MOST_POSTS, sender_id)):
        is_in_question = record.was_watched and record.id < before_post_id and record.review != "approved"
        # What they sent while they would have been out could not have been sent.
        if not is_in_question or record.reasons is None or record.changed_at < out_until:
            continue
        action = action_of(record)
        if record.reasons.get("offence"):
            is_spent = False
            # One that an admin has rejected since is a real offence, and counted as that.
            blocked += [record.changed_at] if record.offended_at is None else []
        warnings += [record.changed_at] if _warns(record.reasons) else []
        bans += [record.changed_at] if action.kind == "ban" else []
        if action.kind in ("mute", "ban"):
            is_spent, out_until = True, record.changed_at + (action.seconds or math.inf)
    return WatchedRecord({"blocked": blocked, "warnings": warnings, "bans": bans}, is_spent)


def action_of(record: PostRecord) -> Action:
    """The verdict's action in full. Once the reasons are purged, its rule's has to do."""
    action = (record.reasons or {}).get("action")
    return parse_rule(f"{action} if link" if action else record.rule or "").action


def event_of(record: PostRecord) -> Event:
    return parse_rule(record.rule).event if record.rule else "message"


def _warns(reasons: Json) -> bool:
    return any(match["action"] == "warn" for match in reasons["matches"])
