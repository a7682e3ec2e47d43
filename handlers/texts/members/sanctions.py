"""What the group reads when an admin gives a sanction, or lifts one."""

from handlers.texts.sanctions import SanctionWording
from translation.phrases import html, phrase

# Translators: stands for a name as the {who} that begins a sentence.
MEMBER = phrase("This member")
# Translators: stands for a name as the {who} that begins a sentence.
CHANNEL = phrase("This channel")

WARNED = html("⚠️ {who} has been warned.")
GIVEN = SanctionWording(
    # Translators: {period} is a duration, such as "2 days".
    timed_mute=html("🔇 {who} is muted for {period}."),
    open_mute=html("🔇 {who} is muted until an admin lifts it."),
    # Translators: {period} is a duration, such as "2 days".
    timed_ban=html("🚫 {who} is banned for {period}."),
    open_ban=html("🚫 {who} is banned until an admin lifts it."),
)
REASON = html("Reason: {reason}")
KICKED = html("🚪 {who} was kicked, and can join again.")
ESCALATED = SanctionWording(
    # Translators: {period} is a duration, such as "2 days".
    timed_mute=html("For too many warnings, they are now muted for {period}."),
    open_mute=html("For too many warnings, they are now muted until an admin lifts it."),
    # Translators: {period} is a duration, such as "2 days".
    timed_ban=html("For too many warnings, they are now banned for {period}."),
    open_ban=html("For too many warnings, they are now banned until an admin lifts it."),
)
KICKED_FOR_WARNINGS = html("For too many warnings, they are now kicked. They can join again.")

LIFTED = {
    "warn": html("✅ {who} has one warning fewer."),
    "mute": html("✅ {who} is no longer muted."),
    "ban": html("✅ {who} is no longer banned."),
}
STILL = SanctionWording(
    # Translators: {period} is a duration, such as "2 days".
    timed_mute=html("They are still muted for {period} more."),
    open_mute=html("They are still muted until an admin lifts it."),
    # Translators: {period} is a duration, such as "2 days".
    timed_ban=html("They are still banned for {period} more."),
    open_ban=html("They are still banned until an admin lifts it."),
)
