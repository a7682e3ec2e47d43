"""Groups full of people who post, and what must have become of each of their messages."""

import random
from collections import Counter, defaultdict
from collections.abc import Callable
from contextlib import closing, suppress
from functools import partial
from itertools import pairwise

from sqlalchemy import select

from sandbox.standin import Group, Message, NotAllowed, Person, StandIn
from storage.engine.database import OUTAGES, Database
from storage.queues.inbox import count_arrivals
from storage.queues.outbox import count_effects
from storage.tables.people import Member
from storage.tables.posts import PostRecord
from storage.tables.sanctions import Sanction
from storage.tables.walls import Wall

RULES = ('block if text has "casino"', 'mute 1d if text has "flood"', 'ban 10s if text has "scam"')
_SANCTIONING = ("banChatMember", "unbanChatMember", "restrictChatMember")
_WORDS = ("roses", "need", "more", "water", "than", "beans", "in", "a", "dry", "summer", "thanks", "seeds")


def _is_muted(group: Group, person: Person) -> bool:
    return not group.can_post(person)


class Traffic:
    """Regulars post in every group, so that workers race for their rows. Raiders come once."""

    def __init__(self, telegram: StandIn, database_url: str, groups: int, seed: int) -> None:
        self._telegram, self._database_url, self._random = telegram, database_url, random.Random(seed)
        self.owner = telegram.person("Owner")
        self.groups = [telegram.group(f"Group {number}", self.owner) for number in range(groups)]
        self._regulars = [telegram.person(f"Regular {n}", username=f"regular_{n}") for n in range(30)]
        self.innocent: list[Message] = []
        self.violating: list[Message] = []
        self.offenders: list[tuple[Group, Person, str]] = []
        for group in self.groups:
            group.seat(*self._regulars)
            group.add_bot(by=self.owner)
            for command in ("/rule clear", *(f"/rule add {rule}" for rule in RULES)):
                group.post(self.owner, command)

    def __len__(self) -> int:
        return len(self.innocent) + len(self.violating)

    def post(self, messages: int) -> None:
        goal = len(self) + messages
        while len(self) < goal:
            group, luck = self._random.choice(self.groups), self._random.random()
            words = " ".join(self._random.choices(_WORDS, k=6))
            if luck < 0.65:
                self.innocent.append(group.post(self._random.choice(self._regulars), words))
            elif luck < 0.92:
                self.violating.append(group.post(self._random.choice(self._regulars), f"casino {words}"))
            elif luck < 0.96:
                self._raid(group, "ban", [f"scam {words}"])
            else:
                self._raid(group, "mute", [f"flood {words}"] * min(3, goal - len(self)))

    def _raid(self, group: Group, sanction: str, texts: list[str]) -> None:
        raider = self._telegram.person("Raider")
        group.join(raider)
        self.offenders.append((group, raider, sanction))
        with suppress(NotAllowed):
            for text in texts:
                self.violating.append(group.post(raider, text))

    def steps_awaited(self, sanctions: bool) -> list[Callable[[], bool]]:
        """For each removal, or each mute, that has yet to happen: whether it has by now."""
        steps: list[Callable[[], bool]]
        if sanctions:
            steps = [partial(_is_muted, g, person) for g, person, kind in self.offenders if kind == "mute"]
        else:
            steps = [partial(getattr, message, "deleted") for message in self.violating]
        return [step for step in steps if not step()]

    def bans_lifted(self) -> int:
        calls = self._telegram.calls_to("unbanChatMember")
        return len({call.params["user_id"] for call in calls if call.error is None})

    def is_served(self) -> bool:
        """Whether the bot has nothing left to do, but for notices to tidy away."""
        if self._telegram.unconfirmed_updates:
            return False
        with suppress(*OUTAGES), closing(Database(self._database_url)) as base, base.transaction() as session:
            rules = session.scalars(select(Wall.rules)).all()
            has_rules = [len(listed) for listed in rules] == [len(RULES)] * len(self.groups)
            return has_rules and not count_arrivals(session) + count_effects(session, self._telegram.now())
        return False

    def mistakes(self) -> Counter[str]:
        """Empty once the bot has done exactly what its rules say."""
        found = Counter(
            {
                "violating messages left": sum(not message.deleted for message in self.violating),
                "innocent messages removed": sum(message.deleted for message in self.innocent),
            }
        )
        return +(found + self._mistakes_in_telegram() + self._mistakes_in_records())

    def _mistakes_in_telegram(self) -> Counter[str]:
        """From the calls that took effect: in time, Telegram's own deadline would hide a forgotten ban."""
        done: defaultdict[int, list[str]] = defaultdict(list)
        for call in self._telegram.calls_to(*_SANCTIONING):
            if call.error is None:
                done[call.params["user_id"]].append(call.method)
        found = Counter(
            {"innocent people restricted": len(done.keys() - {p.id for _, p, _ in self.offenders})}
        )
        for group, person, sanction in self.offenders:
            steps = done[person.id]
            if sanction == "mute":
                found["mutes not in force"] += group.can_post(person) or set(steps) != {"restrictChatMember"}
            # Without steps, the ban ran out before Telegram could be told.
            elif steps:
                found["bans left standing"] += steps[-1] != "unbanChatMember"
                found["bans given again"] += ("unbanChatMember", "banChatMember") in pairwise(steps)
        return found

    def _mistakes_in_records(self) -> Counter[str]:
        with closing(Database(self._database_url)) as database, database.transaction() as session:
            columns = PostRecord.chat_id, PostRecord.message_id, PostRecord.fate, PostRecord.offended_at
            posts = session.execute(
                select(*columns).where(PostRecord.sender_id != self.owner.id, PostRecord.event.is_(None))
            ).all()
            sanctions = session.execute(select(Sanction.person_id, Sanction.kind, Sanction.state)).all()
            silenced = session.scalars(select(Member.person_id).where(Member.is_silenced_by_bot)).all()
            set_aside = count_arrivals(session, "set_aside")
        stored = Counter((chat, message, fate) for chat, message, fate, _ in posts)
        due = Counter((m.chat.id, m.id, "visible") for m in self.innocent)
        due += Counter((m.chat.id, m.id, "removed") for m in self.violating)
        offences = {(chat, message) for chat, message, _, offended_at in posts if offended_at}
        regulars = {person.id for person in self._regulars}
        given = Counter((person, kind, state) for person, kind, state in sanctions)
        earned = Counter(
            (p.id, kind, "served" if kind == "ban" else "active") for _, p, kind in self.offenders
        )
        return Counter(
            {
                "posts recorded wrongly": (stored - due).total() + (due - stored).total(),
                "offences miscounted": sum(
                    ((m.chat.id, m.id) in offences) != (m.deleted)
                    for m in (*self.innocent, *self.violating)
                    if m.raw["from"]["id"] in regulars
                ),
                "sanctions doubled or wrong": (given - earned).total(),
                "sanctions missing": (earned - given).total(),
                "sanctions never passed to Telegram": len(silenced),
                "updates set aside": set_aside,
            }
        )
