"""What `filteredwall doctor` asks of the proxy."""

import asyncio
from urllib.parse import urlsplit

import httpx

from bot.runtime.proxy import shown

_SECONDS = 10


async def check_proxy(proxy: str, api_url: str) -> tuple[bool, str]:
    """Whether it leads to the Bot API server, and what to say. The token is not sent."""
    parts, name = urlsplit(proxy), shown(proxy)
    try:
        async with asyncio.timeout(_SECONDS):
            _, writer = await asyncio.open_connection(parts.hostname, parts.port)
        writer.close()
    except OSError:
        return False, f"nothing answers at {name}. Check its host and port, and that it runs."
    try:
        async with asyncio.timeout(_SECONDS), httpx.AsyncClient(proxy=proxy, timeout=None) as client:
            status = (await client.get(api_url)).status_code
        refusal = str(status) if status in (407, 502, 503, 504) else None
    except httpx.ProxyError as error:
        refusal = str(error)
    except Exception:
        # The SOCKS library's own errors pass through httpx.
        return (
            False,
            f"no answer came through {name}. Is it a {parts.scheme} proxy, and can it reach {api_url}?",
        )
    if refusal is None:
        return True, f"{name} leads to {api_url}."
    if any(word in refusal.lower() for word in ("407", "password", "auth")):
        return (
            False,
            f"{name} wants a user and password, or refused them. Write user:password@ before its host.",
        )
    return False, f"{name} answers, but cannot reach {api_url} ({refusal})."
