"""How long texts, records and drafts are kept."""

from moderation.core.jobs import job
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.privacy.erasers import on_forget
from moderation.privacy.erasure import EMPTY_LOG
from storage.queues.inbox import purge_inbox
from storage.tables.appeals import posts_under_appeal
from storage.tables.audit import purge_audit
from storage.tables.drafts import erase_from_drafts, purge_drafts
from storage.tables.posts import purge_records, purge_texts

# Counts and statistics reach back this far.
HISTORY_SECONDS = 366 * DAY
# Unfinished setups and rules.
_DRAFT_SECONDS = 7 * DAY
_STEP = 500


@job(every_seconds=600)
def purge(uow: UnitOfWork) -> bool:
    texts_before = uow.now - uow.policy.keep_texts_days * DAY
    if purge_texts(uow.session, texts_before, _STEP, posts_under_appeal(uow.session)):
        EMPTY_LOG.emit(uow, 0, key=EMPTY_LOG.name, message_id=None)
        return True
    if purge_records(uow.session, uow.now - HISTORY_SECONDS, _STEP):
        return True
    purge_inbox(uow.session, uow.now, texts_before)
    purge_audit(uow.session, uow.now - HISTORY_SECONDS)
    return False


@job(every_seconds=3600)
def drop_abandoned_drafts(uow: UnitOfWork) -> None:
    purge_drafts(uow.session, uow.now - _DRAFT_SECONDS)


@on_forget
def forget_drafts(uow: UnitOfWork, person_id: int) -> None:
    erase_from_drafts(uow.session, person_id)
