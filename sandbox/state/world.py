"""Everything that the stand-in knows. One lock guards it all."""

from pathlib import Path
from typing import Any

from sandbox.state.chat import Chat
from sandbox.state.group import Group
from sandbox.state.people import ANONYMOUS_ADMIN, CHANNEL_SENDER, TELEGRAM_SERVICE, Person
from sandbox.state.shared import SharedState
from sandbox.wire import Call, Json, bad_request, forbidden

BOT_ID = 7_000_000_001


class World(SharedState):
    bot: Person
    people: dict[int, Person]

    def __init__(self, bot_name: str, bot_username: str, record: bool) -> None:
        super().__init__(record)
        self.record = record
        self.calls: list[Call] = []
        self.people = {}
        self.groups: dict[int, Group] = {}
        self.menus: dict[tuple[str, int | None, int | None, str], list[Json]] = {}
        self.descriptions: dict[tuple[str, str], str] = {}
        # With --local: the server's own folder as it names it, and where that really is.
        self.local_folder: tuple[str, Path] | None = None
        self.bot = self.add_person(BOT_ID, bot_name, username=bot_username, is_bot=True)
        self.add_person(ANONYMOUS_ADMIN, "Group", username="GroupAnonymousBot", is_bot=True)
        self.add_person(CHANNEL_SENDER, "Channel", username="Channel_Bot", is_bot=True)
        self.add_person(TELEGRAM_SERVICE, "Telegram")

    def add_person(self, user_id: int, name: str, **profile: Any) -> Person:
        person = self.people[user_id] = Person(self, user_id, name, **profile)
        return person

    def chat_for_bot(self, chat_id: object) -> Chat:
        """The chat that a request names, if the bot may still use it."""
        if chat_id is None or chat_id == "":
            raise bad_request("chat_id is empty")
        if isinstance(chat_id, str):
            chat_id = self._id_of(chat_id)
        if isinstance(chat_id, int) and chat_id in self.people:
            return self.people[chat_id].private
        group = self.groups.get(chat_id) if isinstance(chat_id, int) else None
        if group is None or not group.has_seen(self.bot):
            raise bad_request("chat not found")
        if group.id != chat_id:
            raise bad_request("group chat was upgraded to a supergroup chat", migrate_to_chat_id=group.id)
        membership = group.membership(self.bot)
        if not membership.is_member:
            kicked = membership.status == "kicked" or group.type == "group"
            fate = "was kicked from" if kicked else "is not a member of"
            raise forbidden(f"bot {fate} the {group.type} chat")
        return group

    def _id_of(self, name: str) -> int | None:
        if name.removeprefix("-").isdecimal():
            return int(name)
        # Only public chats have a name that resolves; a user's never does.
        public = (group for group in self.groups.values() if group.username)
        return next((group.id for group in public if f"@{group.username}".lower() == name.lower()), None)
