"""Telling a member what became of their appeal."""

from handlers.effects.context import EffectContext, effect_handler
from handlers.effects.outcomes.late_lifting import promise_lifting
from handlers.language import language_of
from handlers.request import wall_name
from handlers.telegram.sending import send
from handlers.texts import lines
from handlers.texts.members import appeals as words
from moderation.core.unit_of_work import UnitOfWork
from moderation.people.members import member_of
from moderation.review.decisions import APPEAL_ANSWER
from moderation.review.sanction_appeals import APPEAL_OUTCOME, case_under, sanction_of
from moderation.sanctions.in_force import sanction_in_force
from storage.tables.appeals import Appeal
from storage.tables.people import Person
from storage.tables.posts import PostRecord
from translation.languages import speaking
from translation.phrases import Words


@effect_handler(APPEAL_ANSWER)
async def answer_for_post(context: EffectContext) -> None:
    def write(uow: UnitOfWork) -> None:
        if (record := uow.session.get(PostRecord, context.payload["post_id"])) is None:
            return
        wall, outcome, not_yet = uow.wall(record.wall_id), context.payload["outcome"], None
        if outcome == "unbanned" and (
            not_yet := promise_lifting(uow, member_of(uow, wall, record.sender_id))
        ):
            outcome = "pardoned"
        with speaking(language_of(uow, record.sender_id, wall)):
            answer = words.POST_ANSWERS[outcome].format(title=wall_name(wall))
            send(uow, record.sender_id, lines(answer, not_yet))

    await context.finish(write)


@effect_handler(APPEAL_OUTCOME)
async def answer_for_sanction(context: EffectContext) -> None:
    def write(uow: UnitOfWork) -> None:
        appeal = uow.session.get(Appeal, context.payload["appeal_id"])
        person = uow.session.get(Person, appeal.person_id) if appeal else None
        if appeal is not None and person is not None and person.is_reachable is not False:
            wall, outcome = uow.wall(appeal.wall_id), context.payload["outcome"]
            with speaking(language_of(uow, person.id, wall)):
                answer = words.ANSWERS[outcome].format(title=wall_name(wall))
                send(uow, person.id, lines(answer, _where_they_stand(uow, appeal, outcome)))

    await context.finish(write)


def _where_they_stand(uow: UnitOfWork, appeal: Appeal, outcome: str) -> list[Words]:
    case, said = case_under(uow, appeal), list[Words]()
    kind = sanction_of(uow, appeal).kind
    in_force = sanction_in_force(uow, case.wall, appeal.person_id)
    member = member_of(uow, case.wall, appeal.person_id)
    # What has run its time ends in Telegram by itself.
    if outcome in ("accepted", "lifted") and (not_yet := promise_lifting(uow, member)):
        said.append(not_yet)
    elif outcome in ("accepted", "lifted", "served") and (in_force is None or kind == "warn"):
        said.append(words.FREED[kind])
    if outcome == "accepted" and case.record is not None and case.record.event is None:
        if case.record.review == "approved":
            said.append(words.PUT_BACK)
        elif case.is_removed:
            said.append(words.STAYS_REMOVED)
    return [*said, words.OUT.remaining(in_force, uow.now)] if in_force else said
