"""Offering the default preset, once, to the groups that were there before it."""

from moderation.core.effects import EffectKind
from moderation.core.jobs import job
from moderation.core.unit_of_work import UnitOfWork
from moderation.review.cards import answerable_for, readers_of
from moderation.walls.lifecycle import is_served
from rules.language.rulefile import MAX_RULES
from rules.preset_changes import with_offered_preset
from storage.queues.outbox import has_effect
from storage.tables.people import Person, walls_due_an_offer
from storage.tables.walls import Wall

# wall_id
OFFER_PRESET = EffectKind("offer preset", "trial", 1)


def has_something_to_offer(wall: Wall) -> bool:
    offered = with_offered_preset(wall.rules)
    return set(offered) != set(wall.rules) and len(offered) <= MAX_RULES


def chats_to_offer_in(uow: UnitOfWork, wall: Wall) -> list[int]:
    """The offer is made only once, so it waits for a chat that is known to take it."""
    return [chat_id for chat_id in readers_of(uow, wall) if _is_open(uow, wall, chat_id)]


@job(every_seconds=10)
def start_next_offer(uow: UnitOfWork) -> None:
    """One at a time, as each back-test grades hundreds of messages."""
    if has_effect(uow.session, OFFER_PRESET.name):
        return
    for wall in walls_due_an_offer(uow.session):
        if is_served(uow, wall.chat_id, wall.former_chat_id) and chats_to_offer_in(uow, wall):
            wall.is_due_an_offer = False
            OFFER_PRESET.emit(uow, wall.chat_id, key=OFFER_PRESET.name, wall_id=wall.id)
            return


def _is_open(uow: UnitOfWork, wall: Wall, chat_id: int) -> bool:
    if chat_id < 0:
        return answerable_for(uow, wall, chat_id) is not None
    admin = uow.session.get(Person, chat_id)
    return admin is not None and bool(admin.is_reachable)
