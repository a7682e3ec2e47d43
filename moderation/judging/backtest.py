"""What a rule would have done to a wall's recent messages. Nothing is stored."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from moderation.core.post import Post
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.judging.evaluation import Evaluation, evaluate
from moderation.people.members import member_of
from moderation.walls.rulebook import rules_of
from rules.evaluation.actions import Action
from rules.evaluation.rule import Event, Rule
from rules.evaluation.verdict import Match
from storage.tables.people import admins_of
from storage.tables.posts import ARRIVALS, PostRecord, posts_by_id, recent_posts
from storage.tables.walls import Wall

MOST_POSTS = 500
_EVENTS = {"message": (), "join": ARRIVALS, "reaction": ("reaction",)}


@dataclass(frozen=True)
class Hit:
    record: PostRecord
    text: str
    match: Match


@dataclass(frozen=True)
class Outcome:
    record: PostRecord
    text: str
    action: Action | None

    @property
    def removes(self) -> bool:
        return self.action is not None and self.action.removes


def posts_to_try(uow: UnitOfWork, wall: Wall, event: Event = "message") -> list[tuple[int, str]]:
    """The ids and texts of the newest posts that rules apply to."""
    since = uow.now - uow.policy.keep_texts_days * DAY
    records = recent_posts(uow.session, wall, since, limit=MOST_POSTS, events=_EVENTS[event])
    exempt = {member.person_id for member in admins_of(uow.session, wall)}
    posts = ((r.id, Post.from_json(r.body)) for r in records if r.body and r.sender_id not in exempt)
    return [(post_id, post.content.text) for post_id, post in posts if not post.is_exempt]


def bios_to_fetch(uow: UnitOfWork, wall: Wall, rule: Rule, post_ids: Sequence[int]) -> set[int]:
    """The senders of those posts that the rule cannot decide without a bio."""
    return {
        record.sender_id for record, _, found in _evaluations(uow, wall, [rule], post_ids) if found.wants_bio
    }


def try_rule(uow: UnitOfWork, wall: Wall, rule: Rule, post_ids: Sequence[int]) -> list[Hit]:
    """Newest first."""
    # `blocked` and `warnings` count the present message if another rule removes it.
    rules = [*rules_of(wall), rule] if rule.uses_record else [rule]
    return [
        Hit(record, post.content.text, match)
        for record, post, found in _evaluations(uow, wall, rules, post_ids)
        for match in found.verdict.matches
        if match.rule.source == rule.source
    ]


def try_rules(uow: UnitOfWork, wall: Wall, rules: Sequence[Rule], post_ids: Sequence[int]) -> list[Outcome]:
    """What these rules would have done in place of the wall's. Newest first."""
    found = _evaluations(uow, wall, rules, post_ids)
    return [Outcome(record, post.content.text, each.verdict.action) for record, post, each in found]


def _evaluations(
    uow: UnitOfWork, wall: Wall, rules: Sequence[Rule], post_ids: Sequence[int]
) -> Iterator[tuple[PostRecord, Post, Evaluation]]:
    for record in reversed(posts_by_id(uow.session, post_ids)):
        if record.body is not None:
            post = Post.from_json(record.body)
            yield (
                record,
                post,
                evaluate(uow, wall, member_of(uow, wall, record.sender_id), post, rules, record),
            )
