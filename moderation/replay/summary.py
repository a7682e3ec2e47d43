"""Adding up a replay's findings, in memory that does not grow with their number."""

from collections import Counter, deque
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from moderation.core.unit_of_work import DAY
from moderation.replay.engine import ALONG, SILENCED, Finding
from moderation.statistics.timeline import Timeline
from rules.evaluation.actions import ACTION_KINDS
from rules.evaluation.facts import Sender

_EXAMPLES, _FEWEST_EXAMPLES_A_RULE, _LONGEST_EXAMPLE = 5000, 20, 1000


class Example(NamedTuple):
    sent_at: float
    chat: str
    sender: Sender
    text: str
    kinds: frozenset[str]
    outcome: str
    action: str
    why: str


@dataclass
class RuleHits:
    # The latest messages that it decided, or that went with those.
    examples: deque[Example]
    matched: int = 0
    # Of the matches, those in which it was the severest rule.
    decided: int = 0
    # Messages that went along with those, or that a sanction of its would have kept from being sent.
    followed: int = 0


@dataclass
class Summary:
    rules: dict[str, RuleHits]
    chats: Counter[str] = field(default_factory=Counter)
    outcomes: Counter[str] = field(default_factory=Counter)
    by_class: Counter[str] = field(default_factory=Counter)
    timeline: Timeline = field(default_factory=Timeline)
    senders: set[int] = field(default_factory=set)
    senders_affected: set[int] = field(default_factory=set)
    skipped: int = 0

    @classmethod
    def of(cls, rules: Iterable[str]) -> "Summary":
        distinct = dict.fromkeys(rules)
        kept = max(_EXAMPLES // max(len(distinct), 1), _FEWEST_EXAMPLES_A_RULE)
        return cls({rule: RuleHits(deque(maxlen=kept)) for rule in distinct})

    @property
    def messages(self) -> int:
        return self.timeline.messages.total()

    @property
    def removed(self) -> int:
        """Kept off the wall in any way."""
        return self.timeline.removed.total()

    @property
    def actions(self) -> dict[str, int]:
        return {kind: self.outcomes[kind] for kind in ACTION_KINDS}

    @property
    def days(self) -> tuple[int, int]:
        return min(self.timeline.messages, default=0), max(self.timeline.messages, default=0)

    def add(self, chat: str, finding: Finding) -> None:
        post, outcome = finding.post, finding.outcome
        day = int(post.sent_at // DAY)
        if not finding.is_correction and post.event is None:
            self.timeline.messages[day] += 1
            self.chats[chat] += 1
            self.senders.add(post.sender.id)
        if outcome is None:
            return
        if finding.replaces is not None:
            self._count(finding.replaces, -1)
        self._count(finding, 1)
        hits = self.rules[finding.rule]
        # One ban can silence thousands of messages, which would crowd out the one that explains it.
        if outcome != SILENCED:
            text = post.content.text[:_LONGEST_EXAMPLE] + "…" * (len(post.content.text) > _LONGEST_EXAMPLE)
            action, kinds = (
                finding.reasons.get("action", outcome),
                frozenset({post.event}) if post.event else post.content.kinds,
            )
            hits.examples.append(
                Example(post.sent_at, chat, post.sender, text, kinds, outcome, action, finding.why)
            )

    def _count(self, finding: Finding, step: int) -> None:
        outcome = finding.outcome or ""
        self.outcomes[outcome] += step
        if outcome != "flag":
            self.timeline.removed[int(finding.post.sent_at // DAY)] += step * (finding.post.event is None)
            self.senders_affected.add(finding.post.sender.id)
        if finding.class_name:
            self.by_class[finding.class_name] += step
        for match in finding.reasons.get("matches", ()):
            self.rules[match["rule"]].matched += step
        if outcome in (ALONG, SILENCED):
            self.rules[finding.rule].followed += step
        else:
            self.rules[finding.rule].decided += step
