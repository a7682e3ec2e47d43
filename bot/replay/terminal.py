"""The summary, for people and for scripts."""

from collections.abc import Sequence
from typing import Any

from rich.console import Console
from rich.table import Column, Table

from bot.replay import texts
from handlers.texts import printable, shorten
from moderation.replay.engine import ALONG, SILENCED
from moderation.replay.summary import Summary


def summary_as_json(summary: Summary, notes: Sequence[str]) -> dict[str, Any]:
    return {
        "messages": summary.messages,
        "actions": summary.actions,
        "removed": summary.removed,
        ALONG: summary.outcomes[ALONG],
        SILENCED: summary.outcomes[SILENCED],
        "skipped": summary.skipped,
        "senders": len(summary.senders),
        "chats": dict(summary.chats),
        "classes": dict(summary.by_class.most_common()),
        "rules": [
            {"rule": rule, "matched": hits.matched, "decided": hits.decided}
            for rule, hits in summary.rules.items()
        ],
        "notes": list(notes),
    }


def print_summary(summary: Summary, notes: Sequence[str]) -> None:
    console = Console(markup=False, emoji=False, highlight=False)
    console.print(f"{texts.subject(summary)}: {texts.extent(summary)}", style="bold", soft_wrap=True)
    if len(summary.chats) > 1:
        console.print(
            _table("Messages", "Chat (--chat picks one)", rows=[(n, c) for c, n in summary.chats.items()])
        )
    console.print(texts.verdict(summary), soft_wrap=True)
    outcomes = [
        (count, f"{outcome}: {meaning}")
        for outcome, meaning in texts.OUTCOMES.items()
        if (count := summary.outcomes[outcome])
    ]
    hits = [
        (hits.decided, hits.matched, shorten(printable(rule), 200)) for rule, hits in summary.rules.items()
    ]
    for table in (
        _table("Messages", "Outcome", rows=outcomes),
        _table("Decided", "Matched", "Rule", rows=hits),
    ):
        if table.row_count:
            console.print("", table)
    if notes:
        console.print("", *notes, sep="\n", soft_wrap=True)


def _table(*headings: str, rows: Sequence[Sequence[int | str]]) -> Table:
    """Numbers, and then one column of words."""
    numbers = (Column(heading, justify="right", min_width=8) for heading in headings[:-1])
    table = Table(*numbers, Column(headings[-1], overflow="fold"), box=None, pad_edge=False)
    for row in rows:
        table.add_row(*(f"{cell:,}" if isinstance(cell, int) else cell for cell in row))
    return table
