"""A challenge from start to end: someone cannot post or come in until they answer, or an admin does."""

import secrets
from collections.abc import Sequence

from moderation.core.effects import ACTING, ANNOUNCE, ANSWERING, REFRESH, SENDING, EffectKind
from moderation.core.jobs import job
from moderation.core.post import Post
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.door.greetings import greet
from moderation.door.kicking import answer_request, kick
from moderation.judging.evaluation import evaluate
from moderation.judging.records import keep_reasons
from moderation.people.members import member_of
from moderation.privacy.erasers import on_forget
from moderation.sanctions.imposing import impose
from moderation.sanctions.in_force import sanction_in_force, sync_restriction
from moderation.walls.options import Option
from moderation.walls.rulebook import rules_of
from rules.evaluation.actions import Action
from rules.evaluation.verdict import Verdict, with_actions_replaced
from rules.language.durations import duration_label
from storage.queries.door import awaiting_answers
from storage.queues.inbox_turns import waiting_presses
from storage.tables import challenges
from storage.tables.challenges import Challenge
from storage.tables.people import Member
from storage.tables.posts import ARRIVALS, PostRecord, followers_of, posts_by_id
from storage.tables.walls import Wall
from translation.phrases import phrase

# challenge_id, perhaps `replaces` (a message id); addressed to the group, or to someone who asks to join
PROMPT = EffectKind("captcha prompt", SENDING, 1)
# challenge_id; addressed to the chat that has the prompt
CLOSE_PROMPT = EffectKind("close captcha prompt", ACTING, 5)

SECONDS_AFTER_QUESTION, _LATE_ANSWER_SECONDS = 60, 5

CAPTCHA_SECONDS = Option(
    "captcha",
    phrase("Time for a captcha"),
    phrase("Someone who has not answered in this time is kicked, and can join again."),
    300,
    {seconds: duration_label(seconds) for seconds in (60, 120, 300, 900, 3600)},
)
ANSWERS = range(1, 10)
HELD_URGENCY = 20
_PASS_LASTS = 30 * DAY
# Guessing pays in the end unless tries run out.
_FAILURES_A_DAY, _PAUSE = 3, Action("ban", 3600)
# Someone who presses every button may press the right one first.
_GUESSING_SECONDS, _GUESSES = 30, 2
_LONGEST_WAIT_FOR_PROMPT = 3600
# After a start, answers that were given meanwhile have this long to come in from Telegram.
_CATCHING_UP_SECONDS = 5
_STEP = 100


def fit_verdict(uow: UnitOfWork, wall: Wall, post: Post, verdict: Verdict) -> Verdict:
    """A captcha is not put to those who cannot answer one, or have no need to."""
    if post.is_admitted:
        return with_actions_replaced(verdict, ("notify", "challenge"), None)
    if verdict.action is None or verdict.action.kind != "challenge":
        return verdict
    if wall.is_personal or post.sender.is_channel or post.sender.is_bot:
        return with_actions_replaced(verdict, ("challenge",), Action("notify"))
    since = uow.now - _PASS_LASTS
    if post.event not in ARRIVALS and challenges.count_ended(
        uow.session, wall, post.sender.id, "passed", since
    ):
        return with_actions_replaced(verdict, ("challenge",), Action("flag"))
    return verdict


def open_challenge_of(uow: UnitOfWork, wall: Wall, member: Member) -> Challenge | None:
    found = challenges.latest_challenge(uow.session, wall, member.person_id) if member.is_challenged else None
    return found if found is not None and found.is_open else None


