"""What every role checks before it starts."""

import asyncio

from bot.settings import Settings
from handlers.telegram.api import BotApi, BusyError, Identity, RefusedError, TokenError, TryLaterError
from handlers.telegram.retry import keep_trying

NO_TOKEN = (
    "No token is set. Send /newbot to @BotFather in Telegram, then set FILTEREDWALL_TOKEN to its answer."
)
NO_CLUSTER_EXTRA = 'NATS needs an extra: pip install ".[cluster]"'
_START_TRIES = 3


class StartError(ValueError):
    pass


class UnreachableError(StartError):
    pass


def token_of(settings: Settings) -> str:
    if not settings.token.get_secret_value():
        raise StartError(NO_TOKEN)
    return settings.token.get_secret_value()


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
    raise UnreachableError(f"Cannot reach the Bot API server at {settings.api_url}: {reason}")


async def identify_with_retries(api: BotApi, settings: Settings) -> Identity:
    """Waits for a busy server, because a restart is likeliest in a raid or an outage."""
    return await keep_trying(f"use {settings.api_url}", lambda: identify(api, settings))
