"""Remembering who people are, and who runs a wall."""

from collections.abc import Iterable
from dataclasses import dataclass

from moderation.core.unit_of_work import UnitOfWork
from rules.evaluation.facts import Sender
from storage.tables.people import Member, Person, admins_of, release_username
from storage.tables.walls import Wall


@dataclass(frozen=True)
class Admin:
    sender: Sender
    is_owner: bool = False
    can_delete: bool = True
    can_restrict: bool = True
    is_anonymous: bool = False


def remember(uow: UnitOfWork, sender: Sender) -> Person:
    """Telegram cannot turn an @name into an id, so the bot remembers those that it sees."""
    person = uow.session.get(Person, sender.id)
    username = sender.username.lower() if sender.username else None
    if username and (person is None or person.username != username):
        release_username(uow.session, username)
    if person is None:
        person = Person(id=sender.id, name=sender.name, username=username)
        uow.session.add(person)
    elif (person.name, person.username) != (sender.name, username):
        person.name, person.username = sender.name, username
    # Telegram leaves it out of many updates.
    if sender.language and person.telegram_language != sender.language:
        person.telegram_language = sender.language
    return person


def member_of(uow: UnitOfWork, wall: Wall, person_id: int) -> Member:
    member = uow.session.get(Member, (wall.id, person_id))
    if member is None:
        # A channel, or a visitor to a personal wall, never joins: they are new when first seen.
        joined_at = uow.now if person_id < 0 or wall.is_personal else None
        member = Member(wall_id=wall.id, person_id=person_id, joined_at=joined_at)
        uow.session.add(member)
        uow.session.flush()
    return member


def appoint(uow: UnitOfWork, wall: Wall, admin: Admin) -> None:
    remember(uow, admin.sender)
    member = member_of(uow, wall, admin.sender.id)
    member.role = "owner" if admin.is_owner else "admin"
    member.can_delete, member.can_restrict = admin.can_delete, admin.can_restrict
    member.is_anonymous = admin.is_anonymous
    if admin.is_owner:
        wall.owner_id = admin.sender.id


def dismiss(member: Member) -> None:
    member.role = None
    member.can_delete = member.can_restrict = member.is_anonymous = False


def replace_admins(uow: UnitOfWork, wall: Wall, admins: Iterable[Admin]) -> None:
    present = {admin.sender.id: admin for admin in admins}
    for member in admins_of(uow.session, wall):
        if member.person_id not in present:
            dismiss(member)
    for admin in present.values():
        appoint(uow, wall, admin)
    wall.admins_read_at = uow.now
