"""An admin's command is answered before Telegram is asked. If it then refuses, the record is put right."""

from handlers.effects.context import EffectContext
from handlers.language import language_of
from handlers.request import wall_name
from handlers.routing.targets import named, sender_of
from handlers.screens.outcomes import enforcement_of
from handlers.telegram.sending import send
from handlers.texts import general, lines, mention
from handlers.texts.outcomes import sanctions as words
from moderation.core.deeds import Deed
from moderation.core.effects import REFRESH
from moderation.core.unit_of_work import UnitOfWork
from storage.queries.removals import post_of_last_lifted
from storage.tables.audit import entry_made_at
from storage.tables.people import Member, Person
from storage.tables.sanctions import active_sanctions
from translation.languages import speaking

_REFUSED: dict[str, Deed] = {
    Deed.MUTE_GIVEN: Deed.MUTE_REFUSED,
    Deed.KICK_GIVEN: Deed.KICK_REFUSED,
    Deed.BAN_GIVEN: Deed.BAN_REFUSED,
    Deed.SILENT_BAN_GIVEN: Deed.BAN_REFUSED,
    Deed.MUTE_LIFTED: Deed.UNMUTE_REFUSED,
    Deed.BAN_LIFTED: Deed.UNBAN_REFUSED,
}
_SHOWN_SECONDS = 300


def tell_of_refusal(uow: UnitOfWork, context: EffectContext, member: Member) -> None:
    """Nothing is to be said if no admin asked for it: a rule's card is written afterwards."""
    wall = uow.wall(member.wall_id)
    # The entry and the effect were stored together.
    entry = entry_made_at(uow.session, wall, context.effects[0].created_at, member.person_id, list(_REFUSED))
    if entry is None:
        return
    deed = _REFUSED[entry.action]
    entry.action = deed.value
    admin = uow.session.get(Person, entry.admin_id)
    chat_id = admin.id if admin is not None and admin.is_reachable else wall.chat_id
    with speaking(language_of(uow, chat_id)):
        if chat_id == wall.chat_id:
            heading, who, shown = None, mention(member.person_id, str(member.person_id)), _SHOWN_SECONDS
        else:
            heading = general.IN_GROUP.format(title=wall_name(wall))
            who, shown = named(sender_of(uow, member.person_id)), None
        text = lines(heading, words.REFUSED[deed].format(who=who), enforcement_of(wall, member))
        # The bans of a whole raid can be refused at once.
        send(uow, chat_id, text, tidy_after=shown, key=f"refused:{wall.id}:{chat_id}")


def drop_sanctions_of_admin(uow: UnitOfWork, context: EffectContext, member: Member) -> None:
    """The bot had not heard of their promotion."""
    for sanction in active_sanctions(uow.session, uow.wall(member.wall_id), member.person_id):
        sanction.state = "refused"
    tell_of_refusal(uow, context, member)


def redraw_lifted(uow: UnitOfWork, member: Member) -> None:
    """Its card may say that lifting was refused."""
    if post_id := post_of_last_lifted(uow.session, member):
        REFRESH.emit(uow, uow.wall(member.wall_id).chat_id, post_id=post_id)
