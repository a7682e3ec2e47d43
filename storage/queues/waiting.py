"""Asking about, and bringing forward, an effect that waits under a key."""

from sqlalchemy import select, update

from storage.engine.base import Session
from storage.queues.outbox import Effect


def waiting_since(session: Session, key: str) -> float | None:
    return session.scalar(select(Effect.created_at).where(Effect.key == key).limit(1))


def hasten_effect(session: Session, key: str, now: float) -> None:
    """It is due at once, and its key is free for another."""
    session.connection().execute(update(Effect).where(Effect.key == key).values(due_at=now, key=None))
