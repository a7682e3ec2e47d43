"""`/kick`, `/tban`, `/tmute`, `/dban` and `/spam`."""

from translation.phrases import html

CANNOT_KICK = html("Only a member of a group can be kicked. To stop someone else from posting, use /ban.")
NOT_IN_GROUP = html("{who} is not in the group.")
NO_RIGHT_TO_KICK = html("I lack the right <b>Ban users</b>, so I cannot kick anyone.")
NEEDS_PERIOD = html(
    "For how long? Add a period, as in <code>/{command} 2d</code> or <code>/{command} @name 30m</code>. "
    "I did nothing."
)
NEEDS_MESSAGE = html("Send /{command} as a reply to the message that you mean. I did nothing.")
TOO_OLD_TO_REMOVE = html("The message stays: Telegram lets bots remove only messages under 48 hours old.")
NO_RIGHT_TO_REMOVE = html("The message stays, as I lack the right <b>Delete messages</b>.")
LEARNED = html("I have learned that messages like that one are spam.")
COPIES_REPORTED = html("Copies of that message now count as reported.")
NOTHING_TO_LEARN = html("I had no words of theirs to learn from.")
