"""Who gets the group's greeting, and when."""

from moderation.core.effects import SENDING, EffectKind
from moderation.core.post import Post
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.people.members import member_of
from moderation.raids.lockdown import is_locked_down
from moderation.sanctions.in_force import sanction_in_force
from moderation.walls.options import Option
from moderation.walls.own_texts import text_in_use
from rules.language.durations import duration_label
from storage.queries.door import count_joins, latest_event
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall
from translation.phrases import phrase

# post_id (of the join), tidy_after. Greetings that wait together go out as one, after all else.
GREET = EffectKind("greet", SENDING, 8)

GREETING_SECONDS = Option(
    "greeting_stays",
    phrase("A greeting stays"),
    phrase("I remove the /welcome greeting after this time, or as soon as I greet someone else."),
    300,
    {seconds: duration_label(seconds) for seconds in (60, 300, 3600, DAY)},
)
MOST_JOINS_A_MINUTE = 5
# After downtime, whoever joined has long since looked away.
_LATEST_SECONDS = 900
_MINUTE, _ANY_POST = 60, 2**62


def is_due_a_greeting(uow: UnitOfWork, wall: Wall, person_id: int, joined_at: float) -> bool:
    """Asked before the join is stored. Leaving and coming back brings no second greeting that day."""
    return (
        text_in_use(wall, "greeting") is not None
        and uow.now - joined_at < _LATEST_SECONDS
        and latest_event(uow.session, wall, person_id, joined_at - DAY, "join") is None
    )


def greet(uow: UnitOfWork, wall: Wall, join: PostRecord) -> None:
    if text_in_use(wall, "greeting") is not None:
        GREET.emit(
            uow,
            wall.chat_id,
            key=f"greet:{wall.id}:{join.sender_id}",
            post_id=join.id,
            tidy_after=GREETING_SECONDS.of(wall),
        )


def is_to_be_greeted(uow: UnitOfWork, wall: Wall, join: PostRecord) -> bool:
    """Asked just before the greeting goes out, as much can have happened since the join."""
    member = member_of(uow, wall, join.sender_id)
    if (
        join.body is None
        or Post.from_json(join.body).sender.is_bot
        or member.has_left
        or member.is_challenged
    ):
        return False
    is_let_in = join.review == "approved" or (join.action in (None, "challenge") and join.review is None)
    return (
        is_let_in
        and sanction_in_force(uow, wall, join.sender_id) is None
        and not is_locked_down(uow, wall)
        and not any(_is_rush(uow, wall, at) for at in (join.sent_at, uow.now))
    )


def _is_rush(uow: UnitOfWork, wall: Wall, at: float) -> bool:
    return count_joins(uow.session, wall, at - _MINUTE, at + _MINUTE, _ANY_POST) > MOST_JOINS_A_MINUTE
