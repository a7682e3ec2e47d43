"""The lines of `/audit`."""

from moderation.core.deeds import Deed
from translation.phrases import Phrase, phrase

DEEDS: dict[str, Phrase] = {
    Deed.RULE_ADDED: phrase("{admin} added a rule"),
    Deed.RULE_CHANGED: phrase("{admin} changed a rule"),
    Deed.RULE_REMOVED: phrase("{admin} removed a rule"),
    Deed.RULES_CLEARED: phrase("{admin} cleared the rules"),
    Deed.RULES_IMPORTED: phrase("{admin} imported rules"),
    Deed.RULES_UNDONE: phrase("{admin} undid the last change to the rules"),
    Deed.PRESET_CHOSEN: phrase("{admin} chose a preset"),
    Deed.THRESHOLD_SET: phrase("{admin} set a threshold"),
    Deed.SETUP_RUN: phrase("{admin} ran the setup"),
    Deed.MODE_SET: phrase("{admin} set the mode"),
    Deed.OPTION_SET: phrase("{admin} changed a setting"),
    Deed.CARDS_TO_LOG: phrase("{admin} sent cards to a log chat"),
    Deed.CARDS_TO_PRIVATE: phrase("{admin} sent cards to admins in private"),
    Deed.WARN_GIVEN: phrase("{admin} warned {person}"),
    Deed.MUTE_GIVEN: phrase("{admin} muted {person}"),
    Deed.BAN_GIVEN: phrase("{admin} banned {person}"),
    Deed.WARN_LIFTED: phrase("{admin} took back a warning of {person}"),
    Deed.MUTE_LIFTED: phrase("{admin} unmuted {person}"),
    Deed.BAN_LIFTED: phrase("{admin} unbanned {person}"),
    Deed.POST_APPROVED: phrase("{admin} approved a message of {person}"),
    Deed.POST_REJECTED: phrase("{admin} rejected a message of {person}"),
    Deed.REMOVAL_UNDONE: phrase("{admin} undid the removal of a message of {person}"),
    Deed.REPOST_RETRIED: phrase("{admin} tried again to post a message of {person}"),
    Deed.POST_REPORTED: phrase("{admin} reported a message of {person}"),
    Deed.POST_VOUCHED: phrase("{admin} vouched for a message of {person}"),
    Deed.TEXT_TAUGHT: phrase("{admin} taught that a text is “{label}”"),
    Deed.TEXT_LESSON_REMOVED: phrase("{admin} removed a lesson"),
    Deed.PICTURE_TAUGHT: phrase("{admin} taught a picture"),
    Deed.PICTURE_LESSON_REMOVED: phrase("{admin} removed a picture lesson"),
    Deed.TRUST_PINNED: phrase("{admin} pinned the trust of {person}"),
    Deed.TRUST_RELEASED: phrase("{admin} released the trust of {person}"),
    Deed.PROFILE_SET: phrase("{admin} set a profile entry of {person}"),
    Deed.PROFILE_UNSET: phrase("{admin} removed a profile entry of {person}"),
    Deed.WALL_CLOSED: phrase("{admin} closed the wall"),
    Deed.WALL_OPENED: phrase("{admin} opened the wall"),
    Deed.WALL_MADE_PUBLIC: phrase("{admin} made the wall public"),
    Deed.WALL_MADE_UNLISTED: phrase("{admin} made the wall unlisted"),
    Deed.WALL_RELINKED: phrase("{admin} changed the wall's link"),
    Deed.WALL_POST_REMOVED: phrase("{admin} removed a post of {person}"),
    Deed.CHANNEL_CONNECTED: phrase("{admin} connected a channel"),
    Deed.CHANNEL_DISCONNECTED: phrase("{admin} disconnected the channel"),
}
# Translators: stands for {person} in a line of /audit, when it is not known who that was.
SOMEONE = phrase("someone")
RULE_COUNT = phrase("{count} rule", "{count} rules", context="imported")
