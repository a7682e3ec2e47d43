"""Calls to the Bot API, with its many errors sorted into the few that call for different handling."""

import asyncio
import logging
import re
import warnings
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path
from typing import Any
from urllib.parse import quote

import httpx
from telegram import Bot, InputMedia, error
from telegram.request import HTTPXRequest
from telegram.warnings import PTBDeprecationWarning, PTBUserWarning

from handlers.telegram.certificates import certificates
from handlers.telegram.local_files import is_local_path, read_local_file, usual_path

log = logging.getLogger(__name__)

_CONNECTIONS = 16
# httpx puts no limit on the wait for a SOCKS proxy's greeting.
_SPARE_SECONDS = 45
_IDENTIFY_SECONDS = 16


class RefusedError(Exception):
    """Telegram said no, and would say no again. The text is its reason, in lower case."""


class TryLaterError(Exception):
    """The call may or may not have taken effect, and may succeed later."""

    def __init__(self, reason: str, retry_after: float | None = None) -> None:
        super().__init__(reason)
        self.retry_after = retry_after


class BusyError(TryLaterError):
    """The server is there, and answered that it is overloaded or broken."""


class LostAnswerError(TryLaterError):
    """The request went out and no answer came, so it has probably taken effect."""


class TokenError(TryLaterError):
    """Telegram does not know the token."""


class ConflictError(TryLaterError):
    """Something else is receiving this bot's updates."""


class UpgradedError(Exception):
    """The group has become a supergroup, with a new id."""

    def __init__(self, new_chat_id: int) -> None:
        super().__init__("the group became a supergroup")
        self.new_chat_id = new_chat_id


@dataclass(frozen=True)
class Identity:
    id: int
    username: str

    def link(self, *payload: str | int) -> str:
        """Opens private chat at the `deep_link` handler that the first part names."""
        return f"https://t.me/{self.username}?start={'_'.join(map(str, payload))}"


class BotApi:
    """Speaks in plain JSON: effects are stored as data, and updates keep fields that the library lacks."""

    def __init__(
        self, token: str, api_url: str, proxy: str | None = None, api_folder: Path | None = None
    ) -> None:
        self._token, self._api_folder = token, api_folder
        self._files_url = f"{api_url}/file/bot{token}"
        limits = httpx.Limits(max_connections=_CONNECTIONS + 1)
        direct = httpx.AsyncHTTPTransport(certificates(), limits=limits)
        self._request = HTTPXRequest(
            connection_pool_size=_CONNECTIONS + 1,
            read_timeout=15,
            pool_timeout=30,
            proxy=proxy,
            # Given a transport, httpx takes no proxy from the environment.
            httpx_kwargs={"transport": direct, "verify": certificates()},
        )
        self._bot = Bot(
            token,
            base_url=f"{api_url}/bot",
            request=self._request,
            get_updates_request=self._request,
        )
        self._slots = asyncio.Semaphore(_CONNECTIONS)
        warnings.filterwarnings("ignore", "Please use 'Bot\\.", PTBUserWarning)
        warnings.filterwarnings("ignore", ".*retry_after", PTBDeprecationWarning)

    async def identify(self) -> Identity:
        try:
            async with asyncio.timeout(_IDENTIFY_SECONDS):
                me = await self.call("getMe")
        except TimeoutError:
            raise TryLaterError("Timed out") from None
        if not isinstance(me, dict) or "username" not in me:
            raise RefusedError("it does not answer like a Bot API server")
        return Identity(me["id"], me["username"])

    async def call(self, method: str, /, **params: Any) -> Any:
        """Parameters that are `None` are left out."""
        async with self._slots:
            return await self._post(method, params)

    async def get_updates(self, wait_seconds: int, **params: Any) -> list[Any]:
        updates = await self._post("getUpdates", {**params, "timeout": wait_seconds}, wait_seconds + 10)
        return list(updates)

    async def download(self, file_id: str, max_bytes: int) -> bytes:
        file = await self.call("getFile", file_id=file_id)
        if file.get("file_size", 0) > max_bytes:
            raise RefusedError("file is too big")
        path = str(file.get("file_path", ""))
        data = await (self._read_local(path, max_bytes + 1) if is_local_path(path) else self._fetch(path))
        if len(data) > max_bytes:
            raise RefusedError("file is too big")
        return data

    async def _read_local(self, path: str, most_bytes: int) -> bytes:
        data = await asyncio.to_thread(read_local_file, path, self._api_folder, most_bytes)
        try:
            # Such a server serves no files itself, but is often put behind one that does.
            return await self._fetch(usual_path(path)) if data is None else data
        except RefusedError:
            log.warning(
                "The Bot API server keeps its files on a disk that the bot cannot read. Set api_folder."
            )
            raise

    async def _fetch(self, path: str) -> bytes:
        async with self._slots:
            try:
                return await self._request.retrieve(f"{self._files_url}/{quote(path)}")
            except error.InvalidToken:
                # The library's name for any 404.
                raise RefusedError("file not found") from None
            except error.TelegramError as failure:
                raise self._sorted(failure) from None

    async def close(self) -> None:
        await self._request.shutdown()

    async def _post(self, method: str, params: dict[str, Any], read_timeout: float = 15) -> Any:
        given = {name: value for name, value in params.items() if value is not None}
        if isinstance(given.get("media"), list):
            # The one parameter that the library will not take as plain JSON.
            given["media"] = [InputMedia(i["type"], i["media"], api_kwargs=i) for i in given["media"]]
        try:
            async with asyncio.timeout(read_timeout + _SPARE_SECONDS):
                return await self._bot.do_api_request(method, given, read_timeout=read_timeout)
        except TimeoutError:
            raise LostAnswerError("Timed out") from None
        except error.TelegramError as failure:
            # "from None": the library's errors can hold the token.
            raise self._sorted(failure) from None
        except (KeyError, AttributeError):
            # A proxy's own JSON, without the fields that the library takes for granted.
            raise TryLaterError("the answer did not come from a Bot API server") from None

    def _sorted(self, failure: error.TelegramError) -> Exception:
        reason = re.sub(r"\s+", " ", failure.message.replace(self._token, "<token>"))[:200]
        reason = re.sub(r"^httpx\.\w+: (?=.)|\. Parsing the server response.*", "", reason)
        match failure:
            case error.ChatMigrated():
                return UpgradedError(failure.new_chat_id)
            case error.RetryAfter():
                wait = failure.retry_after
                return BusyError(reason, wait.total_seconds() if isinstance(wait, timedelta) else wait)
            case error.BadRequest() | error.Forbidden():
                return RefusedError(reason.lower())
            case error.InvalidToken() | error.EndPointNotFound():
                return TokenError("the token was rejected")
            case error.Conflict():
                return ConflictError(reason)
        if isinstance(failure.__cause__, httpx.ReadTimeout | httpx.ReadError | httpx.RemoteProtocolError):
            return LostAnswerError(reason)
        # The library hides the status. Its error for one has no cause, or the failure to read the body.
        if type(failure) is error.NetworkError and isinstance(failure.__cause__, error.TelegramError | None):
            return BusyError(reason)
        return TryLaterError(reason)
