"""One request to an outside service, bounded in time and in size."""

import asyncio
import json
from typing import Any

import httpx

from handlers.telegram.certificates import certificates
from moderation.services.offered import Endpoint

_LARGEST_ANSWER = 1_000_000


class ServiceError(Exception):
    """Its text is safe to log. It never quotes the service, whose errors can repeat the key or a message."""

    def __init__(self, reason: str, status: int | None = None) -> None:
        super().__init__(reason)
        self.status = status


class UnusableAnswerError(ServiceError):
    """The service works, and gave no answer to this one question."""


async def request_json(endpoint: Endpoint, method: str, path: str, **content: Any) -> dict[str, Any]:
    """Redirects are not followed: what is sent goes only where the operator said."""
    # Not compressed, so that the limit on size holds for what is unpacked too.
    headers = {"Accept-Encoding": "identity"}
    if endpoint.key:
        headers["Authorization"] = f"Bearer {endpoint.key}"
    trusted = await asyncio.to_thread(certificates)
    body = bytearray()
    try:
        async with (
            asyncio.timeout(endpoint.timeout_seconds),
            httpx.AsyncClient(verify=trusted, timeout=None, headers=headers) as client,
            client.stream(method, endpoint.url + path, **content) as response,
        ):
            if not response.is_success:
                raise ServiceError(_meaning_of(response.status_code), response.status_code)
            async for chunk in response.aiter_bytes():
                body += chunk
                if len(body) > _LARGEST_ANSWER:
                    raise ServiceError("its answer is over 1 MB")
    except TimeoutError:
        raise ServiceError(f"it did not answer in {endpoint.timeout_seconds:g} seconds") from None
    except (httpx.HTTPError, httpx.InvalidURL, OSError, ValueError, ImportError) as error:
        # The last three come of a bad host name, certificate or proxy setting.
        raise ServiceError(f"it cannot be reached ({type(error).__name__})") from None
    if (answer := json_object(bytes(body))) is None:
        raise ServiceError("its answer is not a JSON object")
    return answer


def json_object(text: str | bytes) -> dict[str, Any] | None:
    try:
        value = json.loads(text)
    except (ValueError, RecursionError):
        return None
    return value if isinstance(value, dict) else None


def _meaning_of(status: int) -> str:
    if status in (401, 403):
        return f"it refused the key (HTTP {status})"
    return f"it answered HTTP {status}"
