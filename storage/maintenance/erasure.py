"""Finding and erasing one person's words, wherever they wait."""

import json
import re
from collections.abc import Collection

from sqlalchemy import Text, cast, select, update

from storage.engine.base import Session
from storage.queues.inbox import InboxEntry
from storage.queues.outbox import Effect, delete_effects
from storage.tables.people import Person
from storage.tables.posts import PostRecord


def is_being_judged(session: Session, person_id: int, received_by: float, now: float) -> bool:
    """Whether an earlier message of the person's is still to be judged, or to be acted on."""
    if any(entry.state == "waiting" for entry in _arrivals_from(session, person_id, received_by)):
        return True
    post_ids = _post_ids(session, person_id)
    due = session.scalars(select(Effect.payload).where(Effect.due_at <= now))
    return any(_is_about(payload, post_ids) for payload in due)


def erase_arrivals(session: Session, person_id: int, received_by: float) -> None:
    for entry in _arrivals_from(session, person_id, received_by):
        entry.state, entry.payload = "handled", None
    unreadable = (InboxEntry.state == "set_aside", InboxEntry.payload.contains(str(person_id)))
    for entry in session.scalars(select(InboxEntry).where(*unreadable)):
        if _names(entry.payload or "", person_id):
            entry.payload = None


def erase_unsent(session: Session, person_id: int, lane: str) -> None:
    """Drops what waits in that lane and is for the person, names them, or is about a post of theirs."""
    post_ids = _post_ids(session, person_id)
    waiting = session.execute(select(Effect.id, Effect.chat_id, Effect.payload).where(Effect.lane == lane))
    theirs = [
        effect_id
        for effect_id, chat_id, payload in waiting
        if chat_id == person_id or _is_about(payload, post_ids) or _names(json.dumps(payload), person_id)
    ]
    delete_effects(session, theirs)


def erase_prompts(session: Session, person_id: int) -> None:
    """Their own, and those of others that hold a message about them."""
    may_name = cast(Person.prompt, Text).contains(str(person_id))
    for person in session.scalars(select(Person).where((Person.id == person_id) | may_name)):
        if person.id == person_id or _names(json.dumps(person.prompt), person_id):
            person.prompt = None


def erase_texts(session: Session, person_id: int) -> None:
    """The rows stay, without words: offences, trust and repeats are counted from them."""
    showing = select(PostRecord).where(
        PostRecord.sender_id == person_id, PostRecord.fate.in_(("visible", "stuck"))
    )
    for record in session.scalars(showing.where(PostRecord.event.in_(("join", "reaction")))):
        # Admins must still be able to remove it.
        record.place_id = (record.body or {}).get("place_id", record.place_id)
    session.execute(
        update(PostRecord)
        .where(PostRecord.sender_id == person_id)
        .values(body=None, reasons=None, signature=None, scores=None)
    )


def _arrivals_from(session: Session, person_id: int, received_by: float) -> list[InboxEntry]:
    found = session.scalars(
        select(InboxEntry).where(
            InboxEntry.payload.contains(str(person_id)), InboxEntry.received_at <= received_by
        )
    )
    return [entry for entry in found if _author_of(entry.payload or "{}") == person_id]


def _author_of(payload: str) -> object:
    raw = json.loads(payload)
    message = raw.get("message") or raw.get("edited_message")
    message = message or raw.get("chat_join_request") or raw.get("message_reaction")
    author = message.get("from", message.get("user")) if isinstance(message, dict) else None
    return author.get("id") if isinstance(author, dict) else None


def _post_ids(session: Session, person_id: int) -> set[int]:
    return set(session.scalars(select(PostRecord.id).where(PostRecord.sender_id == person_id)))


def _is_about(payload: dict[str, object], post_ids: Collection[int]) -> bool:
    return payload.get("post_id") in post_ids


def _names(text: str, person_id: int) -> bool:
    return re.search(rf"(?<![\d-]){person_id}(?!\d)", text) is not None