def start_challenge(
    uow: UnitOfWork, wall: Wall, member: Member, record: PostRecord, *, has_captcha: bool = True
) -> None:
    """Without a captcha, they wait for an admin's decision on the record."""
    if (challenge := open_challenge_of(uow, wall, member)) is not None:
        if record.event not in ARRIVALS and challenge.private_chat_id is None:
            wait_for(challenge, record)
            return
        end_challenge(uow, challenge, "dropped")
    # Never the first button or the last, which a script tries first.
    answer = secrets.choice(ANSWERS[1:-1])
    first_number = 1 + secrets.randbelow(answer - 1)
    challenge = Challenge(
        wall_id=wall.id,
        person_id=member.person_id,
        state="open",
        starts_at=uow.now,
        # The time to answer starts when the prompt is out.
        ends_at=uow.now + _LONGEST_WAIT_FOR_PROMPT if has_captcha else None,
        posts={"ids": [record.id]},
        private_chat_id=Post.from_json(record.body or {}).place_id if record.event == "request" else None,
        first_number=first_number,
        second_number=answer - first_number,
    )
    member.is_challenged = True
    uow.session.add(challenge)
    uow.session.flush()
    if challenge.private_chat_id is None:
        sync_restriction(uow, wall, member)
    if has_captcha:
        PROMPT.emit(uow, challenge.private_chat_id or wall.chat_id, challenge_id=challenge.id)


def wait_for(challenge: Challenge, record: PostRecord) -> None:
    challenge.posts = {"ids": list(dict.fromkeys([*challenge.post_ids, record.id]))}


def take_answer(uow: UnitOfWork, challenge: Challenge, answer: int) -> bool:
    """There is one try. False if the answer changed nothing."""
    if uow.wall(challenge.wall_id).is_watching:
        if challenge.is_open and challenge.ends_at is not None:
            let_in(uow, challenge)
        return False
    is_right = challenge.is_question_shown and answer == challenge.first_number + challenge.second_number
    if challenge.is_open and challenge.ends_at is not None:
        (_pass if is_right else _fail)(uow, challenge)
        return True
    if challenge.state != "passed" or is_right or uow.now > (challenge.ends_at or 0) + _GUESSING_SECONDS:
        return False
    challenge.wrong_answers += 1
    if challenge.wrong_answers < _GUESSES:
        return False
    wall = uow.wall(challenge.wall_id)
    for record in _waiting(uow, challenge):
        if record.is_let_through:
            withdraw(uow, wall, record)
    _fail(uow, challenge)
    if challenge.private_chat_id is not None:
        kick(uow, wall, member_of(uow, wall, challenge.person_id), None, None)
    return True


def withdraw(uow: UnitOfWork, wall: Wall, record: PostRecord) -> None:
    """Takes back a post that a captcha let through."""
    record.review, record.fate = None, "removed" if record.fate == "restored" else record.fate
    REFRESH.emit(uow, wall.chat_id, post_id=record.id)


def ask_again(uow: UnitOfWork, wall: Wall) -> None:
    """The group has become a supergroup. Telegram can now mute, and the old prompts' buttons are dead."""
    for challenge in challenges.open_challenges(uow.session, wall):
        if challenge.private_chat_id is not None:
            continue
        sync_restriction(uow, wall, member_of(uow, wall, challenge.person_id))
        if challenge.ends_at is not None:
            stale = challenge.prompt_id if challenge.prompt_chat_id == wall.chat_id else None
            challenge.prompt_chat_id = challenge.prompt_id = challenge.prompted_at = None
            challenge.ends_at = uow.now + _LONGEST_WAIT_FOR_PROMPT
            PROMPT.emit(uow, wall.chat_id, challenge_id=challenge.id, replaces=stale)


def give_up_asking(uow: UnitOfWork, challenge: Challenge) -> None:
    """The question could not be put, which is not the person's fault. Admins decide on what waited."""
    end_challenge(uow, challenge, "dropped")
    for record in _waiting(uow, challenge):
        if record.review is None and record.lead_id is None and record.event in (None, "request"):
            _hold(uow, uow.wall(challenge.wall_id), record)


