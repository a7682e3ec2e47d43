"""A group that leaves the borrowed commands to another bot gets command menus without them."""

from handlers.effects.context import EffectContext, effect_handler
from handlers.language import for_admins
from handlers.routing.borrowed import ANSWERS_BORROWED, BORROWED, FIT_MENUS
from handlers.screens.help.menus import ADMINS_IN_GROUP, MEMBERS_IN_GROUP, menu_entries
from moderation.core.jobs import job
from moderation.core.unit_of_work import DAY, UnitOfWork
from storage.tables.walls import active_groups
from translation.languages import current_language, speaking

_SCOPES = {"chat": MEMBERS_IN_GROUP, "chat_administrators": ADMINS_IN_GROUP}


@effect_handler(FIT_MENUS)
async def fit_menus(context: EffectContext) -> None:
    is_usual = await context.run(lambda uow: ANSWERS_BORROWED.of(uow.wall(context.payload["wall_id"])))
    for kind, names in _SCOPES.items():
        scope = {"type": kind, "chat_id": context.chat_id}
        if is_usual:
            await context.api.call("deleteMyCommands", scope=scope)
        else:
            with speaking(current_language() if kind == "chat" else for_admins(current_language())):
                own = menu_entries([name for name in names if name not in BORROWED])
            await context.api.call("setMyCommands", commands=own, scope=scope)


@job(every_seconds=DAY, first_after_seconds=600)
def renew_menus(uow: UnitOfWork) -> None:
    """The commands change with a release, their words with the group's language, its id with an upgrade."""
    for wall in active_groups(uow.session):
        if not ANSWERS_BORROWED.of(wall):
            FIT_MENUS.emit(uow, wall.chat_id, key=f"menus:{wall.id}", wall_id=wall.id)
