"""What stands above a message that the bot posts again."""

from handlers.texts import Text, mention
from moderation.people.safe_names import plain_name
from rules.evaluation.facts import Sender
from translation.phrases import html, phrase

WROTE = html("{who} wrote:")
FORWARDED = html("{who} forwarded:")
# Translators: stands for a name in "{who} wrote:" and "{who} forwarded:".
A_MEMBER, A_CHANNEL = phrase("A member"), phrase("A channel")
LEFT_OUT = phrase("(Telegram would not let me send the attachment again.)")
ONLY_WORDS = phrase("(I can post only the words of this kind of message.)")
ALBUM_ABOVE = phrase("⬆️ The album above")


def heading(sender: Sender, is_forward: bool = False) -> Text:
    name = plain_name(sender.name) or (A_CHANNEL if sender.is_channel else A_MEMBER)
    who = Text("<b>{}</b>").format(mention(sender.id, name))
    return (FORWARDED if is_forward else WROTE).format(who=who)
