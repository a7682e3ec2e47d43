"""Saying where a removal or a sanction fell short, and offering what can still be done."""

from handlers.telegram.sending import press
from handlers.texts import cards
from handlers.texts.outcomes import removals, sanctions
from storage.engine.base import Json
from storage.tables.people import Member
from storage.tables.posts import PostRecord
from storage.tables.sanctions import Sanction
from storage.tables.walls import Wall
from translation.phrases import Words


def why_stuck(wall: Wall, record: PostRecord) -> Words:
    if record.shown_in is not None:
        return removals.STILL_SHOWN[record.shown_in]
    cause = record.stuck_cause or "refused"
    lacks_right = cause == "refused" and not wall.bot_can_delete
    return cards.STUCK.format(cause=cards.STUCK_NO_RIGHT if lacks_right else removals.CAUSES[cause])


def place_buttons(record: PostRecord) -> list[Json]:
    if record.fate != "stuck" or record.shown_in not in removals.PLACES or record.place_id is None:
        return []
    return [press(removals.PLACES[record.shown_in].button, "place", record.wall_id, record.id, "ask")]


def enforcement_of(wall: Wall, member: Member | None) -> Words | None:
    """What stands in for a mute or a ban that Telegram does not hold."""
    if member is None or not member.is_silenced_by_bot or wall.is_personal:
        return None
    return cards.BY_REMOVAL if wall.bot_can_delete else sanctions.NO_EFFECT


def channels_ban_note(sanction: Sanction) -> Words | None:
    """Telegram keeps one ban for a channel, with no end and no author, and does not show it to bots."""
    will_be_lifted = sanction.person_id < 0 and sanction.kind == "ban" and sanction.ends_at is not None
    return sanctions.CHANNELS_BAN_ENDS if will_be_lifted else None
