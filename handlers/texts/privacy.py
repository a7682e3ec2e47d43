"""What is kept, and erasing it."""

from translation.phrases import html, phrase

# Translators: {texts} is a period, such as "7 days".
KEPT = html(
    "<b>What I keep, and for how long</b>\n\n"
    "<b>For {texts}</b>\n"
    "• Your messages in my groups and on walls, so that admins can review them and undo a removal. "
    "One that waits for a decision, or to be posted again, stays a week longer at most.\n"
    "• Your words in an appeal, and longer only while it waits for an answer.\n"
    "• Fingerprints of your messages, and any words read from their pictures. "
    "Never the pictures themselves.\n"
    "• What a list of spammers or a second opinion answered, if a group asked one.\n\n"
    "<b>For a day</b>\n"
    "• Your Telegram bio, if a group's rule asked about it.\n\n"
    "<b>For 30 days</b>\n"
    "• Each captcha that you got, and how it ended. Failed ones stay that long even after /forgetme.\n\n"
    "<b>For a year</b>\n"
    "• When you joined, asked to join or reacted, and what became of it.\n"
    "• When you posted, how it was graded and what became of it, without the words.\n"
    "• On how many days you answered whom.\n"
    "• What you reported or vouched for, and the fingerprint of any message that someone did.\n"
    "• What admins did.\n\n"
    "<b>Until you send /forgetme</b>\n"
    "• Your name, @name and language, what you entered in your profile, and your relationships.\n"
    "• Your wall, and what you published on walls.\n"
    "• How far your reports are trusted, and any message of yours that admins taught me from.\n\n"
    "<b>Also after that</b>\n"
    "• Your numeric id, with your trust, warnings, mutes, kicks and bans in each group.\n"
    "• Which of those you appealed, without your words.\n"
    "• What admins entered in your profile, and a relationship to you that their rules ask about.\n"
    "• Measurements of a picture that admins taught me from, with no link to you.\n\n"
    "A group's admins see only that group's messages and reasons, and my cards stay in their chats. Their "
    "rules can count what you did elsewhere, as a number. Whoever runs this bot can read its database."
)
DAYS = phrase("{count} day", "{count} days", context="kept for")
CONFIRM = html(
    "<b>Erase what I know about you?</b> This cannot be undone.\n\n"
    "I would erase my copies of your messages and appeals, your name, what you entered in your profile, "
    "your relationships, your reports, your posts on walls, and your own wall with all that is on it.\n\n"
    "Your trust, warnings, mutes and bans stay, under your numeric id, as does when you posted. "
    "So does what admins entered about you for their rules. "
    "Messages that are already in a Telegram chat stay there, and admins can still remove them."
)
# Translators: the button that confirms /forgetme; "it" is what the bot knows about the reader.
ERASE = phrase("Yes, erase it")
KEEP = phrase("No, keep it")
ERASING = html("Erasing. This message will say when it is done.")
NOTHING_ERASED = html("I erased nothing.")
ERASED = html("✅ Erased. If you post again in one of my groups, or write to me, I will keep that as usual.")
