"""The commands that other moderation bots answer too, and the setting that leaves them to those bots."""

from moderation.core.effects import SENDING, EffectKind
from moderation.walls.options import Option
from translation.phrases import phrase

BORROWED = frozenset(
    {
        *("kick", "del", "purge", "tban", "tmute", "dban", "sban", "spam", "warns", "info", "id"),
        *("lock", "unlock", "locks", "setrules", "rules", "welcome"),
    }
)

# wall_id
FIT_MENUS = EffectKind("fit menus", SENDING, 9)

ANSWERS_BORROWED = Option(
    "borrowed",
    phrase("Shared commands"),
    # Translators: the commands and @admin are typed as they are.
    phrase(
        "I answer commands that other bots have too, such as /kick, /purge, /lock and /rules, as well as "
        "@admin and commands that begin with “!”. Turn this off if another bot in the group answers them. "
        "They then work only in private chat, or with my @name right after the command."
    ),
    True,
    {True: phrase("On", context="setting"), False: phrase("Off", context="setting")},
    on_change=FIT_MENUS,
)
