"""What people, chats and messages all use: the lock, the clock, files and updates."""

import itertools
import threading
import time
from collections.abc import Mapping

from sandbox.state.faults import Faults
from sandbox.state.files import Files
from sandbox.state.updates import Updates
from sandbox.state.user import User
from sandbox.wire import Json, Press


class SharedState:
    # `World` fills these in.
    bot: User
    people: Mapping[int, User]

    def __init__(self, record: bool) -> None:
        self.lock = threading.RLock()
        self.clock_offset = 0.0
        self.faults = Faults()
        self.files = Files()
        self.updates = Updates(self.now, self.faults, record)
        self.presses: dict[str, Press] = {}
        # Until when the bot may write first to someone who asks to join, by their id and the group.
        self.open_to_bot: dict[int, dict[object, float]] = {}
        self.serials = itertools.count(1)
        # Private chats and basic groups number their messages from one sequence, the bot's own.
        self.shared_message_ids = itertools.count(1)
        self.bot_to_bot = False

    def now(self) -> float:
        return time.time() + self.clock_offset

    def find_user(self, user_id: int) -> Json | None:
        person = self.people.get(user_id)
        return person.raw if person else None
