"""Recording what really became of posts that were to be removed."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from moderation.core.unit_of_work import UnitOfWork
from moderation.review.cards import refresh_cards, send_cards
from storage.queries.removals import shown_elsewhere
from storage.tables.posts import PostRecord, find_post, posts_by_id, posts_shown_in, set_fate


class Removal(NamedTuple):
    post_id: int
    chat_id: int
    message_id: int


def note_removals(uow: UnitOfWork, tried: Sequence[Removal], causes: Mapping[int, str]) -> None:
    """`causes` says, by the post's id, why each message that is still there is."""
    stuck = [record for record in posts_by_id(uow.session, list(causes)) if record.fate == "removing"]
    for record in stuck:
        record.fate, record.stuck_cause = "stuck", causes[record.id]
    gone = [removal for removal in tried if removal.post_id not in causes]
    for record in shown_elsewhere(uow.session, [removal.post_id for removal in gone]):
        if record.fate == "removing" and not _is_place_gone(uow, record):
            record.fate, record.stuck_cause = "stuck", None
            stuck.append(record)
    uow.session.flush()
    set_fate(uow.session, [removal.post_id for removal in gone], "removing", "removed")
    for chat_id in {removal.chat_id for removal in gone}:
        message_ids = [removal.message_id for removal in gone if removal.chat_id == chat_id]
        for record in posts_shown_in(uow.session, chat_id, message_ids):
            _went_with_place(uow, record)
    _tell_deciders(uow, stuck)


def note_place_deleted(uow: UnitOfWork, chat_id: int, place_id: int) -> None:
    """An admin had the poll, checklist or topic deleted. A topic has the id of its first message."""
    for record in posts_shown_in(uow.session, chat_id, [place_id]):
        _went_with_place(uow, record)
    if (place := find_post(uow.session, chat_id, place_id)) and place.fate in ("visible", "stuck"):
        place.fate = "removed"
        refresh_cards(uow, uow.wall(place.wall_id), place)


def _is_place_gone(uow: UnitOfWork, record: PostRecord) -> bool:
    place = find_post(uow.session, record.chat_id, record.place_id) if record.place_id else None
    return place is not None and place.fate in ("removed", "restored")


def _went_with_place(uow: UnitOfWork, record: PostRecord) -> None:
    # An option's announcement outlasts its poll, whereas a topic takes its messages with it.
    if record.fate == "stuck" and (record.stuck_cause is None or record.shown_in == "topic"):
        record.fate = "removed"
        refresh_cards(uow, uow.wall(record.wall_id), record)


def _tell_deciders(uow: UnitOfWork, stuck: Sequence[PostRecord]) -> None:
    """A rule's removal is always followed by a card. An admin's needs one only if it fails."""
    by_wall = defaultdict(list)
    for record in stuck:
        if record.review == "rejected":
            by_wall[record.wall_id].append(record.id)
    for wall_id, post_ids in by_wall.items():
        send_cards(uow, uow.wall(wall_id), post_ids)
