"""The buttons of an appeal's card, and going through the appeals that wait."""

from handlers.registry import Right, button
from handlers.request import Request, UserError
from handlers.routing.admins import require
from handlers.routing.guards import require_private
from handlers.screens.appeal_card import appeal_card, choices_for
from handlers.telegram.sending import press
from handlers.texts import appeals as words
from handlers.texts import cards, general
from moderation.review import sanction_appeals
from storage.tables.appeals import Appeal, lock_appeal, next_open_appeal


@button("hear", Right.RESTRICT)
def decide_appeal(request: Request) -> None:
    uow, verb = request.uow, request.arg(1)
    appeal = lock_appeal(uow.session, request.number(0))
    if appeal is None or appeal.wall_id != request.wall.id or appeal.state is None or verb not in words.DONE:
        raise UserError(general.STALE_BUTTON)
    if verb == "undo":
        require(request, request.wall, Right.DELETE)
    sanction_appeals.close_if_overtaken(uow, appeal)
    choices = choices_for(appeal, sanction_appeals.case_under(uow, appeal))
    # Of two admins who press on the same state, only the first acts.
    if request.arg(2) != appeal.state or verb not in choices:
        request.toast = cards.HAS_CHANGED
        sanction_appeals.redraw_appeal(uow, appeal)
    else:
        request.toast = words.DONE[verb]
        if verb == "reject":
            sanction_appeals.reject(uow, appeal, request.user.id)
        else:
            sanction_appeals.accept(uow, appeal, request.user.id, puts_back=verb == "undo")
    is_copy = (appeal.copies or {}).get(str(request.chat_id)) == request.message.get("message_id")
    if request.is_private and not is_copy:
        _show(request, appeal)


@button("appeals", Right.ADMIN)
def show_next_appeal(request: Request) -> None:
    require_private(request)
    appeal = next_open_appeal(request.uow.session, request.wall, request.number(0))
    if appeal is None:
        raise UserError(words.NONE_WAITING)
    _show(request, appeal)


def _show(request: Request, appeal: Appeal) -> None:
    text, buttons = appeal_card(request.uow, appeal)
    ways = [press(cards.TO_LIST, "queue", request.wall.id, "q", 0)]
    if next_open_appeal(request.uow.session, request.wall, appeal.id) not in (None, appeal):
        ways.append(press(words.NEXT, "appeals", request.wall.id, appeal.id))
    request.show(text, [*buttons, ways])
