"""Telegram's notices that someone joined or was removed. They show a name, which may be an advert."""

from handlers.routing.update_context import UpdateContext
from handlers.telegram.sending import tidy_away
from moderation.people.members import member_of
from moderation.sanctions.traces import newcomers_ban
from storage.engine.base import Json
from storage.tables.walls import Wall


def on_service_notice(context: UpdateContext, wall: Wall, message: Json) -> None:
    uow, joined = context.uow, message.get("new_chat_members", ())
    for user in joined or ([message["left_chat_member"]] if "left_chat_member" in message else ()):
        if user["id"] == context.me.id:
            continue
        member = member_of(uow, wall, user["id"])
        if joined:
            member.join_notice = {"chat_id": message["chat"]["id"], "message_id": message["message_id"]}
        # A ban on joining can come before the notice does.
        if newcomers_ban(uow, wall, member):
            tidy_away(uow, message["chat"]["id"], message["message_id"])
