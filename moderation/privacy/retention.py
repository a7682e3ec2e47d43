"""Forgetting on time."""

from moderation.core.jobs import job
from moderation.core.unit_of_work import DAY, UnitOfWork
from storage.queues.inbox import purge_inbox
from storage.tables.audit import purge_audit
from storage.tables.posts import purge_records, purge_texts

# Counts and statistics reach back this far.
HISTORY_SECONDS = 366 * DAY
_STEP = 500


@job(every_seconds=600)
def purge(uow: UnitOfWork) -> bool:
    texts_before = uow.now - uow.policy.keep_texts_days * DAY
    if purge_texts(uow.session, texts_before, _STEP):
        return True
    if purge_records(uow.session, uow.now - HISTORY_SECONDS, _STEP):
        return True
    purge_inbox(uow.session, uow.now, texts_before)
    purge_audit(uow.session, uow.now - HISTORY_SECONDS)
    return False
