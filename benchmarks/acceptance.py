"""Does an installed bot remove exactly what its rules and `classify` say, and lift a ban across a restart?

python -m benchmarks.acceptance FOLDER [--executable PATH] [--messages 1000]

FOLDER holds real messages, in files that `filteredwall classify` reads. The bot is seen only from outside:
through its command line and the stand-in.
"""

import argparse
import json
import shutil
import signal
import sys
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from itertools import cycle
from pathlib import Path

from benchmarks.harness.process import BotProcess
from benchmarks.harness.servers import wait_for
from benchmarks.inputs.texts import real_texts
from sandbox.standin import StandIn

Scores = Mapping[str, float]

TITLE = "Allotment society"
LAST_WORD = "quincunx"
# Each rule, and whether it removes a message with these grades.
RULES: dict[str, Callable[[Scores], bool]] = {
    "block if abuse >= 0.7": lambda scores: scores["abuse"] >= 0.7,
    "block if spam >= 0.8 and politics < 0.5": lambda scores: (
        scores["spam"] >= 0.8 and scores["politics"] < 0.5
    ),
    "flag if politics >= 0.5": lambda _: False,
    f'block if text has "{LAST_WORD}"': lambda _: False,
}
BAN_SECONDS = 20
_TIMEOUT_SECONDS = 900


class AcceptanceRun:
    def __init__(self, telegram: StandIn, bot: BotProcess) -> None:
        self._telegram, self._bot = telegram, bot
        self._owner = telegram.person("Owner")
        self._group = telegram.group(TITLE, self._owner)
        self._members = [telegram.person(f"Member {number}") for number in range(100)]
        self._group.seat(*self._members)
        self._owner.say("/start")
        self._group.add_bot()
        for command in ("/rule clear", *(f"/rule add {rule}" for rule in RULES)):
            self._group.post(self._owner, command)
        self.has_passed = True

    def judge(self, texts: Sequence[str]) -> None:
        posted = [self._group.post(member, text) for member, text in zip(cycle(self._members), texts)]
        # A group's messages are judged and removed in order, so this one goes last.
        last = self._group.post(self._members[0], LAST_WORD)
        self._wait_for(lambda: last.deleted, "the last message to be removed")
        rows = "".join(json.dumps({"text": message.text, "context": TITLE}) + "\n" for message in posted)
        graded = [json.loads(line)["scores"] for line in self._bot.ask("classify", "--json", given=rows)]
        due = [any(removes(scores) for removes in RULES.values()) for scores in graded]
        outcomes = [(is_due, message.deleted) for is_due, message in zip(due, posted, strict=True)]
        left, wronged = outcomes.count((True, False)), outcomes.count((False, True))
        self.check(
            0 < sum(due) < len(due), f"the rules and classify condemn {sum(due):,} of {len(due):,} messages"
        )
        self.check(not left, f"{left:,} of those were left standing")
        self.check(not wronged, f"{wronged:,} others were removed")

    def ban_across_restart(self) -> None:
        group, member = self._group, self._members[1]
        group.post(self._owner, f"/ban {BAN_SECONDS}s", reply_to=group.post(member, "Good morning"))
        self._wait_for(lambda: group.status(member) == "kicked", "the ban")
        self._bot.kill()
        time.sleep(BAN_SECONDS + 1)
        self.check(group.status(member) == "kicked", "a ban outlasts its time while the bot is killed")
        self._bot.launch()
        self._wait_for(lambda: group.status(member) != "kicked", "the ban to end")
        # Telegram would end it too, later, at the deadline that the bot gives it as a fallback.
        lifts = [call for call in self._telegram.calls_to("unbanChatMember") if call.error is None]
        self.check(
            [call.params["user_id"] for call in lifts] == [member.id], "the restarted bot lifts it, once"
        )

    def stop(self) -> None:
        self.check(self._bot.terminate() == 0, "the bot stops cleanly")
        self.check(" ERROR " not in self._bot.log, "its log holds no error")

    def check(self, holds: bool, claim: str) -> None:
        print(f"{'ok' if holds else 'FAILED':<8}{claim}", flush=True)
        self.has_passed &= holds

    def _wait_for(self, condition: Callable[[], bool], what: str) -> None:
        wait_for(lambda: condition() or self._bot.has_ended(), what, _TIMEOUT_SECONDS)
        self._bot.check_alive()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--executable", default="filteredwall", help="default: the one on PATH")
    parser.add_argument("--messages", type=int, default=1000)
    given = parser.parse_args()
    executable = shutil.which(given.executable)
    if executable is None:
        parser.error(f"{given.executable} was not found, or cannot be run")
    try:
        texts = [text for text in real_texts(given.folder) if LAST_WORD not in text.lower()]
    except ValueError as error:
        parser.error(str(error))
    if not 0 < given.messages <= len(texts):
        parser.error(f"--messages must be from 1 to {len(texts):,}, the number in {given.folder}")
    # So that the bot is stopped too.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit("Stopped."))
    with StandIn() as telegram, tempfile.TemporaryDirectory() as folder:
        bot = BotProcess(telegram, f"sqlite:///{folder}/bot.db")
        bot.program = (str(Path(executable).absolute()),)
        with bot:
            run = AcceptanceRun(telegram, bot)
            run.judge(texts[: given.messages])
            run.ban_across_restart()
            run.stop()
    sys.exit(0 if run.has_passed else f"Not accepted. The bot's log ends:\n{bot.log[-3000:]}")


if __name__ == "__main__":
    main()
