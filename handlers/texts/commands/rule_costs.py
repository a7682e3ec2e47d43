"""What admins are told about rules that would take too much work."""

from translation.phrases import html

# Translators: {cost} and {limit} are numbers of points, the bot's measure of how much work rules take.
TOO_COSTLY = html(
    "These rules would take too much work for each message: their cost is {cost}, and the limit is {limit}. "
    "Nothing was changed."
)
# Translators: {cost} and {limit} are numbers of points, the bot's measure of how much work rules take.
TOO_COSTLY_TO_TRY = html("This rule is too much work to try: its cost is {cost}, and the limit is {limit}.")
# Translators: {rule} is a rule as it is typed.
COSTLIEST = html("This one costs most, {cost}: {rule}")
HOW_TO_SAVE = html(
    "Shorten or remove a rule. Plain words after <code>text has</code> cost far less than patterns."
)
