"""What every table shares. Times are Unix seconds."""

import importlib
import pkgutil
from typing import Annotated, Any, ClassVar

from sqlalchemy import JSON, BigInteger, Double, ForeignKey, Integer, MetaData, Text
from sqlalchemy.orm import DeclarativeBase, Session, mapped_column

__all__ = ["Base", "Json", "RowId", "Session", "WallId", "all_tables"]

# JSON columns do not notice changes in place: assign a new value.
Json = dict[str, Any]
# SQLite numbers rows by itself only in a column of type INTEGER.
RowId = Annotated[int, mapped_column(BigInteger().with_variant(Integer, "sqlite"), primary_key=True)]
WallId = Annotated[int, mapped_column(ForeignKey("walls.id", ondelete="CASCADE"))]


class Base(DeclarativeBase):
    metadata = MetaData(
        naming_convention={
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "pk": "pk_%(table_name)s",
        }
    )
    type_annotation_map: ClassVar[dict[Any, Any]] = {
        int: BigInteger,
        float: Double,
        str: Text,
        Json: JSON(none_as_null=True),
        list[str]: JSON(none_as_null=True),
    }


def all_tables() -> MetaData:
    """Each module of `storage` declares its own tables."""
    for module in pkgutil.walk_packages(importlib.import_module("storage").__path__, "storage."):
        # Importing Alembic's `env` would run the migrations.
        if not module.name.startswith("storage.migrations"):
            importlib.import_module(module.name)
    return Base.metadata
