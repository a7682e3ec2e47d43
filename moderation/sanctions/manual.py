"""Sanctions that an admin gives and takes back by hand."""

from dataclasses import dataclass

from moderation.core.deeds import Deed
from moderation.core.effects import REFRESH
from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.door.challenges import let_in, open_challenge_of
from moderation.door.kicking import kick
from moderation.judging.enforcement import clear_recent_posts, count_offence, remove_with_album
from moderation.judging.facts import PostFacts
from moderation.people.members import member_of
from moderation.people.newcomers import is_newcomer
from moderation.sanctions.expiry import end_sanctions
from moderation.sanctions.imposing import impose
from moderation.walls.rulebook import rules_of, thresholds_of
from rules.evaluation.actions import Action
from rules.evaluation.facts import Content, Sender
from rules.evaluation.verdict import decide_on_record
from storage.tables.people import Member
from storage.tables.posts import PostRecord, album_parts
from storage.tables.sanctions import Sanction, active_sanctions, latest_warning
from storage.tables.walls import Wall

_GIVEN = {"warn": Deed.WARN_GIVEN, "mute": Deed.MUTE_GIVEN, "kick": Deed.KICK_GIVEN, "ban": Deed.BAN_GIVEN}
_PERSONAL_TERMS = frozenset({"profile", "relationship", "stranger"})
_TAKEN_BACK = {"warn": Deed.WARN_LIFTED, "mute": Deed.MUTE_LIFTED, "ban": Deed.BAN_LIFTED}


@dataclass(frozen=True)
class Outcome:
    sanction: Sanction
    # What a warning ladder added to a warning.
    escalation: Sanction | None = None
    cleared_posts: int = 0


def sanction_by_hand(
    uow: UnitOfWork,
    wall: Wall,
    admin_id: int,
    target: Sender,
    action: Action,
    reason: str = "",
    record: PostRecord | None = None,
    *,
    is_silent: bool = False,
) -> Outcome:
    """`record` is the message that it is for; that message is removed and counts as an offence."""
    member = member_of(uow, wall, target.id)
    if record is not None and record.is_visible:
        album = album_parts(uow.session, wall, record.album_id) if record.album_id else ()
        remove_with_album(uow, wall, record, album)
        count_offence(member, record)
        record.review, record.decided_by = "rejected", admin_id
        REFRESH.emit(uow, wall.chat_id, post_id=record.id)
    if action.kind != "kick":
        sanction = impose(uow, wall, member, action, admin_id=admin_id, reason=reason or None, post=record)
    elif kicked := kick(uow, wall, member, None, record, admin_id=admin_id, reason=reason or None):
        sanction = kicked
    else:
        raise ValueError("Only a member of a group can be put out.")
    if record is not None:
        record.sanction_id = sanction.id
    deed = Deed.SILENT_BAN_GIVEN if is_silent else _GIVEN[action.kind]
    uow.audit(wall, admin_id, deed, f"{action} {reason}".strip(), target.id)
    if action.kind == "warn":
        return Outcome(sanction, escalation=_escalate_warning(uow, wall, member, target, record))
    if action.kind == "ban" and (is_newcomer(member, uow.now) or _is_for_spam(wall, reason, record)):
        return Outcome(sanction, cleared_posts=clear_recent_posts(uow, wall, target.id, record))
    return Outcome(sanction)


def lift_by_hand(uow: UnitOfWork, wall: Wall, admin_id: int, person_id: int, kind: str) -> bool:
    """Lifts the person's mutes or bans, or their latest warning. False when the bot has given none."""
    if kind == "warn":
        sanctions = list(latest_warning(uow.session, wall, person_id))
    else:
        sanctions = [s for s in active_sanctions(uow.session, wall, person_id) if s.kind == kind]
    challenge = open_challenge_of(uow, wall, member_of(uow, wall, person_id)) if kind == "mute" else None
    if challenge is not None and challenge.private_chat_id is None:
        let_in(uow, challenge)
    elif not sanctions:
        return False
    end_sanctions(uow, sanctions, "lifted")
    uow.audit(wall, admin_id, _TAKEN_BACK[kind], subject_id=person_id)
    return True


def _escalate_warning(
    uow: UnitOfWork, wall: Wall, member: Member, target: Sender, record: PostRecord | None
) -> Sanction | None:
    facts = PostFacts(uow, wall, member, Post(wall.chat_id, 0, target, Content(), uow.now))
    # Anyone can warn a stranger in a group of their own, and the outcome must tell them nothing.
    has_posted = member.last_posted_at is not None
    rules = [rule for rule in rules_of(wall) if has_posted or rule.term_names.isdisjoint(_PERSONAL_TERMS)]
    verdict = decide_on_record(rules, facts)
    if wall.is_watching or verdict.action is None or verdict.action.kind not in ("mute", "kick", "ban"):
        return None
    if verdict.action.kind == "kick":
        return kick(uow, wall, member, verdict.matches[0].rule.source, record)
    return impose(uow, wall, member, verdict.action, rule=verdict.matches[0].rule.source, post=record)


def _is_for_spam(wall: Wall, reason: str, record: PostRecord | None) -> bool:
    scores = (record.scores if record else None) or {}
    return reason.casefold().startswith("spam") or scores.get("spam", 0) >= thresholds_of(wall)["spam"]
