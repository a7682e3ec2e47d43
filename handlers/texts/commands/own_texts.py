"""`/setrules` and `/welcome`, for admins."""

from translation.phrases import html

GROUPS_ONLY = html("Only a group has house rules and a greeting.")
TOO_LONG = html(
    "That can be at most {count} character long, so I changed nothing.",
    "That can be at most {count} characters long, so I changed nothing.",
)

HOW_TO_SET_RULES = html(
    "To write house rules, send /setrules with the text after it, or as a reply to your own message."
)
# Translators: off is typed in English.
RULES_ARE_ON = html(
    "✅ The house rules are set, and anyone can read them with /rules. "
    "<code>/setrules off</code> removes them."
)
# Translators: on is typed in English.
RULES_ARE_OFF = html("The house rules are removed. <code>/setrules on</code> brings them back.")
NOT_ENFORCED = html("House rules are for people to read. The rules that I enforce are under /rule.")

# Translators: {name} and {group} are shown as they are, in braces.
HOW_TO_GREET = html(
    "To greet newcomers, send <code>/welcome</code> with the text after it. "
    "In the text, {name} stands for the newcomer and {group} for the group."
)
NO_GREETING = html("This group has no greeting.")
# Translators: on is typed in English.
GREETING_IS_OFF = html("The greeting is off. <code>/welcome on</code> brings it back.")
# Translators: {period} is a duration, such as "5 minutes". off is typed in English.
GREETING_IS_ON = html(
    "✅ I greet newcomers as below, once they have passed any captcha, "
    "and remove the greeting after {period}. "
    "I greet nobody during a raid, and leave out a name that looks like an advert. "
    "<code>/welcome off</code> stops it."
)
UNKNOWN_BLANKS = html("⚠️ I do not fill in {blanks}, so that stays as you wrote it.")
