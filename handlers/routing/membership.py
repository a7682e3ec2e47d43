"""People, and the bot itself, joining, leaving and changing rank."""

from handlers.language import for_admins, language_of, own_language_of
from handlers.routing.admins import (
    fetch_admins,
    note_bot_rights,
    read_admin,
    reread_admins,
    tell_missing_rights,
    untold_rights,
)
from handlers.routing.update_context import UpdateContext
from handlers.telegram.posts import read_user
from handlers.telegram.restrictions import is_in_chat, mark_of, with_mark
from handlers.telegram.sending import call, link, send
from handlers.texts import general, paragraphs
from moderation.door.challenges import let_in, open_challenge_of
from moderation.door.events import judge_join, note_leaving
from moderation.people.joining import note_join
from moderation.people.members import appoint, dismiss, member_of, remember
from moderation.sanctions.expiry import end_overridden_sanctions
from moderation.walls.language import set_language, stored_language
from moderation.walls.lifecycle import follow_upgrade, is_served, open_wall
from storage.engine.base import Json
from storage.tables.people import Member
from storage.tables.walls import Wall, basic_groups_titled, wall_of_chat
from translation.languages import ENGLISH, speaking

_NAMESAKES_ASKED = 5
_NEW_WALL_SECONDS = 600


def is_group(chat: Json) -> bool:
    return chat["type"] in ("group", "supergroup") and not chat.get("is_direct_messages")


def wall_for(context: UpdateContext, chat: Json, *, may_have_changed: bool = False) -> Wall | None:
    """The group's wall, opened if it is new. `None` for a group that the operator does not serve."""
    uow, wall = context.uow, _known_wall(context, chat)
    if not is_served(uow, chat["id"], wall.former_chat_id if wall else None):
        if not ((wall is None or may_have_changed) and _has_allowed_admin(context, chat["id"])):
            return None
        wall = wall or open_wall(uow, chat["id"], chat["type"], str(chat.get("title", "")))
        fetch_admins(context, wall)
    title = str(chat.get("title", ""))
    if wall is None:
        return open_wall(uow, chat["id"], chat["type"], title)
    if wall.title != title:
        wall.title = title
    return wall


def on_bot_changed(context: UpdateContext, change: Json) -> None:
    uow, chat, state = context.uow, change["chat"], change["new_chat_member"]
    if chat["type"] == "private":
        remember(uow, read_user(change["from"])).is_reachable = is_in_chat(state)
    if not is_group(chat):
        return
    known = _known_wall(context, chat)
    if known is not None and known.chat_id != chat["id"]:
        return  # News of the group as it was before its upgrade.
    if not is_in_chat(state):
        if known is not None:
            known.is_active, known.told = False, []
            note_bot_rights(uow, known, {})
        return
    wall = wall_for(context, chat, may_have_changed=True)
    if wall is None:
        _leave(context, chat["id"])
        return
    if not is_in_chat(change["old_chat_member"]):
        _take_adders_language(context, wall, change)
    was_active, wall.is_active = wall.is_active, True
    # The list of admins is newer than this update, so it also has the last word on the bot's rights.
    if not reread_admins(context, wall):
        note_bot_rights(uow, wall, state)
    if known is not None and was_active:
        tell_missing_rights(uow, wall)
    else:
        with speaking(for_admins(language_of(uow, wall.chat_id))):
            _greet(context, wall, is_new=known is None)


