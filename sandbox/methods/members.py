"""Methods about chats and their members."""

from collections.abc import Callable
from functools import partial
from typing import Any

from sandbox.methods.content import named_message
from sandbox.state.group import Group
from sandbox.state.membership import LEFT, MEMBER, PERMISSIONS, granted_permissions, restricted
from sandbox.state.people import Person
from sandbox.state.world import World
from sandbox.wire import Json, bad_request, present

GIFT_TYPES = (
    "unlimited_gifts",
    "limited_gifts",
    "unique_gifts",
    "premium_subscription",
    "gifts_from_channels",
)
ONLY_LARGE_CHATS = "method is available for supergroup and channel chats only"


def ban_chat_member(world: World, params: Json) -> bool:
    group = _group(world, params, "can't ban members in private chats")
    person = _sanctionable(world, group, params)
    if group.type == "group" and not group.membership(person).is_member:
        raise bad_request("USER_NOT_PARTICIPANT")
    group.change(person, group.banned_until(params.get("until_date")), world.bot)
    return True


def unban_chat_member(world: World, params: Json) -> bool:
    """Without `only_if_banned`, this also throws out a member."""
    group = _group(world, params, ONLY_LARGE_CHATS, "supergroup", "channel")
    if not params.get("only_if_banned") or group.status(_person(world, params)) == "kicked":
        group.change(_sanctionable(world, group, params), LEFT, world.bot)
    return True


def restrict_chat_member(world: World, params: Json) -> bool:
    """Replaces whatever standing the person had, even a ban."""
    group = _group(world, params, "method is available only for supergroups", "supergroup")
    person = _sanctionable(world, group, params)
    granted = granted_permissions(params["permissions"], bool(params.get("use_independent_chat_permissions")))
    new = restricted(group.membership(person).is_member, granted, params.get("until_date"), world.now())
    group.change(person, new, world.bot)
    return True


def ban_chat_sender_chat(world: World, params: Json) -> bool:
    group, channels = _channels_of_sender(world, params)
    group.banned_chats |= channels
    return True


def unban_chat_sender_chat(world: World, params: Json) -> bool:
    group, channels = _channels_of_sender(world, params)
    group.banned_chats -= channels
    return True


def set_chat_permissions(world: World, params: Json) -> bool:
    """Replaces the whole set."""
    group = _group(world, params, "can't change private chat permissions")
    if group.type == "channel":
        raise bad_request("can't change channel chat permissions")
    _check_right(world, group, "can_restrict_members", "not enough rights to change chat permissions")
    independent = bool(params.get("use_independent_chat_permissions"))
    group.permissions = granted_permissions(params["permissions"], independent)
    return True


def answer_join_request(approve: bool, world: World, params: Json) -> bool:
    group, person = _group(world, params, "the chat can't have join requests"), _person(world, params)
    _check_right(world, group, "can_invite_users", "not enough rights to manage chat join requests")
    if approve and group.membership(person).is_member:
        raise bad_request("USER_ALREADY_PARTICIPANT")
    if person.id not in group.join_requests:
        raise bad_request("HIDE_REQUESTER_MISSING")
    group.answer_request(person, approve=approve, by=world.bot)
    return True


def delete_message_reaction(world: World, params: Json) -> bool:
    group, reactor = _reactor(world, params)
    named_message(group, params.get("message_id"), "delete reactions").reactions.pop(reactor, None)
    return True


def delete_all_message_reactions(world: World, params: Json) -> bool:
    group, reactor = _reactor(world, params)
    for message in group.history:
        message.reactions.pop(reactor, None)
    return True


def get_chat(world: World, params: Json) -> Json:
    chat = world.chat_for_bot(params.get("chat_id"))
    info = {**chat.raw, "accent_color_id": abs(chat.id) % 7, "max_reaction_count": 11}
    info["accepted_gift_types"] = dict.fromkeys(GIFT_TYPES, False)
    if not isinstance(chat, Group):
        return info | present(bio=world.people[chat.id].bio)
    return info | present(
        permissions=None
        if chat.type == "channel"
        else {name: name in chat.permissions for name in sorted(PERMISSIONS)},
        linked_chat_id=chat.linked.id if chat.linked else None,
        has_protected_content=chat.protected or None,
    )


