"""Rewarding early, right reports and penalising wrong ones."""

from collections.abc import Sequence

from moderation.core.unit_of_work import DAY, Desk
from moderation.reports.catalogue import ballot
from rules.scoring.reports import PENALTY, REWARD, early_and_right, in_the_wrong, moved_trust
from storage.reports.votes import SHARED, PrintVote, Reporter
from storage.tables.walls import Wall


def settle_accounts(desk: Desk, print_ids: Sequence[int], wall: Wall | None) -> None:
    """Brings reporters' trust in line with how the fingerprint now stands, on a wall or across groups."""
    entries = ballot(desk, print_ids, wall)
    scope, column = (wall.id, "local_credit") if wall else (SHARED, "shared_credit")
    # Only where a trusted reporter spoke too: reporting known spam in a group of one's own earns nothing,
    # and takes nobody's place among the first.
    witnessed = {vote.wall_id for vote, voice in entries if voice.weight}
    heard = [(vote, voice) for vote, voice in entries if vote.wall_id in witnessed]
    votes, voices = [vote for vote, _ in heard], [voice for _, voice in heard]
    # Across groups, only where a named one did: two trusted accounts could raise any number out of sight.
    rewarding = {vote.wall_id for vote, voice in entries if (voice.weight if wall else voice.is_chosen)}
    deserving = [votes[place] for place in early_and_right(voices) if votes[place].wall_id in rewarding]
    wrong = [votes[place] for place in in_the_wrong(voices)]
    rewarded = next((vote for vote in deserving if getattr(vote, column) > 0), None) or next(
        (vote for vote in deserving if _may_earn(desk, vote, scope)), None
    )
    for vote, _ in entries:
        due = REWARD if vote is rewarded else PENALTY if vote in wrong else 0
        if change := due - getattr(vote, column):
            setattr(vote, column, due)
            reporter = _reporter(desk, vote.person_id, scope)
            reporter.trust = moved_trust(reporter.trust, change)
            if due > 0:
                reporter.rewarded_at = desk.now


def _may_earn(desk: Desk, vote: PrintVote, scope: int) -> bool:
    """Once a day, so that trust takes time even for someone who supplies the spam themselves."""
    reporter = desk.session.get(Reporter, (vote.person_id, scope))
    return reporter is None or reporter.rewarded_at is None or reporter.rewarded_at // DAY < desk.now // DAY


def _reporter(desk: Desk, person_id: int, scope: int) -> Reporter:
    reporter = desk.session.get(Reporter, (person_id, scope))
    if reporter is None:
        reporter = Reporter(person_id=person_id, scope=scope, trust=0)
        desk.session.add(reporter)
    return reporter
