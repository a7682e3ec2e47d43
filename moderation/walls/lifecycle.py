"""Opening a wall, and following a group to its new id."""

from moderation.core.unit_of_work import UnitOfWork
from moderation.door.added_bots import KICKS_ADDED_BOTS
from moderation.door.challenges import ask_again
from moderation.raids.lockdown import resume_lockdown
from moderation.sanctions.in_force import renew_restrictions
from rules.language.parser import parse_rule
from rules.presets import DEFAULT_PRESET, PERSONAL_PRESET, PRESETS
from storage.maintenance.merging import merge_walls
from storage.queues.outbox import readdress_effects
from storage.tables.people import Member
from storage.tables.walls import Wall, wall_of_chat


def open_wall(uow: UnitOfWork, chat_id: int, kind: str, title: str) -> Wall:
    preset = PRESETS[PERSONAL_PRESET if kind == "personal" else DEFAULT_PRESET]
    rules = [parse_rule(rule).source for rule in preset.rules]
    wall = Wall(chat_id=chat_id, kind=kind, title=title, created_at=uow.now, rules=rules)
    uow.session.add(wall)
    uow.session.flush()
    if not wall.is_personal:
        KICKS_ADDED_BOTS.set(wall, True)
    return wall


def is_served(uow: UnitOfWork, *chat_ids: int | None) -> bool:
    """Whether the operator allows a group, under its present id or its former one."""
    admins, chats = uow.policy.allowed_admins, uow.policy.allowed_chats
    if not (admins or chats) or not chats.isdisjoint(chat_ids):
        return True
    wall = wall_of_chat(uow.session, chat_ids[0]) if admins and chat_ids[0] is not None else None
    if wall is None:
        return False
    members = (uow.session.get(Member, (wall.id, person_id)) for person_id in admins)
    return any(member is not None and member.role is not None for member in members)


def may_own_wall(uow: UnitOfWork, person_id: int) -> bool:
    return not uow.policy.allowed_admins or person_id in uow.policy.allowed_admins


def follow_upgrade(uow: UnitOfWork, old_chat_id: int, new_chat_id: int) -> None:
    """A group became a supergroup. Telegram says so more than once, and in any order."""
    uow.lanes_to_wake |= readdress_effects(uow.session, old_chat_id, new_chat_id)
    wall = wall_of_chat(uow.session, old_chat_id)
    if wall is None or wall.chat_id == new_chat_id:
        return
    duplicate = wall_of_chat(uow.session, new_chat_id)
    if duplicate is not None:
        merge_walls(uow.session, wall, duplicate)
    wall.chat_id, wall.former_chat_id = new_chat_id, old_chat_id
    wall.kind, wall.is_active, wall.admins_read_at = "supergroup", True, None
    renew_restrictions(uow, wall)
    ask_again(uow, wall)
    if duplicate is not None:
        resume_lockdown(uow, wall)
