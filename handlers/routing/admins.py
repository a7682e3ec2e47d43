"""Who runs a group or a channel, and what they and the bot may do there."""

from handlers.language import admins_language_of
from handlers.registry import Right
from handlers.request import Request, UserError
from handlers.routing.update_context import UpdateContext
from handlers.telegram.posts import read_user
from handlers.telegram.sending import send
from handlers.texts import Text, general
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.enforcement import retry_removals
from moderation.people.members import Admin, replace_admins
from moderation.sanctions.in_force import renew_restrictions
from storage.engine.base import Json
from storage.tables.people import Member, admins_of
from storage.tables.walls import Wall
from translation.formats import all_of
from translation.languages import speaking

# Telegram reports each change; reading again only mends what was missed.
_ADMINS_LIFETIME = 3600


def refresh_admins(context: UpdateContext, wall: Wall) -> None:
    if wall.admins_read_at is None or context.uow.now - wall.admins_read_at > _ADMINS_LIFETIME:
        if wall.kind == "supergroup" and (chat := context.ask("getChat", chat_id=wall.chat_id)):
            wall.linked_chat_id = chat.get("linked_chat_id")
        fetch_admins(context, wall)


def fetch_admins(context: UpdateContext, wall: Wall) -> bool:
    """False if Telegram would not say."""
    listed = context.ask("getChatAdministrators", chat_id=wall.chat_id, return_bots=True)
    if listed is None:
        wall.admins_read_at = context.uow.now
        return False
    replace_admins(
        context.uow, wall, [read_admin(state) for state in listed if state["user"]["id"] != context.me.id]
    )
    note_bot_rights(
        context.uow, wall, next((state for state in listed if state["user"]["id"] == context.me.id), {})
    )
    return True


def read_admin(state: Json) -> Admin:
    is_owner = state["status"] == "creator"
    return Admin(
        read_user(state["user"]),
        is_owner,
        can_delete=is_owner or bool(state.get("can_delete_messages")),
        can_restrict=is_owner or bool(state.get("can_restrict_members")),
        is_anonymous=bool(state.get("is_anonymous")),
    )


def note_bot_rights(uow: UnitOfWork, wall: Wall, state: Json) -> None:
    could_delete, could_restrict = wall.bot_can_delete, wall.bot_can_restrict
    wall.bot_can_delete = bool(state.get("can_delete_messages"))
    wall.bot_can_restrict = bool(state.get("can_restrict_members"))
    wall.bot_can_invite = bool(state.get("can_invite_users"))
    if wall.bot_can_delete and not could_delete:
        retry_removals(uow, wall)
    if wall.bot_can_restrict and not could_restrict:
        renew_restrictions(uow, wall)
    mended = {"delete", "restrict", "invite"} - set(missing_rights(wall))
    if not mended.isdisjoint(wall.told):
        wall.told = [problem for problem in wall.told if problem not in mended]
        if not missing_rights(wall):
            # A command in private chat can be what brings the change to light.
            with speaking(admins_language_of(uow, wall.chat_id)):
                send(uow, wall.chat_id, general.HAS_RIGHTS)


def missing_rights(wall: Wall) -> list[str]:
    held = {"delete": wall.bot_can_delete, "restrict": wall.bot_can_restrict, "invite": wall.bot_can_invite}
    return [right for right, is_held in held.items() if not is_held]


def untold_rights(wall: Wall) -> Text | None:
    """What to say about missing rights that the group has not been told of. They then count as told."""
    missing = [right for right in missing_rights(wall) if right not in wall.told]
    if not missing:
        return None
    wall.told = sorted({*wall.told, *missing})
    names = all_of(general.RIGHT_NAMES[right] for right in missing)
    return general.LACKS_RIGHTS.format(rights=names, consequence=general.WITHOUT_RIGHT[missing[0]])


def tell_missing_rights(uow: UnitOfWork, wall: Wall) -> None:
    with speaking(admins_language_of(uow, wall.chat_id)):
        if wall.is_active and (text := untold_rights(wall)):
            send(uow, wall.chat_id, text)


def has_right(request: Request, wall: Wall, right: Right) -> bool:
    """Asks Telegram each time: a button outlives its presser's adminship."""
    if right is Right.ANYONE:
        return True
    if wall.is_personal:
        return request.user.id == wall.owner_id
    if not fetch_admins(request.context, wall):
        return False
    if request.user.id == wall.chat_id:
        admins = admins_of(request.uow.session, wall)
        could_be = [admin for admin in admins if admin.is_anonymous] or admins
        return all(_allows(admin, right) for admin in could_be)
    member = request.uow.session.get(Member, (wall.id, request.user.id))
    return member is not None and _allows(member, right)


def require(request: Request, wall: Wall, right: Right) -> None:
    if has_right(request, wall, right):
        return
    if not has_right(request, wall, Right.ADMIN):
        raise UserError(general.ADMINS_ONLY)
    if request.user.id == wall.chat_id:
        raise UserError(general.ANONYMOUS_ADMIN)
    raise UserError(general.NEEDS_RIGHT.format(right=general.RIGHT_NAMES[right.name.lower()]))


def may_post(state: Json | None) -> bool:
    """`state` is Telegram's answer to getChatMember, or `None` if it refused."""
    if state is None:
        return False
    is_posting_admin = state["status"] == "administrator" and bool(state.get("can_post_messages"))
    return state["status"] == "creator" or is_posting_admin


def _allows(member: Member, right: Right) -> bool:
    by_right = {Right.DELETE: member.can_delete, Right.RESTRICT: member.can_restrict}
    return member.role is not None and by_right.get(right, True)
