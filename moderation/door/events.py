"""Judging someone who joins, asks to, or reacts. Each is stored as a post without words."""

import secrets
from dataclasses import replace

from moderation.core.post import Post
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.door.added_bots import is_unwanted_bot
from moderation.door.challenges import end_challenge, let_in, open_challenge_of
from moderation.door.greetings import greet, is_due_a_greeting
from moderation.judging.enforcement import remove_post
from moderation.judging.judge import judge_again
from moderation.people.members import member_of, remember
from moderation.people.newcomers import is_newcomer
from moderation.walls.rulebook import rules_of
from rules.evaluation.facts import Content, Sender
from rules.evaluation.rule import Event
from storage.queries.door import latest_event
from storage.tables.challenges import latest_challenge
from storage.tables.people import Member
from storage.tables.posts import ARRIVALS, PostRecord
from storage.tables.walls import Wall

# Telegram tells of one join twice, in either order, with dates that can differ a little.
_SAME_JOIN_SECONDS = 10
_APPROVAL_LASTS = 30 * DAY


def has_rules_on(wall: Wall, event: Event) -> bool:
    return any(rule.event == event for rule in rules_of(wall))


def judge_join(
    uow: UnitOfWork,
    wall: Wall,
    sender: Sender,
    at: float,
    *,
    notice_id: int | None = None,
    is_admitted: bool = False,
    by_id: int | None = None,
) -> PostRecord | None:
    """`by_id` is whoever added them. `None` for a join that is known already."""
    member = member_of(uow, wall, sender.id)
    known = latest_event(uow.session, wall, sender.id, at - _SAME_JOIN_SECONDS, "join")
    if known is not None and (notice_id is not None or not member.has_left):
        if notice_id is not None and known.body is not None:
            known.body = {**known.body, "place_id": notice_id}
            if known.fate == "removed":
                remove_post(uow, wall, known)
        # The notice of an approved request, which can come first, does not name the admin.
        waiting = open_challenge_of(uow, wall, member) if is_admitted else None
        if waiting is not None and known.id in waiting.post_ids:
            let_in(uow, waiting)
        return None
    member.has_left = False
    challenge = latest_challenge(uow.session, wall, sender.id)
    has_passed = False
    if challenge is not None and challenge.private_chat_id is not None:
        if challenge.is_open:
            end_challenge(uow, challenge, "dropped")
        # A pass is good for the one join that follows it.
        arrival = latest_event(uow.session, wall, sender.id, challenge.starts_at - DAY, *ARRIVALS)
        has_passed = challenge.state == "passed" and arrival is not None and arrival.event == "request"
    post = _event("join", wall, sender, at, notice_id)
    if sender.is_bot and by_id not in (None, sender.id) and not is_admitted:
        adder = uow.session.get(Member, (wall.id, by_id))
        post = replace(post, is_newcomers_bot=adder is not None and is_newcomer(adder, at))
    is_exempt = has_passed or _was_approved(uow, wall, sender, *ARRIVALS)
    is_greeted = is_due_a_greeting(uow, wall, sender.id, at)
    record = _judge(uow, wall, replace(post, is_admitted=is_admitted, is_exempt=is_exempt))
    # Someone who waits for a captcha or for an admin is greeted when they are let in.
    if is_greeted and not member.is_challenged:
        greet(uow, wall, record)
    return record


def judge_request(uow: UnitOfWork, wall: Wall, sender: Sender, at: float, private_chat_id: int) -> None:
    """A request that no rule matches is left to the admins."""
    remember(uow, sender)
    member = member_of(uow, wall, sender.id)
    known = latest_event(uow.session, wall, sender.id, at, "request")
    if known is not None and (member.is_challenged or known.is_visible or known.is_held):
        return
    # Or they would be taken for someone who was here before the bot.
    member.is_outsider |= member.joined_at is None and member.last_posted_at is None
    post = _event("request", wall, sender, at, private_chat_id)
    _judge(uow, wall, replace(post, is_exempt=_was_approved(uow, wall, sender, *ARRIVALS)))


def judge_reaction(
    uow: UnitOfWork, wall: Wall, sender: Sender, at: float, message_id: int
) -> PostRecord | None:
    known = latest_event(uow.session, wall, sender.id, at - DAY, "reaction")
    if known is not None:
        is_repeat = known.sent_at == at and (known.body or {}).get("place_id") == message_id
        # With no rule for them, one a day is enough for `/rule try` to go by.
        if (is_repeat and known.fate != "removed") or not has_rules_on(wall, "reaction"):
            return None
    remember(uow, sender)
    is_exempt = sender.id in (wall.chat_id, wall.linked_chat_id) or _was_approved(
        uow, wall, sender, "reaction"
    )
    return _judge(uow, wall, replace(_event("reaction", wall, sender, at, message_id), is_exempt=is_exempt))


def note_leaving(uow: UnitOfWork, wall: Wall, member: Member) -> None:
    member.has_left = True
    if challenge := open_challenge_of(uow, wall, member):
        end_challenge(uow, challenge, "dropped")


def _was_approved(uow: UnitOfWork, wall: Wall, sender: Sender, *events: str) -> bool:
    """The rule that an admin overruled would only match the same person again."""
    since = uow.now - _APPROVAL_LASTS
    return latest_event(uow.session, wall, sender.id, since, *events, review="approved") is not None


def _event(event: str, wall: Wall, sender: Sender, at: float, place_id: int | None) -> Post:
    return Post(
        wall.chat_id, -1 - secrets.randbits(52), sender, Content(), at, event=event, place_id=place_id
    )


def _judge(uow: UnitOfWork, wall: Wall, post: Post) -> PostRecord:
    record = PostRecord(
        wall_id=wall.id,
        chat_id=post.chat_id,
        message_id=post.message_id,
        sender_id=post.sender.id,
        event=post.event,
        sent_at=post.sent_at,
        changed_at=post.sent_at,
        judged_at=uow.now,
        is_counted=False,
        body=post.to_json(),
        digest=post.digest,
    )
    uow.session.add(record)
    uow.session.flush()
    if has_rules_on(wall, post.judged_on) or is_unwanted_bot(wall, post):
        judge_again(uow, record)
    return record
