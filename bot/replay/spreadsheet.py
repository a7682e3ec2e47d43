"""A row for each message that a replay acted on."""

import csv
import re
from typing import TextIO

from bot.replay.texts import OUTCOMES, when
from handlers.exports.peers import written_id
from moderation.replay.engine import MADE_UP_IDS, Finding

_COLUMNS = ("date_utc", "chat", "message_id", "sender_id", "sender", "action", "rule", "why", "text")
# A spreadsheet that expects semicolons or tabs also starts a cell after each of those, and at a line break.
_FORMULA = re.compile(r"""(?:^|(?<=[;\t\r\n]))(?=[\s"\u200b\ufeff]{0,40}+[=+\-@＝＋－＠])|^(?=\s)""")
_CONTROLS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f]")


class Spreadsheet:
    def __init__(self, file: TextIO) -> None:
        # Without the mark, Excel reads UTF-8 as a code page.
        file.write("\ufeff")
        self._writer = csv.writer(file)
        self._writer.writerow(_COLUMNS)

    def add(self, chat: str, finding: Finding) -> None:
        if finding.outcome is None:
            return
        post, why = finding.post, finding.why or OUTCOMES[finding.outcome]
        self._writer.writerow(
            (
                when(post.sent_at),
                as_text(chat),
                post.message_id if 0 <= post.message_id < MADE_UP_IDS else "",
                written_id(post.sender.id) if post.sender.id < MADE_UP_IDS else "",
                as_text(post.sender.name),
                finding.outcome,
                *map(as_text, (finding.rule, why, post.content.text)),
            )
        )


def as_text(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from running what follows it."""
    return _FORMULA.sub("'", _CONTROLS.sub(" ", cell))
