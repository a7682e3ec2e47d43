"""The offer of the default preset to a group that was there before it."""

from translation.phrases import html, phrase

# Translators: {summary} is a whole sentence on what the preset does.
OFFER = html(
    "🛡 There is a new preset, <b>{name}</b>. {summary} Your rules stay as they are unless you take it."
)
TRIED = html(
    "I tried it on the last {count} message from members:",
    "I tried it on the last {count} messages from members:",
)
NOTHING_TO_TRY = html("I have no recent messages to try it on.")
WOULD_GO = html("• {count} would be removed or held.", "• {count} would be removed or held.")
NEWLY_GONE = html("• {count} of those is showing now.", "• {count} of those are showing now.")
WOULD_BAN = html("• {count} sender would be banned.", "• {count} senders would be banned.")
WOULD_STAY = html(
    "• {count} that your rules removed or held would stay.",
    "• {count} that your rules removed or held would stay.",
)
EXAMPLES = html("Showing now, and would go:")
NOT_TRIED = html("Its rules on joins, reactions and bios were not tried.")
WHAT_STAYS = html(
    "It replaces only the rules of the <b>{former}</b> preset. Your other rules and the captcha stay, and "
    "<code>/rule undo</code> goes back. I will not ask again."
)
# Translators: a button; {name} is a preset.
TAKE = phrase("Switch to {name}", context="button")
