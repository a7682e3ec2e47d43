"""Admins' decisions on posts. Each can be taken back by the opposite one."""

from collections.abc import Callable, Sequence

from moderation.core.deeds import Deed
from moderation.core.effects import ACTING, EffectKind
from moderation.core.jobs import job
from moderation.core.post import Post
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.door.challenges import follow_decision
from moderation.judging.enforcement import count_offence, remove_with_album
from moderation.learning.text_lessons import learn_from_decision
from moderation.people.members import member_of
from moderation.people.trust import credit_day
from moderation.review.cards import refresh_cards, send_cards
from moderation.sanctions.expiry import end_sanctions
from moderation.sanctions.in_force import sanction_in_force
from moderation.sanctions.manual import sanction_by_hand
from moderation.walls.options import Option
from rules.evaluation.actions import Action
from rules.evaluation.facts import Sender
from rules.language.durations import duration_label
from storage.queries.review_queue import longest_waits, open_without_words, waiting_before
from storage.tables.cards import REPOST, cards_about, close_cards
from storage.tables.people import Person
from storage.tables.posts import PostRecord, album_parts, followers_of
from storage.tables.sanctions import Sanction, sanctions_for_post
from storage.tables.walls import Wall
from translation.phrases import phrase

# Above `enforcement.URGENCY`, which ranks held and flagged posts.
APPEAL_URGENCY, REPORT_URGENCY = 30, 40
# post_id, outcome. It follows the lifting of a sanction, so that it can tell the sender what really happened.
APPEAL_ANSWER = EffectKind("appeal answer", ACTING, 2)

HOLD_HOURS = Option(
    "hold",
    phrase("Held messages wait"),
    phrase("If no admin answers a held message or an appeal in this time, the message stays removed."),
    72,
    {hours: duration_label(hours * 3600) for hours in (1, 6, 24, 72, 168)},
    for_personal_walls=True,
)
_STEP = 100

DecisionHook = Callable[[UnitOfWork, Wall, PostRecord, int, bool], None]
PersonalHook = Callable[[UnitOfWork, Wall, PostRecord, bool], None]
_DECISION_HOOKS: list[DecisionHook] = []
_PERSONAL_HOOKS: list[PersonalHook] = []


def on_decision(hook: DecisionHook) -> DecisionHook:
    """`hook(uow, wall, record, admin_id, is_unwanted)` runs after each decision, a change of mind too."""
    _DECISION_HOOKS.append(hook)
    return hook


def on_personal_decision(hook: PersonalHook) -> PersonalHook:
    """`hook(uow, wall, record, is_approved)` stands in for reposting and removing on a personal wall."""
    _PERSONAL_HOOKS.append(hook)
    return hook


def bring_to_review(uow: UnitOfWork, wall: Wall, record: PostRecord, urgency: int, note: str) -> None:
    """Puts the post in the queue and sends its card, or updates the card if it is there already."""
    if record.review != "open":
        close_cards(uow.session, record.id)
        record.review, record.urgency, record.waiting_since = "open", 0, uow.now
    record.urgency, record.note = max(record.urgency, urgency), note or None
    send_cards(uow, wall, [record.id])


def approve(uow: UnitOfWork, wall: Wall, record: PostRecord, admin_id: int) -> None:
    """Puts back the post and all that went with it, and takes back what it cost its sender."""
    action = Deed.POST_APPROVED if record.offended_at is None else Deed.REMOVAL_UNDONE
    _put_back(uow, wall, record, admin_id)
    uow.audit(wall, admin_id, action, record.rule or "", record.sender_id)
    _conclude(uow, wall, record, admin_id, is_unwanted=False)


def approve_in_bulk(uow: UnitOfWork, wall: Wall, record: PostRecord, admin_id: int) -> None:
    _put_back(uow, wall, record, admin_id)
    _conclude_in_bulk(uow, wall, record, admin_id, is_unwanted=False)
    for part in _approved_with(uow, wall, record):
        part.bulk_review = "approved"


def reject_in_bulk(uow: UnitOfWork, wall: Wall, record: PostRecord, admin_id: int, *, bans: bool) -> None:
    _take_down(uow, wall, record)
    for follower in followers_of(uow.session, record):
        # It came back with this post, and goes with it again.
        if follower.review == follower.bulk_review == "approved" and not follower.is_visible:
            follower.review, follower.fate = None, "removed" if follower.fate == "restored" else follower.fate
            refresh_cards(uow, wall, follower)
    if bans:
        sanction_by_hand(uow, wall, admin_id, Sender(record.sender_id), Action("ban"), record=record)
    _conclude_in_bulk(uow, wall, record, admin_id, is_unwanted=True)


def _put_back(uow: UnitOfWork, wall: Wall, record: PostRecord, admin_id: int) -> None:
    member = member_of(uow, wall, record.sender_id)
    # This offence made their earlier ones punishable again, so without it they are not.
    member.evidence_is_spent |= record.offended_at is not None
    _lift_sanctions(uow, wall, record)
    for part in _approved_with(uow, wall, record):
        # Another part of the album may have been an offence of its own, as may a post that was cleared.
        part.offended_at = None
        if part.fate == "stuck":
            part.fate = "visible"
        elif wall.is_personal and not part.is_visible:
            part.fate = "restored"
        if part is not record:
            _lift_sanctions(uow, wall, part)
            _settle(uow, wall, part, "approved", admin_id)
    if record.body is not None:
        credit_day(member, record, Post.from_json(record.body))


def reject(uow: UnitOfWork, wall: Wall, record: PostRecord, admin_id: int) -> None:
    _take_down(uow, wall, record)
    uow.audit(wall, admin_id, Deed.POST_REJECTED, record.rule or "", record.sender_id)
    _conclude(uow, wall, record, admin_id, is_unwanted=True)


