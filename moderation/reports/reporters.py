"""Rewarding early, right reports and penalising wrong ones."""

from collections.abc import Sequence

from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.reports.catalogue import weighted_votes
from rules.scoring.reports import PENALTY, REWARD, early_and_right, in_the_wrong, moved_trust
from storage.reports.votes import SHARED, FingerprintVote, Reporter
from storage.tables.walls import Wall


def update_reporter_trust(uow: UnitOfWork, fingerprint_ids: Sequence[int], wall: Wall | None) -> None:
    """Brings reporters' trust in line with how the fingerprint now stands, on a wall or across groups."""
    entries = weighted_votes(uow, fingerprint_ids, wall)
    scope, column = (wall.id, "local_credit") if wall else (SHARED, "shared_credit")
    # Only where a trusted reporter spoke too: reporting known spam in a group of one's own earns nothing,
    # and takes nobody's place among the first.
    witnessed = {vote.wall_id for vote, weighted in entries if weighted.weight}
    heard = [(vote, weighted) for vote, weighted in entries if vote.wall_id in witnessed]
    votes, all_weighted = [vote for vote, _ in heard], [weighted for _, weighted in heard]
    # Across groups, only where a named one did: two trusted accounts could raise any number out of sight.
    rewarding = {
        vote.wall_id for vote, weighted in entries if (weighted.weight if wall else weighted.is_chosen)
    }
    deserving = [votes[place] for place in early_and_right(all_weighted) if votes[place].wall_id in rewarding]
    wrong = [votes[place] for place in in_the_wrong(all_weighted)]
    rewarded = next((vote for vote in deserving if getattr(vote, column) > 0), None) or next(
        (vote for vote in deserving if _may_earn(uow, vote, scope)), None
    )
    for vote, _ in entries:
        due = REWARD if vote is rewarded else PENALTY if vote in wrong else 0
        if change := due - getattr(vote, column):
            setattr(vote, column, due)
            reporter = _reporter(uow, vote.person_id, scope)
            reporter.trust = moved_trust(reporter.trust, change)
            if due > 0:
                reporter.rewarded_at = uow.now


def _may_earn(uow: UnitOfWork, vote: FingerprintVote, scope: int) -> bool:
    """Once a day, so that trust takes time even for someone who supplies the spam themselves."""
    reporter = uow.session.get(Reporter, (vote.person_id, scope))
    return reporter is None or reporter.rewarded_at is None or reporter.rewarded_at // DAY < uow.now // DAY


def _reporter(uow: UnitOfWork, person_id: int, scope: int) -> Reporter:
    reporter = uow.session.get(Reporter, (person_id, scope))
    if reporter is None:
        reporter = Reporter(person_id=person_id, scope=scope, trust=0)
        uow.session.add(reporter)
    return reporter
