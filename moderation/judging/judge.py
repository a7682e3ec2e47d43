"""The one path of a message: its facts, a verdict, and the effects, all in one transaction."""

from dataclasses import replace

from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.enforcement import enforce, remove_if_album_removed, remove_if_silenced
from moderation.judging.evaluation import evaluate
from moderation.judging.records import is_exempt, is_new_version, store_post
from moderation.people.members import member_of, remember
from moderation.people.reply_graph import note_reply
from moderation.people.trust import credit_day
from moderation.walls.rulebook import rules_of
from rules.evaluation.verdict import without_blame
from storage.tables.people import Member
from storage.tables.posts import PostRecord, album_parts, find_post
from storage.tables.walls import Wall


def judge(uow: UnitOfWork, wall: Wall, post: Post) -> PostRecord | None:
    """Returns `None` when there is nothing new: a repeat, or an edit that changed nothing."""
    earlier = find_post(uow.session, post.chat_id, post.message_id)
    if earlier is not None and not is_new_version(earlier, post):
        return None
    remember(uow, post.sender)
    member = member_of(uow, wall, post.sender.id)
    record = store_post(uow, wall, member, post, earlier)
    _apply_rules(uow, wall, member, record, post)
    if record.action is None and record.is_visible:
        credit_day(member, record, post)
        # A command is no conversation: answering a troll with /warn makes nobody know them.
        if earlier is None and post.replied_to is not None and not post.content.text.startswith("/"):
            note_reply(uow, wall, post.sender.id, post.replied_to, post.sent_at)
    return record


def _apply_rules(uow: UnitOfWork, wall: Wall, member: Member, record: PostRecord, post: Post) -> None:
    if is_exempt(member, post):
        return
    album = album_parts(uow.session, wall, post.album_id) if post.album_id else ()
    if remove_if_album_removed(uow, wall, record, album):
        return
    if remove_if_silenced(uow, wall, member, record, post):
        return
    # An album counts as one message, sent when its first part was.
    first = next((part for part in album if part.is_counted), record)
    counted = replace(post, sent_at=first.sent_at)
    verdict, facts, missing = evaluate(uow, wall, member, counted, rules_of(wall), first)
    if post.is_blameless:
        verdict = without_blame(verdict)
    enforce(uow, wall, member, record, post, verdict, facts.scores, album)
    facts.picture.fetch(record, missing)


def judge_again(uow: UnitOfWork, record: PostRecord) -> None:
    """A new fact has come to light. It can make the outcome severer, but never overrules an admin."""
    if record.body is None or not record.is_visible or record.review == "approved":
        return
    wall = uow.wall(record.wall_id)
    member = member_of(uow, wall, record.sender_id)
    if wall.is_active:
        _apply_rules(uow, wall, member, record, Post.from_json(record.body))