def on_member_changed(context: UpdateContext, change: Json) -> None:
    uow, before, after = context.uow, change["old_chat_member"], change["new_chat_member"]
    is_allowed = after["user"]["id"] in uow.policy.allowed_admins
    wall = (
        wall_for(context, change["chat"], may_have_changed=is_allowed) if is_group(change["chat"]) else None
    )
    if wall is None or after["user"]["id"] == context.me.id:
        return
    user = read_user(after["user"])
    remember(uow, user)
    member = member_of(uow, wall, user.id)
    is_admin = after["status"] in ("creator", "administrator")
    if is_admin:
        appoint(uow, wall, read_admin(after))
    elif member.role is not None:
        dismiss(member)
        if is_allowed and not is_served(uow, wall.chat_id, wall.former_chat_id):
            # Staying on without moderating would look like protection.
            _leave(context, wall.chat_id)
    if is_in_chat(after) and not is_in_chat(before):
        note_join(uow, wall, user, change["date"])
        is_admitted = _is_by_admin(context, wall, change)
        judge_join(uow, wall, user, change["date"], is_admitted=is_admitted, by_id=change["from"]["id"])
    elif not is_in_chat(after) and (is_in_chat(before) or after["status"] == "kicked"):
        note_leaving(uow, wall, member)
    if change["from"]["id"] == context.me.id:
        # Telegram's reading of a deadline may differ from the bot's, if their clocks do.
        if member.restriction is not None and (mark := mark_of(after)):
            member.restriction = with_mark(member.restriction, mark)
    elif change["from"]["id"] != user.id and (is_admin or mark_of(before) != mark_of(after)):
        end_overridden_sanctions(uow, wall, member, change["date"], was_freed=mark_of(after) is None)
        if (
            is_in_chat(before)
            and mark_of(after) is None
            and (challenge := open_challenge_of(uow, wall, member))
        ):
            let_in(uow, challenge)


def on_joined(context: UpdateContext, wall: Wall, message: Json) -> None:
    for user in message["new_chat_members"]:
        if user["id"] != context.me.id:
            sender, is_admitted = read_user(user), _is_by_admin(context, wall, message)
            note_join(context.uow, wall, sender, message["date"])
            judge_join(
                context.uow,
                wall,
                sender,
                message["date"],
                notice_id=message["message_id"],
                is_admitted=is_admitted,
                by_id=message.get("from", {}).get("id"),
            )


def _has_allowed_admin(context: UpdateContext, chat_id: int) -> bool:
    allowed = context.uow.policy.allowed_admins
    listed = context.ask("getChatAdministrators", chat_id=chat_id, return_bots=True) if allowed else None
    return any(state["user"]["id"] in allowed for state in listed or ())


def _leave(context: UpdateContext, chat_id: int) -> None:
    send(context.uow, chat_id, general.NOT_SERVED.format(chat_id=chat_id))
    call(context.uow, chat_id, "leaveChat")


def _is_by_admin(context: UpdateContext, wall: Wall, update: Json) -> bool:
    if update.get("sender_chat", {}).get("id") == wall.chat_id:
        return True
    actor = context.uow.session.get(Member, (wall.id, update.get("from", {}).get("id", 0)))
    return actor is not None and actor.role is not None


def _known_wall(context: UpdateContext, chat: Json) -> Wall | None:
    """A supergroup's first updates can overtake the news that it was a basic group until now."""
    session = context.uow.session
    wall = wall_of_chat(session, chat["id"])
    if wall is None and chat["type"] == "supergroup":
        for namesake in basic_groups_titled(session, str(chat.get("title", "")), _NAMESAKES_ASKED):
            if context.upgraded_to(namesake.chat_id) == chat["id"]:
                follow_upgrade(context.uow, namesake.chat_id, chat["id"])
                return namesake
    return wall


def _take_adders_language(context: UpdateContext, wall: Wall, change: Json) -> None:
    """Only a new wall. Telegram's notice in the group can overtake this update, and open the wall first."""
    is_new = wall.created_at > change["date"] - _NEW_WALL_SECONDS and stored_language(wall) is None
    language = own_language_of(context.uow, read_user(change["from"]))
    if is_new and language is not None and language is not ENGLISH:
        set_language(wall, language.code)


def _greet(context: UpdateContext, wall: Wall, is_new: bool) -> None:
    hello = general.GREETING.fill(button=general.OPEN_SETUP) if is_new else general.GREETING_AGAIN
    setup = link(general.OPEN_SETUP, context.me.link("run", "setup", wall.id))
    send(context.uow, wall.chat_id, paragraphs(hello, untold_rights(wall)), [[setup]])
