"""Basic groups, supergroups, forums and channels: who is in them, and what the bot gets to see."""

import itertools

from sandbox.state import membership as standing
from sandbox.state.chat import Chat
from sandbox.state.membership import LEFT, MEMBER, OWNER, PERMISSION_TO_SEND, PERMISSIONS, Membership
from sandbox.state.message import Message
from sandbox.state.people import ANONYMOUS_ADMIN, CHANNEL_SENDER, TELEGRAM_SERVICE, Person
from sandbox.state.shared import SharedState
from sandbox.state.user import User
from sandbox.wire import Json, NotAllowed, bad_request, present

SUPERGROUP_IDS_BELOW = -1_002_000_000_000
BASIC_GROUP_IDS_BELOW = -4_000_000_000
TOPIC_COLOUR = 0x6FB9F0
REQUESTER_OPEN_FOR = 300


class Group(Chat):
    def __init__(
        self,
        world: SharedState,
        groups_by_id: dict[int, "Group"],
        kind: str,
        title: str,
        owner: Person,
        username: str | None,
        forum: bool = False,
    ) -> None:
        basic = kind == "group"
        chat_id = (BASIC_GROUP_IDS_BELOW if basic else SUPERGROUP_IDS_BELOW) - next(world.serials)
        raw = present(id=chat_id, type=kind, title=title, username=username, is_forum=forum or None)
        super().__init__(world, raw, world.shared_message_ids if basic else itertools.count(1))
        self.owner = owner
        self.username = username
        self.linked: Group | None = None
        self.banned_chats: set[int] = set()
        self.closed_topics: set[int | None] = set()  # None is General
        # Telegram may no longer find an old message for the bot, though people still see it.
        self.hides_old_messages = False
        # What members who are no admins may do.
        self.permissions = PERMISSIONS
        self.join_requests: set[int] = set()
        self._members: dict[int, Membership] = {owner.id: OWNER}
        self._groups_by_id = groups_by_id
        groups_by_id[chat_id] = self
        self.append(owner, {f"{kind}_chat_created": True}, is_service=True)

    def membership(self, person: User) -> Membership:
        return self._members.get(person.id, LEFT).at(self.world.now())

    def members(self) -> list[User]:
        with self.world.lock:
            known = (self.world.people[user_id] for user_id in self._members)
            return [person for person in known if self.membership(person).is_member]

    def member_json(self, person: User) -> Json:
        return self.membership(person).as_json(person.raw, self.type == "channel")

    def has_seen(self, person: User) -> bool:
        return person.id in self._members

    def status(self, who: User | Chat) -> str:
        """Telegram's word: creator, administrator, member, restricted, left or kicked."""
        if isinstance(who, Chat):
            return "kicked" if who.id in self.banned_chats else "left"
        return self.membership(who).status

    def can_post(self, person: User, kind: str = "text") -> bool:
        return self.membership(person).is_member and self._permitted(person, kind)

    def add_bot(self, by: User | None = None, admin: bool = True, **rights: bool) -> None:
        """Adds the bot, or changes its standing if it is here already."""
        self.change(self.world.bot, standing.administrator(rights) if admin else MEMBER, by or self.owner)

    def seat(self, *people: User) -> None:
        """Makes members of people who were here before the bot: no update tells of it."""
        with self.world.lock:
            for person in people:
                self._members[person.id] = self.membership(person).moved(inside=True)

    def join(self, person: User, by: User | None = None) -> None:
        with self.world.lock:
            now = self.membership(person)
            if now.status == "kicked":
                raise NotAllowed(f"{person.name} is banned from {self.title}.")
            if not now.is_member:
                self.change(person, OWNER if person is self.owner else now.moved(inside=True), by or person)

    def request_to_join(self, person: User) -> None:
        """The bot hears of it if it may invite users, and may then write to the person for five minutes."""
        with self.world.lock:
            if self.membership(person).is_member or self.status(person) == "kicked":
                raise NotAllowed(f"{person.name} cannot ask to join {self.title}.")
            self.join_requests.add(person.id)
            if self.membership(self.world.bot).has_right("can_invite_users"):
                now = self.world.now()
                self.world.open_to_bot.setdefault(person.id, {})[self] = now + REQUESTER_OPEN_FOR
                request = {"chat": self.raw, "from": person.raw, "user_chat_id": person.id, "date": int(now)}
                self.world.updates.publish("chat_join_request", request | present(bio=person.bio))

    def answer_request(self, person: User, *, approve: bool, by: User | None = None) -> None:
        with self.world.lock:
            if person.id not in self.join_requests:
                raise NotAllowed(f"{person.name} has not asked to join {self.title}.")
            self._close_request(person)
            if approve:
                inside = self.membership(person).moved(inside=True)
                self.change(person, inside, by or self.owner, via_join_request=True)

    def react(
        self, person: User, message: Message, emoji: str | None = "👍", as_chat: Chat | None = None
    ) -> None:
        """`None` takes the reaction back."""
        with self.world.lock:
            reactor = (as_chat or person).id
            is_allowed = self._has_permission(person, "can_react_to_messages")
            if message.deleted or reactor in self.banned_chats or not is_allowed:
                raise NotAllowed(f"{person.name} cannot react to {message!r}.")
            old = message.reactions.pop(reactor, None)
            if emoji:
                message.reactions[reactor] = emoji
            if old != emoji and self.membership(self.world.bot).is_admin and not person.is_bot:
                change = {"chat": self.raw, "message_id": message.id, "date": int(self.world.now())}
                change |= {"actor_chat": as_chat.raw} if as_chat else {"user": person.raw}
                for name, each in (("old_reaction", old), ("new_reaction", emoji)):
                    change[name] = [{"type": "emoji", "emoji": each}] if each else []
                self.world.updates.publish("message_reaction", change)

    def leave(self, person: User) -> None:
        with self.world.lock:
            if self.membership(person).is_member:
                self.change(person, self.membership(person).moved(inside=False), person)

    def promote(self, person: User, by: User | None = None, **rights: bool) -> None:
        self._change_as_admin(person, standing.administrator(rights), by, "can_promote_members")

    def demote(self, person: User, by: User | None = None) -> None:
        self._change_as_admin(person, MEMBER, by, "can_promote_members")

    def ban(self, person: User, by: User | None = None, until: float | None = None) -> None:
        self._change_as_admin(person, self.banned_until(until), by, "can_restrict_members")

    def restrict(
        self, person: User, by: User | None = None, until: float | None = None, **permissions: bool
    ) -> None:
        """Mutes, but for the permissions given."""
        if self.type != "supergroup":
            raise NotAllowed("Only a supergroup can restrict its members.")
        granted = standing.granted_permissions(permissions, independent=True)
        with self.world.lock:
            new = standing.restricted(self.membership(person).is_member, granted, until, self.world.now())
            self._change_as_admin(person, new, by, "can_restrict_members")

    def ban_channel(self, channel: Chat) -> None:
        """An admin does it in Telegram. No update tells the bot, and no method can ask."""
        self.banned_chats.add(channel.id)

    def unban(self, person: User, by: User | None = None) -> None:
        """Lifts a ban or a restriction."""
        with self.world.lock:
            now = self.membership(person)
            if now.status in ("kicked", "restricted"):
                self._change_as_admin(
                    person, standing.unrestricted(now.is_member), by, "can_restrict_members"
                )

    def banned_until(self, until: float | None) -> Membership:
        """A basic group keeps no list of the banned: it only removes."""
        return LEFT if self.type == "group" else standing.banned(until, self.world.now())

    def topic(self, name: str, by: User | None = None) -> int:
        """Opens a forum topic and gives its id."""
        if not self.raw.get("is_forum"):
            raise NotAllowed(f"{self.title} is not a forum.")
        with self.world.lock:
            created = {"forum_topic_created": {"name": name, "icon_color": TOPIC_COLOUR}}
            message = self.append(by or self.owner, created, is_service=True)
            message.raw |= {"message_thread_id": message.id, "is_topic_message": True}
            self.tell_bot(message)
            return message.id

    def close_topic(self, topic: int | None = None) -> None:
        """With no id, General."""
        self.closed_topics.add(topic)
        self.post(self.owner, topic=topic, forum_topic_closed={}).is_service = True

    def reopen_topic(self, topic: int | None = None) -> None:
        self.closed_topics.discard(topic)
        self.post(self.owner, topic=topic, forum_topic_reopened={}).is_service = True

    def link(self, other: "Group") -> None:
        """Makes a group the place for a channel's comments: the channel's posts are forwarded to it."""
        self.linked, other.linked = other, self

    def upgrade(self, *, announce: bool = True) -> "Group":
        """The basic group becomes a supergroup. This object follows it to its new id.

        Unannounced, it lacks the two service messages, as when other updates overtake them.
        """
        with self.world.lock:
            if self.type != "group":
                raise NotAllowed(f"{self.title} is not a basic group.")
            old_id, new_id = self.id, SUPERGROUP_IDS_BELOW - next(self.world.serials)
            if announce:
                self._announce(self.owner, {"migrate_to_chat_id": new_id})
            self.raw = {**self.raw, "id": new_id, "type": "supergroup"}
            self._groups_by_id[new_id] = self
            self._by_id, self._message_ids = {}, itertools.count(1)
            if announce:
                masked = self._masked(self, ANONYMOUS_ADMIN)
                self._announce(self.owner, {"migrate_from_chat_id": old_id, **masked})
            return self

    def change(self, person: User, new: Membership, by: User, **how: bool) -> None:
        """Sets someone's standing, with the update and the service message that go with it."""
        with self.world.lock:
            old, before = self.membership(person), self.member_json(person)
            if new == old:
                return
            self._members[person.id] = new
            if new.is_member or new.status == "kicked":
                self._close_request(person)
            if person is self.world.bot:
                self.tell_bot_of_change("my_chat_member", by, before, self.member_json(person))
            elif self.membership(self.world.bot).is_admin:
                self.tell_bot_of_change("chat_member", by, before, self.member_json(person), **how)
            if self.type != "channel" and new.is_member != old.is_member:
                joined, left = {"new_chat_members": [person.raw]}, {"left_chat_member": person.raw}
                self._announce(person if how else by, joined if new.is_member else left)

    def placement(self, reply_to: Message | None, topic: int | None) -> Json:
        fields = super().placement(reply_to, topic)
        answered = reply_to if reply_to and reply_to.chat is self else None
        if topic is None and answered:
            topic = answered.topic
        if topic is not None:
            opening = self.find(topic)
            if opening is None or opening.deleted or "forum_topic_created" not in opening.raw:
                raise bad_request("message thread not found")
            if answered and answered.topic != topic:
                fields = {"external_reply": answered.as_external_reply()}
            implicit = {"reply_to_message": opening.as_replied_to()}
            return {**implicit, **fields, "message_thread_id": topic, "is_topic_message": True}
        if answered and self.type == "supergroup":
            fields["message_thread_id"] = answered.raw.get("message_thread_id", answered.id)
        return fields

    def check_bot_may_send(self, kind: str) -> None:
        if self.can_post(self.world.bot, kind):
            return
        if self.type == "channel":
            raise bad_request("need administrator rights in the channel chat")
        what = f"{kind.replace('_', ' ')}s" if kind in PERMISSION_TO_SEND else "text messages"
        raise bad_request(f"not enough rights to send {what} to the chat")

    def check_topic_is_open(self, topic: int | None) -> None:
        if topic in self.closed_topics and not self.membership(self.world.bot).has_right("can_manage_topics"):
            raise bad_request("TOPIC_CLOSED")

    def _permitted(self, person: User, kind: str) -> bool:
        if self.type == "channel":
            return self.membership(person).has_right("can_post_messages")
        return self._has_permission(person, PERMISSION_TO_SEND.get(kind, "can_send_messages"))

    def _has_permission(self, person: User, permission: str) -> bool:
        now = self.membership(person)
        if now.status == "kicked" or (now.status == "restricted" and permission not in now.granted):
            return False
        return now.is_admin or permission in self.permissions

    def _close_request(self, person: User) -> None:
        self.join_requests.discard(person.id)
        self.world.open_to_bot.get(person.id, {}).pop(self, None)

    def _sender(self, person: User, mask: Chat | None, reply_to: Message | None, fields: Json) -> Json:
        if mask and fields.get("is_automatic_forward"):
            return self._masked(mask, TELEGRAM_SERVICE)
        if mask and mask is not self:
            if "can_send_messages" not in self.permissions and not self.membership(person).is_admin:
                raise NotAllowed(f"Only admins can post in {self.title}.")
            if mask.id in self.banned_chats:
                raise NotAllowed(f"{mask.title} is banned from {self.title}.")
            return self._masked(mask, CHANNEL_SENDER)
        kind = next((kind for kind in PERMISSION_TO_SEND if kind in fields), "text")
        visiting = _is_guest(fields) or (self.linked is not None and reply_to is not None)
        now = self.membership(person)
        if not (self._permitted(person, kind) and (now.is_member or visiting)):
            raise NotAllowed(f"{person.name} cannot post in {self.title}: their status is {now.status}.")
        if mask and not now.is_admin:
            raise NotAllowed("Only an admin can post anonymously.")
        return self._masked(self, ANONYMOUS_ADMIN) if mask else {}

    def _masked(self, mask: Chat, placeholder: int) -> Json:
        return {"sender_chat": mask.raw, "from": self.world.people[placeholder].raw}

    def _posted(self, message: Message) -> None:
        self.tell_bot(message)
        if self.type == "channel" and self.linked:
            self.linked.post(message.author, as_chat=self, forward=message, is_automatic_forward=True)

    def _bot_sees(self, message: Message) -> bool:
        bot = self.world.bot
        now = self.membership(bot)
        if message.is_service:
            return now.is_member or message.raw.get("left_chat_member") == bot.raw
        if not now.is_member or message.author is bot:
            return False
        if message.author.is_bot and not (self.world.bot_to_bot or _is_guest(message.raw)):
            return False
        if now.is_admin:
            return True
        # Privacy mode: commands that are not another bot's, and replies to the bot.
        if any(entity["type"] == "bot_command" and entity["offset"] == 0 for entity in message.entities):
            addressee = message.text.split()[0].partition("@")[2]
            return addressee.lower() in ("", str(bot.username).lower())
        return message.reply_to is not None and message.reply_to.author is bot

    def _announce(self, by: User, fields: Json) -> None:
        self.tell_bot(self.append(by, fields, is_service=True))

    def _change_as_admin(self, person: User, new: Membership, by: User | None, right: str) -> None:
        by = by or self.owner
        if person is self.owner or not self.membership(by).has_right(right):
            raise NotAllowed(f"{by.name} may not do that to {person.name}.")
        self.change(person, new, by)


def _is_guest(fields: Json) -> bool:
    return "guest_bot_caller_user" in fields or "guest_bot_caller_chat" in fields
