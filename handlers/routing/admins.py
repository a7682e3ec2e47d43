"""Who runs a group or a channel, and what they and the bot may do there."""

from typing import Any

from handlers.language import admins_language_of
from handlers.registry import Right
from handlers.request import Request, UserError
from handlers.routing.update_context import BUSY, UpdateContext
from handlers.telegram.posts import read_user
from handlers.telegram.sending import send
from handlers.texts import Text, general
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.enforcement import retry_removals
from moderation.people.members import Admin, replace_admins
from moderation.sanctions.in_force import renew_restrictions
from storage.engine.base import Json
from storage.tables.people import Member, admins_of
from storage.tables.walls import Wall, wall_of_chat
from translation.formats import all_of
from translation.languages import speaking

# Telegram reports each change; reading again only mends what was missed.
_ADMINS_LIFETIME = 3600
_BUSY_SECONDS = 60
# For how long a list is good enough to refuse by.
_FRESH_SECONDS, _FRESH_WITHOUT_RIGHTS_SECONDS = 30, 3


def refresh_admins(context: UpdateContext, wall: Wall) -> None:
    if wall.admins_read_at is None or context.uow.now - wall.admins_read_at > _ADMINS_LIFETIME:
        reread_admins(context, wall)


def reread_admins(context: UpdateContext, wall: Wall) -> bool:
    """With the linked channel. False if Telegram is busy; a message soon after then tries again."""
    chat = _ask(context, wall, "getChat") if wall.kind == "supergroup" else None
    if chat and chat is not BUSY:
        wall.linked_chat_id = chat.get("linked_chat_id")
    is_answered = fetch_admins(context, wall) is not None
    if not is_answered or chat is BUSY:
        wall.admins_read_at = context.uow.now - _ADMINS_LIFETIME + _BUSY_SECONDS
    return is_answered


def fetch_admins(context: UpdateContext, wall: Wall) -> bool | None:
    """False if Telegram would not say, and `None` if it is busy and what is known has to do."""
    listed = _ask(context, wall, "getChatAdministrators", return_bots=True)
    if listed is BUSY:
        return None
    if listed is None:
        wall.admins_read_at = context.uow.now
        return False
    _note_admins(context, wall, listed)
    return True


def keep_admins(context: UpdateContext) -> None:
    """For when a refusal has undone its handler's work. The list that it fetched answers the next one."""
    for question, listed in context.answers.items():
        if question.method == "getChatAdministrators" and isinstance(listed, list):
            wall = wall_of_chat(context.uow.session, dict(question.params)["chat_id"])
            if wall is not None:
                _note_admins(context, wall, listed)


def _ask(context: UpdateContext, wall: Wall, method: str, **params: Any) -> Any:
    """Where the admins are not known, the group has to wait: one might be punished as a member."""
    ask = context.ask_unless_busy if _follows_admins(wall) else context.ask
    return ask(method, chat_id=wall.chat_id, **params)


def _follows_admins(wall: Wall) -> bool:
    """Telegram reports promotions only to a bot that is an admin itself."""
    is_admin = wall.bot_can_delete or wall.bot_can_restrict or wall.bot_can_invite
    return is_admin and wall.admins_read_at is not None


def _note_admins(context: UpdateContext, wall: Wall, listed: list[Json]) -> None:
    replace_admins(
        context.uow, wall, [read_admin(state) for state in listed if state["user"]["id"] != context.me.id]
    )
    note_bot_rights(
        context.uow, wall, next((state for state in listed if state["user"]["id"] == context.me.id), {})
    )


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
    """A yes is checked with Telegram each time, as a button outlives its presser's adminship.

    A no is checked only now and then, or members could make Telegram limit the bot by repeating commands.
    """
    if right is Right.ANYONE:
        return True
    if wall.is_personal:
        return request.user.id == wall.owner_id
    fresh_for = _FRESH_SECONDS if _follows_admins(wall) else _FRESH_WITHOUT_RIGHTS_SECONDS
    is_fresh = wall.admins_read_at is not None and request.uow.now - wall.admins_read_at < fresh_for
    if is_fresh and not _is_known_to_have(request, wall, right):
        return False
    return fetch_admins(request.context, wall) is not False and _is_known_to_have(request, wall, right)


def _is_known_to_have(request: Request, wall: Wall, right: Right) -> bool:
    if request.user.id == wall.chat_id:
        admins = admins_of(request.uow.session, wall)
        could_be = [admin for admin in admins if admin.is_anonymous] or admins
        return bool(could_be) and all(_allows(admin, right) for admin in could_be)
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
