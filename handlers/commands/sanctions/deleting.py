"""`/del` and `/purge`."""

from collections.abc import Sequence

from handlers.effects.commands.purges import PURGE
from handlers.registry import Right, command
from handlers.request import Request, UserError
from handlers.routing.targets import answered_record
from handlers.telegram.content import topic_of
from handlers.telegram.posts import answered_message, read_sender
from handlers.telegram.sending import tidy_away
from handlers.texts.commands import deleting as words
from moderation.core.deeds import Deed
from moderation.judging.enforcement import REMOVABLE_SECONDS
from moderation.sanctions.deleting import delete_by_hand, purge_by_hand
from storage.engine.base import Json
from storage.queries.purging import Thread, posts_between
from storage.tables.challenges import open_challenges
from storage.tables.posts import PostRecord, album_parts
from translation.phrases import Words, phrase

MOST_PURGED = 1000
# A message this close to Telegram's limit may be past it by the time that its turn comes.
_MARGIN_SECONDS = 60


@command("del", phrase("on a reply: remove that message"), Right.DELETE, place="group", topic="review")
def delete(request: Request) -> None:
    uow, wall, answered = request.uow, request.wall, _answered(request, words.DELETE_WHAT)
    if answered["date"] <= _oldest_removable(request):
        raise UserError(words.TOO_OLD)
    record, sender = answered_record(request), read_sender(answered)
    uow.audit(wall, request.user.id, Deed.POST_DELETED, subject_id=sender.id if sender else None)
    if record is None or not _is_showing(record):
        _finish(request, "deleted", [], [answered["message_id"]])
        return
    delete_by_hand(uow, wall, request.user.id, record)
    _finish(request, "deleted", [record], [])


@command(
    "purge",
    phrase("on a reply: remove everything from that message on"),
    Right.DELETE,
    place="group",
    topic="review",
)
def purge(request: Request) -> None:
    uow, wall, answered = request.uow, request.wall, _answered(request, words.PURGE_FROM_WHERE)
    # To some bots "/purge 5" means five messages, and removing more than was meant cannot be undone.
    if request.text:
        raise UserError(words.PURGE_FROM_WHERE)
    ids = range(_first_id(request, answered), request.message["message_id"])
    thread, oldest = _thread_of(request), _oldest_removable(request)
    records = posts_between(uow.session, request.chat_id, ids, oldest, MOST_PURGED + 1, thread)
    is_cut = answered["date"] <= oldest
    if is_cut and not records:
        raise UserError(words.TOO_OLD)
    ids = range(records[0].message_id, ids.stop) if is_cut else ids
    # Threads share one run of ids, as do all of a bot's basic groups. There, an unknown id may be anything.
    scope = "thread" if thread else "people" if wall.kind == "group" else None
    if len(records if scope else ids) > MOST_PURGED:
        raise UserError(words.TOO_MANY.format(count=MOST_PURGED))
    # Removing a channel's post takes its comments with it, and removing a captcha fails whoever it is for.
    gone = [record for record in records if _is_showing(record) and record.sender_id != wall.linked_chat_id]
    prompts = (each for each in open_challenges(uow.session, wall) if each.prompt_chat_id == request.chat_id)
    spared = {record.message_id for record in records} | {each.prompt_id for each in prompts}
    others = ids if scope is None else [] if is_cut else [answered["message_id"]]
    purge_by_hand(uow, wall, request.user.id, gone)
    uow.audit(wall, request.user.id, Deed.POSTS_PURGED)
    unjudged = [each for each in others if each not in spared]
    _finish(request, "purged recent" if is_cut else "purged", gone, unjudged, scope)


def _answered(request: Request, how: Words) -> Json:
    answered = answered_message(request.message)
    if answered is None:
        raise UserError(how)
    if not request.wall.bot_can_delete:
        raise UserError(words.NO_RIGHT)
    return answered


def _oldest_removable(request: Request) -> float:
    return request.uow.now - REMOVABLE_SECONDS + _MARGIN_SECONDS


def _is_showing(record: PostRecord) -> bool:
    return record.fate in ("visible", "stuck")


def _first_id(request: Request, answered: Json) -> int:
    """An album looks like one message, whichever of its parts the reply names."""
    record = answered_record(request)
    album = (
        album_parts(request.uow.session, request.wall, record.album_id) if record and record.album_id else ()
    )
    return int(album[0].message_id if album else answered["message_id"])


def _thread_of(request: Request) -> Thread | None:
    """The forum topic, or the comments under a channel's post, that the admin is looking at."""
    if request.message["chat"].get("is_forum"):
        return Thread(topic_of(request.message), is_topic=True)
    root_id = request.comments
    return Thread(root_id, is_topic=False) if root_id else None


def _finish(
    request: Request,
    outcome: str,
    records: Sequence[PostRecord],
    ids: Sequence[int],
    scope: str | None = None,
) -> None:
    PURGE.emit(
        request.uow,
        request.chat_id,
        in_chat=request.chat_id,
        message_ids=list(ids),
        post_ids=[record.id for record in records],
        topic=topic_of(request.message),
        comments=request.comments,
        outcome=outcome,
        scope=scope,
    )
    tidy_away(request.uow, request.chat_id, request.message["message_id"])
