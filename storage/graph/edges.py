"""The edges that people state with /relate. They hold on every wall, until their source takes them back."""

from collections.abc import Sequence

from sqlalchemy import Index, select
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, Session


class Edge(Base):
    __tablename__ = "edges"
    # With the trust in both indexes, a search in either direction reads one run of neighbouring entries.
    __table_args__ = (Index(None, "target_id", "type", "source_id", "trust"), {"sqlite_with_rowid": False})

    source_id: Mapped[int] = mapped_column(primary_key=True)
    type: Mapped[str] = mapped_column(primary_key=True)
    target_id: Mapped[int] = mapped_column(primary_key=True)
    trust: Mapped[float]


def edges_stated_by(session: Session, person_id: int) -> Sequence[Edge]:
    return session.scalars(
        select(Edge).where(Edge.source_id == person_id).order_by(Edge.type, Edge.target_id)
    ).all()


def edges_to(session: Session, person_id: int) -> Sequence[Edge]:
    return session.scalars(select(Edge).where(Edge.target_id == person_id)).all()
