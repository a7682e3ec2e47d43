"""Serving HTTP on an address from the settings."""

from aiohttp import web

from bot.runtime.startup import StartError
from bot.settings import split_address


async def listen(application: web.Application, address: str, setting: str) -> web.AppRunner:
    server = web.AppRunner(application, access_log=None, shutdown_timeout=0.5)
    await server.setup()
    try:
        await web.TCPSite(server, *split_address(address)).start()
    except OSError as error:
        await server.cleanup()
        reason = (error.strerror or str(error)).rpartition(": ")[2]
        raise StartError(f"Cannot listen on {address}: {reason}. Change {setting}.") from None
    return server
