"""The Appeal button of a notice, and `/appeal` for those who can no longer see the notice."""

from handlers.commands.review.queue import excerpt_of
from handlers.registry import button, command
from handlers.request import Request, UserError, wall_name
from handlers.telegram.sending import press, rows
from handlers.texts import lines
from handlers.texts.members import notices as words
from handlers.texts.members.times import ago
from moderation.review.appeals import appeal, obstacle_to_appeal, recent_removals
from storage.tables.cards import first_card_in, posts_in_message
from storage.tables.posts import PostRecord, lock_post
from translation.phrases import phrase

_LISTED = 6
_BURST = 50


@command("appeal", phrase("ask the admins to look again at a message that I removed"), place="private")
def list_removals(request: Request) -> None:
    uow = request.uow
    records = [r for r in recent_removals(uow, request.user.id) if obstacle_to_appeal(r) is None][:_LISTED]
    if not records:
        raise UserError(words.NOTHING_TO_APPEAL)
    listed = [
        words.APPEAL_LINE.format(
            number=number,
            title=wall_name(uow.wall(record.wall_id)),
            when=ago(uow.now - record.changed_at),
            text=excerpt_of(record),
        )
        for number, record in enumerate(records, 1)
    ]
    buttons = [press(words.APPEAL_NUMBER.format(number=n), "appeal", r.id) for n, r in enumerate(records, 1)]
    request.reply(lines(words.APPEAL_WHICH, listed), rows(buttons, 3))


@button("appeal")
def press_appeal(request: Request) -> None:
    post_id = request.number(0) if request.args else _own_post_in_merged_notice(request)
    record = lock_post(request.uow.session, post_id)
    if record is None or record.sender_id != request.user.id or not _was_removed_by_a_rule(record):
        raise UserError(words.NOT_YOURS)
    if obstacle := appeal(request.uow, record):
        raise UserError(words.NO_APPEAL[obstacle])
    request.toast = words.APPEAL_SENT
    if request.is_private:
        request.reply(words.APPEAL_SENT)


def _own_post_in_merged_notice(request: Request) -> int:
    session = request.uow.session
    card = first_card_in(session, request.chat_id, request.message.get("message_id", 0))
    own = posts_in_message(session, card, 0, _BURST, request.user.id) if card else ()
    if not own:
        raise UserError(words.NOT_YOURS)
    return next((record for record in own if obstacle_to_appeal(record) is None), own[0]).id


def _was_removed_by_a_rule(record: PostRecord) -> bool:
    return record.action is not None and record.chat_id < 0