def ban(uow: UnitOfWork, wall: Wall, record: PostRecord, admin_id: int) -> None:
    """Rejects the post, and bans its sender until an admin lifts it."""
    _take_down(uow, wall, record)
    sanction_by_hand(uow, wall, admin_id, Sender(record.sender_id), Action("ban"), record=record)
    _conclude(uow, wall, record, admin_id, is_unwanted=True)


def approving_frees_sender(uow: UnitOfWork, wall: Wall, record: PostRecord) -> bool:
    """Whether a mute or ban is in force for the post, or for one that would come back with it."""
    parts = _approved_with(uow, wall, record)
    return any(given.state == "active" for part in parts for given in _sanctions_given_for(uow, part))


@job(every_seconds=60)
def expire_reviews(uow: UnitOfWork) -> bool:
    overdue = list(open_without_words(uow.session, uow.now - uow.policy.keep_texts_days * DAY, _STEP))
    for wall_id, since in longest_waits(uow.session):
        wall = uow.wall(wall_id)
        before = uow.now - HOLD_HOURS.of(wall) * 3600
        if since <= before and len(overdue) < _STEP:
            overdue += waiting_before(uow.session, wall, before, _STEP)
    for record in dict.fromkeys(overdue):
        wall, was_held = uow.wall(record.wall_id), record.is_held
        _settle(uow, wall, record, "expired", None)
        for hook in _PERSONAL_HOOKS if wall.is_personal and was_held else ():
            hook(uow, wall, record, False)
    return len(overdue) >= _STEP


def _approved_with(uow: UnitOfWork, wall: Wall, record: PostRecord) -> list[PostRecord]:
    parts = {*_album_of(uow, wall, record), *followers_of(uow.session, record)}
    return sorted(parts, key=lambda part: part.id)


def _sanctions_given_for(uow: UnitOfWork, record: PostRecord) -> list[Sanction]:
    """A sanction that began with another post stays with that one."""
    given = sanctions_for_post(uow.session, record.sender_id, record.id)
    return [sanction for sanction in given if sanction.state != "lifted"]


def _lift_sanctions(uow: UnitOfWork, wall: Wall, record: PostRecord) -> None:
    given = _sanctions_given_for(uow, record)
    was_banned = any(sanction.kind == "ban" and sanction.state == "active" for sanction in given)
    end_sanctions(uow, given, "lifted")
    # Nothing puts them back in the group, so they must hear that they can return.
    if was_banned and not wall.is_personal and sanction_in_force(uow, wall, record.sender_id) is None:
        _tell_sender(uow, record, "unbanned")


def _tell_sender(uow: UnitOfWork, record: PostRecord, outcome: str) -> None:
    sender = uow.session.get(Person, record.sender_id)
    if sender is not None and sender.is_reachable:
        APPEAL_ANSWER.emit(uow, uow.wall(record.wall_id).chat_id, post_id=record.id, outcome=outcome)


def _take_down(uow: UnitOfWork, wall: Wall, record: PostRecord) -> None:
    album = _album_of(uow, wall, record)
    # Asking must cost nothing: what was no offence does not become one because its appeal fails.
    is_appeal = record.appealed_at is not None and record.review == "open" and record.fate == "removed"
    if record.fate in ("visible", "stuck"):
        remove_with_album(uow, wall, record, album)
    for part in album:
        if part.fate == "restored":
            part.fate = "removed"
            if not (wall.is_personal or part.event or cards_about(uow.session, [part.id], REPOST)):
                # So long ago that the bot no longer knows where the repost is.
                part.fate, part.stuck_cause = "stuck", "too old"
        if part is not record and part.review == "approved":
            part.review = None
    if record.event is None and not is_appeal and all(part.offended_at is None for part in album):
        count_offence(member_of(uow, wall, record.sender_id), record)


def _conclude(uow: UnitOfWork, wall: Wall, record: PostRecord, admin_id: int, *, is_unwanted: bool) -> None:
    _settle(uow, wall, record, "rejected" if is_unwanted else "approved", admin_id)
    learn_from_decision(uow, wall, record, is_unwanted)
    for personal_hook in _PERSONAL_HOOKS if wall.is_personal else ():
        personal_hook(uow, wall, record, not is_unwanted)
    for hook in _DECISION_HOOKS:
        hook(uow, wall, record, admin_id, is_unwanted)


def _conclude_in_bulk(
    uow: UnitOfWork, wall: Wall, record: PostRecord, admin_id: int, *, is_unwanted: bool
) -> None:
    """The admin has not read the post, so it is neither a lesson nor their vote."""
    _settle(uow, wall, record, "rejected" if is_unwanted else "approved", admin_id)
    record.bulk_review = record.review
    for personal_hook in _PERSONAL_HOOKS if wall.is_personal else ():
        personal_hook(uow, wall, record, not is_unwanted)


def _settle(uow: UnitOfWork, wall: Wall, record: PostRecord, outcome: str, admin_id: int | None) -> None:
    if record.review == "open" and record.appealed_at is not None:
        # Decided here: once it has expired, its words may be purged before the answer is written.
        _tell_sender(uow, record, "erased" if outcome == "expired" and record.body is None else outcome)
    record.review, record.decided_by, record.note = outcome, admin_id, None
    record.decisions, record.bulk_review = record.decisions + 1, None
    follow_decision(uow, wall, record)
    close_cards(uow.session, record.id)
    refresh_cards(uow, wall, record)


def _album_of(uow: UnitOfWork, wall: Wall, record: PostRecord) -> Sequence[PostRecord]:
    return album_parts(uow.session, wall, record.album_id) if record.album_id else [record]
