"""The one path of a message: grades and facts, a verdict, and its effects in the same transaction."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from moderation.core.effects import REFRESH
from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.enforcement import enforce, remove_post
from moderation.judging.facts import PostFacts
from moderation.people import relations
from moderation.people.members import member_of, remember
from moderation.people.trust import credit_day, take_back_day
from moderation.pictures import fetching
from moderation.pictures.needs import Need, judges_picture_words
from moderation.sanctions.in_force import sanction_in_force
from moderation.walls.rulebook import rules_of
from rules.evaluation.verdict import Verdict, decide, without_blame
from rules.language.parser import Rule
from storage.tables.people import Member
from storage.tables.posts import PostRecord, album_parts, find_post
from storage.tables.walls import Wall


def judge(uow: UnitOfWork, wall: Wall, post: Post) -> PostRecord | None:
    """Returns `None` when there is nothing new: a repeat, or an edit that changed nothing."""
    record = find_post(uow.session, post.chat_id, post.message_id)
    if record is not None and not _is_new_version(record, post):
        return None
    remember(uow, post.sender)
    member = member_of(uow, wall, post.sender.id)
    is_new = record is None
    if record is None:
        record = _open_record(uow, wall, member, post)
    else:
        take_back_day(member, record)
        _clear_verdict(uow, wall, record)
    record.body, record.digest, record.repeat_key = post.to_json(), post.digest, post.repeat_key
    record.changed_at, record.judged_at = post.changed_at, uow.now
    _keep_scores(record, uow.grader.grade(uow.session, wall, post.content.text).scores)
    uow.session.add(record)
    uow.session.flush()

    if not _is_exempt(member, post):
        fetching.note_posted(uow, post)
        _apply_rules(uow, wall, member, record, post)
    if record.action is None and record.is_visible:
        credit_day(member, record, post)
        # A command is no conversation: answering a troll with /warn makes nobody know them.
        if is_new and post.replied_to is not None and not post.content.text.startswith("/"):
            relations.note_reply(uow, wall, post.sender.id, post.replied_to, post.sent_at)
    return record


def judge_again(uow: UnitOfWork, record: PostRecord) -> None:
    """A new fact has come to light. It can make the outcome severer, but never overrules an admin."""
    if record.body is None or not record.is_visible or record.review == "approved":
        return
    wall, post = uow.wall(record.wall_id), Post.from_json(record.body)
    member = member_of(uow, wall, record.sender_id)
    if wall.is_active and not _is_exempt(member, post):
        _apply_rules(uow, wall, member, record, post)


def evaluate(
    uow: UnitOfWork,
    wall: Wall,
    member: Member,
    post: Post,
    rules: Sequence[Rule],
    record: PostRecord | None = None,
) -> tuple[Verdict, PostFacts]:
    """The verdict alone. Nothing is stored, so rules and texts can be tried out."""
    verdict, facts, _ = _weigh(uow, wall, member, post, rules, record)
    return verdict, facts


def _weigh(
    uow: UnitOfWork, wall: Wall, member: Member, post: Post, rules: Sequence[Rule], record: PostRecord | None
) -> tuple[Verdict, PostFacts, Need]:
    """Also gives what is still needed of the post's picture."""
    facts = PostFacts(uow, wall, member, post, record)
    needs = fetching.still_needed(uow, wall, post, rules, facts)
    verdict = decide(rules, facts, pictures_pending=bool(needs))
    words = fetching.words_of(uow, wall, post)
    if not words:
        return verdict, facts, needs
    # Judged apart from what was typed, so that a page of harmless print cannot water down a caption.
    read_facts = PostFacts(uow, wall, member, fetching.with_words(post, words), record)
    read_verdict = decide(filter(judges_picture_words, rules), read_facts, pictures_pending=bool(needs))
    if verdict.action is None or (
        read_verdict.action is not None and read_verdict.action.severity > verdict.action.severity
    ):
        return read_verdict, read_facts, needs
    return verdict, facts, needs


def _apply_rules(uow: UnitOfWork, wall: Wall, member: Member, record: PostRecord, post: Post) -> None:
    album = album_parts(uow.session, wall, post.album_id) if post.album_id else ()
    removed_part = next((part for part in album if not part.is_visible and part.lead_id is None), None)
    if removed_part is not None and removed_part.fate != "restored":
        remove_post(uow, wall, record, lead=removed_part)
        return
    if member.is_silenced_by_bot and not wall.is_watching:
        sanction = sanction_in_force(uow, wall, member.person_id)
        if sanction is not None and post.changed_at >= int(sanction.starts_at):
            record.sanction_id = sanction.id
            remove_post(uow, wall, record)
            return
    counted = next((part for part in album if part.is_counted), record)
    verdict, facts, needs = _weigh(
        uow, wall, member, replace(post, sent_at=counted.sent_at), rules_of(wall), counted
    )
    if post.is_blameless:
        verdict = without_blame(verdict)
    earlier_action = record.action
    enforce(uow, wall, member, record, verdict, facts.scores, album)
    if post.has_picture and (earlier_action is None or record.action != earlier_action):
        # The grades that explain the outcome may be those of the picture's words.
        _keep_scores(record, facts.scores)
    if needs and record.is_visible:
        fetching.request_picture(uow, wall, record, post, needs)


def _keep_scores(record: PostRecord, scores: Mapping[str, float]) -> None:
    record.scores = {name: score for name, score in scores.items() if math.isfinite(score)}


def _is_new_version(record: PostRecord, post: Post) -> bool:
    is_later = post.edited_at is not None and post.edited_at >= record.changed_at
    return is_later and record.is_visible and record.digest != post.digest


def _clear_verdict(uow: UnitOfWork, wall: Wall, record: PostRecord) -> None:
    if record.action or record.review:
        REFRESH.emit(uow, wall.chat_id, post_id=record.id)
    record.action = record.rule = record.class_name = record.reasons = None
    # Editing a comma must not shake off members' reports.
    if record.note is None or record.review != "open":
        record.review = None


def _is_exempt(member: Member, post: Post) -> bool:
    return post.is_exempt or member.role is not None


def _open_record(uow: UnitOfWork, wall: Wall, member: Member, post: Post) -> PostRecord:
    member.last_posted_at = max(post.sent_at, member.last_posted_at or 0)
    member.posted_since_sanction = True
    return PostRecord(
        wall_id=wall.id,
        chat_id=post.chat_id,
        message_id=post.message_id,
        sender_id=post.sender.id,
        album_id=post.album_id,
        sent_at=post.sent_at,
        is_counted=not (post.album_id and album_parts(uow.session, wall, post.album_id)),
    )
