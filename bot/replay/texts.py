"""What the terminal, the report and the spreadsheet all say."""

from collections.abc import Iterable, Sequence
from datetime import UTC, datetime

from handlers.exports.chats import ExportedChat
from handlers.texts.statistics import share, span
from handlers.wording import plural
from moderation.replay.engine import ALONG, SILENCED, Setup
from moderation.replay.summary import Summary
from rules.language.parser import parse_rule

_CHATS_NAMED = 5
OUTCOMES = {
    "flag": "left up, with a card for admins",
    "notify": "held for review",
    "block": "removed",
    "warn": "removed, with a warning",
    "challenge": "held until the sender passes a captcha",
    "kick": "removed, and the sender kicked",
    "mute": "removed, and the sender muted",
    "ban": "removed, and the sender banned",
    ALONG: "removed with its album, or with a spammer's ban",
    SILENCED: "never sent, as the sender was muted or banned",
}
_NOT_IN_EXPORTS = {
    "profile": "profiles",
    **dict.fromkeys(("bio has", "bio.spam"), "bios"),
    "impersonates": "the names of admins who have not posted",
    "language": "languages",
    "premium": "who has Premium",
    "image": "picture grades",
    **dict.fromkeys(("reported", "contested", "reports"), "members' reports"),
    **dict.fromkeys(("relationship", "stranger"), "stated relationships (knows does grow)"),
}


def subject(summary: Summary) -> str:
    return next(iter(summary.chats)) if len(summary.chats) == 1 else plural(len(summary.chats), "chat")


def extent(summary: Summary) -> str:
    counted = f"{plural(summary.messages, 'message')} from {plural(len(summary.senders), 'sender')}"
    return f"{counted}, {span(*summary.days)}" if summary.messages else counted


def verdict(summary: Summary) -> str:
    if not summary.removed:
        return "These rules would have removed nothing."
    kept, senders = plural(summary.removed, "message"), plural(len(summary.senders_affected), "sender")
    part = share(summary.removed, summary.messages)
    return f"These rules would have kept {kept} ({part}) from {senders} off the wall."


def account_caveats(chats: Sequence[ExportedChat]) -> list[str]:
    """A whole account's export can look like a quiet group with nothing to remove."""
    if not any(chat.is_from_account and chat.is_group for chat in chats):
        return []
    partial = [chat.title for chat in chats if chat.has_only_own_messages]
    named = ", ".join(partial[:_CHATS_NAMED]) + ", …" * (len(partial) > _CHATS_NAMED)
    return [
        "This is a whole account's export. It holds only your own messages of public groups and groups that "
        f"you left{f' ({named})' if named else ''}, and of private ones if “Only my messages” was ticked. "
        "To replay everyone's, open the group and choose ⋮ > Export chat history."
    ]


def caveats(setups: Iterable[Setup], summary: Summary) -> list[str]:
    """Where this replay may differ from what the bot would have done."""
    rules = [parse_rule(rule) for rule in summary.rules]
    terms = {name for rule in rules for name in rule.term_names}
    missing = list(dict.fromkeys(fact for name, fact in _NOT_IN_EXPORTS.items() if name in terms))
    missing += ["@names (use ids)"] * any(rule.people for rule in rules)
    ownerless = [setup for setup in setups if setup.owner_id is None]
    needs_owner = "stranger" in terms or any(
        "owner" in clause.term.people(clause) for rule in rules for clause in rule.clauses
    )
    notes = [
        summary.skipped
        and f"Skipped for having no readable date, or an id seen before: {summary.skipped:,}.",
        ownerless
        and needs_owner
        and "A rule names the owner, whom an export does not show: give --owner ID.",
        any(not setup.admin_ids for setup in ownerless)
        and "An export does not show who the admins are, so they were judged too. --admin ID exempts one.",
        "spammer" in terms and "A replay asks no online list: spammer goes by spammer_file, or is unknown.",
        "opinion" in terms and "A replay asks for no second opinion: for a doubtful message it is unknown.",
        missing and f"Rules ask for what an export does not have: {', '.join(missing)}.",
    ]
    return [note for note in notes if isinstance(note, str)]


def when(at: float) -> str:
    return f"{datetime.fromtimestamp(at, UTC):%Y-%m-%d %H:%M:%S}"
