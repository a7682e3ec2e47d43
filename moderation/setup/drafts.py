"""Unfinished setups and rules are kept for a week."""

from moderation.core.jobs import job
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.privacy.erasers import on_forget
from storage.tables.drafts import erase_from_drafts, purge_drafts

_KEPT_SECONDS = 7 * DAY


@job(every_seconds=3600)
def drop_abandoned(uow: UnitOfWork) -> None:
    purge_drafts(uow.session, uow.now - _KEPT_SECONDS)


@on_forget
def forget_drafts(uow: UnitOfWork, person_id: int) -> None:
    erase_from_drafts(uow.session, person_id)
