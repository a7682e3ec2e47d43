"""People's bios. One is fetched after the rest is judged, so nothing else waits for it."""

from moderation.core.effects import EffectKind
from moderation.core.jobs import job
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.privacy.erasers import on_forget
from storage.queues.outbox import has_effect
from storage.tables.bios import Bio, erase_bio, purge_bios
from storage.tables.walls import Wall

# person_id, and what is to be judged again: post_id
FETCH_BIO = EffectKind("fetch bio", "bio", 0)

# Telegram does not report changes to a profile.
_FRESH_SECONDS = 3600
_RETRY_SECONDS = 60


class BioFacts:
    """What rules can know of one person's bio, and whether they asked for it in vain."""

    def __init__(self, uow: UnitOfWork, person_id: int) -> None:
        self._uow, self._person_id = uow, person_id
        self.is_wanted = False

    def text(self) -> str | None:
        # The made-up sender of `/rule test`.
        if not self._person_id:
            return ""
        bio = fresh_bio(self._uow, self._person_id)
        self.is_wanted = bio is None
        return bio.text if bio else None


def fresh_bio(uow: UnitOfWork, person_id: int) -> Bio | None:
    bio = uow.session.get(Bio, person_id)
    lifetime = _RETRY_SECONDS if bio is None or bio.text is None else _FRESH_SECONDS
    return bio if bio is not None and uow.now < bio.read_at + lifetime else None


def keep_bio(uow: UnitOfWork, person_id: int, text: str | None) -> None:
    uow.session.merge(Bio(person_id=person_id, text=text, read_at=uow.now))


def request_bio(uow: UnitOfWork, wall: Wall, person_id: int, post_id: int) -> None:
    """The post is judged again when the bio has come, or has been given up on."""
    FETCH_BIO.emit(uow, wall.chat_id, key=_key(post_id), person_id=person_id, post_id=post_id)


def awaits_bio(uow: UnitOfWork, post_id: int) -> bool:
    return has_effect(uow.session, _key(post_id))


@job(every_seconds=600)
def purge_old_bios(uow: UnitOfWork) -> None:
    purge_bios(uow.session, uow.now - min(1, uow.policy.keep_texts_days) * DAY)


@on_forget
def forget_bio(uow: UnitOfWork, person_id: int) -> None:
    erase_bio(uow.session, person_id)


def _key(post_id: int) -> str:
    return f"bio:{post_id}"
