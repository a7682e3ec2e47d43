"""Questions to outside services, and how long an answer is good for."""

import hashlib
import json

from moderation.core.jobs import job
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.privacy.erasers import on_forget
from moderation.services.offered import Endpoint
from rules.evaluation.facts import Content
from storage.tables.service_answers import ServiceAnswer, erase_answers_about, purge_answers

# People are put on lists and taken off them. A text's grade stays what it was.
_LISTING_SECONDS = 3600
_RETRY_SECONDS = 60
_PURGE_STEP = 500


def listing_question(endpoint: Endpoint, person_id: int) -> str:
    return _checksum(endpoint.url, person_id)


def opinion_question(endpoint: Endpoint, content: Content) -> str:
    return _checksum(endpoint.url, endpoint.model, content.text, content.links)


def is_current(stored: ServiceAnswer | None, now: float) -> bool:
    """Whether there is no call to ask again."""
    if stored is None:
        return False
    if stored.answer is None:
        return now < stored.answered_at + _RETRY_SECONDS
    return "listed" not in stored.answer or now < stored.answered_at + _LISTING_SECONDS


@job(every_seconds=600)
def purge_old_answers(uow: UnitOfWork) -> bool:
    return bool(purge_answers(uow.session, uow.now - uow.policy.keep_texts_days * DAY, _PURGE_STEP))


@on_forget
def forget_answers(uow: UnitOfWork, person_id: int) -> None:
    erase_answers_about(uow.session, person_id)


def _checksum(*parts: object) -> str:
    return hashlib.blake2b(json.dumps(parts).encode(), digest_size=16).hexdigest()
