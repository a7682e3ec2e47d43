"""A person's standing in a group or channel."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from sandbox.wire import Json

ADMIN_RIGHTS = (
    *("can_manage_chat", "can_delete_messages", "can_restrict_members", "can_promote_members"),
    *("can_change_info", "can_invite_users", "can_manage_video_chats", "is_anonymous"),
    *("can_post_stories", "can_edit_stories", "can_delete_stories"),
)
GROUP_RIGHTS = (*ADMIN_RIGHTS, "can_pin_messages", "can_manage_topics", "can_manage_tags")
CHANNEL_RIGHTS = (*ADMIN_RIGHTS, "can_post_messages", "can_edit_messages", "can_manage_direct_messages")
USUAL_RIGHTS = frozenset(
    {
        *("can_manage_chat", "can_delete_messages", "can_restrict_members", "can_invite_users"),
        *("can_pin_messages", "can_post_messages", "can_edit_messages"),
    }
)
PERMISSION_TO_SEND = {
    "photo": "can_send_photos",
    "animation": "can_send_other_messages",
    "video": "can_send_videos",
    "audio": "can_send_audios",
    "document": "can_send_documents",
    "voice": "can_send_voice_notes",
    "video_note": "can_send_video_notes",
    "sticker": "can_send_other_messages",
    "poll": "can_send_polls",
}
PERMISSIONS = frozenset(
    {
        *PERMISSION_TO_SEND.values(),
        *("can_send_messages", "can_add_web_page_previews", "can_react_to_messages", "can_edit_tag"),
        *("can_change_info", "can_invite_users", "can_pin_messages", "can_manage_topics"),
    }
)
SHORTEST_TERM = 30
LONGEST_TERM = 366 * 86400


@dataclass(frozen=True, slots=True)
class Membership:
    """`granted` holds an admin's rights or a restricted person's permissions. `until` 0 is for ever."""

    status: str
    is_member: bool
    granted: frozenset[str] = frozenset()
    until: int = 0

    @property
    def is_admin(self) -> bool:
        return self.status in ("creator", "administrator")

    def has_right(self, right: str) -> bool:
        return self.status == "creator" or (self.status == "administrator" and right in self.granted)

    def at(self, now: float) -> "Membership":
        """Timed bans and restrictions lapse by themselves, and no update says so."""
        return unrestricted(self.is_member) if 0 < self.until <= now else self

    def moved(self, inside: bool) -> "Membership":
        """After joining or leaving: a restriction outlasts both."""
        return replace(self, is_member=inside) if self.status == "restricted" else unrestricted(inside)

    def as_json(self, user: Json, in_channel: bool) -> Json:
        member: Json = {"status": self.status, "user": user}
        if self.status == "creator":
            member["is_anonymous"] = False
        elif self.status == "administrator":
            rights = CHANNEL_RIGHTS if in_channel else GROUP_RIGHTS
            member |= {"can_be_edited": False, **{right: right in self.granted for right in rights}}
        elif self.status == "restricted":
            member |= {name: name in self.granted for name in sorted(PERMISSIONS)}
            member |= {"is_member": self.is_member, "until_date": self.until}
        elif self.status == "kicked":
            member["until_date"] = self.until
        return member


OWNER = Membership("creator", True)
MEMBER = Membership("member", True)
LEFT = Membership("left", False)


def unrestricted(is_member: bool) -> Membership:
    return MEMBER if is_member else LEFT


def administrator(changes: Mapping[str, bool]) -> Membership:
    if unknown := changes.keys() - {*GROUP_RIGHTS, *CHANNEL_RIGHTS}:
        raise TypeError(f"No such admin right: {', '.join(sorted(unknown))}")
    rights = dict.fromkeys(USUAL_RIGHTS, True) | dict(changes)
    return Membership("administrator", True, frozenset(right for right, held in rights.items() if held))


def banned(until: float | None, now: float) -> Membership:
    return Membership("kicked", False, until=_term(until, now))


def restricted(is_member: bool, granted: frozenset[str], until: float | None, now: float) -> Membership:
    if granted >= PERMISSIONS:
        return unrestricted(is_member)
    return Membership("restricted", is_member, granted, _term(until, now))


def granted_permissions(asked: Mapping[str, bool], independent: bool) -> frozenset[str]:
    """What a ChatPermissions object really grants, with the permissions that follow from others."""
    followers = {
        "can_react_to_messages": asked.get("can_send_messages", False),
        "can_edit_tag": asked.get("can_pin_messages", False),
        "can_manage_topics": asked.get("can_pin_messages", False),
    }
    granted = {name for name, allowed in {**followers, **asked}.items() if allowed} & PERMISSIONS
    if not independent:
        if granted & {"can_send_other_messages", "can_add_web_page_previews"}:
            granted |= {*PERMISSION_TO_SEND.values(), "can_send_messages"} - {
                "can_send_polls",
                "can_send_other_messages",
            }
        if "can_send_polls" in granted:
            granted.add("can_send_messages")
    return frozenset(granted)


def _term(until: float | None, now: float) -> int:
    return int(until) if until and SHORTEST_TERM <= int(until) - int(now) <= LONGEST_TERM else 0
