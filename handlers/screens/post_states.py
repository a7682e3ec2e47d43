"""What became of a post, in one word, for lists and counts."""

from moderation.review.decisions import REPORT_URGENCY
from storage.queries.raids import Tally
from storage.tables.posts import ARRIVALS, PostRecord


def state_of(post: PostRecord | Tally) -> str:
    """A key of `texts.cards.STATES`."""
    if post.review == "open" and isinstance(post, PostRecord):
        if post.appealed_at is not None:
            return "appealed"
        if post.urgency >= REPORT_URGENCY:
            return "reported"
    if post.review == "approved":
        return "approved" if post.decided_by else "passed"
    if post.fate in ("removing", "stuck"):
        return post.fate
    if post.fate != "visible":
        if post.review == "open" and post.action == "notify":
            return "held"
        if post.action == "challenge" and post.review is None:
            return "challenged"
        return "stopped" if post.event in ARRIVALS else "removed"
    if post.review == "open":
        return "flagged"
    return "watched" if post.was_watched and post.action else "showing"
