"""Judging a text that nobody has posted."""

from collections.abc import Mapping

from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.evaluation import evaluate
from moderation.walls.rulebook import rules_of
from rules.evaluation.facts import Content, Sender
from rules.evaluation.verdict import Verdict
from storage.tables.people import Member
from storage.tables.walls import Wall

_NOBODY = 0
_DAYS_OF_A_REGULAR = 60


def judge_text(uow: UnitOfWork, wall: Wall, content: Content) -> tuple[Mapping[str, float], Verdict, Verdict]:
    """The grades, the verdict for a newcomer, and the verdict for a regular."""
    post = Post(wall.chat_id, 0, Sender(_NOBODY), content, uow.now)
    newcomer, regular = (
        evaluate(uow, wall, Member(wall_id=wall.id, person_id=_NOBODY, **standing), post, rules_of(wall))
        for standing in ({"joined_at": uow.now, "good_days": 0}, {"good_days": _DAYS_OF_A_REGULAR})
    )
    return newcomer.facts.scores, newcomer.verdict, regular.verdict
