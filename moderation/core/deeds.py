"""What an admin can be recorded as having done. The values are stored, so they never change."""

from enum import StrEnum, auto


class Deed(StrEnum):
    """A comment says what the entry's `detail` holds, where it has one."""

    RULE_ADDED = auto()  # the rule
    RULE_CHANGED = auto()  # the rule
    RULE_REMOVED = auto()  # the rules
    RULES_CLEARED = auto()
    RULES_IMPORTED = auto()  # how many
    RULES_UNDONE = auto()
    PRESET_CHOSEN = auto()  # its name
    THRESHOLD_SET = auto()  # the class and the number
    SETUP_RUN = auto()  # each class and its number
    MODE_SET = auto()  # the mode
    OPTION_SET = auto()  # NAME=VALUE
    CARDS_TO_LOG = auto()  # the chat's title
    CARDS_TO_PRIVATE = auto()
    HOUSE_RULES_SET = auto()  # the text
    HOUSE_RULES_REMOVED = auto()
    GREETING_SET = auto()  # the text
    GREETING_REMOVED = auto()

    WARN_GIVEN = auto()  # for these five: the action as a rule writes it, and the admin's reason
    MUTE_GIVEN = auto()
    KICK_GIVEN = auto()
    BAN_GIVEN = auto()
    SILENT_BAN_GIVEN = auto()
    WARN_LIFTED = auto()
    MUTE_LIFTED = auto()
    BAN_LIFTED = auto()
    MUTE_REFUSED = auto()  # these five replace the entry of a deed that Telegram refused
    KICK_REFUSED = auto()
    BAN_REFUSED = auto()
    UNMUTE_REFUSED = auto()
    UNBAN_REFUSED = auto()
    APPEAL_ACCEPTED = auto()
    APPEAL_REJECTED = auto()

    LOCKED_DOWN = auto()  # the period
    LOCKDOWN_LIFTED = auto()
    RAID_BANNED = auto()
    RAID_UNDONE = auto()

    POST_APPROVED = auto()  # for these three: the rule that had matched
    POST_REJECTED = auto()
    REMOVAL_UNDONE = auto()
    REPOST_RETRIED = auto()
    POST_DELETED = auto()
    POSTS_PURGED = auto()
    POLL_DELETED = auto()
    CHECKLIST_DELETED = auto()
    TOPIC_DELETED = auto()
    POST_REPORTED = auto()
    POST_VOUCHED = auto()

    TEXT_TAUGHT = auto()  # for these four: the label
    TEXT_LESSON_REMOVED = auto()
    PICTURE_TAUGHT = auto()
    PICTURE_LESSON_REMOVED = auto()

    TRUST_PINNED = auto()  # the number
    TRUST_RELEASED = auto()
    PROFILE_SET = auto()  # for these two: the attribute
    PROFILE_UNSET = auto()

    WALL_CLOSED = auto()
    WALL_OPENED = auto()
    WALL_MADE_PUBLIC = auto()
    WALL_MADE_UNLISTED = auto()
    WALL_RELINKED = auto()
    WALL_POST_REMOVED = auto()
    CHANNEL_CONNECTED = auto()
    CHANNEL_DISCONNECTED = auto()
