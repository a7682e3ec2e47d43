"""Where each update goes."""

import importlib
import pkgutil
from dataclasses import replace

from handlers.language import language_of
from handlers.routing import dispatch, door, membership, service_notices
from handlers.routing.admins import refresh_admins
from handlers.routing.update_context import UpdateContext
from handlers.telegram.content import borrowed_names, part, read_content
from handlers.telegram.posts import read_user
from handlers.telegram.restrictions import is_in_chat
from handlers.telegram.sending import ANSWER, send
from handlers.telegram.shown_in import note_where_shown
from handlers.telegram.updates import Update
from handlers.texts import general, plain
from moderation.core.post import Post
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.judging.judge import judge
from moderation.people.members import member_of, remember
from moderation.walls.lifecycle import follow_upgrade
from storage.engine.base import Json
from storage.tables.posts import find_post
from storage.tables.walls import Wall
from translation.languages import speaking


def load_features() -> None:
    """Commands, effect handlers, jobs and options register themselves when their module is imported."""
    for package in ("handlers.commands", "handlers.effects", "moderation"):
        for module in pkgutil.walk_packages(importlib.import_module(package).__path__, f"{package}."):
            importlib.import_module(module.name)


def handle(context: UpdateContext, chat_id: int, update: Update) -> None:
    # Someone's first words to the bot are answered in their language too.
    if chat_id > 0 and (user := part(update.body, "from")).get("id") == chat_id:
        remember(context.uow, read_user(user))
    with speaking(language_of(context.uow, chat_id)):
        _route(context, update)


def _route(context: UpdateContext, update: Update) -> None:
    match update.kind:
        case "message" | "edited_message" if membership.is_group(update.body["chat"]):
            _in_group(context, update.body, update.post)
        case "message" if update.body["chat"]["type"] == "private" and update.post is not None:
            _in_private(context, update.body, update.post)
        case "callback_query":
            dispatch.on_press(context, update.body)
        case "my_chat_member":
            membership.on_bot_changed(context, update.body)
        case "chat_join_request":
            door.on_join_request(context, update.body)
        case "message_reaction":
            door.on_reaction(context, update.body)
        case "chat_member":
            membership.on_member_changed(context, update.body)


def apologise(uow: UnitOfWork, chat_id: int, update: Update) -> None:
    """The update's handler failed. Someone who is waiting for an answer should not wait in vain."""
    with speaking(language_of(uow, chat_id)):
        if update.kind == "callback_query" and isinstance(update.body, dict) and "id" in update.body:
            ANSWER.emit(uow, chat_id, query_id=update.body["id"], text=plain(general.FAILED), is_alert=True)
        elif update.post is not None and chat_id > 0:
            send(uow, chat_id, general.FAILED)


def _in_private(context: UpdateContext, message: Json, post: Post) -> None:
    remember(context.uow, post.sender).is_reachable = True
    if not dispatch.on_command(context, message, post.sender, None):
        dispatch.on_private_message(context, message, post.sender)


def _in_group(context: UpdateContext, message: Json, post: Post | None) -> None:
    chat_id = message["chat"]["id"]
    if "migrate_to_chat_id" in message or "migrate_from_chat_id" in message:
        old, new = message.get("migrate_from_chat_id", chat_id), message.get("migrate_to_chat_id", chat_id)
        follow_upgrade(context.uow, old, new)
        return
    wall = membership.wall_for(context, message["chat"])
    if wall is None:
        return
    if "new_chat_members" in message:
        refresh_admins(context, wall)
        membership.on_joined(context, wall, message)
    service_notices.on_service_notice(context, wall, message)
    # A reaction makes Telegram send an old message again, as an edit with its old date.
    if post is None or (post.edited_at is not None and post.edited_at < context.uow.now - 2 * DAY):
        return
    refresh_admins(context, wall)
    if message.get("is_automatic_forward"):
        wall.linked_chat_id = post.sender.id
    if post.sender.id == wall.linked_chat_id:
        post = replace(post, is_exempt=True)
    elif wall.linked_chat_id is not None and not post.sender.is_channel:
        _check_membership(context, wall, post)
        post = _at_home_with_channel(wall, message, post)
    if _may_be_a_reaction(context.uow, wall, post):
        post = replace(post, is_blameless=True)
    record = judge(context.uow, wall, post)
    if record is not None:
        note_where_shown(record, message)
    # Spam that begins with one of the commands is removed, not obeyed.
    if record is not None and record.is_visible and post.edited_at is None:
        dispatch.on_command(context, message, post.sender, wall)


def _at_home_with_channel(wall: Wall, message: Json, post: Post) -> Post:
    """Quoting the group's own channel is like quoting the group: those are not the sender's words."""
    if part(part(message, "external_reply"), "chat").get("id") != wall.linked_chat_id:
        return post
    own = {field: value for field, value in message.items() if field != "external_reply"}
    return replace(post, content=read_content(own), borrowed_names=borrowed_names(own), borrowed_pictures=())


def _may_be_a_reaction(uow: UnitOfWork, wall: Wall, post: Post) -> bool:
    """An edit of a message that the bot never saw: there is nothing to tell it from a reaction by."""
    # Telegram holds an update for a day, so the first version of a younger message may be on its way.
    is_from_before = post.sent_at < max(int(wall.created_at), uow.now - DAY)
    return (
        post.edited_at is not None
        and is_from_before
        and find_post(uow.session, post.chat_id, post.message_id) is None
    )


def _check_membership(context: UpdateContext, wall: Wall, post: Post) -> None:
    """Under a channel's posts, an unknown sender is either an old member or a passer-by."""
    member = member_of(context.uow, wall, post.sender.id)
    if member.joined_at is None and member.last_posted_at is None and member.role is None:
        state = context.ask("getChatMember", chat_id=wall.chat_id, user_id=post.sender.id)
        member.is_outsider = state is not None and not is_in_chat(state)
