"""Updates about someone who asks to join, or reacts."""

from handlers.routing.admins import refresh_admins
from handlers.routing.membership import is_group, wall_for
from handlers.routing.update_context import UpdateContext
from handlers.telegram.content import word
from handlers.telegram.posts import read_sender, read_user
from handlers.telegram.restrictions import is_in_chat
from moderation.core.unit_of_work import DAY
from moderation.door.events import has_rules_on, judge_reaction, judge_request
from moderation.people.members import member_of
from moderation.spammers.bios import keep_bio
from storage.engine.base import Json
from storage.queries.door import latest_event
from storage.tables.walls import Wall


def on_join_request(context: UpdateContext, request: Json) -> None:
    if (wall := _wall_of(context, request)) is None:
        return
    sender = read_user(request["from"])
    if (bio := word(request, "bio")) and has_rules_on(wall, "join"):
        keep_bio(context.uow, sender.id, bio)
    judge_request(context.uow, wall, sender, float(request["date"]), int(request["user_chat_id"]))


def on_reaction(context: UpdateContext, change: Json) -> None:
    is_added = any(each not in change["old_reaction"] for each in change["new_reaction"])
    sender = read_sender(
        {"sender_chat": change["actor_chat"]} if "actor_chat" in change else {"from": change["user"]}
    )
    if not is_added or sender is None or (wall := _wall_of(context, change)) is None:
        return
    uow, at = context.uow, float(change["date"])
    member = member_of(uow, wall, sender.id)
    is_unknown = member.joined_at is None and member.last_posted_at is None and member.role is None
    # One need not be a member to react, and a passer-by must not be taken for an old member.
    if (
        is_unknown
        and has_rules_on(wall, "reaction")
        and not latest_event(uow.session, wall, sender.id, at - DAY, "reaction")
    ):
        state = context.ask("getChatMember", chat_id=wall.chat_id, user_id=sender.id)
        member.is_outsider = state is not None and not is_in_chat(state)
    judge_reaction(uow, wall, sender, at, int(change["message_id"]))


def _wall_of(context: UpdateContext, update: Json) -> Wall | None:
    wall = wall_for(context, update["chat"]) if is_group(update["chat"]) else None
    if wall is not None:
        refresh_admins(context, wall)
    return wall
