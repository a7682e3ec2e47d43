"""Reporting a post and vouching for one, and what follows when a fingerprint enters the catalogue."""

from moderation.core.effects import EffectKind
from moderation.core.jobs import chore
from moderation.core.post import Post
from moderation.core.unit_of_work import DAY, Desk
from moderation.judging.enforcement import REMOVABLE_SECONDS
from moderation.judging.judge import judge_again
from moderation.pictures import fetching
from moderation.privacy.erasers import on_forget
from moderation.privacy.retention import HISTORY_SECONDS
from moderation.reports.catalogue import USES_SHARED_REPORTS, Trace, prints_like, standing_in, traces_of
from moderation.reports.reporters import settle_accounts
from moderation.reports.reputation import Reputation, asks_about
from moderation.review.decisions import on_decision
from rules.scoring.reports import LEGITIMATE, UNWANTED, Standing
from storage.reports.fingerprints import Print, add_print, make_fingerprint_key, purge_prints
from storage.reports.recent_posts import active_walls, visible_posts_before
from storage.reports.votes import PostReport, PrintVote, erase_reporter, reports_on, touch_prints, votes_on
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall

# wall_id, print_id, before (the time and id at which the last step stopped)
SWEEP = EffectKind("sweep", "sweep", 0)
SWEEP_SECONDS = DAY
_STEP = 100


def give_voice(desk: Desk, wall: Wall, record: PostRecord, person_id: int, vote: int) -> bool:
    """False if the person had said the same of this post before."""
    earlier = desk.session.get(PostReport, (record.id, person_id))
    post = Post.from_json(record.body or {})
    make_fingerprint_key(desk.session)
    is_new = earlier is None or earlier.vote != vote
    awaits_picture = fetching.fetch_picture(desk, wall, record)
    desk.session.merge(
        PostReport(
            post_id=record.id, person_id=person_id, vote=vote, at=desk.now, awaits_picture=awaits_picture
        )
    )
    for trace in traces_of(desk, post):
        _vote_on(desk, wall, record, trace, person_id, vote)
    _reconsider(desk, wall, record, post)
    return is_new


def sweep(desk: Desk, wall_id: int, print_id: int, before: tuple[float, int] | None) -> None:
    """Judges recent copies again, a few at a time so that new messages are not kept waiting."""
    wall, stored = desk.session.get(Wall, wall_id), desk.session.get(Print, print_id)
    if wall is None or stored is None:
        return
    since = desk.now - SWEEP_SECONDS
    if stored.is_picture and before is None:
        fetching.fetch_recent_pictures(desk, wall, since)
    records = visible_posts_before(desk.session, wall, since, desk.now - REMOVABLE_SECONDS, before, _STEP)
    for record in records:
        traces = traces_of(desk, Post.from_json(record.body)) if record.body else ()
        if any(trace.is_picture == stored.is_picture and trace.matches(stored.signature) for trace in traces):
            judge_again(desk, record)
    if len(records) == _STEP:
        stopped = (records[-1].sent_at, records[-1].id)
        SWEEP.emit(desk, wall.chat_id, wall_id=wall.id, print_id=print_id, before=stopped)


@on_decision
def count_decision(desk: Desk, wall: Wall, record: PostRecord, admin_id: int, is_unwanted: bool) -> None:
    """An admin's decision on a post that anyone has reported, here or as a copy, is their voice on it."""
    if record.body is None:
        return
    reputation = Reputation(desk, wall, Post.from_json(record.body))
    if reputation.votes or reputation.is_catalogued:
        give_voice(desk, wall, record, admin_id, UNWANTED if is_unwanted else LEGITIMATE)


@fetching.after_seeing
def count_waiting_voices(desk: Desk, wall: Wall, record: PostRecord) -> None:
    waiting = [r for r in reports_on(desk.session, record.chat_id, record.message_id) if r.awaits_picture]
    if not waiting or record.body is None:
        return
    post = Post.from_json(record.body)
    for report in waiting:
        report.awaits_picture = False
        for trace in traces_of(desk, post):
            if trace.is_picture:
                _vote_on(desk, wall, record, trace, report.person_id, report.vote)
    _reconsider(desk, wall, record, post)


@chore(every_seconds=3600)
def forget_old_reports(desk: Desk) -> bool:
    return purge_prints(desk.session, desk.now - HISTORY_SECONDS, _STEP) > 0


@on_forget
def forget_reporter(desk: Desk, person_id: int) -> None:
    erase_reporter(desk.session, person_id)


def _vote_on(desk: Desk, wall: Wall, record: PostRecord, trace: Trace, person_id: int, vote: int) -> None:
    like = prints_like(desk, trace)
    own = [known for known, _ in votes_on(desk.session, like, wall.id) if known.person_id == person_id]
    if own and all(known.vote == vote for known in own):
        return
    were_catalogued = [standing_in(desk, list(like), scope) is Standing.CATALOGUED for scope in (wall, None)]
    # A change of mind replaces the earlier voice, on this wall only. What that one earned or cost stands.
    for known in own:
        desk.session.delete(known)
    desk.session.flush()
    print_id = next((known_id for known_id, signature in like.items() if signature == trace.signature), None)
    print_id = print_id or add_print(desk.session, trace.signature, trace.bands, trace.is_picture, desk.now)
    desk.session.add(
        PrintVote(print_id=print_id, wall_id=wall.id, person_id=person_id, vote=vote, post_id=record.id)
    )
    print_ids = sorted({*like, print_id})
    touch_prints(desk.session, print_ids, desk.now)
    for scope, was_catalogued in zip((wall, None), were_catalogued, strict=True):
        settle_accounts(desk, print_ids, scope)
        if not was_catalogued and standing_in(desk, print_ids, scope) is Standing.CATALOGUED:
            for protected in [scope] if scope else _sharing_walls(desk):
                if asks_about(protected, "reported"):
                    SWEEP.emit(desk, protected.chat_id, wall_id=protected.id, print_id=print_id, before=None)


def _sharing_walls(desk: Desk) -> list[Wall]:
    return [wall for wall in active_walls(desk.session) if USES_SHARED_REPORTS.of(wall)]


def _reconsider(desk: Desk, wall: Wall, record: PostRecord, post: Post) -> None:
    """Only if a report could matter: otherwise anyone could have an old post judged by newer rules."""
    if asks_about(wall, "reports", "contested") or (
        asks_about(wall, "reported") and Reputation(desk, wall, post).is_catalogued
    ):
        judge_again(desk, record)
