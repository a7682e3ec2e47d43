"""`/report` and `/vouch`."""

from handlers.texts import Text, plural

WHICH = Text("Send /{command} as a reply to the message that you mean.")
TOO_OLD = Text("That message is too old for me to act on.")
OWN_MESSAGE = Text("You cannot report or vouch for your own message.")
EXEMPT = Text("Messages from admins and from me cannot be reported.")
TOO_MANY = Text("You have sent {limit} reports in the last hour, which is the limit. Try again later.")

REPORTED = Text("Thank you. I have passed that on to the admins.")
ALREADY_APPROVED = Text("Thank you. An admin has already looked at that message and let it stay.")
ALREADY_GONE = Text("Thank you. That message has been dealt with.")
VOUCHED = Text("Thank you. I have noted that you find that message fine.")
ALREADY_SAID = Text("I have your word on that message already.")

CATALOGUED = Text("✅ That message and its near copies now count as reported in this group.")
NO_RULE = Text("No rule acts on that yet. To remove the copies: <code>/rule add block if reported</code>")
PICTURE_PENDING = Text("✅ Once I have looked at that picture, its copies will count as reported too.")
TOO_COMMON = Text("✅ Noted. It is too short, common or plain to look for copies: anyone might send it.")
CONTESTED = Text("Noted. Admins disagree about that message, so it does not count as reported.")
CLEARED = Text("✅ That message and its near copies do not count as reported in this group.")


def card_note(reports: int, vouches: int) -> str:
    return f"Reported by {plural(reports, 'member')}" + (f"; {vouches} vouched for it" if vouches else "")
