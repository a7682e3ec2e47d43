"""An admin's own command menu in private chat. Telegram has no scope for "admins of any group"."""

from handlers.effects.context import EffectContext, effect_handler
from handlers.language import for_admins
from handlers.screens.help.menus import ADMINS_IN_PRIVATE, ANYONE_IN_PRIVATE, menu_entries
from moderation.core.effects import SENDING, EffectKind
from storage.tables.people import Person
from translation.languages import current_language, speaking

# is_admin. It waits for the chat's messages.
PRIVATE_MENU = EffectKind("private menu", SENDING, 9)


@effect_handler(PRIVATE_MENU)
async def set_private_menu(context: EffectContext) -> None:
    scope = {"type": "chat", "chat_id": context.chat_id}
    person = await context.run(lambda uow: uow.session.get(Person, context.chat_id))
    if context.payload["is_admin"]:
        with speaking(for_admins(current_language())):
            await context.api.call("setMyCommands", commands=menu_entries(ADMINS_IN_PRIVATE), scope=scope)
    elif person is not None and person.chosen_language:
        # Telegram's own choice of menu goes by the app's language.
        await context.api.call("setMyCommands", commands=menu_entries(ANYONE_IN_PRIVATE), scope=scope)
    else:
        await context.api.call("deleteMyCommands", scope=scope)
