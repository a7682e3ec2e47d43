"""What every role checks before it starts."""

import asyncio

from bot.settings import Settings
from handlers.api import BotApi, Identity, RefusedError, TokenError, TryLaterError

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
    reason, pause = "", 0.0
    for failures in range(1, _START_TRIES + 1):
        await asyncio.sleep(pause)
        try:
            return await api.identify()
        except TokenError:
            raise StartError(
                "Telegram rejected the token. Check it with @BotFather (/token), and set FILTEREDWALL_TOKEN."
            ) from None
        except (TryLaterError, RefusedError) as failure:
            reason, pause = str(failure), min(getattr(failure, "retry_after", None) or failures / 2, 10)
    raise UnreachableError(f"Cannot reach the Bot API server at {settings.api_url}: {reason}")
