"""Files of a Bot API server in local mode, which names them by their path on its own disk."""

from pathlib import Path, PurePosixPath, PureWindowsPath


def is_local_path(file_path: str) -> bool:
    return PurePosixPath(file_path).is_absolute() or PureWindowsPath(file_path).is_absolute()


def usual_path(file_path: str) -> str:
    """As a server that is not in local mode would name it: `photos/file_1.jpg`."""
    return "/".join(PureWindowsPath(file_path).parts[-2:])


def read_local_file(file_path: str, mounted_at: Path | None, most_bytes: int) -> bytes | None:
    """`mounted_at` is where this machine sees the server's folder, which holds one folder for each bot."""
    places = [Path(file_path)]
    if mounted_at is not None:
        places.insert(0, mounted_at.joinpath(*PureWindowsPath(file_path).parts[-3:]))
    for place in places:
        try:
            if place.is_file():
                with place.open("rb") as file:
                    return file.read(most_bytes)
        except OSError:
            continue
    return None
