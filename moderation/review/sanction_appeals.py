"""An appeal against a warning, mute, kick or ban, from its card to its answer."""

from moderation.core.deeds import Deed
from moderation.core.effects import ACTING, SENDING, EffectKind
from moderation.core.jobs import job
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.review import decisions
from moderation.review.cards import call_for_admins, readers_of, refresh_cards
from moderation.review.cases import Case, case_of_sanction
from moderation.sanctions.expiry import end_sanctions
from storage.tables import appeals
from storage.tables.appeals import Appeal
from storage.tables.sanctions import Sanction
from storage.tables.walls import Wall

# appeal_id; addressed to a chat that reads cards. Sends the card, or redraws the copy that is there.
APPEAL_CARD = EffectKind("appeal card", SENDING, 4)
# appeal_id, outcome. It follows the lifting of a sanction, so the member hears what really happened.
APPEAL_OUTCOME = EffectKind("appeal outcome", ACTING, 2)

# A banned raid must not be able to bury the admins. The rest are in the queue, and follow one by one.
OPEN_CARDS = 5
_LONGEST_TURN_SECONDS = 7 * DAY


def sanction_of(uow: UnitOfWork, appeal: Appeal) -> Sanction:
    return uow.session.get_one(Sanction, appeal.sanction_id)


def case_under(uow: UnitOfWork, appeal: Appeal) -> Case:
    return case_of_sanction(uow, sanction_of(uow, appeal))


def announce_appeals(uow: UnitOfWork, wall: Wall) -> None:
    room = OPEN_CARDS - appeals.count_open_appeals(uow.session, wall, only_announced=True)
    due = appeals.unannounced_appeals(uow.session, wall, room) if room > 0 else ()
    chats = readers_of(uow, wall) if due else []
    if due and not chats:
        call_for_admins(uow, wall)
        return
    for appeal in due:
        appeal.announced_at = uow.now
        for chat_id in chats:
            APPEAL_CARD.emit(uow, chat_id, appeal_id=appeal.id)


def redraw_appeal(uow: UnitOfWork, appeal: Appeal) -> None:
    for chat_id in appeal.copies or ():
        APPEAL_CARD.emit(uow, int(chat_id), appeal_id=appeal.id)


def accept(uow: UnitOfWork, appeal: Appeal, admin_id: int, *, puts_back: bool) -> None:
    """Lifts all that the case brought. The message stays removed unless it is to be put back."""
    case = case_under(uow, appeal)
    end_sanctions(uow, case.sanctions, "lifted")
    if case.record is not None and puts_back:
        decisions.approve(uow, case.wall, case.record, admin_id)
    elif case.record is not None:
        refresh_cards(uow, case.wall, case.record)
    uow.audit(case.wall, admin_id, Deed.APPEAL_ACCEPTED, subject_id=appeal.person_id)
    _close(uow, appeal, "accepted", admin_id)


def reject(uow: UnitOfWork, appeal: Appeal, admin_id: int) -> None:
    uow.audit(uow.wall(appeal.wall_id), admin_id, Deed.APPEAL_REJECTED, subject_id=appeal.person_id)
    _close(uow, appeal, "rejected", admin_id)


def deadline_of(wall: Wall, appeal: Appeal) -> float:
    if appeal.announced_at is None:
        return appeal.made_at + _LONGEST_TURN_SECONDS
    return appeal.announced_at + decisions.HOLD_HOURS.of(wall) * 3600


def close_if_overtaken(uow: UnitOfWork, appeal: Appeal) -> None:
    """A mute that has run out leaves its appeal open while there is a warning or a message to give back."""
    sanction, case = sanction_of(uow, appeal), case_under(uow, appeal)
    if not appeal.is_open or sanction in case.standing:
        return
    if sanction.state in ("lifted", "superseded"):
        _close(uow, appeal, sanction.state)
    elif not case.standing and not case.can_be_put_back:
        _close(uow, appeal, "served")


@job(every_seconds=10)
def follow_appeals(uow: UnitOfWork) -> None:
    for appeal in appeals.overtaken_appeals(uow.session):
        close_if_overtaken(uow, appeal)
    for wall in appeals.walls_with_open_appeals(uow.session):
        before = uow.now - decisions.HOLD_HOURS.of(wall) * 3600
        for appeal in appeals.overdue_appeals(uow.session, wall, before, uow.now - _LONGEST_TURN_SECONDS):
            _close(uow, appeal, "expired")
        announce_appeals(uow, wall)


def _close(uow: UnitOfWork, appeal: Appeal, state: str, admin_id: int | None = None) -> None:
    appeal.state, appeal.decided_by = state, admin_id
    redraw_appeal(uow, appeal)
    APPEAL_OUTCOME.emit(uow, uow.wall(appeal.wall_id).chat_id, appeal_id=appeal.id, outcome=state)
