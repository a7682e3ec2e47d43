"""Calls to the Bot API, with its many errors sorted into the few that call for different handling."""

import asyncio
import re
import warnings
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

import httpx
from telegram import Bot, InputMedia, error
from telegram.request import HTTPXRequest
from telegram.warnings import PTBDeprecationWarning, PTBUserWarning

_CONNECTIONS = 16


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

    def __init__(self, token: str, api_url: str) -> None:
        self._token = token
        self._request = HTTPXRequest(connection_pool_size=_CONNECTIONS + 1, read_timeout=15, pool_timeout=30)
        self._bot = Bot(
            token,
            base_url=f"{api_url}/bot",
            base_file_url=f"{api_url}/file/bot",
            request=self._request,
            get_updates_request=self._request,
        )
        self._slots = asyncio.Semaphore(_CONNECTIONS)
        warnings.filterwarnings("ignore", "Please use 'Bot\\.", PTBUserWarning)
        warnings.filterwarnings("ignore", ".*retry_after", PTBDeprecationWarning)

    async def identify(self) -> Identity:
        me = await self.call("getMe")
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
        async with self._slots:
            try:
                file = await self._bot.get_file(file_id)
                if (file.file_size or 0) > max_bytes:
                    raise RefusedError("file is too big")
                return bytes(await file.download_as_bytearray())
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
            return await self._bot.do_api_request(method, given, read_timeout=read_timeout)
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
