"""The certificates that HTTPS servers are checked against."""

import ssl
from functools import cache

import httpx


@cache
def certificates() -> ssl.SSLContext:
    """Reading them takes some 20 ms, so all clients share one reading."""
    return httpx.create_ssl_context()
