"""The buttons of a card."""

from handlers.commands.review.queue import post_named, show_card
from handlers.effects.reposts import SHOW_WHOLE
from handlers.registry import Right, button
from handlers.request import Request, UserError
from handlers.routing.admins import require
from handlers.screens.cards import can_be_banned, card_buttons, card_text, decider_of, stamp_of
from handlers.texts import cards as words
from handlers.texts import general, sanctions
from moderation.core.deeds import Deed
from moderation.review import decisions
from moderation.review.cards import log_chat_of, refresh_cards
from moderation.sanctions.manual import lift_by_hand
from storage.tables.cards import first_card_in
from storage.tables.posts import ARRIVALS, PostRecord


@button("decide", Right.DELETE)
def decide(request: Request) -> None:
    uow, wall, record, verb = request.uow, request.wall, post_named(request, 0), request.arg(1)
    if verb not in words.DONE:
        raise UserError(general.STALE_BUTTON)
    if request.arg(2) == stamp_of(uow, record, verb):
        _act(request, record, verb)
        request.toast = words.DONE[verb]
    else:
        is_decided = verb != "lift" and record.is_decided and record.decided_by is not None
        request.toast = (
            words.ALREADY_DECIDED.format(admin=decider_of(uow, record)) if is_decided else words.HAS_CHANGED
        )
        refresh_cards(uow, wall, record)
    if len(request.args) > 3:
        show_card(request, record, request.arg(3), request.number(4))
    elif request.is_private and not first_card_in(
        uow.session, request.chat_id, request.message["message_id"]
    ):
        # An answer to /why, or a card too old to be redrawn with the others.
        request.show(card_text(uow, wall, record), card_buttons(uow, wall, record))


@button("whole", Right.ADMIN)
def show_whole(request: Request) -> None:
    record = post_named(request, 0)
    if not request.is_private and request.chat_id != log_chat_of(request.uow, request.wall):
        raise UserError(words.NOT_HERE)
    if record.body is None:
        raise UserError(words.POST_IS_GONE)
    SHOW_WHOLE.emit(
        request.uow, request.chat_id, key=f"whole:{request.chat_id}:{record.id}", post_id=record.id
    )


def _act(request: Request, record: PostRecord, verb: str) -> None:
    uow, wall, admin_id = request.uow, request.wall, request.user.id
    # These put someone in or out, or lift the mute that goes with a captcha.
    if record.event in ARRIVALS or (verb == "approve" and record.action == "challenge"):
        require(request, wall, Right.RESTRICT)
    if verb in ("ban", "lift") or (verb == "approve" and decisions.approving_frees_sender(uow, wall, record)):
        require(request, wall, Right.RESTRICT)
    if verb == "approve":
        decisions.approve(uow, wall, record, admin_id)
    elif verb == "reject":
        decisions.reject(uow, wall, record, admin_id)
    elif verb == "ban":
        if not can_be_banned(uow, wall, record):
            raise UserError(sanctions.NOT_AN_ADMIN)
        decisions.ban(uow, wall, record, admin_id)
    elif verb == "lift":
        for kind in ("mute", "ban"):
            lift_by_hand(uow, wall, admin_id, record.sender_id, kind)
        refresh_cards(uow, wall, record)
    else:
        uow.audit(wall, admin_id, Deed.REPOST_RETRIED, subject_id=record.sender_id)
        refresh_cards(uow, wall, record)
