"""The replay as one HTML page that loads nothing and runs nothing."""

import base64
from collections.abc import Mapping, Sequence
from typing import TextIO

from jinja2 import Environment, PackageLoader, StrictUndefined

from bot.replay import texts
from handlers.exports.peers import written_id
from handlers.screens.charts.sheet import Sheet
from handlers.screens.charts.timeline import plot_timeline
from handlers.texts.statistics import share
from handlers.wording import plural
from moderation.replay.engine import MADE_UP_IDS
from moderation.replay.summary import Summary
from rules.language.describe import describe_rule
from rules.language.parser import parse_rule
from rules.presets import DEFAULT_THRESHOLDS


def write_report(
    file: TextIO, summary: Summary, thresholds: Mapping[str, float], notes: Sequence[str]
) -> None:
    pages = Environment(
        loader=PackageLoader("bot.replay", "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    pages.filters |= {
        "number": "{:,}".format,
        "plural": plural,
        "share": share,
        "when": texts.when,
        "id": lambda peer: written_id(peer) if peer < MADE_UP_IDS else "",
        "meaning": lambda rule: describe_rule(parse_rule(rule), {**DEFAULT_THRESHOLDS, **thresholds}),
    }
    page = pages.get_template("report.html").generate(
        summary=summary,
        wording=texts,
        rules=sorted(summary.rules.items(), key=lambda entry: (-entry[1].decided, -entry[1].matched)),
        charts=[_chart(summary, 9, 1.2), _chart(summary, 4.2, 0.8)] if summary.messages else [],
        notes=notes,
    )
    file.writelines(page)


def _chart(summary: Summary, width: float, height: float) -> str:
    sheet = Sheet(width)
    plot_timeline(sheet, summary.timeline, *summary.days, height)
    return "data:image/svg+xml;base64," + base64.b64encode(sheet.save("svg", 1000)).decode()
