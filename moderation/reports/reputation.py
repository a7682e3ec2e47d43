"""What the community has said of a message."""

from functools import cached_property

from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.pictures.needs import needs_hashes
from moderation.reports.catalogue import (
    USES_SHARED_REPORTS,
    chosen_on,
    fingerprints_of,
    standing_on,
    stored_like,
    weighted_votes,
)
from moderation.walls.rulebook import asks_about
from rules.scoring.reports import TRUSTED_FROM, UNWANTED, Standing
from storage.reports.votes import SHARED, has_reported_picture, reports_on
from storage.tables.walls import Wall


class Reputation:
    """Words and picture stand apart: a text that was vouched for does not excuse a reported picture."""

    def __init__(self, uow: UnitOfWork, wall: Wall, post: Post) -> None:
        self._uow, self._wall, self._post = uow, wall, post

    @property
    def is_catalogued(self) -> bool:
        return Standing.CATALOGUED in self._standings

    @property
    def is_contested(self) -> bool:
        return Standing.CONTESTED in self._standings

    @property
    def reports(self) -> int:
        """Reports that were overruled do not count against later copies."""
        found = zip(self.matches, self._standings, strict=True)
        upheld = [fingerprint_ids for fingerprint_ids, standing in found if standing is not Standing.CLEARED]
        return sum(vote == UNWANTED for vote in self._votes_on(upheld).values())

    @cached_property
    def votes(self) -> dict[int, int]:
        """By person, on this post or a copy. Only this wall's count: anyone can fill a group of their own."""
        return self._votes_on(self.matches)

    @cached_property
    def matches(self) -> list[list[int]]:
        """The ids of the stored fingerprints like its words, and of those like its picture."""
        found = (list(stored_like(self._uow, each)) for each in fingerprints_of(self._uow, self._post))
        return [fingerprint_ids for fingerprint_ids in found if fingerprint_ids]

    @cached_property
    def _standings(self) -> list[Standing]:
        return [standing_on(self._uow, self._wall, fingerprint_ids) for fingerprint_ids in self.matches]

    def _votes_on(self, matches: list[list[int]]) -> dict[int, int]:
        own = reports_on(self._uow.session, self._post.chat_id, self._post.message_id)
        on_copies = [vote for ids in matches for vote, _ in weighted_votes(self._uow, ids, self._wall)]
        return {report.person_id: report.vote for report in own} | {v.person_id: v.vote for v in on_copies}


@needs_hashes
def has_pictures_to_match(uow: UnitOfWork, wall: Wall) -> bool:
    """A report without weight starts no downloads, unless a rule counts such reports."""
    if asks_about(wall, "reports") and has_reported_picture(uow.session, wall.id):
        return True
    if has_reported_picture(uow.session, wall.id, (chosen_on(uow, wall), TRUSTED_FROM)):
        return True
    named = uow.policy.trusted_reporters if USES_SHARED_REPORTS.of(wall) else frozenset()
    return bool(named) and has_reported_picture(uow.session, SHARED, (named, TRUSTED_FROM))
