"""`/warns`, `/info` and `/id`."""

from handlers.texts import Text
from translation.phrases import html

NO_WARNINGS = html("{who} has no warnings.")
WARNINGS = html("{who} has {count} warning:", "{who} has {count} warnings:")
WARNING_LINE = Text("• {when} – {why}")
EARLIER_WARNINGS = html("…and {count} earlier warning.", "…and {count} earlier warnings.")
# Translators: as in "That is 2 of 3 before the rules act".
ON_THE_LADDER = html("That is {number} of {limit} before the rules act.")
HOW_TO_UNWARN = html("<code>/unwarn {id}</code> takes back the latest.")

HEADING = Text("👤 {who}")
ID = html("Id: <code>{id}</code>")
UNSEEN = html("I have not seen them here.")
ROLES = {"owner": html("They own the group."), "admin": html("They are an admin.")}
HAS_LEFT = html("They are not in the group.")
# Translators: {when} is such as "3 days ago".
JOINED = html("Joined: {when}")
OLD_MEMBER = html("They were here before me.")
MESSAGES = html("Messages that I saw: {sent}")
OFFENCES = html("Removed and counted against them: {offences}")
TRUST = html("Trust: {trust}")
WARNING_COUNT = html("Warnings: {warnings}")
CHALLENGED = html("They cannot post until they pass a captcha or an admin lets them in.")
# Translators: {state} is such as "muted for another 2 days".
SANCTIONED = html("Now: {state}")

THEIR_ID = html("{who} has the id <code>{id}</code>.")
GROUP_ID = html("The group's id: <code>{id}</code>")
NAMED_GROUP_ID = html("The id of {title}: <code>{id}</code>")
TOPIC_ID = html("This topic's number: <code>{id}</code>")
