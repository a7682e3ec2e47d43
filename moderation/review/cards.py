"""Who hears of a post, and keeping what they were told up to date."""

from collections.abc import Sequence

from moderation.core.effects import REFRESH, SENDING, EffectKind
from moderation.core.jobs import chore
from moderation.core.unit_of_work import DAY, Desk
from moderation.privacy.erasers import on_forget
from moderation.walls.lifecycle import is_served
from storage.tables.cards import (
    MERGED,
    MISSED,
    SINGLE,
    Card,
    LogKeeper,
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
# Tell the group how admins can get their cards.
CALL_FOR_ADMINS = EffectKind("call for admins", SENDING, 6)

NOBODY_READS = "cards"  # in `Wall.told`
KEPT_SECONDS = 30 * DAY
_STEP = 500


def refresh_cards(desk: Desk, wall: Wall, record: PostRecord) -> None:
    """Something has become of the post, and every card about it should say so."""
    REFRESH.emit(desk, wall.chat_id, post_id=record.id)


def send_cards(desk: Desk, wall: Wall, post_ids: Sequence[int]) -> None:
    """If nobody can be reached, the cards are kept for the first admin who can."""
    chats = readers_of(desk, wall)
    for chat_id in chats:
        for start in range(0, len(post_ids), _STEP):
            CARD.emit(desk, chat_id, wall_id=wall.id, post_ids=list(post_ids[start : start + _STEP]))
    if chats or not post_ids:
        return
    known = {
        c.post_id for c in cards_about(desk.session, post_ids, SINGLE, MERGED, MISSED) if not c.is_closed
    }
    missed = [post_id for post_id in post_ids if post_id not in known]
    note_message(desk, wall, MISSED, 0, 0, missed)
    if missed and wall.is_active and not wall.is_personal and NOBODY_READS not in wall.told:
        wall.told = [*wall.told, NOBODY_READS]
        CALL_FOR_ADMINS.emit(desk, wall.chat_id, wall_id=wall.id)


def readers_of(desk: Desk, wall: Wall) -> list[int]:
    """The chats that get the wall's cards."""
    if (log_chat_id := log_chat_of(desk, wall)) is not None:
        return [log_chat_id]
    admin_ids = [wall.chat_id] if wall.is_personal else [a.person_id for a in admins_of(desk.session, wall)]
    people = ((admin_id, desk.session.get(Person, admin_id)) for admin_id in admin_ids)
    return [admin_id for admin_id, person in people if person is None or person.is_reachable is not False]


def log_chat_of(desk: Desk, wall: Wall) -> int | None:
    """Its present id, which changes when a group becomes a supergroup."""
    if wall.log_chat_id is None:
        return None
    group = wall_of_chat(desk.session, wall.log_chat_id)
    return group.chat_id if group else wall.log_chat_id


def may_hold_cards(desk: Desk, chat_id: int) -> bool:
    group = wall_of_chat(desk.session, chat_id)
    return is_served(desk, chat_id, group.former_chat_id if group else None)


def answerable_for(desk: Desk, wall: Wall, chat_id: int) -> int | None:
    """The admin on whose standing that chat gets cards, if it does."""
    if chat_id > 0:
        return chat_id
    keeper = desk.session.get(LogKeeper, wall.id)
    is_log = keeper is not None and chat_id == log_chat_of(desk, wall) and may_hold_cards(desk, chat_id)
    return keeper.admin_id if keeper and is_log else None


def choose_log_chat(desk: Desk, wall: Wall, admin_id: int, chat_id: int | None, title: str = "") -> None:
    wall.log_chat_id = chat_id
    desk.session.merge(LogKeeper(wall_id=wall.id, admin_id=admin_id))
    desk.audit(wall, admin_id, "sent cards to " + ("a log chat" if chat_id else "admins in private"), title)
    catch_up(desk, wall)


def note_message(
    desk: Desk, wall: Wall, kind: str, chat_id: int, message_id: int, post_ids: Sequence[int], step: int = 0
) -> None:
    where = {"wall_id": wall.id, "kind": kind, "chat_id": chat_id, "message_id": message_id, "step": step}
    # A post may have been erased while the message was on its way.
    desk.session.add_all(
        Card(post_id=record.id, sent_at=desk.now, **where) for record in posts_by_id(desk.session, post_ids)
    )


def catch_up(desk: Desk, wall: Wall) -> int:
    """Sends the cards that nobody could be given, and says how many. Held posts get their full time."""
    if not readers_of(desk, wall):
        return 0
    post_ids = take_missed(desk.session, wall)
    for start in range(0, len(post_ids), _STEP):
        for record in posts_by_id(desk.session, post_ids[start : start + _STEP]):
            record.waiting_since = desk.now
    send_cards(desk, wall, post_ids)
    return len(post_ids)


@chore(every_seconds=10)
def send_missed_cards(desk: Desk) -> None:
    for wall in walls_to_catch_up(desk.session):
        catch_up(desk, wall)


@chore(every_seconds=600)
def forget_old_cards(desk: Desk) -> bool:
    kept_seconds = max(KEPT_SECONDS, desk.policy.keep_texts_days * DAY)
    return purge_cards(desk.session, desk.now - kept_seconds, _STEP) > 0


@on_forget
def take_words_off_cards(desk: Desk, person_id: int) -> None:
    for record in carded_posts_of(desk.session, person_id):
        record.note = None
        refresh_cards(desk, desk.wall(record.wall_id), record)
