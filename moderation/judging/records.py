"""The stored record of a post, and of each edit of it."""

import math
from collections.abc import Mapping

from moderation.core.effects import REFRESH
from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.people.trust import take_back_day
from moderation.pictures.fetching import note_posted
from moderation.spammers.copies import signature_to_store
from rules.evaluation.verdict import Verdict
from storage.engine.base import Json
from storage.engine.inserting import insert_now
from storage.tables.people import Member
from storage.tables.posts import PostRecord, album_parts
from storage.tables.walls import Wall


def store_post(
    uow: UnitOfWork, wall: Wall, member: Member, post: Post, record: PostRecord | None
) -> PostRecord:
    """With the `record` of an earlier version, the edit replaces that version and its verdict."""
    version = {
        "body": post.to_json(),
        "digest": post.digest,
        "repeat_key": post.repeat_key,
        "signature": signature_to_store(wall, post),
        "changed_at": post.changed_at,
        "judged_at": uow.now,
        "scores": _finite(uow.grader.grade(uow.session, wall, post.content.text).scores),
    }
    if record is None:
        record = _open_record(uow, wall, member, post, version)
    else:
        take_back_day(member, record)
        _clear_verdict(uow, wall, record)
        for name, value in version.items():
            setattr(record, name, value)
        uow.session.flush()
    if not is_exempt(member, post):
        note_posted(uow, post)
    return record


def is_new_version(record: PostRecord, post: Post) -> bool:
    is_later = post.edited_at is not None and post.edited_at >= record.changed_at
    return is_later and record.is_visible and record.digest != post.digest


def is_exempt(member: Member, post: Post) -> bool:
    return post.is_exempt or member.role is not None


def keep_scores(record: PostRecord, scores: Mapping[str, float]) -> None:
    record.scores = _finite(scores)


def _finite(scores: Mapping[str, float]) -> dict[str, float]:
    return {name: score for name, score in scores.items() if math.isfinite(score)}


def keep_reasons(record: PostRecord, verdict: Verdict) -> None:
    record.rule = verdict.matches[0].rule.source
    record.reasons = {
        "action": str(verdict.action),
        "offence": verdict.offence,
        "matches": [
            {
                "rule": match.rule.source,
                "action": str(match.action),
                "undecided": match.undecided,
                "evidence": [item.to_json() for item in match.evidence],
            }
            for match in verdict.matches
        ],
    }


def _clear_verdict(uow: UnitOfWork, wall: Wall, record: PostRecord) -> None:
    if record.action or record.review:
        REFRESH.emit(uow, wall.chat_id, post_id=record.id)
    record.action = record.rule = record.class_name = record.reasons = None
    # Editing a comma must not shake off members' reports.
    if record.note is None or record.review != "open":
        record.review = None


def _open_record(uow: UnitOfWork, wall: Wall, member: Member, post: Post, version: Json) -> PostRecord:
    member.last_posted_at = max(post.sent_at, member.last_posted_at or 0)
    member.posted_since_sanction = True
    return insert_now(
        uow.session,
        PostRecord,
        **version,
        wall_id=wall.id,
        chat_id=post.chat_id,
        message_id=post.message_id,
        sender_id=post.sender.id,
        album_id=post.album_id,
        sent_at=post.sent_at,
        is_counted=not (post.album_id and album_parts(uow.session, wall, post.album_id)),
    )
