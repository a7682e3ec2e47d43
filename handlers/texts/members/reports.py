"""The answers to `/report` and `/vouch` that any member can get."""

from translation.phrases import html, phrase

REPORT_HELP = phrase("on a reply: that message is unwanted")
VOUCH_HELP = phrase("on a reply: that message is fine")

WHICH = html("Send /{command} as a reply to the message that you mean.")
TOO_OLD = html("That message is too old for me to act on.")
OWN_MESSAGE = html("You cannot report or vouch for your own message.")
EXEMPT = html("Messages from admins and from me cannot be reported.")
TOO_MANY = html(
    "You have sent {count} report in the last hour, which is the limit. Try again later.",
    "You have sent {count} reports in the last hour, which is the limit. Try again later.",
)

REPORTED = html("Thank you. I have passed that on to the admins.")
ALREADY_APPROVED = html("Thank you. An admin has already looked at that message and let it stay.")
ALREADY_GONE = html("Thank you. That message has been dealt with.")
VOUCHED = html("Thank you. I have noted that you find that message fine.")
ALREADY_SAID = html("I have your word on that message already.")
