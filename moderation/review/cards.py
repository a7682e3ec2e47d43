"""Who hears of a post, and keeping what they were told up to date."""

from collections.abc import Sequence

from moderation.core.deeds import Deed
from moderation.core.effects import REFRESH, SENDING, EffectKind
from moderation.core.jobs import job
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.privacy.erasers import on_forget
from moderation.walls.lifecycle import is_served
from storage.tables.cards import (
    MERGED,
    MISSED,
    SINGLE,
    Card,
    LogChatOwner,
    carded_posts_of,
    cards_about,
    purge_cards,
    take_missed,
    walls_to_catch_up,
)
from storage.tables.people import Person, admins_of
from storage.tables.posts import PostRecord, posts_by_id
from storage.tables.walls import Wall, wall_of_chat

# wall_id, post_ids; addressed to the chat that reads the cards
CARD = EffectKind("card", SENDING, 4)
# wall_id, about (a post's id). Tell the group how admins can get their cards.
CALL_FOR_ADMINS = EffectKind("call for admins", SENDING, 6)

NOBODY_READS = "cards"  # in `Wall.told`
KEPT_SECONDS = 30 * DAY
_STEP = 500


def refresh_cards(uow: UnitOfWork, wall: Wall, record: PostRecord) -> None:
    """Something has become of the post, and every card about it should say so."""
    REFRESH.emit(uow, wall.chat_id, post_id=record.id)


def send_cards(uow: UnitOfWork, wall: Wall, post_ids: Sequence[int]) -> None:
    """If nobody can be reached, the cards are kept for the first admin who can."""
    chats = readers_of(uow, wall)
    for chat_id in chats:
        for start in range(0, len(post_ids), _STEP):
            CARD.emit(uow, chat_id, wall_id=wall.id, post_ids=list(post_ids[start : start + _STEP]))
    if chats or not post_ids:
        return
    known = {c.post_id for c in cards_about(uow.session, post_ids, SINGLE, MERGED, MISSED) if not c.is_closed}
    missed = [post_id for post_id in post_ids if post_id not in known]
    note_message(uow, wall, MISSED, 0, 0, missed)
    if missed:
        call_for_admins(uow, wall, missed[-1])


def call_for_admins(uow: UnitOfWork, wall: Wall, post_id: int = 0) -> None:
    """Once, until a card has reached someone."""
    if wall.is_active and not wall.is_personal and NOBODY_READS not in wall.told:
        wall.told = [*wall.told, NOBODY_READS]
        CALL_FOR_ADMINS.emit(uow, wall.chat_id, wall_id=wall.id, about=post_id)


def readers_of(uow: UnitOfWork, wall: Wall) -> list[int]:
    """The chats that get the wall's cards."""
    if (log_chat_id := log_chat_of(uow, wall)) is not None:
        return [log_chat_id]
    admin_ids = [wall.chat_id] if wall.is_personal else [a.person_id for a in admins_of(uow.session, wall)]
    people = ((admin_id, uow.session.get(Person, admin_id)) for admin_id in admin_ids)
    return [admin_id for admin_id, person in people if person is None or person.is_reachable is not False]


def log_chat_of(uow: UnitOfWork, wall: Wall) -> int | None:
    """Its present id, which changes when a group becomes a supergroup."""
    if wall.log_chat_id is None:
        return None
    group = wall_of_chat(uow.session, wall.log_chat_id)
    return group.chat_id if group else wall.log_chat_id


def may_hold_cards(uow: UnitOfWork, chat_id: int) -> bool:
    group = wall_of_chat(uow.session, chat_id)
    return is_served(uow, chat_id, group.former_chat_id if group else None)


def answerable_for(uow: UnitOfWork, wall: Wall, chat_id: int) -> int | None:
    """The admin on whose standing that chat gets cards, if it does."""
    if chat_id > 0:
        return chat_id
    log_owner = uow.session.get(LogChatOwner, wall.id)
    is_log = log_owner is not None and chat_id == log_chat_of(uow, wall) and may_hold_cards(uow, chat_id)
    return log_owner.admin_id if log_owner and is_log else None


def choose_log_chat(uow: UnitOfWork, wall: Wall, admin_id: int, chat_id: int | None, title: str = "") -> None:
    wall.log_chat_id = chat_id
    uow.session.merge(LogChatOwner(wall_id=wall.id, admin_id=admin_id))
    uow.audit(wall, admin_id, Deed.CARDS_TO_LOG if chat_id else Deed.CARDS_TO_PRIVATE, title)
    catch_up(uow, wall)


def note_message(
    uow: UnitOfWork,
    wall: Wall,
    kind: str,
    chat_id: int,
    message_id: int,
    post_ids: Sequence[int],
    step: int = 0,
) -> None:
    where = {"wall_id": wall.id, "kind": kind, "chat_id": chat_id, "message_id": message_id, "step": step}
    # A post may have been erased while the message was on its way.
    uow.session.add_all(
        Card(post_id=record.id, sent_at=uow.now, **where) for record in posts_by_id(uow.session, post_ids)
    )


def catch_up(uow: UnitOfWork, wall: Wall) -> int:
    """Sends the cards that nobody could be given, and says how many. Held posts get their full time."""
    if not readers_of(uow, wall):
        return 0
    post_ids = take_missed(uow.session, wall)
    for start in range(0, len(post_ids), _STEP):
        for record in posts_by_id(uow.session, post_ids[start : start + _STEP]):
            record.waiting_since = uow.now
    send_cards(uow, wall, post_ids)
    return len(post_ids)


@job(every_seconds=10)
def send_missed_cards(uow: UnitOfWork) -> None:
    for wall in walls_to_catch_up(uow.session):
        catch_up(uow, wall)


@job(every_seconds=600)
def forget_old_cards(uow: UnitOfWork) -> bool:
    kept_seconds = max(KEPT_SECONDS, uow.policy.keep_texts_days * DAY)
    return purge_cards(uow.session, uow.now - kept_seconds, _STEP) > 0


@on_forget
def take_words_off_cards(uow: UnitOfWork, person_id: int) -> None:
    for record in carded_posts_of(uow.session, person_id):
        record.note = None
        refresh_cards(uow, uow.wall(record.wall_id), record)
