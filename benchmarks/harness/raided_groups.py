"""Groups under a raid, with a captcha and a lockdown, and what the stand-in must show when it is over."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import cycle

from sandbox.standin import Group, Message, Person, Press, StandIn
from sandbox.state.updates import CALLBACK_LIFETIME

_RULES = ('block if text has "casino"', 'ban 1d if text has "scam"')
_PERMISSIONS = frozenset({"can_send_messages", "can_send_polls"})
_NUMBERS = ("zero", "one", "two", "three", "four", "five", "six", "seven")
_SHOW_QUESTION = "Show my question"
_RAIDERS, _NEWCOMERS = 10, 6


def is_prompt(message: Message) -> bool:
    return "9" in message.labels


@dataclass
class Newcomer:
    """Reads the captcha as a person does, and gives a right answer, a wrong one or none."""

    group: Group
    person: Person
    answers: str
    press: Press | None = None

    def act(self, prompts: Sequence[Message], now: float) -> Press | None:
        said = self.press.answer if self.press else ""
        # Telegram takes no answer to a press this old, so they press again.
        if self.press and said is None and now > self.press.at + CALLBACK_LIFETIME:
            said = ""
        if said is None or "right" in said or self.answers == "none" or self._status != "restricted":
            return None
        own = [prompt for prompt in prompts if str(self.person.id) in str(prompt.entities)]
        if not (usable := own or [prompt for prompt in prompts if _SHOW_QUESTION in prompt.labels]):
            return None
        label = _SHOW_QUESTION
        if question := re.search(r"What is (\w+) plus (\w+)\?", own[-1].text if own else said):
            label = str(sum(map(_NUMBERS.index, question.groups()))) if self.answers == "right" else "1"
        self.press = self.person.press(usable[-1], label)
        return self.press

    @property
    def has_due_fate(self) -> bool:
        return self._status == ("member" if self.answers == "right" else "left")

    @property
    def _status(self) -> str:
        return self.group.status(self.person)


class RaidedGroups:
    def __init__(self, telegram: StandIn, groups: int, answers: Sequence[str]) -> None:
        self._telegram, self._answers = telegram, cycle(answers)
        self.groups = [telegram.group(f"Group {n}", telegram.person(f"Owner {n}")) for n in range(groups)]
        self.innocent: list[Message] = []
        self.violating: list[Message] = []
        self.scammers: list[tuple[Group, Person]] = []
        self.newcomers: list[Newcomer] = []
        self.lockdowns: Counter[Group] = Counter()
        self._presses: list[Press] = []
        for group in self.groups:
            group.permissions = _PERMISSIONS
            group.owner.say("/start")
            group.add_bot()
            for command in ("/rule clear", *(f"/rule add {rule}" for rule in _RULES), "/captcha on"):
                group.post(group.owner, command)

    def raid(self) -> None:
        """Accounts join every group, and post in those that are not locked down."""
        with self._telegram.world.lock:
            for group in self.groups:
                for _ in range(_NEWCOMERS):
                    group.join(person := self._telegram.person("Newcomer"))
                    self.newcomers.append(Newcomer(group, person, next(self._answers)))
                if group.permissions:
                    self._post_in(group)

    def lock_down(self, group: Group, seconds: int) -> None:
        """Unless its last lockdown has yet to be told as over."""
        if self._notices(group, "lockdown is over") >= self.lockdowns[group] and group.permissions:
            group.post(group.owner, f"/lockdown {seconds}s")
            self.lockdowns[group] += 1

    def answer_captchas(self) -> None:
        with self._telegram.world.lock:
            now = self._telegram.now()
            prompts = {group: list(filter(is_prompt, group.bot_messages)) for group in self.groups}
            self._presses += filter(None, (each.act(prompts[each.group], now) for each in self.newcomers))

    def omissions(self) -> Counter[str]:
        """Empty once everything has been done, and to the right people."""
        closings = Counter(
            call.params["chat_id"]
            for call in self._telegram.calls_to("setChatPermissions")
            if not call.error and not any(call.params["permissions"].values())
        )
        answered = {c.params["callback_query_id"] for c in self._telegram.calls_to("answerCallbackQuery")}
        found = {
            "violating messages left": sum(not message.deleted for message in self.violating),
            "innocent messages removed": sum(message.deleted for message in self.innocent),
            "innocent people restricted": sum(
                group.status(message.author) != "member"
                for group in self.groups
                for message in self.innocent
                if message.chat is group
            ),
            "bans not in force": sum(group.status(person) != "kicked" for group, person in self.scammers),
            "captchas with a wrong end": sum(not newcomer.has_due_fate for newcomer in self.newcomers),
            "presses unanswered": sum(press.id not in answered for press in self._presses),
            "lockdowns not imposed": sum(closings[g.id] < count for g, count in self.lockdowns.items()),
            "permissions not put back": sum(group.permissions != _PERMISSIONS for group in self.groups),
            "lockdowns not told": sum(
                self._notices(group, words) < count
                for group, count in self.lockdowns.items()
                for words in ("only admins can post", "lockdown is over")
            ),
        }
        return +Counter(found)

    def _post_in(self, group: Group) -> None:
        member, scammer, *raiders = (self._telegram.person("Member") for _ in range(2 + _RAIDERS))
        group.seat(member, scammer, *raiders)
        for raider in raiders:
            self.violating += [group.post(raider, f"casino {raider.id} {number}") for number in range(2)]
            self.innocent.append(group.post(member, f"Who is {raider.id}?"))
        self.violating.append(group.post(scammer, "scam"))
        self.scammers.append((group, scammer))

    def _notices(self, group: Group, words: str) -> int:
        return sum(words in message.text for message in group.bot_messages)
