"""What the community has said of a message."""

from functools import cached_property

from moderation.catalogue import USES_SHARED_REPORTS, ballot, prints_like, standing_on, traces_of
from moderation.desk import Desk
from moderation.picture_needs import needs_hashes
from moderation.post import Post
from rules.reports import UNWANTED, Standing
from storage.reports import has_reported_picture, reports_on
from storage.walls import Wall


class Reputation:
    """Words and picture stand apart: a text that was vouched for does not excuse a reported picture."""

    def __init__(self, desk: Desk, wall: Wall, post: Post) -> None:
        self._desk, self._wall, self._post = desk, wall, post

    @property
    def is_catalogued(self) -> bool:
        return Standing.CATALOGUED in self._standings

    @property
    def is_contested(self) -> bool:
        return Standing.CONTESTED in self._standings

    @property
    def reports(self) -> int:
        return sum(vote == UNWANTED for vote in self.votes.values())

    @cached_property
    def votes(self) -> dict[int, int]:
        """By person, on this post or a copy. Only this wall's count: anyone can fill a group of their own."""
        own = reports_on(self._desk.session, self._post.chat_id, self._post.message_id)
        on_copies = [vote for ids in self.matches for vote, _ in ballot(self._desk, ids, self._wall)]
        return {report.person_id: report.vote for report in own} | {v.person_id: v.vote for v in on_copies}

    @cached_property
    def matches(self) -> list[list[int]]:
        """The ids of the stored fingerprints like its words, and of those like its picture."""
        found = (list(prints_like(self._desk, trace)) for trace in traces_of(self._desk, self._post))
        return [print_ids for print_ids in found if print_ids]

    @cached_property
    def _standings(self) -> list[Standing]:
        return [standing_on(self._desk, self._wall, print_ids) for print_ids in self.matches]


@needs_hashes
def has_pictures_to_match(desk: Desk, wall: Wall) -> bool:
    elsewhere = desk.policy.trusted_reporters if USES_SHARED_REPORTS.of(wall) else ()
    return has_reported_picture(desk.session, wall, elsewhere)
