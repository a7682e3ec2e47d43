"""The house rules and the greeting, as members read them."""

from translation.phrases import html, phrase

HEADING = html("📜 <b>House rules</b>")
HEADING_IN_PRIVATE = html("📜 <b>House rules</b> of {title}")
READ_THEM = phrase("House rules", context="button")
READ_IN_PRIVATE = phrase("Read in private", context="button")
NONE_HERE = html("This group has no house rules.")
NONE_KNOWN = html("I know of no house rules for you. Send /rules in the group that you mean.")
WHICH_GROUP = html("Which group's house rules?")

USUAL_GREETING = phrase("Welcome, {name}!")
# Translators: stands for a newcomer's name in a greeting, as in "Welcome, newcomer!".
NEWCOMER = phrase("newcomer", context="in a greeting")
