"""Forgetting on time."""

from moderation.core.jobs import chore
from moderation.core.unit_of_work import DAY, Desk
from storage.queues.inbox import purge_inbox
from storage.tables.audit import purge_audit
from storage.tables.posts import purge_records, purge_texts

# Counts and statistics reach back this far.
HISTORY_SECONDS = 366 * DAY
_STEP = 500


@chore(every_seconds=600)
def purge(desk: Desk) -> bool:
    texts_before = desk.now - desk.policy.keep_texts_days * DAY
    if purge_texts(desk.session, texts_before, _STEP):
        return True
    if purge_records(desk.session, desk.now - HISTORY_SECONDS, _STEP):
        return True
    purge_inbox(desk.session, desk.now, texts_before)
    purge_audit(desk.session, desk.now - HISTORY_SECONDS)
    return False
