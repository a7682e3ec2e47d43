"""Unfinished setups and rules are kept for a week."""

from moderation.core.jobs import chore
from moderation.core.unit_of_work import DAY, Desk
from moderation.privacy.erasers import on_forget
from storage.tables.drafts import erase_from_drafts, purge_drafts

_KEPT_SECONDS = 7 * DAY


@chore(every_seconds=3600)
def drop_abandoned(desk: Desk) -> None:
    purge_drafts(desk.session, desk.now - _KEPT_SECONDS)


@on_forget
def forget_drafts(desk: Desk, person_id: int) -> None:
    erase_from_drafts(desk.session, person_id)
