"""The buttons that decide on all the posts of a raid's card."""

from handlers.registry import Right, button
from handlers.request import Request, UserError
from handlers.routing.admins import require
from handlers.texts import general
from handlers.texts import raids as words
from moderation.raids.bulk_decisions import Raid, ban_all, raid_on, undo_all
from storage.tables.cards import MERGED, Card


@button("banall", Right.DELETE)
def press_ban_all(request: Request) -> None:
    require(request, request.wall, Right.RESTRICT)
    raid = _raid(request)
    if not raid.to_ban:
        raise UserError(words.NOBODY_TO_BAN)
    ban_all(request.uow, request.wall, request.user.id, raid)
    request.toast = words.BANNING.format(count=len(raid.to_ban))


@button("undoall", Right.DELETE)
def press_undo_all(request: Request) -> None:
    raid = _raid(request)
    if raid.undoing_frees_people:
        require(request, request.wall, Right.RESTRICT)
    undo_all(request.uow, request.wall, request.user.id, raid)
    request.toast = words.UNDOING


def _raid(request: Request) -> Raid:
    """As it is now: a raid's card grows faster than anyone can press."""
    card = request.uow.session.get(Card, request.number(0))
    if card is None or card.wall_id != request.wall.id or card.kind != MERGED:
        raise UserError(general.STALE_BUTTON)
    return raid_on(request.uow, request.wall, card)
