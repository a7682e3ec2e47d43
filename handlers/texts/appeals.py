"""The card of an appeal, as admins read it."""

from handlers.texts.sanctions import SanctionWording
from translation.phrases import html, phrase

OPEN = {
    "warn": html("🙋 <b>Appeal</b> against a warning"),
    "mute": html("🙋 <b>Appeal</b> against a mute"),
    "kick": html("🙋 <b>Appeal</b> against a kick"),
    "ban": html("🙋 <b>Appeal</b> against a ban"),
}
CLOSED = {
    "accepted": html("✅ <b>Appeal accepted</b> by {admin}"),
    "rejected": html("❌ <b>Appeal rejected</b> by {admin}"),
    "expired": html("⌛ <b>Appeal expired</b>: no admin answered in time"),
    "lifted": html("✅ <b>Appeal closed</b>: an admin took back what it was against"),
    "served": html("⌛ <b>Appeal closed</b>: what it was against has ended"),
    "superseded": html("<b>Appeal closed</b>: an admin dealt with the member in Telegram's own settings"),
}
THEIR_WORDS = html("<b>In their appeal they write:</b>")
NO_WORDS = html("<i>They added no words to their appeal.</i>")
WORDS_GONE = html("<i>I no longer keep the words of their appeal.</i>")
THEIR_MESSAGE = html("<b>The message:</b>")

OUT = SanctionWording(
    # Translators: {period} is a duration, such as "2 days".
    timed_mute=phrase("🔇 They are muted for {period} more."),
    open_mute=phrase("🔇 They are muted until an admin lifts it."),
    # Translators: {period} is a duration, such as "2 days".
    timed_ban=phrase("🚫 They are banned for {period} more."),
    open_ban=phrase("🚫 They are banned until an admin lifts it."),
)
OVER = {
    "warn": phrase("⚠️ They got a warning."),
    "mute": phrase("Their mute has ended."),
    "kick": phrase("🚪 They were kicked, and can join again."),
    "ban": phrase("Their ban has ended."),
}
TAKEN_BACK = {
    "warn": phrase("Their warning was taken back."),
    "mute": phrase("Their mute was lifted."),
    "kick": phrase("The kick is no longer on their record."),
    "ban": phrase("Their ban was lifted."),
}
# Translators: of a punishment. {when} is such as "2 hours ago".
GIVEN_BY_ADMIN = html("Given by {admin}, {when}.")
# Translators: of a punishment. {when} is such as "2 hours ago".
GIVEN_BY_RULE = phrase("Given by a rule, {when}.")
FAILED_CAPTCHA = phrase("🧩 They did not pass the captcha.")
# Translators: {period} is a duration, such as "2 days".
EXPIRES = phrase("With no answer in {period}, the decision stands.")
MORE_WAIT = html("{count} more appeal is waiting in /review.", "{count} more appeals are waiting in /review.")

ACCEPT = {
    "warn": phrase("✅ Accept: take back the warning"),
    "mute": phrase("✅ Accept: lift the mute"),
    "kick": phrase("✅ Accept: clear their record"),
    "ban": phrase("✅ Accept: lift the ban"),
}
UNDO = phrase("↩️ Undo it all, and post the message")
REJECT = phrase("❌ Reject the appeal")
NEXT = phrase("Next appeal ›")
DONE = {
    "accept": phrase("Accepted. I am telling the member."),
    "undo": phrase("Accepted. I am telling the member."),
    "reject": phrase("Rejected. I am telling the member."),
}
WAITING = html(
    "🙋 <b>{count} appeal</b> against a warning, mute or ban is waiting.",
    "🙋 <b>{count} appeals</b> against warnings, mutes or bans are waiting.",
)
TO_APPEALS = phrase("🙋 Appeals ({count})", "🙋 Appeals ({count})", context="button")
NONE_WAITING = phrase("No appeal is waiting.")
