"""What a post shows of others: the name above a forward, or the picture that it answers in another chat.

Spammers put adverts there, but an honest member did not choose them. So they can cost the post, never its
sender, and only as an advert, a listed word, a link or a known picture.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.facts import PostFacts
from moderation.pictures.facts import PictureFacts, borrowed_words, with_words
from moderation.pictures.needs import WORD_TERMS, judges_picture_words
from moderation.reports.reputation import Reputation
from rules.evaluation.facts import Content
from rules.evaluation.rule import Rule
from rules.evaluation.verdict import Match, Verdict, decide, without_blame
from rules.terms.term import Clause
from storage.tables.people import Member
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall

# As for a sender's own name in the presets: a few words earn a faint grade too easily.
_ADVERT_FROM = 0.8


class BorrowedFacts(PostFacts):
    """The post's own facts, but for its words, links, spam grade and pictures."""

    def __init__(
        self, uow: UnitOfWork, wall: Wall, member: Member, post: Post, record: PostRecord | None
    ) -> None:
        super().__init__(uow, wall, member, post, record)
        self._words = borrowed_words(uow, wall, post)
        self.picture = PictureFacts(uow, wall, post.with_borrowed_pictures())

    @cached_property
    def content(self) -> Content:
        return with_words(self._post, self._words).content

    @cached_property
    def scores(self) -> Mapping[str, float]:
        own = self._uow.grader.grade(self._uow.session, self._wall, self._post.content.text).scores
        advert = self.spam_grade_of(self._words) or 0
        return {**own, "spam": advert} if advert >= max(_ADVERT_FROM, own.get("spam", 0)) else own

    def is_disguised(self) -> bool:
        """Ornate letters are common in honest names."""
        return self._uow.grader.is_disguised(self._post.content.text)

    @cached_property
    def _reputation(self) -> Reputation:
        return Reputation(self._uow, self._wall, self._post.with_borrowed_pictures())


def rules_on_borrowed(rules: Sequence[Rule]) -> list[Rule]:
    return [rule for rule in rules if judges_picture_words(rule) and any(map(_is_told_by_it, rule.clauses))]


def decide_on_borrowed(rules: Sequence[Rule], facts: BorrowedFacts) -> Verdict:
    verdict = decide(rules, facts)
    return without_blame(replace(verdict, matches=tuple(filter(_is_proven, verdict.matches))))


def _is_told_by_it(clause: Clause) -> bool:
    return clause.term.name in ("spam", *WORD_TERMS) or clause.term.group in ("Pictures", "Community")


def _is_proven(match: Match) -> bool:
    """Not by a missing fact, nor by what someone else's picture lacks."""
    return not match.undecided and any(
        _is_told_by_it(item.clause) and not item.negated for item in match.evidence
    )
