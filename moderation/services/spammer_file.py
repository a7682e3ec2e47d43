"""The operator's own list of spammers, held in memory and read again when its file changes."""

import logging
from pathlib import Path

from classifier.datasets.decoding import FileError, decode_text
from moderation.services.id_lists import read_ids

log = logging.getLogger(__name__)

_LARGEST_MB = 100


def read_spammer_file(path: Path) -> frozenset[int]:
    """Raises `FileError`."""
    try:
        if path.stat().st_size > _LARGEST_MB * 10**6:
            raise FileError(f"It is over {_LARGEST_MB} MB. Keep only the column of ids.")
        return read_ids(decode_text(path.read_bytes()))
    except OSError as error:
        raise FileError(f"Cannot read {path}: {error.strerror}.") from None
    except FileError as error:
        raise FileError(f"{path}: {error}") from None


class SpammerFile:
    def __init__(self, path: Path, ids: frozenset[int] | None = None) -> None:
        self._path, self._ids = path, ids
        self._version: tuple[int, ...] | None = None

    def lists(self, person_id: int) -> bool | None:
        """Unknown until the file has been read once."""
        return None if self._ids is None else person_id in self._ids

    def refresh(self) -> None:
        """A file that has gone bad leaves the last good list in use."""
        version = self._version_on_disk()
        if version == self._version:
            return
        self._version = version
        try:
            ids = read_spammer_file(self._path)
        except FileError as error:
            in_use = "It counts as unknown." if self._ids is None else "Its last good version stays in use."
            log.warning("The list of spammers cannot be used. %s %s", error, in_use)
            return
        # A file that is still being written may end in half an id.
        if self._version_on_disk() == version:
            self._ids = ids
            log.info("Read %d ids from %s.", len(ids), self._path)

    def _version_on_disk(self) -> tuple[int, ...]:
        try:
            status = self._path.stat()
        except OSError:
            return ()
        return status.st_ino, status.st_ctime_ns, status.st_mtime_ns, status.st_size
