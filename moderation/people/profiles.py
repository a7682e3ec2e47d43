"""What people say about themselves, and what a wall's admins say about them."""

from moderation.core.unit_of_work import UnitOfWork
from moderation.privacy.erasers import on_forget
from rules.language.errors import RuleError
from rules.language.parser import parse_rule
from rules.language.spelling import plain
from storage.tables.people import Member
from storage.tables.profiles import delete_own_entries, profile_entries, put_entry
from storage.tables.walls import Wall

MAX_ATTRIBUTES = 20
LONGEST_ATTRIBUTE = 32
LONGEST_VALUE = 64


class FullProfileError(ValueError):
    pass


def profile_on(uow: UnitOfWork, wall: Wall, person_id: int) -> dict[str, str]:
    own, by_admins = profile_entries(uow.session, person_id, wall)
    return own | by_admins


def profile_for_admins(
    uow: UnitOfWork, wall: Wall, person_id: int
) -> tuple[dict[str, str] | None, dict[str, str]]:
    """Anyone can make a group, so someone's own entries are `None` until they have posted in it."""
    own, by_admins = profile_entries(uow.session, person_id, wall)
    member = uow.session.get(Member, (wall.id, person_id))
    return own if member is not None and member.last_posted_at is not None else None, by_admins


def attribute_from(word: str) -> str | None:
    """The word as a rule spells it, or `None` if no rule could name it."""
    attribute = plain(word).strip().removeprefix("profile.")
    if len(attribute) > LONGEST_ATTRIBUTE:
        return None
    try:
        named = parse_rule(f"flag if profile.{attribute} = 1").profile_attributes
    except RuleError:
        return None
    return attribute if named == {attribute} else None


def set_attribute(uow: UnitOfWork, person_id: int, wall: Wall | None, attribute: str, value: str) -> None:
    """With a `wall`, it is an admin's entry there; without, the person's own."""
    own, by_admins = profile_entries(uow.session, person_id, wall)
    if len({*(own if wall is None else by_admins), attribute}) > MAX_ATTRIBUTES:
        raise FullProfileError
    put_entry(uow.session, person_id, wall, attribute, value)


@on_forget
def forget_profile(uow: UnitOfWork, person_id: int) -> None:
    """What admins entered stays, or anyone could replace it with a value of their own."""
    delete_own_entries(uow.session, person_id)
