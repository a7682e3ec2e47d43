"""What each rule of a preset is for, in a line.

The keys are spelled out, so a rule that changes in any way loses its sentence until someone has checked it.
"""

from translation.phrases import Phrase, phrase

_ATTACK = "warn if (offensive >= 0.8 or hate >= 0.8 or violence >= 0.8 or sex >= 0.8) and abuse >= 0.93"

# Translators: here and below, a rule in a line. Trust is earned by days of ordinary talk. "Low-trust"
# senders have had under a week of it, and "regulars" some weeks. To "hold" is to keep for an admin's review.
_BLATANT_SPAM = phrase("Ban a newcomer for a day for blatant spam.")

PRESET_SENTENCES: dict[str, Phrase] = {
    "ban 1d if (spam >= 0.985 or (spam >= 0.9 and (disguised or copies(1h) >= 5)))"
    " and joined < 1w and posts < 3 and trust < 0.3": _BLATANT_SPAM,
    "ban 1d if spam >= 0.97 and blocked(1d) >= 3 and trust < 0.3": phrase(
        "Ban a low-trust sender for a day if they keep spamming."
    ),
    "block if spam >= 0.97 and trust < 0.3": phrase("Remove clear spam from low-trust senders."),
    "notify if (spam >= 0.97 and trust < 1) or (spam >= 0.9 and trust < 0.3)": phrase(
        "Hold likely spam for review; from regulars, only clear spam."
    ),
    "notify if (spam >= 0.3 or (spam >= 0.05 and length > 40) or invite or buttons or disguised"
    " or impersonates or copies(1h) >= 3) and posts < 3 and (trust < 0.3 or channel)": phrase(
        "Hold a newcomer's first messages if they look suspicious."
    ),
    "challenge if (copies(1h) >= 10 or (spam >= 0.5 and messages(1d) >= 3))"
    " and joined < 1w and posts < 3 and trust < 0.3": phrase(
        "Give a captcha to newcomers who post like bots."
    ),
    "notify if (name.spam >= 0.8 or bio.spam >= 0.97) and posts = 0 and trust < 0.3"
    " when unknown pass": phrase("Hold a first message if the name or bio is an advert."),
    "on join notify if name.spam >= 0.97 and trust < 0.3": phrase(
        "Make people who join with an advert as a name wait for an admin."
    ),
    "on reaction notify if (name.spam >= 0.8 or bio.spam >= 0.97) and posts = 0 and trust < 0.6"
    " when unknown pass": phrase("Remove reactions from silent accounts that advertise."),
    f"{_ATTACK} and trust < 0.3 and joined < 30d": phrase("Remove a newcomer's clear abuse, with a warning."),
    f"{_ATTACK} and trust < 0.6": phrase("Remove clear abuse, with a warning, except from regulars."),
    _ATTACK: phrase("Remove clear abuse, with a warning."),
    "flag if abuse or spam": phrase("Tell admins about what looks like abuse or spam."),
    "block if reported": phrase("Remove what trusted members have reported."),
    "mute 10m if (messages(10s) > 12 and not forward) or messages(1m) > 40": phrase(
        "Mute for 10 minutes for flooding."
    ),
    "mute 1h if warnings(1w) >= 3": phrase("Mute for an hour at 3 warnings in a week."),
    "ban 1d if warnings(1w) >= 5": phrase("Ban for a day at 5 warnings in a week."),
    "mute 1d if warnings(30d) >= 3": phrase("Mute for a day at 3 warnings in 30 days."),
    "ban 1w if warnings(30d) >= 5": phrase("Ban for a week at 5 warnings in 30 days."),
    "block if spam >= 0.95 and trust < 0.6": phrase("Remove clear spam, except from regulars."),
    "block if (abuse or spam) and trust < 0.3": phrase(
        "Remove what looks like abuse or spam from low-trust senders."
    ),
    "notify if invite and joined < 1d": phrase("Hold links to Telegram chats on a member's first day."),
    "block if repeats(10m) >= 4 and length > 20 and trust < 0.6": phrase(
        "Remove a message posted over and over, except by regulars."
    ),
    "warn if abuse": phrase("Remove what looks like abuse, with a warning."),
    "block if spam": phrase("Remove what looks like spam."),
    "flag if (abuse >= 0.6 or spam >= 0.6) and trust < 0.6": phrase(
        "Tell admins about possible abuse or spam, except from regulars."
    ),
    "notify if (link or forward) and joined < 3d and trust < 0.3": phrase(
        "Hold links and forwards in a newcomer's first 3 days."
    ),
    "warn if sex or hate or violence": phrase("Remove sexual content, hate and threats, with a warning."),
    "block if vulgar or offensive": phrase("Remove swearing and insults."),
    "block if spam and trust < 0.6": phrase("Remove what looks like spam, except from regulars."),
    "flag if abuse >= 0.6 or spam": phrase("Tell admins about possible abuse, and what looks like spam."),
    "notify if link and joined < 1d": phrase("Hold links on a member's first day."),
    "ban 1d if spam >= 0.97 and link and joined < 1d": phrase(
        "Ban for a day for clear spam with a link on a member's first day."
    ),
    "flag if spam": phrase("Tell admins about what looks like spam."),
    "notify if (invite or buttons or external_reply) and trust < 0.3": phrase(
        "Hold low-trust senders' invites, buttons and replies to other chats."
    ),
    "ban 1d if blocked(1d) >= 5 and trust < 0.3": phrase(
        "Ban a low-trust sender for a day at 5 removals in a day."
    ),
    "block if abuse >= 0.95 or spam >= 0.95": phrase("Remove clear abuse and spam."),
    "notify if abuse or spam": phrase("Hold what looks like abuse or spam for review."),
    "notify if link and stranger": phrase("Hold strangers' links for review."),
    "ban 1d if blocked(1d) >= 3": phrase("Ban for a day at 3 removals in a day."),
    "on join challenge if not bot": phrase("Give a captcha to every person who joins."),
}
