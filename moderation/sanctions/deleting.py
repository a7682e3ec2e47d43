"""Messages that an admin removes by hand. That is tidying: it counts against nobody and teaches nothing."""

from collections.abc import Iterable

from moderation.core.effects import REFRESH
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.enforcement import remove_post, remove_with_album
from storage.tables.cards import close_cards
from storage.tables.posts import PostRecord, album_parts
from storage.tables.walls import Wall


def delete_by_hand(uow: UnitOfWork, wall: Wall, admin_id: int, record: PostRecord) -> None:
    """With its album. Approving it puts it back."""
    album = album_parts(uow.session, wall, record.album_id) if record.album_id else ()
    remove_with_album(uow, wall, record, album)
    _close_review(uow, wall, admin_id, record)


def purge_by_hand(uow: UnitOfWork, wall: Wall, admin_id: int, records: Iterable[PostRecord]) -> None:
    for record in records:
        remove_post(uow, wall, record)
        if record.review is not None:
            _close_review(uow, wall, admin_id, record)


def _close_review(uow: UnitOfWork, wall: Wall, admin_id: int, record: PostRecord) -> None:
    record.review, record.decided_by, record.note = "rejected", admin_id, None
    record.decisions, record.bulk_review = record.decisions + 1, None
    close_cards(uow.session, record.id)
    REFRESH.emit(uow, wall.chat_id, post_id=record.id)
