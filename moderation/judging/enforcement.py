"""Turning a verdict into effects."""

from collections.abc import Mapping, Sequence

from moderation.core.effects import ANNOUNCE, REFRESH, REMOVE, REMOVE_REACTION
from moderation.core.post import Post
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.door.challenges import (
    HELD_URGENCY,
    end_challenge,
    open_challenge_of,
    start_challenge,
    wait_for,
    withdraw,
)
from moderation.door.kicking import answer_request, kick
from moderation.judging.records import keep_reasons, keep_scores
from moderation.people.newcomers import is_newcomer
from moderation.people.trust import take_back_day
from moderation.sanctions.imposing import impose
from moderation.sanctions.in_force import is_serving_for, sanction_in_force
from moderation.sanctions.traces import newcomers_ban
from moderation.walls.rulebook import thresholds_of
from rules.evaluation.actions import ACTION_KINDS, Action
from rules.evaluation.verdict import Match, Verdict
from storage.queries.door import count_joins
from storage.tables.people import Member
from storage.tables.posts import ARRIVALS, PostRecord, recent_posts
from storage.tables.walls import Wall

# Telegram lets bots remove only messages younger than this.
REMOVABLE_SECONDS = 2 * DAY
SPAM_CLEARING_SECONDS = DAY
# A message can be sent between the decision to ban its sender and Telegram hearing of it.
_BAN_DELAY_SECONDS = 60
URGENCY = {"flag": 10, "notify": HELD_URGENCY}
_RUSH_JOINS, _RUSH_SECONDS = 10, 60
_SEVERITY = (None, *ACTION_KINDS)


def enforce(
    uow: UnitOfWork,
    wall: Wall,
    member: Member,
    record: PostRecord,
    post: Post,
    verdict: Verdict,
    scores: Mapping[str, float],
    album: Sequence[PostRecord] = (),
) -> None:
    action = verdict.action
    # What was already done about this post, or about another part of its album, is not done again.
    is_severer = action is not None and all(
        _SEVERITY.index(action.kind) > _SEVERITY.index(part.action) for part in (record, *album)
    )
    if (post.all_pictures or post.borrowed_names) and (is_severer or record.action is None):
        # The grades that explain the outcome may be those of a picture's words, or of a name.
        keep_scores(record, scores)
    if action is None or not is_severer:
        return
    _write_verdict(wall, record, verdict, action, scores)
    take_back_day(member, record)
    if not wall.is_watching:
        _carry_out(uow, wall, member, record, verdict, action, album)
    # Last: a busy lane takes older effects first, and this one reports on the others.
    if not _is_routine_captcha(uow, wall, record, verdict):
        ANNOUNCE.emit(uow, wall.chat_id, post_id=record.id)


def _carry_out(
    uow: UnitOfWork,
    wall: Wall,
    member: Member,
    record: PostRecord,
    verdict: Verdict,
    action: Action,
    album: Sequence[PostRecord],
) -> None:
    record.review = "open" if action.kind in URGENCY else None
    record.urgency = max(record.urgency, URGENCY.get(action.kind, 0))
    if not action.removes:
        return
    remove_with_album(uow, wall, record, album)
    if verdict.offence and not _only_prolongs_flood(uow, wall, member, verdict):
        count_offence(member, record)
    _sanction(uow, wall, member, record, verdict, action)
    _keep_out(uow, wall, member, record, action)


def remove_if_album_removed(
    uow: UnitOfWork, wall: Wall, record: PostRecord, album: Sequence[PostRecord]
) -> bool:
    """A late part of an album follows the part that was removed."""
    removed = next((part for part in album if not part.is_visible and part.lead_id is None), None)
    if removed is None or removed.fate == "restored":
        return False
    remove_post(uow, wall, record, lead=removed)
    return True


def remove_if_silenced(uow: UnitOfWork, wall: Wall, member: Member, record: PostRecord, post: Post) -> bool:
    """Where Telegram cannot hold a mute or a ban, the bot removes what the member sends."""
    if not member.is_silenced_by_bot or wall.is_watching:
        return False
    sanction = sanction_in_force(uow, wall, member.person_id)
    if sanction is None or post.changed_at < int(sanction.starts_at):
        return False
    record.sanction_id = sanction.id
    remove_post(uow, wall, record)
    return True


def remove_if_just_banned(uow: UnitOfWork, wall: Wall, member: Member, record: PostRecord) -> None:
    """What a newcomer sent before their ban took hold goes like their earlier messages."""
    if not record.is_visible or record.event is not None or wall.is_watching:
        return
    ban = newcomers_ban(uow, wall, member)
    if ban is not None and record.sent_at < ban.starts_at + _BAN_DELAY_SECONDS:
        remove_post(uow, wall, record, lead=uow.session.get(PostRecord, ban.post_id) if ban.post_id else None)


def remove_if_challenged(uow: UnitOfWork, wall: Wall, member: Member, record: PostRecord) -> None:
    """It was sent before Telegram muted its sender, or where Telegram cannot. It waits with the rest."""
    challenge = open_challenge_of(uow, wall, member) if record.is_visible and member.role is None else None
    if challenge is not None and challenge.private_chat_id is None and not wall.is_watching:
        record.review = None
        remove_post(uow, wall, record)
        wait_for(challenge, record)


def count_offence(member: Member, record: PostRecord) -> None:
    record.offended_at = record.changed_at
    member.has_offended = True
    member.evidence_is_spent = False
    take_back_day(member, record)


