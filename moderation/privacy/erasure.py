"""/forgetme. What a person said goes; what counts against them stays, as bare numbers."""

from moderation.core.effects import SENDING, EffectKind
from moderation.core.unit_of_work import UnitOfWork
from moderation.privacy.erasers import erase_from_features
from storage.maintenance import erasure
from storage.tables.people import Person
from storage.tables.walls import wall_of_chat

# asked_at, message_id (of the question); addressed to the person.
# It has a lane of its own, as it waits for the others.
FORGET = EffectKind("forget", "forget", 0)

# message_id, of the question to answer when it is done, or None; addressed to the person, or to no chat.
# With a message_id comes the language of that answer.
EMPTY_LOG = EffectKind("empty log", "forget", 1)

# A message that is erased before it is judged would stay in its group whatever it says.
LONGEST_WAIT_SECONDS = 600
_LOOK_AGAIN_SECONDS = 2


def ask_to_be_forgotten(uow: UnitOfWork, person_id: int, message_id: int) -> None:
    _ask(uow, person_id, message_id, uow.now)


def forget_when_judged(uow: UnitOfWork, person_id: int, message_id: int, asked_at: float) -> bool:
    """False if it has been put off until the person's earlier messages are dealt with."""
    may_wait = uow.now < asked_at + LONGEST_WAIT_SECONDS
    if may_wait and erasure.is_being_judged(uow.session, person_id, asked_at, uow.now):
        _ask(uow, person_id, message_id, asked_at, _LOOK_AGAIN_SECONDS)
        return False
    session = uow.session
    erase_from_features(uow, person_id)
    erasure.erase_arrivals(session, person_id, asked_at)
    erasure.erase_unsent(session, person_id, SENDING)
    erasure.erase_prompts(session, person_id)
    erasure.erase_texts(session, person_id)
    if person := session.get(Person, person_id):
        person.name, person.username, person.picked_wall_id = "", None, None
        person.chosen_language = person.telegram_language = None
    if wall := wall_of_chat(session, person_id):
        session.flush()
        session.delete(wall)
    return True


def _ask(uow: UnitOfWork, person_id: int, message_id: int, asked_at: float, delay: float = 0) -> None:
    key = f"forget:{person_id}"
    FORGET.emit(uow, person_id, delay=delay, key=key, asked_at=asked_at, message_id=message_id)
