"""Ready-made sets of rules. They are ordinary rules, which an owner can read and change."""

from dataclasses import dataclass

from rules.terms.content import DEFAULT_THRESHOLDS
from translation.phrases import Phrase, phrase

__all__ = [
    "AGAINST_SPAMMERS",
    "CAPTCHA_RULE",
    "DEFAULT_PRESET",
    "DEFAULT_THRESHOLDS",
    "FORMER_DEFAULT_PRESET",
    "PERSONAL_PRESET",
    "PRESETS",
    "Preset",
]

DEFAULT_PRESET = "guarded"
FORMER_DEFAULT_PRESET = "cautious"
PERSONAL_PRESET = "personal"
CAPTCHA_RULE = "on join challenge if not bot"


@dataclass(frozen=True)
class Preset:
    name: str  # typed and stored
    title: Phrase
    summary: Phrase
    rules: tuple[str, ...]


# Swearing is abuse too, but swearing alone must never climb the ladder.
_ATTACK = "(offensive >= 0.8 or hate >= 0.8 or violence >= 0.8 or sex >= 0.8) and abuse >= 0.93"
_REPORTED = "block if reported"
# Forwarding a batch delivers it all in the same second, so forwards get more room.
_FLOOD = "mute 10m if (messages(10s) > 12 and not forward) or messages(1m) > 40"
_REPEATS = "block if repeats(10m) >= 4 and length > 20 and trust < 0.6"
_LADDER = ("mute 1h if warnings(1w) >= 3", "ban 1d if warnings(1w) >= 5")

# Chosen on held-back rows (`python -m benchmarks.siege FOLDER --held-back`). Of 656 Telegram-style spam
# messages, 95% grade from 0.05 and 54% from 0.98; of 6,651 of chat, 1.1% from 0.05 and none from 0.95.
_CERTAIN, _SURE = "spam >= 0.985", "spam >= 0.97"
# A few words, such as a command with an @name, earn a faint grade too easily.
_DOUBTFUL = "spam >= 0.3 or (spam >= 0.05 and length > 40)"
# A quiet member from before the bot has no posts either, but joined long ago and starts with more trust.
_NEW = "joined < 1w and posts < 3 and trust < 0.3"
_ADVERT_PROFILE = "(name.spam >= 0.8 or bio.spam >= 0.97)"
# `/setup` leaves these alone.
AGAINST_SPAMMERS = (
    f"ban 1d if ({_CERTAIN} or (spam >= 0.9 and (disguised or copies(1h) >= 5))) and {_NEW}",
    f"ban 1d if {_SURE} and blocked(1d) >= 3 and trust < 0.3",
    f"block if {_SURE} and trust < 0.3",
    # A hold costs no trust. Only an admin can give a trust of 1.
    f"notify if ({_SURE} and trust < 1) or (spam >= 0.9 and trust < 0.3)",
    f"notify if ({_DOUBTFUL} or invite or buttons or disguised or impersonates or copies(1h) >= 3)"
    " and posts < 3 and (trust < 0.3 or channel)",
    # The rule above matches too, so passing the captcha does not bring the message back.
    f"challenge if (copies(1h) >= 10 or (spam >= 0.5 and messages(1d) >= 3)) and {_NEW}",
    f"notify if {_ADVERT_PROFILE} and posts = 0 and trust < 0.3 when unknown pass",
    # Not `challenge`: passing it would approve a request to join that the admins meant to answer.
    "on join notify if name.spam >= 0.97 and trust < 0.3",
    # Someone who reacts without joining cannot be told from a quiet old member.
    f"on reaction notify if {_ADVERT_PROFILE} and posts = 0 and trust < 0.6 when unknown pass",
)

PRESETS: dict[str, Preset] = {
    preset.name: preset
    for preset in (
        Preset(
            "guarded",
            phrase("guarded", context="preset"),
            phrase(
                "Bans newcomers for blatant spam, holds their doubtful messages, and goes easy on regulars."
            ),
            (
                *AGAINST_SPAMMERS,
                f"warn if {_ATTACK} and trust < 0.3 and joined < 30d",
                "flag if abuse or spam",
                _REPORTED,
                _FLOOD,
                *_LADDER,
            ),
        ),
        Preset(
            "cautious",
            phrase("cautious", context="preset"),
            phrase("Removes only near-certain abuse and spam, flags the likely, and stops floods."),
            (
                f"warn if {_ATTACK} and trust < 0.6",
                "block if spam >= 0.95 and trust < 0.6",
                "flag if abuse or spam",
                _REPORTED,
                _FLOOD,
                *_LADDER,
            ),
        ),
        Preset(
            "balanced",
            phrase("balanced", context="preset"),
            phrase(
                "Removes likely abuse and spam from newcomers, and gives regulars the benefit of the doubt."
            ),
            (
                f"warn if {_ATTACK}",
                "block if (abuse or spam) and trust < 0.3",
                "block if spam >= 0.95 and trust < 0.6",
                "flag if abuse or spam",
                "notify if invite and joined < 1d",
                _REPORTED,
                _REPEATS,
                _FLOOD,
                *_LADDER,
            ),
        ),
        Preset(
            "strict",
            phrase("strict", context="preset"),
            phrase("Removes likely abuse and spam from anyone, and holds newcomers' links and forwards."),
            (
                "warn if abuse",
                "block if spam",
                "flag if (abuse >= 0.6 or spam >= 0.6) and trust < 0.6",
                "notify if (link or forward) and joined < 3d and trust < 0.3",
                _REPORTED,
                _REPEATS,
                _FLOOD,
                "mute 1d if warnings(30d) >= 3",
                "ban 1w if warnings(30d) >= 5",
            ),
        ),
        Preset(
            "family",
            phrase("family", context="preset"),
            phrase("For all ages: no swearing, sexual content, hate or threats."),
            (
                "warn if sex or hate or violence",
                "block if vulgar or offensive",
                "block if spam and trust < 0.6",
                "flag if abuse >= 0.6 or spam",
                "notify if link and joined < 1d",
                _REPORTED,
                _FLOOD,
                *_LADDER,
            ),
        ),
        Preset(
            "antispam",
            phrase("antispam", context="preset"),
            phrase("Fights adverts, scams and floods, and leaves people's language alone."),
            (
                "ban 1d if spam >= 0.97 and link and joined < 1d",
                "block if spam and trust < 0.6",
                "flag if spam",
                "notify if (invite or buttons or external_reply) and trust < 0.3",
                _REPORTED,
                _REPEATS,
                _FLOOD,
                "ban 1d if blocked(1d) >= 5 and trust < 0.3",
            ),
        ),
        Preset(
            "personal",
            phrase("personal", context="preset"),
            phrase(
                "For one person's wall: refuses clear abuse and spam; "
                "holds the doubtful and strangers' links."
            ),
            (
                "block if abuse >= 0.95 or spam >= 0.95",
                "notify if abuse or spam",
                "notify if link and stranger",
                _REPORTED,
                "ban 1d if blocked(1d) >= 3",
            ),
        ),
        Preset(
            "off", phrase("off", context="preset"), phrase("No rules: nothing is removed or flagged."), ()
        ),
    )
}
