"""From the operator's settings to the outside services that walls may use."""

import asyncio

from bot.settings import Settings
from moderation.services.offered import Endpoint, Services
from moderation.services.spammer_file import SpammerFile

FILE_CHECK_SECONDS = 30.0


def services_from(settings: Settings) -> Services:
    spammer_list = Endpoint(
        settings.spammer_list_url, settings.service_timeout, settings.spammer_list_key.get_secret_value()
    )
    opinion = Endpoint(
        settings.opinion_url,
        settings.service_timeout,
        settings.opinion_key.get_secret_value(),
        settings.opinion_model,
        settings.opinions_per_hour,
    )
    return Services(
        SpammerFile(settings.spammer_file) if settings.spammer_file else None,
        spammer_list if spammer_list.url else None,
        opinion if opinion.url else None,
        (settings.doubtful_from, settings.doubtful_to),
    )


async def follow_spammer_file(file: SpammerFile | None) -> None:
    """Off the thread of transactions, which a long list would hold up."""
    while file is not None:
        await asyncio.sleep(FILE_CHECK_SECONDS)
        await asyncio.to_thread(file.refresh)
