"""Fingerprints of reported texts and pictures, and the index that finds them."""

import secrets
from collections.abc import Sequence

from sqlalchemy import ForeignKey, LargeBinary, bindparam, delete, select
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, RowId, Session

_KEY = "fingerprints"


class Secret(Base):
    __tablename__ = "secrets"

    name: Mapped[str] = mapped_column(primary_key=True)
    value: Mapped[bytes] = mapped_column(LargeBinary)


class StoredFingerprint(Base):
    __tablename__ = "prints"

    id: Mapped[RowId]
    is_picture: Mapped[bool] = mapped_column(index=True)
    signature: Mapped[bytes] = mapped_column(LargeBinary)
    # Written with each vote, which also makes two workers that count the same votes take turns.
    voiced_at: Mapped[float] = mapped_column(index=True)


class Band(Base):
    __tablename__ = "print_bands"
    __table_args__ = ({"sqlite_with_rowid": False},)

    band: Mapped[int] = mapped_column(primary_key=True)
    print_id: Mapped[int] = mapped_column(
        ForeignKey("prints.id", ondelete="CASCADE"), primary_key=True, index=True
    )


_READ_KEY = select(Secret.value).where(Secret.name == _KEY)
_CANDIDATES = select(StoredFingerprint.id, StoredFingerprint.signature, StoredFingerprint.is_picture).where(
    StoredFingerprint.id.in_(select(Band.print_id).where(Band.band.in_(bindparam("bands", expanding=True))))
)


def fingerprint_key(session: Session) -> bytes | None:
    """`None` until the first report, so a bot that has had none computes no fingerprints."""
    if _KEY in session.info:
        key: bytes | None = session.info[_KEY]
        return key
    key = session.scalar(_READ_KEY)
    # A key made in this transaction may yet be rolled back with its savepoint.
    if "made key" not in session.info:
        session.info[_KEY] = key
    return key


def make_fingerprint_key(session: Session, key: bytes | None = None) -> None:
    """A random one, unless a simulation needs the same each time."""
    if fingerprint_key(session) is None:
        session.info.pop(_KEY, None)
        session.info["made key"] = True
        session.add(Secret(name=_KEY, value=key or secrets.token_bytes(32)))


def candidates(session: Session, bands: Sequence[int], is_picture: bool) -> list[tuple[int, bytes]]:
    rows = session.execute(_CANDIDATES, {"bands": list(bands)})
    return [(print_id, signature) for print_id, signature, kind in rows if kind == is_picture]


def add_fingerprint(
    session: Session, signature: bytes, bands: Sequence[int], is_picture: bool, now: float
) -> int:
    stored = StoredFingerprint(is_picture=is_picture, signature=signature, voiced_at=now)
    session.add(stored)
    session.flush()
    session.add_all(Band(band=band, print_id=stored.id) for band in set(bands))
    return stored.id


def purge_fingerprints(session: Session, before: float, limit: int) -> int:
    old = session.scalars(
        select(StoredFingerprint.id).where(StoredFingerprint.voiced_at < before).limit(limit)
    ).all()
    session.execute(delete(StoredFingerprint).where(StoredFingerprint.id.in_(old)))
    return len(old)
