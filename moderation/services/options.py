"""A wall's choice of outside services. Both are off until an admin turns them on."""

from moderation.services.offered import Endpoint, Services
from moderation.services.spammer_file import SpammerFile
from moderation.walls.options import Option
from storage.tables.walls import Wall
from translation.phrases import html, phrase

SPAMMER_LISTS = Option(
    "spammer_lists",
    phrase("Lists of spammers"),
    html(
        "What the term “spammer” looks in, as in: <code>{rule}</code>. "
        "With my host's own list, nothing leaves the machine that I run on. With the online list as well, "
        "I send it the numeric id of each person whom such a rule asks about, and nothing else.",
        rule="ban 1d if spammer and joined < 1d when unknown pass",
    ),
    "off",
    {
        "off": phrase("Off", context="setting"),
        "own": phrase("Host's list", context="setting"),
        "online": phrase("Online too", context="setting"),
    },
)
SECOND_OPINION = Option(
    "second_opinion",
    phrase("Second opinion"),
    html(
        "When I am in doubt about a message, a rule can ask a language model that my host chose, as in: "
        "<code>{rule}</code>. I send that service the message's text and links, "
        "but not who wrote it or where. Its answer never warns, mutes or bans anyone.",
        rule="notify if opinion.spam >= 0.8 when unknown pass",
    ),
    False,
    {False: phrase("Off", context="setting"), True: phrase("On", context="setting")},
)


def spammer_file_of(services: Services, wall: Wall) -> SpammerFile | None:
    return services.spammer_file if SPAMMER_LISTS.of(wall) != "off" else None


def online_list_of(services: Services, wall: Wall) -> Endpoint | None:
    return services.spammer_list if SPAMMER_LISTS.of(wall) == "online" else None


def opinion_of(services: Services, wall: Wall) -> Endpoint | None:
    return services.opinion if SECOND_OPINION.of(wall) else None
