"""The part of a merged card that acts on the whole raid."""

from handlers.telegram.sending import Keyboard, press
from handlers.texts import Text, lines
from handlers.texts import raids as words
from moderation.core.unit_of_work import UnitOfWork
from moderation.raids.bulk_decisions import raid_on
from moderation.raids.lockdown import RAID_LOCKDOWN_SECONDS, is_locked_down
from rules.language.durations import describe_duration
from storage.engine.base import Json
from storage.tables.cards import Card
from storage.tables.walls import Wall


def raid_controls(uow: UnitOfWork, wall: Wall, card: Card, opener: Json) -> tuple[Text, Keyboard]:
    raid, is_locked = raid_on(uow, wall, card), is_locked_down(uow, wall)
    lead_in = sum(not post.is_on_card for post in raid.posts)
    text = lines(
        words.IS_LOCKED if is_locked else None,
        words.BANNED.format(count=len(raid.banned)) if raid.banned else None,
        words.ALSO_COVERS.format(count=lead_in) if lead_in else None,
        words.SPARED.format(count=len(raid.spared)) if raid.spared and raid.to_ban else None,
    )
    ban = press(words.BAN_ALL.format(count=len(raid.to_ban)), "banall", wall.id, card.id)
    lock = words.LOCK_DOWN.format(period=describe_duration(RAID_LOCKDOWN_SECONDS))
    label, verb = (words.LIFT, "off") if is_locked else (lock, "on")
    # "Undo all" keeps its distance: a second tap on "Ban all" must not land on it.
    return text, [
        [ban] if raid.to_ban else [],
        [] if wall.is_personal else [press(label, "lockdown", wall.id, verb)],
        [opener, press(words.UNDO_ALL, "undoall", wall.id, card.id)] if raid.can_be_undone else [opener],
    ]
