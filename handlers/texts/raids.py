"""Lockdowns, and the buttons of a raid's card."""

from translation.phrases import html, phrase

NO_RIGHT_TO_LOCK = html("I cannot lock the group down without the right <b>Ban users</b>.")
NOT_LOCKED = phrase("Telegram refused to lock the group down, so nothing has changed.")
NO_RIGHT_TO_LIFT = html(
    "⚠️ I cannot end the lockdown without the right <b>Ban users</b>. Give me that right, and I will put the "
    "group's permissions back."
)
NOT_LIFTED = phrase("⚠️ Telegram refused to end the lockdown. I will keep trying.")
NONE_TO_LIFT = phrase("The group is not in a lockdown of mine.")
NOT_A_GROUP = phrase("Only a group can be locked down. /wall can close your wall.")
HOW = html(
    "I cannot read that, so I did nothing. Send <code>/lockdown</code>, <code>/lockdown 30m</code> or "
    "<code>/lockdown off</code>."
)

BAN_ALL = phrase("🚫 Ban the sender", "🚫 Ban all ({count})", context="button")
UNDO_ALL = phrase("↩️ Undo all", context="button")
# Translators: a button. {period} is a duration, such as "30 minutes".
LOCK_DOWN = phrase("🔒 Lock down for {period}")
LIFT = phrase("🔓 Lift the lockdown", context="button")

IS_LOCKED = phrase("🔒 The group is locked down.")
BANNED = phrase("🚫 {count} sender is banned.", "🚫 {count} senders are banned.")
SPARED = phrase(
    "The ban leaves out {count} sender who is known here, or whose case is settled.",
    "The ban leaves out {count} senders who are known here, or whose cases are settled.",
)
ALSO_COVERS = phrase(
    "The first one also has a card of its own.",
    "The first {count} also have cards of their own.",
)
BANNING = phrase(
    "Banning {count} sender until an admin lifts it.", "Banning {count} senders until an admin lifts it."
)
NOBODY_TO_BAN = phrase("There is nobody left to ban.")
UNDOING = phrase("Undoing the removals, and lifting what came with them.")
