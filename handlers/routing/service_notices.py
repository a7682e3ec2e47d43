"""Telegram's notices that a topic opened, or that someone came or went: a name may be an advert."""

from handlers.effects.outcomes.closed_topics import on_topic_reopened
from handlers.routing.update_context import UpdateContext
from handlers.telegram.content import topic_of
from handlers.telegram.sending import tidy_away
from moderation.core.deeds import Deed
from moderation.people.members import member_of
from moderation.sanctions.traces import newcomers_ban
from storage.engine.base import Json
from storage.queries.door import was_kicked
from storage.queries.standing import was_done_to
from storage.tables.walls import Wall

_KICK_NOTICE_SECONDS = 600


def on_service_notice(context: UpdateContext, wall: Wall, message: Json) -> None:
    uow, joined = context.uow, message.get("new_chat_members", ())
    if "forum_topic_reopened" in message:
        on_topic_reopened(uow, wall, topic_of(message))
    for user in joined or ([message["left_chat_member"]] if "left_chat_member" in message else ()):
        if user["id"] == context.me.id:
            continue
        member = member_of(uow, wall, user["id"])
        if joined:
            member.join_notice = {"chat_id": message["chat"]["id"], "message_id": message["message_id"]}
        # A ban on joining can come before the notice does.
        if newcomers_ban(uow, wall, member) or _is_about_own_kick(context, wall, message, member.person_id):
            tidy_away(uow, message["chat"]["id"], message["message_id"])


def _is_about_own_kick(context: UpdateContext, wall: Wall, message: Json, person_id: int) -> bool:
    is_own = "left_chat_member" in message and message.get("from", {}).get("id") == context.me.id
    session, since = context.uow.session, context.uow.now - _KICK_NOTICE_SECONDS
    return is_own and (
        was_kicked(session, wall, person_id, since)
        or was_done_to(session, wall, person_id, Deed.SILENT_BAN_GIVEN, since)
    )
