"""Mutes and bans that Telegram does not hold, or would not lift."""

from moderation.core.deeds import Deed
from translation.phrases import html, phrase

REFUSED = {
    Deed.MUTE_REFUSED: html("⚠️ Telegram refused to mute {who}."),
    Deed.KICK_REFUSED: html("⚠️ Telegram refused to kick {who}."),
    Deed.BAN_REFUSED: html("⚠️ Telegram refused to ban {who}."),
    Deed.UNMUTE_REFUSED: html(
        "⚠️ Telegram refused to unmute {who}. Check that I have the right <b>Ban users</b>."
    ),
    Deed.UNBAN_REFUSED: html(
        "⚠️ Telegram refused to unban {who}. Check that I have the right <b>Ban users</b>."
    ),
}
NOT_GIVEN = {
    "mute": phrase("⚠️ Telegram did not let me mute the sender, who is an admin."),
    "ban": phrase("⚠️ Telegram did not let me ban the sender, who is an admin."),
}
NOT_LIFTED = {
    "mute": html("⚠️ I could not lift the mute. Give me the right <b>Ban users</b>, and I will."),
    "ban": html("⚠️ I could not lift the ban. Give me the right <b>Ban users</b>, and I will."),
}
NO_EFFECT = html(
    "⚠️ That has no effect: Telegram does not enforce it, and I lack the right <b>Delete messages</b>."
)
CHANNELS_BAN_ENDS = phrase(
    "If you also ban this channel in Telegram's settings, that ban ends with mine. "
    "To keep it out for good, ban it through me."
)
UNENFORCED = phrase(
    "⚠️ {count} mute or ban is not enforced by Telegram: see /bans",
    "⚠️ {count} mutes and bans are not enforced by Telegram: see /bans",
)