def end_challenge(uow: UnitOfWork, challenge: Challenge, state: str) -> None:
    wall = uow.wall(challenge.wall_id)
    member = member_of(uow, wall, challenge.person_id)
    challenge.state, challenge.ends_at, member.is_challenged = state, uow.now, False
    if challenge.private_chat_id is None:
        sync_restriction(uow, wall, member)
    close_prompt(uow, challenge)
    for post_id in challenge.post_ids:
        REFRESH.emit(uow, wall.chat_id, post_id=post_id)


def close_prompt(uow: UnitOfWork, challenge: Challenge) -> None:
    if challenge.prompt_chat_id is not None:
        CLOSE_PROMPT.emit(uow, challenge.prompt_chat_id, challenge_id=challenge.id)


def let_in(uow: UnitOfWork, challenge: Challenge) -> None:
    """An admin has freed the person. A request to join is left for them to answer."""
    end_challenge(uow, challenge, "dropped")
    _release_posts(uow, challenge)


def call_off_captchas(uow: UnitOfWork, wall: Wall, rule: str) -> None:
    for challenge in challenges.open_challenges(uow.session, wall):
        first = posts_by_id(uow.session, challenge.post_ids[:1])
        if challenge.ends_at is not None and any(record.rule == rule for record in first):
            let_in(uow, challenge)


def follow_decision(uow: UnitOfWork, wall: Wall, record: PostRecord) -> None:
    """An admin has decided on a record, or its time for that has run out."""
    member, is_approved = member_of(uow, wall, record.sender_id), record.review == "approved"
    challenge = open_challenge_of(uow, wall, member)
    is_awaited = challenge is not None and record.id in challenge.post_ids
    if record.event == "request" and record.review != "expired":
        answer_request(uow, wall, record.sender_id, is_approved=is_approved)
    elif record.event == "join" and not is_approved and (is_awaited or record.review == "rejected"):
        in_force = sanction_in_force(uow, wall, record.sender_id)
        if in_force is None or in_force.kind != "ban":
            kick(uow, wall, member, record.rule, record)
    if challenge is not None and is_awaited:
        if is_approved:
            let_in(uow, challenge)
        elif record.event in ARRIVALS:
            end_challenge(uow, challenge, "dropped")


@job(every_seconds=1, first_after_seconds=_CATCHING_UP_SECONDS)
def end_overdue_challenges(uow: UnitOfWork) -> bool:
    _wait_for_late_questions(uow)
    overdue = _overdue_and_unanswered(uow)
    for challenge in overdue:
        if uow.wall(challenge.wall_id).is_watching:
            let_in(uow, challenge)
        else:
            (give_up_asking if challenge.prompt_id is None else _fail)(uow, challenge)
    return len(overdue) == _STEP


@job(every_seconds=3600)
def purge_old_challenges(uow: UnitOfWork) -> None:
    challenges.purge_challenges(uow.session, uow.now - _PASS_LASTS)


@on_forget
def forget_challenges(uow: UnitOfWork, person_id: int) -> None:
    challenges.erase_passes(uow.session, person_id)


def _wait_for_late_questions(uow: UnitOfWork) -> None:
    """A question comes as the answer to a press. While those are held up, nobody's time runs out."""
    soon = uow.now + SECONDS_AFTER_QUESTION / 2
    for challenge in awaiting_answers(uow.session, ANSWERING, uow.now - _LATE_ANSWER_SECONDS, soon):
        challenge.ends_at = uow.now + SECONDS_AFTER_QUESTION


def _overdue_and_unanswered(uow: UnitOfWork) -> list[Challenge]:
    """The bot's own backlog is not their delay. A chat that is too far behind to search is left for later."""
    behind: set[int] = set()
    while True:
        overdue = challenges.overdue_challenges(uow.session, uow.now, _STEP, behind)
        chats = {challenge.prompt_chat_id for challenge in overdue}
        presses = {chat: waiting_presses(uow.session.connection(), chat) for chat in chats if chat}
        if None not in presses.values():
            waiting = {chat: "".join(found or ()) for chat, found in presses.items()}
            return [c for c in overdue if str(c.person_id) not in waiting.get(c.prompt_chat_id or 0, "")]
        behind.update(chat for chat, found in presses.items() if found is None)


