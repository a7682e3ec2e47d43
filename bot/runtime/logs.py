"""Logging that holds neither the token nor anybody's words."""

import logging
import re
import sys
import traceback
from types import TracebackType

_TOKEN = re.compile(r"[0-9]{3,}(?::|%3A)[\w-]{16,}")
# These log every request: its address has the token, and its body has messages.
_VERBOSE_LIBRARIES = (
    "httpx",
    "httpcore",
    "telegram",
    "apscheduler",
    "alembic",
    "aiohttp.access",
    "matplotlib",
    "PIL",
    "nats",
    "psycopg",
)

ExceptionInfo = tuple[type[BaseException], BaseException, TracebackType | None] | tuple[None, None, None]


class RedactingFormatter(logging.Formatter):
    def __init__(self, secret: str) -> None:
        super().__init__("%(asctime)s %(levelname)s %(message)s", "%Y-%m-%d %H:%M:%S")
        self._secret = secret

    def format(self, record: logging.LogRecord) -> str:
        if record.name == "asyncio":
            # Its further lines show the task, with the error's text.
            record.msg, record.args = record.getMessage().partition("\n")[0], ()
        line = _TOKEN.sub("<token>", super().format(record))
        return line.replace(self._secret, "<token>") if self._secret else line

    def formatException(self, ei: ExceptionInfo) -> str:
        """Where it failed and how, without the error's own text, which may quote a message."""
        return _outline(ei[1]) if ei[1] else ""


def _outline(error: BaseException) -> str:
    inner = error.exceptions if isinstance(error, BaseExceptionGroup) else ()
    own = "".join(traceback.format_tb(error.__traceback__)) + type(error).__name__
    return "\n".join([own, *map(_outline, inner)])


def _log_crash(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
    logging.critical("Stopped by an unexpected error.", exc_info=(kind, error, trace))


def set_up_logging(level: str, token: str) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(RedactingFormatter(token))
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    sys.excepthook = _log_crash
    for package in ("bot", "handlers", "moderation", "classifier", "storage"):
        logging.getLogger(package).setLevel(level.upper())
    for library in _VERBOSE_LIBRARIES:
        logging.getLogger(library).setLevel(logging.ERROR)
