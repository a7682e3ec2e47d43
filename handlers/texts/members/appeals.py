"""What a member reads in private about their own removals and sanctions, and their appeals."""

from handlers.texts import Text
from handlers.texts.sanctions import SanctionWording
from translation.phrases import html, phrase

WHY_IN_PRIVATE = html("Only an admin can ask that here. If it is about you, ask me in private.")
NOTHING = html(
    "I have no recent removal, warning, mute or ban on record for you. "
    "If you still cannot post somewhere, ask that group's admins."
)
# Translators: {when} is such as "2 hours ago".
PLACE = Text("📍 {title}, {when}")
NUMBERED_PLACE = Text("{number}. 📍 {title}, {when}")
QUOTE = Text("<blockquote>{text}</blockquote>")

OUT = SanctionWording(
    # Translators: {period} is a duration, such as "2 days".
    timed_mute=html("🔇 <b>You are muted</b> for {period} more."),
    open_mute=html("🔇 <b>You are muted</b> until an admin lifts it."),
    # Translators: {period} is a duration, such as "2 days".
    timed_ban=html("🚫 <b>You are banned</b> for {period} more."),
    open_ban=html("🚫 <b>You are banned</b> until an admin lifts it."),
)
WAS_OUT = {
    "mute": phrase("You were muted. That has ended."),
    "ban": phrase("You were banned. That has ended."),
}
WARNED = html("⚠️ <b>You got a warning.</b>")
BY_ADMIN = phrase("An admin decided this.")
ADMINS_REASON = html("An admin decided this, and wrote: {reason}")
FOR_WARNINGS = phrase("You got too many warnings.")
FOR_RECORD = phrase("You broke the rules too many times.")
FOR_CAPTCHA = phrase("You did not pass the test for newcomers.")
FOR_A_RULE = phrase("One of the group's rules did this.")
# Translators: {reason} is a clause, such as "it looks like spam".
REMOVED = phrase("Your message was removed: {reason}.")
REMOVED_BY_ADMIN = phrase("An admin removed your message.")
HELD = phrase("Your message is waiting for an admin to look at it.")
HELD_FOR_CAPTCHA = phrase("Your message was held until you pass the test for newcomers.")
STOPPED = {
    "join": phrase("You were stopped when you joined."),
    "request": phrase("Your request to join was stopped."),
    "reaction": phrase("Your reaction was removed."),
}
AWAITS_ADMIN = phrase("An admin has yet to look at it.")
AWAITS_CAPTCHA = html("🧩 {title}: answer my question for newcomers, and then you can post.")

APPEAL_STATES = {
    "open": phrase("🙋 Your appeal is with the admins."),
    "rejected": phrase("An admin read your appeal and said no."),
    "expired": phrase("No admin answered your appeal in time."),
}
APPEALED = phrase("You have appealed this already.")
HOW_TO_APPEAL = phrase("If this is wrong, you can appeal once.")

# Translators: a button that appeals the case with that number in a list.
APPEAL_NUMBER = phrase("Appeal {number}")
ADD_WORDS = phrase("Add my words", context="button")
# Translators: a button that adds the member's words to the appeal with that number in a list.
ADD_WORDS_NUMBER = phrase("Add words to {number}")
WITHOUT_WORDS = phrase("Send it without words", context="button")
ASK_FOR_WORDS = html(
    "<b>What should the admins know?</b> Write it in one message, up to {count} character. /cancel stops.",
    "<b>What should the admins know?</b> Write it in one message, up to {count} characters. /cancel stops.",
)
ONLY_ONCE = phrase("You can appeal this only once.")
WHICH = phrase("Choose which one to appeal. Then I will ask for your words.")
ONLY_TEXT = html("I can pass on only text. Write your appeal as a message, or /cancel.")
TOO_LONG = html(
    "That is too long, so I have not sent it. Write it again in up to {count} character.",
    "That is too long, so I have not sent it. Write it again in up to {count} characters.",
)
SENT = phrase("Your appeal is with the admins. I will tell you their answer here.")
SENT_FROM_GROUP = phrase("Your appeal is with the admins. To add your own words, send me /why in private.")
WORDS_ADDED = phrase("I have added your words to your appeal.")

NOT_YOURS = html("That is about someone else. Only the sender can appeal. /why shows what is about you.")
NOTHING_TO_APPEAL = html("You have nothing that you can appeal now. /why shows where you stand.")
NO_APPEAL = {
    "appealed": phrase("You have already appealed this. Each decision can be appealed once."),
    "restored": phrase("That message has been let through, so there is nothing to appeal."),
    "ended": phrase("That has ended, so there is nothing to appeal."),
    "waiting": phrase("That is already waiting for an admin."),
    "too old": phrase("I no longer have that message, so it is too late to appeal."),
    "another": phrase("The admins have yet to answer your other appeal in this group."),
    "too many": phrase("You have made too many appeals in this group this week. Try again in a few days."),
}

POST_ANSWERS = {
    "approved": html("✅ An admin of {title} agreed with your appeal, and the removal is undone."),
    "unbanned": html("An admin of {title} has lifted your ban. You can join the group again."),
    "pardoned": html("An admin of {title} has taken back your ban."),
    "rejected": html("An admin of {title} read your appeal. The message stays removed."),
    "expired": html("No admin of {title} answered your appeal in time. The message stays removed."),
    "erased": html("Your appeal to {title} is closed, as I no longer have the message."),
}
ANSWERS = {
    "accepted": html("✅ An admin of {title} agreed with your appeal."),
    "rejected": html("An admin of {title} read your appeal and said no. The decision stands."),
    "expired": html("No admin of {title} answered your appeal in time. The decision stands."),
    "lifted": html("✅ An admin of {title} has taken back what you appealed."),
    "served": html("What you appealed in {title} has ended by itself, so your appeal is closed."),
    "superseded": html("An admin of {title} has taken the matter over from me, so your appeal is closed."),
}
FREED = {
    "warn": phrase("The warning no longer counts."),
    "mute": phrase("You can post again."),
    "kick": phrase("You can join the group again."),
    "ban": phrase("You can join the group again."),
}
NOT_YET_FREED = {
    "mute": phrase("⚠️ Telegram has not let me lift your mute yet. I will tell you when it has."),
    "ban": phrase("⚠️ Telegram has not let me lift your ban yet. I will tell you when it has."),
}
FREED_AT_LAST = {
    "mute": html("✅ Your mute in {title} is now lifted."),
    "ban": html("✅ Your ban from {title} is now lifted."),
}
PUT_BACK = phrase("The removal of your message is undone.")
STAYS_REMOVED = phrase("Your message stays removed.")