def get_chat_member(world: World, params: Json) -> Json:
    chat, person = world.chat_for_bot(params.get("chat_id")), _person(world, params)
    if isinstance(chat, Group):
        return chat.member_json(person)
    return (MEMBER if person.id in (chat.id, world.bot.id) else LEFT).as_json(person.raw, False)


def get_chat_administrators(world: World, params: Json) -> list[Json]:
    group = _group(world, params, "there are no administrators in the private chat")
    return [
        group.member_json(person)
        for person in group.members()
        if group.membership(person).is_admin
        and (not person.is_bot or person is world.bot or params.get("return_bots"))
    ]


def get_chat_member_count(world: World, params: Json) -> int:
    chat = world.chat_for_bot(params.get("chat_id"))
    return len(chat.members()) if isinstance(chat, Group) else 2


def leave_chat(world: World, params: Json) -> bool:
    _group(world, params, "chat member status can't be changed in private chats").leave(world.bot)
    return True


def _group(world: World, params: Json, otherwise: str, *types: str) -> Group:
    chat = world.chat_for_bot(params.get("chat_id"))
    if not isinstance(chat, Group) or (types and chat.type not in types):
        raise bad_request(otherwise)
    return chat


def _person(world: World, params: Json) -> Person:
    user_id = params.get("user_id")
    if not isinstance(user_id, int) or user_id <= 0:
        raise bad_request("invalid user_id specified")
    if user_id not in world.people:
        raise bad_request("user not found")
    return world.people[user_id]


def _sanctionable(world: World, group: Group, params: Json) -> Person:
    person = _person(world, params)
    if person is world.bot:
        raise bad_request("can't restrict self")
    if group.status(person) == "creator":
        raise bad_request("can't remove chat owner")
    _check_may_restrict(world, group)
    if group.membership(person).is_admin:
        raise bad_request("user is an administrator of the chat")
    return person


def _channels_of_sender(world: World, params: Json) -> tuple[Group, set[int]]:
    """A ban on one channel covers every channel of the same owner."""
    group = _group(world, params, ONLY_LARGE_CHATS, "supergroup", "channel")
    _check_may_restrict(world, group)
    sender = world.groups.get(params["sender_chat_id"])
    if sender is None or sender.type != "channel":
        raise bad_request("PARTICIPANT_ID_INVALID")
    channels = (chat for chat in world.groups.values() if chat.type == "channel")
    return group, {channel.id for channel in channels if channel.owner is sender.owner}


def _reactor(world: World, params: Json) -> tuple[Group, int]:
    group = _group(world, params, "reactions can't be deleted in the chat", "group", "supergroup")
    _check_right(world, group, "can_delete_messages", "not enough rights to delete reactions")
    return group, params.get("actor_chat_id") or _person(world, params).id


def _check_may_restrict(world: World, group: Group) -> None:
    _check_right(world, group, "can_restrict_members", "not enough rights to restrict/unrestrict chat member")


def _check_right(world: World, group: Group, right: str, otherwise: str) -> None:
    if not group.membership(world.bot).has_right(right):
        raise bad_request(otherwise)


METHODS: dict[str, Callable[[World, Json], Any]] = {
    "banChatMember": ban_chat_member,
    "unbanChatMember": unban_chat_member,
    "restrictChatMember": restrict_chat_member,
    "banChatSenderChat": ban_chat_sender_chat,
    "unbanChatSenderChat": unban_chat_sender_chat,
    "setChatPermissions": set_chat_permissions,
    "approveChatJoinRequest": partial(answer_join_request, True),
    "declineChatJoinRequest": partial(answer_join_request, False),
    "deleteMessageReaction": delete_message_reaction,
    "deleteAllMessageReactions": delete_all_message_reactions,
    "getChat": get_chat,
    "getChatMember": get_chat_member,
    "getChatAdministrators": get_chat_administrators,
    "getChatMemberCount": get_chat_member_count,
    "leaveChat": leave_chat,
}
