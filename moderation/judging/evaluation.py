"""A post's verdict alone. Nothing is stored, so rules and texts can be tried out."""

from collections.abc import Sequence
from typing import NamedTuple

from moderation.core.post import Post
from moderation.core.slow_work import gathering_scans
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.borrowed import BorrowedFacts, decide_on_borrowed, rules_on_borrowed
from moderation.judging.facts import PostFacts
from moderation.pictures.needs import Need, judges_picture_words
from rules.evaluation.rule import Rule
from rules.evaluation.verdict import Verdict, decide
from storage.tables.people import Member
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall


class Evaluation(NamedTuple):
    verdict: Verdict
    # Those that the verdict rests on.
    facts: PostFacts
    # What is not known of the picture yet, and could change the verdict.
    missing: Need
    wants_bio: bool
    # The terms whose outside service has yet to be asked.
    wanted_answers: set[str]


@gathering_scans()
def evaluate(
    uow: UnitOfWork,
    wall: Wall,
    member: Member,
    post: Post,
    rules: Sequence[Rule],
    record: PostRecord | None = None,
    *,
    may_wait: bool = False,
) -> Evaluation:
    """With `may_wait`, a rule that a bio or a service's answer could still settle waits for a later pass."""
    own = _evaluate_own(uow, wall, member, post, rules, record, may_wait)
    # A personal wall publishes a post without its origin.
    if wall.is_personal or not (post.borrowed_names or post.borrowed_pictures):
        return own
    rules, facts = rules_on_borrowed(rules), BorrowedFacts(uow, wall, member, post, record)
    own = own._replace(missing=own.missing | facts.picture.missing(rules, facts))
    verdict = decide_on_borrowed(rules, facts)
    is_severer = verdict.action is not None and _replaces(verdict, own.verdict)
    return own._replace(verdict=verdict, facts=facts) if is_severer else own


def _evaluate_own(
    uow: UnitOfWork,
    wall: Wall,
    member: Member,
    post: Post,
    rules: Sequence[Rule],
    record: PostRecord | None,
    may_wait: bool,
) -> Evaluation:
    facts = PostFacts(uow, wall, member, post, record, may_wait=may_wait)
    missing = facts.picture.missing(rules, facts)
    verdict = decide(rules, facts, event=post.judged_on, pictures_pending=bool(missing))
    # Judged apart from what was typed, so that a page of harmless print cannot water down a caption.
    if captioned := facts.picture.as_caption():
        read_facts = PostFacts(uow, wall, member, captioned, record, may_wait=may_wait)
        read_verdict = decide(filter(judges_picture_words, rules), read_facts, pictures_pending=bool(missing))
        wants_bio = facts.wants_bio or read_facts.wants_bio
        wanted_answers = facts.services.wanted | read_facts.services.wanted
        if _replaces(read_verdict, verdict):
            verdict, facts = read_verdict, read_facts
        return Evaluation(verdict, facts, missing, wants_bio, wanted_answers)
    return Evaluation(verdict, facts, missing, facts.wants_bio, facts.services.wanted)


def _replaces(later: Verdict, earlier: Verdict) -> bool:
    if earlier.action is None:
        return True
    return later.action is not None and later.action.severity > earlier.action.severity
