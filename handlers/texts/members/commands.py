"""Answers that anyone can get: to a command that cannot be obeyed as typed, and to `/id`."""

from translation.phrases import html

FORMATTED_COMMAND = html(
    "That is formatted as code or as a quote, so I did not take it as a command. Send it as plain text."
)
# Translators: @admin is typed as it is.
CALL_NEEDS_REPLY = html(
    "To call the admins, send <code>@admin</code> as a reply to the message that you mean."
)
OWN_ID = html("Your id: <code>{id}</code>")
