"""What a sender is told when their message could not be removed."""

from translation.phrases import html

# Translators: {message} is "Your message", and {reason} is a clause, such as "it looks like spam".
AGAINST_RULES = html("{message} is not allowed here: {reason}.")
