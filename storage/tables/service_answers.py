"""What outside services answered, so that each question is asked once."""

from sqlalchemy import delete, select
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, Json, Session


class ServiceAnswer(Base):
    __tablename__ = "service_answers"

    # A checksum of the service and of what it was asked.
    question: Mapped[str] = mapped_column(primary_key=True)
    # Whom it is about, or who first wrote the text.
    person_id: Mapped[int] = mapped_column(index=True)
    answered_at: Mapped[float] = mapped_column(index=True)
    # `None` if the service gave none.
    answer: Mapped[Json | None]


def find_answer(session: Session, question: str) -> ServiceAnswer | None:
    return session.get(ServiceAnswer, question, populate_existing=True)


def store_answer(session: Session, question: str, person_id: int, answer: Json | None, now: float) -> None:
    """Two workers may have asked at the same moment."""
    insert = postgresql.insert if session.get_bind().dialect.name == "postgresql" else sqlite.insert
    new = {"answered_at": now, "answer": answer}
    row = insert(ServiceAnswer).values(question=question, person_id=person_id, **new)
    session.execute(row.on_conflict_do_update(index_elements=["question"], set_=new))


def purge_answers(session: Session, before: float, limit: int) -> int:
    old = select(ServiceAnswer.question).where(ServiceAnswer.answered_at < before).limit(limit)
    return session.connection().execute(delete(ServiceAnswer).where(ServiceAnswer.question.in_(old))).rowcount


def erase_answers_about(session: Session, person_id: int) -> None:
    session.execute(delete(ServiceAnswer).where(ServiceAnswer.person_id == person_id))
