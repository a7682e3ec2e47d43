"""Giving freed memory back to the system, which glibc does not do by itself for the middle of its heaps."""

import asyncio
import ctypes
import platform

_EVERY_SECONDS = 30


async def return_freed_memory() -> None:
    if platform.libc_ver()[0] != "glibc":
        return
    trim = ctypes.CDLL(None).malloc_trim
    while True:
        trim(0)
        await asyncio.sleep(_EVERY_SECONDS)
