"""What `filteredwall doctor` asks of the outside services. It sends nothing about any member."""

from collections.abc import AsyncIterator

from bot.runtime.services import services_from
from bot.settings import Settings
from classifier.datasets.decoding import FileError
from handlers.services.opinion import grades_of
from handlers.services.requests import ServiceError
from handlers.services.spammer_list import is_listed
from moderation.services.spammer_file import read_spammer_file
from rules.evaluation.facts import Content

# The account from which Telegram itself writes.
_TELEGRAM = 777000


async def check_services(settings: Settings) -> AsyncIterator[tuple[bool, str, str]]:
    """For each that is set up: whether it works, its name, and what to say."""
    services = services_from(settings)
    if settings.spammer_file:
        try:
            yield True, "Spammer file", f"ids listed: {len(read_spammer_file(settings.spammer_file)):,}."
        except FileError as error:
            yield False, "Spammer file", str(error)
    if endpoint := services.spammer_list:
        try:
            await is_listed(endpoint, _TELEGRAM)
            yield True, "Spammer list", f"{endpoint.host} answers. It is sent senders' ids."
        except ServiceError as error:
            yield False, "Spammer list", f"{error}. Check spammer_list_url and spammer_list_key."
    if endpoint := services.opinion:
        try:
            await grades_of(endpoint, Content("Good morning, everyone."))
            yield True, "Second opinion", f"{endpoint.host} answers. It is sent doubtful messages."
        except ServiceError as error:
            yield False, "Second opinion", f"{error}. Check opinion_url, opinion_model and opinion_key."
