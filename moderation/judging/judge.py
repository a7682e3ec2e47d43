"""The one path of a message: its facts, a verdict, and the effects, all in one transaction."""

import re
from collections.abc import Sequence
from dataclasses import replace

from moderation.core.effects import REFRESH
from moderation.core.post import Post
from moderation.core.unit_of_work import FormerVerdict, UnitOfWork
from moderation.door.added_bots import rules_for
from moderation.door.challenges import fit_verdict
from moderation.judging.enforcement import (
    enforce,
    remove_if_album_removed,
    remove_if_challenged,
    remove_if_just_banned,
    remove_if_silenced,
)
from moderation.judging.evaluation import evaluate
from moderation.judging.facts import PostFacts
from moderation.judging.records import is_exempt, is_new_version, store_post
from moderation.people.members import member_of, remember
from moderation.people.reply_graph import note_reply
from moderation.people.trust import credit_day
from moderation.services.facts import request_answers
from moderation.spammers.bios import request_bio
from rules.evaluation.actions import ACTION_KINDS
from rules.evaluation.verdict import Verdict, without_blame
from storage.tables.people import Member
from storage.tables.posts import PostRecord, album_parts, find_post, posts_by_id
from storage.tables.walls import Wall

_COMMAND = re.compile(r"\A/|\A![a-z]|@admins?\b", re.IGNORECASE)


def judge(uow: UnitOfWork, wall: Wall, post: Post) -> PostRecord | None:
    """Returns `None` when there is nothing new: a repeat, or an edit that changed nothing."""
    earlier = find_post(uow.session, post.chat_id, post.message_id)
    if earlier is not None and not is_new_version(earlier, post):
        return None
    remember(uow, post.sender)
    member = member_of(uow, wall, post.sender.id)
    record = store_post(uow, wall, member, post, earlier)
    for copy in _apply_rules(uow, wall, member, record, post):
        _judge_copy(uow, copy)
    if earlier is None:
        remove_if_challenged(uow, wall, member, record)
    if record.action is None and record.is_visible:
        credit_day(member, record, post)
        # A command is no conversation: answering a troll with /warn makes nobody know them.
        if earlier is None and post.replied_to is not None and not _COMMAND.search(post.content.text):
            note_reply(uow, wall, post.sender.id, post.replied_to, post.sent_at)
    return record


def judge_again(uow: UnitOfWork, record: PostRecord, *, even_if_removed: bool = False) -> None:
    """A new fact has come to light. It can make the outcome severer, but never overrules an admin."""
    for copy in _judge_stored(uow, record, even_if_removed):
        _judge_copy(uow, copy)


def _judge_copy(uow: UnitOfWork, record: PostRecord) -> None:
    """Its own copies are those of the post that led to it, and are being seen to."""
    former = FormerVerdict(record.id, record.action, record.rule, record.class_name, record.reasons)
    # It is showing again, so what is milder than its captcha can remove it too.
    is_back = record.is_let_through and record.action == "challenge"
    if is_back:
        record.action = "flag"
    _judge_stored(uow, record, even_if_removed=True)
    if is_back and record.action == "flag":
        record.action = former.action
    if record.action != former.action:
        uow.overtaken.append(former)


def _judge_stored(uow: UnitOfWork, record: PostRecord, even_if_removed: bool) -> Sequence[PostRecord]:
    is_open = record.is_visible or (even_if_removed and _was_removed_by_rule(record))
    # A script can pass a captcha before a bio or a list's answer has come, or the next copy.
    has_passed = even_if_removed and record.action is not None and record.is_let_through
    if record.body is None or not (has_passed or (is_open and record.review != "approved")):
        return ()
    wall = uow.wall(record.wall_id)
    if not wall.is_active or (has_passed and wall.is_watching):
        return ()
    member = member_of(uow, wall, record.sender_id)
    copies = _apply_rules(uow, wall, member, record, Post.from_json(record.body))
    if has_passed and not record.is_let_through:
        REFRESH.emit(uow, wall.chat_id, post_id=record.id)
    return copies


def _was_removed_by_rule(record: PostRecord) -> bool:
    """For its own sake, and no admin has been asked to think again or has decided."""
    is_gone = record.fate in ("removing", "removed") and record.action is not None and record.lead_id is None
    return is_gone and record.review in (None, "open") and record.appealed_at is None


def _apply_rules(
    uow: UnitOfWork, wall: Wall, member: Member, record: PostRecord, post: Post
) -> Sequence[PostRecord]:
    """Returns the copies of the post that are now to be judged again."""
    if is_exempt(member, post):
        return ()
    album = album_parts(uow.session, wall, post.album_id) if post.album_id else ()
    if record.is_visible and (
        remove_if_album_removed(uow, wall, record, album)
        or remove_if_silenced(uow, wall, member, record, post)
    ):
        return ()
    # An album counts as one message, sent when its first part was.
    first = next((part for part in album if part.is_counted), record)
    counted = replace(post, sent_at=first.sent_at)
    evaluation = evaluate(uow, wall, member, counted, rules_for(wall, post), first, may_wait=uow.can_fetch)
    verdict, facts = evaluation.verdict, evaluation.facts
    verdict = fit_verdict(uow, wall, post, verdict)
    if post.is_blameless:
        verdict = without_blame(verdict)
    enforce(uow, wall, member, record, post, verdict, facts.scores, album)
    remove_if_just_banned(uow, wall, member, record)
    facts.picture.fetch(record, evaluation.missing)
    if evaluation.wants_bio and uow.can_fetch and record.action != "ban":
        request_bio(uow, wall, post.sender.id, record.id)
    request_answers(uow, wall, record, evaluation.wanted_answers)
    return _milder_copies(uow, record, verdict, facts)


def _milder_copies(
    uow: UnitOfWork, record: PostRecord, verdict: Verdict, facts: PostFacts
) -> Sequence[PostRecord]:
    """The first copies of a chorus were judged before it was one."""
    ids = {
        copy.post_id
        for match in verdict.matches
        for item in match.evidence
        if item.clause.term.name == "copies" and not match.undecided
        for copy in facts.copies_found.within(item.clause.arguments[0])
        if copy.action not in ACTION_KINDS[ACTION_KINDS.index(match.action.kind) :]
        or (copy.review == "approved" and match.action.kind not in ("flag", "challenge"))
    }
    ids.discard(record.id)
    return posts_by_id(uow.session, list(ids)) if ids else ()
