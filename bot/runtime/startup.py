"""What every role checks before it starts."""

import asyncio

from bot.runtime.proxy import proxy_for, shown
from bot.settings import Settings
from handlers.telegram.api import BotApi, BusyError, Identity, RefusedError, TokenError, TryLaterError
from handlers.telegram.retry import keep_trying

NO_TOKEN = (
    "No token is set. Send /newbot to @BotFather in Telegram, then set FILTEREDWALL_TOKEN to its answer."
)
NO_CLUSTER_EXTRA = 'NATS needs an extra: pip install ".[cluster]"'
OPEN_TO_STRANGERS = (
    "Anyone who finds this bot can add it to a group of their own, and use your server. To serve only your "
    "groups, send /id to the bot and set FILTEREDWALL_ALLOWED_ADMINS to that number."
)
_START_TRIES = 3


class StartError(ValueError):
    pass


class UnreachableError(StartError):
    pass


def token_of(settings: Settings) -> str:
    if not settings.token.get_secret_value():
        raise StartError(NO_TOKEN)
    return settings.token.get_secret_value()


def proxy_of(settings: Settings) -> str | None:
    return proxy_for(settings.api_url, settings.proxy.get_secret_value())


def open_api(settings: Settings) -> BotApi:
    return BotApi(token_of(settings), settings.api_url, proxy_of(settings), settings.api_folder)


def is_open_to_strangers(settings: Settings) -> bool:
    return not settings.allowed_admins and not settings.allowed_chats


async def identify(api: BotApi, settings: Settings) -> Identity:
    reason = ""
    for failures in range(_START_TRIES):
        await asyncio.sleep(failures / 2)
        try:
            return await api.identify()
        except TokenError:
            raise StartError(
                "Telegram rejected the token. Check it with @BotFather (/token), and set FILTEREDWALL_TOKEN."
            ) from None
        except BusyError:
            raise
        except (TryLaterError, RefusedError) as failure:
            reason = str(failure)
    way = f" through the proxy {shown(proxy)}" if (proxy := proxy_of(settings)) else ""
    raise UnreachableError(f"Cannot reach the Bot API server at {settings.api_url}{way}: {reason}")


async def identify_with_retries(api: BotApi, settings: Settings) -> Identity:
    """Waits for a busy server, because a restart is likeliest in a raid or an outage."""
    return await keep_trying(f"use {settings.api_url}", lambda: identify(api, settings))
