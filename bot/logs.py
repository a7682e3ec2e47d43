"""Logging that holds neither the token nor anybody's words."""

import logging
import re
import traceback
from types import TracebackType

_TOKEN = re.compile(r"[0-9]{3,}(?::|%3A)[\w-]{16,}")
# These log every request: its address has the token, and its body has messages.
_TALKATIVE = (
    "httpx",
    "httpcore",
    "telegram",
    "apscheduler",
    "alembic",
    "aiohttp.access",
    "matplotlib",
    "PIL",
)

ExceptionInfo = tuple[type[BaseException], BaseException, TracebackType | None] | tuple[None, None, None]


class DiscreetFormatter(logging.Formatter):
    def __init__(self, secret: str) -> None:
        super().__init__("%(asctime)s %(levelname)s %(message)s", "%Y-%m-%d %H:%M:%S")
        self._secret = secret

    def format(self, record: logging.LogRecord) -> str:
        line = _TOKEN.sub("<token>", super().format(record))
        return line.replace(self._secret, "<token>") if self._secret else line

    def formatException(self, ei: ExceptionInfo) -> str:
        """Where it failed and how, without the error's own text, which may quote a message."""
        kind, _, trace = ei
        return "".join(traceback.format_tb(trace)) + (kind.__name__ if kind else "")


def set_up_logging(level: str, token: str) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(DiscreetFormatter(token))
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    for package in ("bot", "handlers", "moderation", "classifier", "storage"):
        logging.getLogger(package).setLevel(level.upper())
    for library in _TALKATIVE:
        logging.getLogger(library).setLevel(logging.ERROR)