def remove_post(uow: UnitOfWork, wall: Wall, record: PostRecord, lead: PostRecord | None = None) -> None:
    if lead is not None:
        record.lead_id = lead.id
        if record.review == "open":
            record.review = None
            REFRESH.emit(uow, wall.chat_id, post_id=record.id)
    if wall.is_personal:
        # Nobody has seen it yet, so there is nothing to take down.
        record.fate = "removed"
        return
    message_id = (record.body or {}).get("place_id", record.place_id) if record.event else record.message_id
    if record.event == "reaction" and message_id is None:
        record.fate, record.stuck_cause = "stuck", "too old"
        return
    if record.event == "request" or message_id is None:
        record.fate = "removed"
        return
    record.fate = "removing"
    if record.event == "reaction":
        REMOVE_REACTION.emit(
            uow, wall.chat_id, post_id=record.id, message_id=message_id, person_id=record.sender_id
        )
    else:
        REMOVE.emit(
            uow,
            wall.chat_id,
            post_id=record.id,
            message_id=message_id,
            in_chat=record.chat_id,
            sent_at=record.sent_at,
        )


def remove_with_album(uow: UnitOfWork, wall: Wall, record: PostRecord, album: Sequence[PostRecord]) -> None:
    remove_post(uow, wall, record)
    for part in album:
        if part.is_visible:
            remove_post(uow, wall, part, lead=record)


def clear_recent_posts(uow: UnitOfWork, wall: Wall, person_id: int, lead: PostRecord | None) -> int:
    """Telegram leaves a banned spammer's other messages standing."""
    if wall.is_personal:
        return 0
    since = uow.now - SPAM_CLEARING_SECONDS
    records = recent_posts(uow.session, wall, since, sender_id=person_id)
    unapproved = [record for record in records if record.is_visible and record.review != "approved"]
    for record in unapproved:
        remove_post(uow, wall, record, lead)
    reposted = [record for record in records if record.is_let_through and record is not lead]
    for record in reposted:
        withdraw(uow, wall, record)
        record.lead_id = lead.id if lead else None
    return len(unapproved) + len(reposted)


def retry_removals(uow: UnitOfWork, wall: Wall) -> None:
    """The bot has its right back: remove what it could not."""
    for record in recent_posts(uow.session, wall, uow.now - REMOVABLE_SECONDS, fate="stuck"):
        if record.review != "approved":
            remove_post(uow, wall, record)
            REFRESH.emit(uow, wall.chat_id, post_id=record.id)


def _keep_out(uow: UnitOfWork, wall: Wall, member: Member, record: PostRecord, action: Action) -> None:
    if record.event == "request" and action.kind in ("block", "warn", "kick", "ban"):
        answer_request(uow, wall, member.person_id, is_approved=False)
        if challenge := open_challenge_of(uow, wall, member):
            end_challenge(uow, challenge, "dropped")
    elif action.kind == "kick" and (given := kick(uow, wall, member, record.rule, record)):
        record.sanction_id = given.id
    elif action.kind == "challenge" or (action.kind == "notify" and record.event == "join"):
        start_challenge(uow, wall, member, record, has_captcha=action.kind == "challenge")


def _is_routine_captcha(uow: UnitOfWork, wall: Wall, record: PostRecord, verdict: Verdict) -> bool:
    """Admins need no card for each newcomer who gets a captcha, unless many come at once."""
    if record.event not in ARRIVALS or wall.is_watching:
        return False
    if any(match.action.kind != "challenge" for match in verdict.matches):
        return False
    return (
        count_joins(uow.session, wall, record.sent_at - _RUSH_SECONDS, record.sent_at, record.id)
        <= _RUSH_JOINS
    )


def _only_prolongs_flood(uow: UnitOfWork, wall: Wall, member: Member, verdict: Verdict) -> bool:
    """A batch of forwards arrives before its sender can be muted for it. It is one offence, not fifty."""
    return all(
        "messages" in match.rule.term_names and is_serving_for(uow, wall, member, match.rule.source)
        for match in verdict.matches
        if match.is_offence
    )


def _write_verdict(
    wall: Wall, record: PostRecord, verdict: Verdict, action: Action, scores: Mapping[str, float]
) -> None:
    record.action, record.was_watched = action.kind, wall.is_watching
    record.class_name = next(filter(None, (_class_found(wall, m, scores) for m in verdict.matches)), None)
    keep_reasons(record, verdict)


def _class_found(wall: Wall, match: Match, scores: Mapping[str, float]) -> str | None:
    """Of the classes that the rule names, the one that the message most belongs to."""
    named = sorted(set(match.rule.classes) - {"neutral"})
    found = max(named, key=scores.__getitem__, default=None)
    return found if found and scores[found] >= min(0.5, thresholds_of(wall)[found]) else None


def _sanction(
    uow: UnitOfWork, wall: Wall, member: Member, record: PostRecord, verdict: Verdict, action: Action
) -> None:
    # A ladder's mute outranks the warning that set it off, but that warning still counts.
    warning = next((match for match in verdict.matches if match.action.kind == "warn"), None)
    if warning is not None:
        record.sanction_id = impose(
            uow, wall, member, warning.action, rule=warning.rule.source, post=record
        ).id
        member.evidence_is_spent = not verdict.offence
    if action.kind in ("mute", "ban"):
        record.sanction_id = impose(uow, wall, member, action, rule=record.rule, post=record).id
    if action.kind == "ban" and (
        is_newcomer(member, uow.now)
        or record.class_name == "spam"
        or "reported" in verdict.matches[0].rule.term_names
    ):
        clear_recent_posts(uow, wall, member.person_id, record)
