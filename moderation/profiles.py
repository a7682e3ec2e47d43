"""What people say about themselves, and what a wall's admins say about them."""

from moderation.desk import Desk
from storage.walls import Wall


def profile_on(desk: Desk, wall: Wall, person_id: int) -> dict[str, str]:
    return {}