def _pass(uow: UnitOfWork, challenge: Challenge) -> None:
    wall = uow.wall(challenge.wall_id)
    end_challenge(uow, challenge, "passed")
    _release_posts(uow, challenge)
    for record in posts_by_id(uow.session, challenge.post_ids[:1]):
        # One that is up for review, or whose reasons are erased, is left to the admins.
        if record.event == "request" and record.review != "open" and record.body is not None:
            answer_request(uow, wall, record.sender_id, is_approved=record.review == "approved")
        elif record.event == "join" and record.is_held:
            start_challenge(uow, wall, member_of(uow, wall, record.sender_id), record, has_captcha=False)


def _fail(uow: UnitOfWork, challenge: Challenge) -> None:
    wall = uow.wall(challenge.wall_id)
    member = member_of(uow, wall, challenge.person_id)
    record = next(iter(posts_by_id(uow.session, challenge.post_ids[:1])), None)
    rule = record.rule if record else None
    earlier = challenges.count_ended(uow.session, wall, member.person_id, "failed", uow.now - DAY)
    if challenge.private_chat_id is not None:
        answer_request(uow, wall, member.person_id, is_approved=False)
    # Before the challenge ends, so that there is no moment in which they can post.
    if earlier + 1 >= _FAILURES_A_DAY:
        impose(uow, wall, member, _PAUSE, rule=rule, post=record)
    elif challenge.private_chat_id is None:
        kick(uow, wall, member, rule, record)
    end_challenge(uow, challenge, "failed")


def _release_posts(uow: UnitOfWork, challenge: Challenge) -> None:
    """Each meets the fate that the other rules had for it: a captcha excuses nothing else."""
    wall = uow.wall(challenge.wall_id)
    for record in posts_by_id(uow.session, challenge.post_ids):
        if record.event == "join":
            greet(uow, wall, record)
        if record.review is not None or record.action not in (None, "flag", "challenge"):
            continue
        matched = {match["action"] for match in (record.reasons or {}).get("matches", ())}
        if record.body is None or not matched.isdisjoint(("block", "warn")):
            continue
        if "notify" in matched or _is_stopped_by_now(uow, wall, record):
            _hold(uow, wall, record)
            continue
        for part in (record, *followers_of(uow.session, record)):
            part.review, part.decisions = "approved", part.decisions + 1
            REFRESH.emit(uow, wall.chat_id, post_id=part.id)


def _is_stopped_by_now(uow: UnitOfWork, wall: Wall, record: PostRecord) -> bool:
    """A bio, a picture's grade or copies may have come while it waited. If so, the record says why."""
    if record.event == "reaction":
        return False
    member, post = member_of(uow, wall, record.sender_id), Post.from_json(record.body or {})
    rules = [rule for rule in rules_of(wall) if not rule.uses_record]
    verdict = evaluate(uow, wall, member, post, rules, record).verdict
    found = {match.action.kind for match in verdict.matches if not match.undecided}
    # Of a join, `block` and `warn` take only the notice.
    if not found - {"flag", "challenge", *(("block", "warn") if record.event == "join" else ())}:
        return False
    keep_reasons(record, verdict)
    return True


def _hold(uow: UnitOfWork, wall: Wall, record: PostRecord) -> None:
    record.action, record.review, record.waiting_since = "notify", "open", uow.now
    record.urgency = max(record.urgency, HELD_URGENCY)
    ANNOUNCE.emit(uow, wall.chat_id, post_id=record.id)


def _waiting(uow: UnitOfWork, challenge: Challenge) -> Sequence[PostRecord]:
    records = posts_by_id(uow.session, challenge.post_ids)
    return [*records, *(part for record in records for part in followers_of(uow.session, record))]
