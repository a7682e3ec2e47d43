"""How often each of a wall's rules was applied."""

from collections import Counter

from sqlalchemy import func, select

from storage.engine.base import Session
from storage.tables.posts import PostRecord
from storage.tables.sanctions import Sanction
from storage.tables.walls import Wall


def count_rule_use(session: Session, wall: Wall, since: float) -> Counter[str]:
    """By the rule's text. Where several rules matched, only the one that decided is counted."""
    on_posts = select(PostRecord.rule, func.count()).where(
        PostRecord.wall_id == wall.id, PostRecord.sent_at >= since, PostRecord.rule.is_not(None)
    )
    # An admin's warning can set off a rule with no post to judge.
    on_people = select(Sanction.rule, func.count()).where(
        Sanction.wall_id == wall.id, Sanction.starts_at >= since, Sanction.rule.is_not(None)
    )
    counts: Counter[str] = Counter()
    for query in (on_posts.group_by(PostRecord.rule), on_people.group_by(Sanction.rule)):
        counts |= Counter({str(rule): count for rule, count in session.execute(query)})
    return counts
