"""The command line of a benchmark that has parts, and posts a folder's messages."""

import argparse
import signal
import sys
from collections.abc import Collection
from pathlib import Path


def read_arguments(description: str | None, parts: Collection[str], least_scale: float) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(parts))
    parser.add_argument("--scale", type=float, default=1, help="multiplies each number of messages")
    given = parser.parse_args()
    if unknown := set(given.parts) - set(parts):
        parser.error(f"there is no part called {min(unknown)}; choose from {', '.join(parts)}")
    if given.scale < least_scale:
        parser.error(f"--scale must be at least {least_scale}")
    # So that the servers and bots are stopped too.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit("Stopped."))
    return given
