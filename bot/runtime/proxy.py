"""The proxy on the way to Telegram."""

import re
from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass

DIRECT = "direct"
_SCHEMES = {"http": 80, "https": 443, "socks5": 1080, "socks5h": 1080}
_EXPECTED = "it should be an address such as socks5://127.0.0.1:1080 or http://user:password@host:3128"


def read_proxy(text: str) -> str:
    """The address as httpx wants it. Its errors never quote the text, which may hold a password."""
    text = text.strip()
    if text.lower() in ("", DIRECT):
        return text.lower()
    if re.match(r"(?i)tg:|(https?://)?t\.me/|mtproto", text):
        raise ValueError(f"a link for Telegram's apps, or an MTProto proxy, cannot serve a bot; {_EXPECTED}")
    scheme, _, rest = text.partition("://")
    scheme = "socks5" if scheme.lower() == "socks" else scheme.lower()
    if scheme not in _SCHEMES:
        raise ValueError(_EXPECTED)
    try:
        parts = urlsplit(f"{scheme}://{rest}")
        is_whole = parts.hostname and parts.port != 0 and re.fullmatch(r"[^\s/?#]+/?", rest)
    except ValueError:
        is_whole = False
    if not is_whole:
        raise ValueError(f"{_EXPECTED}, with any / ? # or space in the password written as %2F %3F %23 %20")
    return f"{scheme}://{rest.rstrip('/')}" + ("" if parts.port else f":{_SCHEMES[scheme]}")


def proxy_for(api_url: str, setting: str) -> str | None:
    """The setting, or else what HTTPS_PROXY, HTTP_PROXY, ALL_PROXY and NO_PROXY say."""
    if setting:
        return None if setting == DIRECT else setting
    server, proxies = urlsplit(api_url), getproxies()
    kind = server.scheme if server.scheme in proxies else "all"
    if kind not in proxies or proxy_bypass(server.netloc):
        return None
    try:
        return read_proxy(proxies[kind] if "://" in proxies[kind] else f"http://{proxies[kind]}")
    except ValueError as error:
        raise ValueError(f"Bad {kind.upper()}_PROXY in the environment: {error}.") from None


def shown(proxy: str) -> str:
    """Without its user and password."""
    parts = urlsplit(proxy)
    return f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}"
