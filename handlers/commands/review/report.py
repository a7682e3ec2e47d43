"""`/report` and `/vouch`."""

import zlib
from collections import Counter

from handlers.registry import Right, command
from handlers.request import Request, UserError
from handlers.routing.admins import has_right, require
from handlers.routing.targets import answered_post, answered_record
from handlers.telegram.command_text import written_in
from handlers.telegram.content import topic_of
from handlers.telegram.sending import send, tidy_away
from handlers.telegram.threads import comment_thread_of
from handlers.texts import lines
from handlers.texts import reports as words
from handlers.texts.members import reports as member_words
from moderation.core.deeds import Deed
from moderation.core.post import Post
from moderation.judging.enforcement import REMOVABLE_SECONDS
from moderation.judging.judge import judge
from moderation.people.members import member_of
from moderation.pictures import fetching
from moderation.reports.catalogue import chosen_on, weighted_votes
from moderation.reports.reporting import give_voice
from moderation.reports.reputation import Reputation
from moderation.review import decisions
from moderation.review.notes import reports_note
from moderation.walls.rulebook import asks_about
from rules.scoring.reports import LEGITIMATE, UNWANTED
from storage.reports.votes import count_reports_by
from storage.tables.posts import PostRecord, posts_by_id
from translation.phrases import Words

REPORTS_AN_HOUR = 20
_MEMBER_SECONDS, _ADMIN_SECONDS = 15, 60


@command("report", member_words.REPORT_HELP, place="group")
@command("vouch", member_words.VOUCH_HELP, place="group")
def report(request: Request) -> None:
    uow, wall = request.uow, request.wall
    vote = UNWANTED if request.name == "report" else LEGITIMATE
    if request.user.id == wall.chat_id:
        require(request, wall, Right.DELETE)
    is_admin = request.user.id in chosen_on(uow, wall) and has_right(request, wall, Right.DELETE)
    try:
        record = _reported_record(request)
        said: Words = _as_admin(request, record, vote) if is_admin else _as_member(request, record, vote)
    except UserError as mistake:
        said = mistake.text
    # The command goes too, so that the one who was reported does not learn who did it.
    # A message that only has @admin among its words is part of the talk.
    if written_in(request.message).text.lower().startswith(("/", "!", "@admin")):
        tidy_away(uow, request.chat_id, request.message["message_id"])
    send(
        uow,
        request.chat_id,
        said,
        topic=topic_of(request.message),
        reply_to=comment_thread_of(uow, request.chat_id, request.message),
        tidy_after=_ADMIN_SECONDS if is_admin else _MEMBER_SECONDS,
        # However many members report at once, one answer of a kind waits at a time.
        key=None if is_admin else f"report:{request.chat_id}:{zlib.crc32(str(said).encode())}",
    )


def _reported_record(request: Request) -> PostRecord:
    post = answered_post(request)
    if post is None:
        raise UserError(member_words.WHICH.format(command=request.name))
    if post.sender.id == request.context.me.id or post.sender.id == request.wall.linked_chat_id:
        raise UserError(member_words.EXEMPT)
    record = answered_record(request)
    is_removable = post.sent_at > request.uow.now - REMOVABLE_SECONDS
    if record is not None and record.body is None and record.is_visible and is_removable:
        # Its sender has used /forgetme, which must not put what they left showing beyond reports.
        record.body = post.to_json()
    if record is None and is_removable:
        # Telegram does not show one bot another's messages, except as the message that was replied to.
        record = judge(request.uow, request.wall, post)
    if record is None or record.body is None:
        raise UserError(member_words.TOO_OLD)
    return record


def _as_member(request: Request, record: PostRecord, vote: int) -> Words:
    uow, wall = request.uow, request.wall
    if record.sender_id == request.user.id:
        raise UserError(member_words.OWN_MESSAGE)
    if vote == UNWANTED and _is_admins(request, record):
        raise UserError(member_words.EXEMPT)
    if count_reports_by(uow.session, request.user.id, uow.now - 3600) >= REPORTS_AN_HOUR:
        raise UserError(member_words.TOO_MANY.format(count=REPORTS_AN_HOUR))
    if not give_voice(uow, wall, record, request.user.id, vote):
        return member_words.ALREADY_SAID
    if record.review == "approved":
        return member_words.ALREADY_APPROVED
    if record.fate not in ("visible", "stuck"):
        return member_words.ALREADY_GONE
    reputation = _reputation(request, record)
    carded = _copy_under_review(request, record, reputation)
    votes = Counter(reputation.votes.values())
    if vote == UNWANTED or (carded.review == "open" and votes[UNWANTED]):
        note = reports_note(votes[UNWANTED], votes[LEGITIMATE])
        decisions.bring_to_review(uow, wall, carded, decisions.REPORT_URGENCY, note)
    return member_words.REPORTED if vote == UNWANTED else member_words.VOUCHED


def _as_admin(request: Request, record: PostRecord, vote: int) -> Words:
    uow, wall, admin_id = request.uow, request.wall, request.user.id
    give_voice(uow, wall, record, admin_id, vote)
    action = Deed.POST_REPORTED if vote == UNWANTED else Deed.POST_VOUCHED
    uow.audit(wall, admin_id, action, subject_id=record.sender_id)
    reputation = _reputation(request, record)
    if vote == LEGITIMATE:
        if record.review == "open":
            decisions.approve(uow, wall, record, admin_id)
        return words.CONTESTED if reputation.is_contested else words.CLEARED
    is_awaited = fetching.is_awaited(uow, wall, Post.from_json(record.body or {}))
    # Where a rule on `reported` has not taken it down, the admin's own word does.
    if record.is_visible and not wall.is_watching and not _is_admins(request, record):
        decisions.reject(uow, wall, record, admin_id)
    if reputation.is_contested:
        return words.CONTESTED
    if not reputation.is_catalogued and not is_awaited:
        return words.TOO_COMMON
    said = words.CATALOGUED if reputation.is_catalogued else words.PICTURE_PENDING
    return lines(said, None if asks_about(wall, "reported") else words.NO_RULE)


def _copy_under_review(request: Request, record: PostRecord, reputation: Reputation) -> PostRecord:
    """Reports of copies share a card, as long as one decision would deal with them all."""
    if record.review == "open" or not asks_about(request.wall, "reported"):
        return record
    reported = {
        vote.post_id
        for ids in reputation.matches
        for vote, _ in weighted_votes(request.uow, ids, request.wall)
    }
    copies = posts_by_id(request.uow.session, sorted(reported))
    return next((copy for copy in copies if copy.review == "open" and copy.is_visible), record)


def _reputation(request: Request, record: PostRecord) -> Reputation:
    return Reputation(request.uow, request.wall, Post.from_json(record.body or {}))


def _is_admins(request: Request, record: PostRecord) -> bool:
    is_group = record.sender_id == request.wall.chat_id
    return is_group or member_of(request.uow, request.wall, record.sender_id).role is not None
