"""What stands above a message that the bot posts again."""

import unicodedata

from handlers.texts import Text, mention
from rules.evaluation.facts import Sender
from rules.evaluation.links import find_links
from translation.phrases import html, phrase

WROTE = html("{who} wrote:")
FORWARDED = html("{who} forwarded:")
# Translators: stands for a name in "{who} wrote:" and "{who} forwarded:".
A_MEMBER, A_CHANNEL = phrase("A member"), phrase("A channel")
LEFT_OUT = phrase("(Telegram would not let me send the attachment again.)")
ONLY_WORDS = phrase("(I can post only the words of this kind of message.)")
ALBUM_ABOVE = phrase("⬆️ The album above")

_LONGEST_NAME = 40


def heading(sender: Sender, is_forward: bool = False) -> Text:
    name = harmless_name(sender.name) or (A_CHANNEL if sender.is_channel else A_MEMBER)
    who = Text("<b>{}</b>").format(mention(sender.id, name))
    return (FORWARDED if is_forward else WROTE).format(who=who)


def harmless_name(name: str) -> str | None:
    """A name can be an advert. Only one that reads as a name is repeated, and without its emoji."""
    kept = "".join(c for c in name if unicodedata.category(c) not in ("So", "Sk", "Cf") and c != "\ufe0f")
    kept = " ".join(kept.split())
    is_plain = all(unicodedata.category(c)[0] in "LMN" or c in " .,'’-()" for c in kept)
    is_short = len(kept) <= _LONGEST_NAME and sum(map(str.isdigit, kept)) <= 4
    return kept if is_plain and is_short and any(map(str.isalpha, kept)) and not find_links(kept) else None
