"""Reporting a post and vouching for one, and what follows when a fingerprint enters the catalogue."""

from moderation.core.effects import EffectKind
from moderation.core.jobs import job
from moderation.core.post import Post
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.judging.enforcement import REMOVABLE_SECONDS
from moderation.judging.judge import judge_again
from moderation.pictures import fetching
from moderation.privacy.erasers import on_forget
from moderation.privacy.retention import HISTORY_SECONDS
from moderation.reports.catalogue import (
    USES_SHARED_REPORTS,
    PostFingerprint,
    fingerprints_of,
    standing_in,
    stored_like,
)
from moderation.reports.reporters import update_reporter_trust
from moderation.reports.reputation import Reputation
from moderation.review.decisions import on_decision
from moderation.walls.rulebook import asks_about
from rules.scoring.reports import LEGITIMATE, UNWANTED, Standing
from storage.reports.fingerprints import (
    StoredFingerprint,
    add_fingerprint,
    make_fingerprint_key,
    purge_fingerprints,
)
from storage.reports.recent_posts import active_walls, visible_posts_before
from storage.reports.votes import (
    FingerprintVote,
    PostReport,
    erase_reporter,
    reports_on,
    touch_fingerprints,
    votes_on,
)
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall

# wall_id, print_id, before (the time and id at which the last step stopped)
SWEEP = EffectKind("sweep", "sweep", 0)
SWEEP_SECONDS = DAY
_STEP = 100


def give_voice(uow: UnitOfWork, wall: Wall, record: PostRecord, person_id: int, vote: int) -> bool:
    """False if the person had said the same of this post before."""
    earlier = uow.session.get(PostReport, (record.id, person_id))
    post = Post.from_json(record.body or {})
    make_fingerprint_key(uow.session)
    is_new = earlier is None or earlier.vote != vote
    awaits_picture = fetching.fetch_picture(uow, wall, record)
    uow.session.merge(
        PostReport(
            post_id=record.id, person_id=person_id, vote=vote, at=uow.now, awaits_picture=awaits_picture
        )
    )
    for each in fingerprints_of(uow, post):
        _vote_on(uow, wall, record, each, person_id, vote)
    _reconsider(uow, wall, record, post)
    return is_new


def sweep(uow: UnitOfWork, wall_id: int, print_id: int, before: tuple[float, int] | None) -> None:
    """Judges recent copies again, a few at a time so that new messages are not kept waiting."""
    wall, stored = uow.session.get(Wall, wall_id), uow.session.get(StoredFingerprint, print_id)
    if wall is None or stored is None:
        return
    since = uow.now - SWEEP_SECONDS
    if stored.is_picture and before is None:
        fetching.fetch_recent_pictures(uow, wall, since)
    records = visible_posts_before(uow.session, wall, since, uow.now - REMOVABLE_SECONDS, before, _STEP)
    for record in records:
        fingerprints = fingerprints_of(uow, Post.from_json(record.body)) if record.body else ()
        if any(
            each.is_picture == stored.is_picture and each.matches(stored.signature) for each in fingerprints
        ):
            judge_again(uow, record)
    if len(records) == _STEP:
        stopped = (records[-1].sent_at, records[-1].id)
        SWEEP.emit(uow, wall.chat_id, wall_id=wall.id, print_id=print_id, before=stopped)


@on_decision
def count_decision(uow: UnitOfWork, wall: Wall, record: PostRecord, admin_id: int, is_unwanted: bool) -> None:
    """An admin's decision on a post that anyone has reported, here or as a copy, is their vote on it."""
    if record.body is None:
        return
    reputation = Reputation(uow, wall, Post.from_json(record.body))
    if reputation.votes or reputation.is_catalogued:
        give_voice(uow, wall, record, admin_id, UNWANTED if is_unwanted else LEGITIMATE)


@fetching.after_fetching(priority=0)
def count_waiting_votes(uow: UnitOfWork, wall: Wall, record: PostRecord) -> None:
    waiting = [r for r in reports_on(uow.session, record.chat_id, record.message_id) if r.awaits_picture]
    if not waiting or record.body is None:
        return
    post = Post.from_json(record.body)
    for report in waiting:
        report.awaits_picture = False
        for each in fingerprints_of(uow, post):
            if each.is_picture:
                _vote_on(uow, wall, record, each, report.person_id, report.vote)
    _reconsider(uow, wall, record, post)


@job(every_seconds=3600)
def forget_old_reports(uow: UnitOfWork) -> bool:
    return purge_fingerprints(uow.session, uow.now - HISTORY_SECONDS, _STEP) > 0


@on_forget
def forget_reporter(uow: UnitOfWork, person_id: int) -> None:
    erase_reporter(uow.session, person_id)


def _vote_on(
    uow: UnitOfWork,
    wall: Wall,
    record: PostRecord,
    each: PostFingerprint,
    person_id: int,
    vote: int,
) -> None:
    like = stored_like(uow, each)
    own = [known for known, _ in votes_on(uow.session, like, wall.id) if known.person_id == person_id]
    if own and all(known.vote == vote for known in own):
        return
    were_catalogued = [standing_in(uow, list(like), scope) is Standing.CATALOGUED for scope in (wall, None)]
    # A change of mind replaces the earlier vote, on this wall only. What that one earned or cost stands.
    for known in own:
        uow.session.delete(known)
    uow.session.flush()
    print_id = next((known_id for known_id, signature in like.items() if signature == each.signature), None)
    print_id = print_id or add_fingerprint(
        uow.session,
        each.signature,
        each.bands,
        each.is_picture,
        uow.now,
    )
    uow.session.add(
        FingerprintVote(print_id=print_id, wall_id=wall.id, person_id=person_id, vote=vote, post_id=record.id)
    )
    fingerprint_ids = sorted({*like, print_id})
    touch_fingerprints(uow.session, fingerprint_ids, uow.now)
    for scope, was_catalogued in zip((wall, None), were_catalogued, strict=True):
        update_reporter_trust(uow, fingerprint_ids, scope)
        if not was_catalogued and standing_in(uow, fingerprint_ids, scope) is Standing.CATALOGUED:
            for protected in [scope] if scope else _sharing_walls(uow):
                if asks_about(protected, "reported"):
                    SWEEP.emit(uow, protected.chat_id, wall_id=protected.id, print_id=print_id, before=None)


def _sharing_walls(uow: UnitOfWork) -> list[Wall]:
    return [wall for wall in active_walls(uow.session) if USES_SHARED_REPORTS.of(wall)]


def _reconsider(uow: UnitOfWork, wall: Wall, record: PostRecord, post: Post) -> None:
    """Only if a report could matter: otherwise anyone could have an old post judged by newer rules."""
    if asks_about(wall, "reports", "contested") or (
        asks_about(wall, "reported") and Reputation(uow, wall, post).is_catalogued
    ):
        judge_again(uow, record)
