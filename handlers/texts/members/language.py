"""`/language`."""

from translation.phrases import html, phrase

HELP = phrase("choose my language")
# Translators: CODE is a language's two letters.
USAGE = phrase("[CODE]")

# Translators: {language} is a language's own name for itself, here and below.
CHOSEN = html("🌐 Your language: <b>{language}</b>")
AUTOMATIC = html("🌐 Your language, from your Telegram settings: <b>{language}</b>")
OF_GROUP = html("🌐 This group's language: <b>{language}</b>")
ADMINS_CHANGE_IT = phrase("Admins can change it. You can choose your own for our private chat.")
# Translators: a button that opens the private chat with the bot.
CHOOSE_OWN = phrase("Choose my own")
# Translators: a button that makes the bot follow the language of the reader's Telegram.
FOLLOW_TELEGRAM = phrase("Same as Telegram")
MEMBERS_ONLY = phrase("This language covers what members read. Admins' menus and cards are in English.")
# Translators: explains a star on some buttons.
STARRED = phrase("* Only what members read is translated.")
# Translators: {codes} is a list such as "en, es, ru".
UNKNOWN = phrase("I do not have that language. I have: {codes}.")
# Translators: a button; {title} is a group's.
FOR_GROUP = phrase("Language of {title}")
