"""Telling of an admin's kick or ban. A kick is told of only once Telegram has carried it out."""

from handlers.effects.context import EffectContext, effect_handler
from handlers.language import language_of
from handlers.screens.members.cases import cases_page
from handlers.telegram.sending import call, send
from moderation.core.effects import ACTING, EffectKind
from moderation.core.unit_of_work import UnitOfWork
from moderation.door.kicking import is_under_way
from moderation.people.members import member_of
from moderation.review.cases import case_of_sanction
from storage.tables.people import Person
from storage.tables.sanctions import Sanction
from translation.languages import speaking

# sanction_id, asked_in, answer (the parameters of the message to the admin)
KICK_ANSWER = EffectKind("kick answer", ACTING, 2)

_RETRY_SECONDS = 5


@effect_handler(KICK_ANSWER)
async def answer_kick(context: EffectContext) -> None:
    def write(uow: UnitOfWork) -> None:
        kick = uow.session.get(Sanction, context.payload["sanction_id"])
        # Of a refusal the admin has been told.
        if kick is None or kick.state != "served":
            return
        if is_under_way(uow, kick):
            KICK_ANSWER.emit(uow, context.chat_id, delay=_RETRY_SECONDS, **context.payload)
            return
        call(uow, context.payload["asked_in"], "sendMessage", **context.payload["answer"])
        tell_in_private(uow, kick)

    await context.finish(write)


def tell_in_private(uow: UnitOfWork, sanction: Sanction) -> None:
    """They no longer see the group. Anyone can ban a stranger, who must not be written to for it."""
    wall, person = uow.wall(sanction.wall_id), uow.session.get(Person, sanction.person_id)
    member = member_of(uow, wall, sanction.person_id)
    if person and person.is_reachable and member.last_posted_at is not None and not wall.is_personal:
        with speaking(language_of(uow, person.id)):
            send(uow, person.id, *cases_page(uow, [case_of_sanction(uow, sanction)]))
