"""Sanctions as other bots spell them: `/kick`, `/tban`, `/tmute`, `/dban`, `/sban` and `/spam`."""

from handlers.commands.sanctions.giving import (
    give,
    punishable,
    put_out,
    read_period,
    record_for,
    way_to_appeal,
)
from handlers.registry import Right, command
from handlers.request import Request, UserError
from handlers.routing.admins import require
from handlers.routing.subjects import answered_subject
from handlers.routing.targets import (
    Target,
    answered_post,
    find_target,
    referred_to,
    require_target,
    sender_of,
)
from handlers.screens.cards import decision_button
from handlers.telegram.restrictions import is_in_chat
from handlers.telegram.sending import tidy_away
from handlers.texts import Text, cards, lessons, lines
from handlers.texts.commands import sanctions as words
from moderation.core.post import Post
from moderation.judging.enforcement import REMOVABLE_SECONDS
from moderation.judging.judge import judge
from moderation.learning import text_lessons
from moderation.reports.reporting import give_voice
from moderation.reports.reputation import Reputation
from moderation.review import decisions
from rules.evaluation.actions import Action
from rules.scoring.reports import UNWANTED
from rules.scoring.trust import is_substantial
from storage.tables.posts import PostRecord
from translation.phrases import Words, phrase

_SHOWN_SECONDS = 300


@command(
    "kick", phrase("kick someone out; they can join again"), Right.RESTRICT, usage=phrase("WHO [reason]")
)
def kick(request: Request) -> None:
    wall, target = request.wall, punishable(request, require_target(request))
    if wall.is_personal or target.sender.is_channel:
        raise UserError(words.CANNOT_KICK)
    if not wall.bot_can_restrict:
        raise UserError(words.NO_RIGHT_TO_KICK)
    state = request.context.ask("getChatMember", chat_id=wall.chat_id, user_id=target.sender.id)
    if state is None or not is_in_chat(state):
        raise UserError(words.NOT_IN_GROUP.format(who=referred_to(request, target.sender)))
    put_out(request, target)


# Translators: 2d is typed in English.
@command("tban", phrase("ban for a time"), Right.RESTRICT, usage=phrase("WHO 2d [reason]"))
# Translators: 1h is typed in English.
@command("tmute", phrase("mute for a time"), Right.RESTRICT, usage=phrase("WHO 1h [reason]"))
def for_a_time(request: Request) -> None:
    target = punishable(request, require_target(request))
    seconds, reason = read_period(target.rest)
    if seconds is None:
        raise UserError(words.NEEDS_PERIOD.format(command=request.name))
    action = Action("ban" if request.name == "tban" else "mute", seconds)
    given = give(request, target, action, reason, record_for(request, target))
    request.reply(given, way_to_appeal(request, target, action))


@command(
    "dban",
    phrase("on a reply: remove that message and ban its sender"),
    Right.RESTRICT,
    # Translators: 2d is typed in English.
    usage=phrase("[2d] [reason]"),
)
def delete_and_ban(request: Request) -> None:
    target, record = _sender_and_message(request)
    if record is None and target.message is None:
        raise UserError(words.NEEDS_MESSAGE.format(command=request.name))
    seconds, reason = read_period(target.rest)
    given = _ban_for(request, target, seconds, reason, record)
    request.reply(lines(given, _why_it_stays(request, target)))


@command("sban", phrase("ban without a word in the group"), Right.RESTRICT, usage=phrase("WHO [2d] [reason]"))
def ban_silently(request: Request) -> None:
    target = punishable(request, require_target(request))
    seconds, reason = read_period(target.rest)
    given = give(request, target, Action("ban", seconds), reason, record_for(request, target), is_silent=True)
    # An admin who hears nothing takes it as done.
    if request.is_private or not request.wall.bot_can_restrict:
        request.reply(given, tidy_after=_SHOWN_SECONDS)
    if not request.is_private:
        tidy_away(request.uow, request.chat_id, request.message["message_id"])


@command("spam", phrase("on a reply: remove it, ban its sender and learn from it"), Right.RESTRICT)
def spam(request: Request) -> None:
    target, record = _sender_and_message(request)
    seconds, reason = read_period(target.rest)
    # A ban whose reason begins so also takes the sender's other recent messages.
    given = _ban_for(request, target, seconds, f"spam {reason}".strip(), record)
    undo = [decision_button(request.uow, cards.UNDO, "approve", record)] if record else []
    told = lines(given, _why_it_stays(request, target), _learn(request, record))
    request.reply(told, [undo], tidy_after=_SHOWN_SECONDS)
    if not request.is_private:
        tidy_away(request.uow, request.chat_id, request.message["message_id"])


def _ban_for(
    request: Request, target: Target, seconds: int | None, reason: str, record: PostRecord | None
) -> Text:
    given = give(request, target, Action("ban", seconds), reason, record)
    # One that is held, or that the bot has posted again, is settled too.
    if record is not None and record.review in ("open", "approved"):
        decisions.reject(request.uow, request.wall, record, request.user.id)
    return given


def _sender_and_message(request: Request) -> tuple[Target, PostRecord | None]:
    """A reply to the bot's card, notice or repost is about the message behind it."""
    target, post = find_target(request), answered_post(request)
    record = answered_subject(request, Right.RESTRICT)
    require(request, request.wall, Right.DELETE)
    if target is not None and target.message is None:
        if record is None or record.sender_id != target.sender.id:
            return punishable(request, target), None
        return punishable(request, target), record
    if record is not None and post is not None and post.sender.id == request.context.me.id:
        return punishable(request, Target(sender_of(request.uow, record.sender_id), request.text)), record
    if target is None:
        raise UserError(words.NEEDS_MESSAGE.format(command=request.name))
    punishable(request, target)
    if record is None and post is not None and not _is_too_old(request, post.sent_at):
        # Telegram does not show one bot another's messages, except as the message that was replied to.
        record = judge(request.uow, request.wall, post)
    return target, record or record_for(request, target)


def _why_it_stays(request: Request, target: Target) -> Words | None:
    if target.message is None:
        return None
    if _is_too_old(request, target.message["date"]):
        return words.TOO_OLD_TO_REMOVE
    return None if request.wall.bot_can_delete else words.NO_RIGHT_TO_REMOVE


def _is_too_old(request: Request, sent_at: float) -> bool:
    return sent_at <= request.uow.now - REMOVABLE_SECONDS


def _learn(request: Request, record: PostRecord | None) -> Words:
    uow, wall = request.uow, request.wall
    if record is None or record.body is None:
        return words.NOTHING_TO_LEARN
    post = Post.from_json(record.body)
    give_voice(uow, wall, record, request.user.id, UNWANTED)
    # A picture's caption may be harmless, and a spammer's "hello" is anybody's.
    if post.has_picture or not is_substantial(post.content.text):
        is_known = Reputation(uow, wall, post).is_catalogued
        return words.COPIES_REPORTED if is_known else words.NOTHING_TO_LEARN
    try:
        lesson = text_lessons.teach(uow, wall, request.user.id, post.content.text, "spam", record.sender_id)
    except text_lessons.TooManyLessonsError:
        return lessons.FULL.format(count=text_lessons.MOST_LESSONS)
    # Undoing the removal then takes the lesson back.
    lesson.post_id = record.id
    return words.LEARNED
