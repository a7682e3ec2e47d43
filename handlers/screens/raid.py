"""The merged card of a rush. It also counts, and acts on, the posts with cards of their own just before."""

from collections import Counter
from collections.abc import Sequence

from handlers.screens.post_states import state_of
from handlers.telegram.api import Identity
from handlers.telegram.sending import Keyboard, link, press
from handlers.texts import Text, cards, inert, lines, paragraphs
from handlers.texts import raids as words
from moderation.core.unit_of_work import UnitOfWork
from moderation.raids.bulk_decisions import Raid, raid_on
from moderation.raids.lockdown import RAID_LOCKDOWN_SECONDS, is_locked_down
from rules.language.durations import describe_duration
from storage.engine.base import Json
from storage.queries.raids import RaidPost, tally_raid
from storage.tables.cards import Card
from storage.tables.posts import ARRIVALS
from storage.tables.walls import Wall
from translation.formats import all_of

_RULES_SHOWN = 3


def merged_card(uow: UnitOfWork, wall: Wall, card: Card, me: Identity) -> tuple[Text, Keyboard]:
    raid, is_locked = raid_on(uow, wall, card), is_locked_down(uow, wall)
    states, rules = Counter[str](), Counter[str]()
    for tally in tally_raid(uow.session, card):
        states[state_of(tally)] += tally.posts
        rules.update({tally.rule: tally.posts} if tally.rule else {})
    counts = [
        cards.MERGED_LINE.format(mark=mark, counted=counted.format(count=states[state]))
        for state, (mark, _, counted) in cards.STATES.items()
        if state in states
    ]
    lead_in = sum(not post.is_on_card for post in raid.posts)
    text = paragraphs(
        lines(_heading(raid.posts), cards.MERGED_WATCHED if set(states) == {"watched"} else counts),
        lines(
            cards.MERGED_RULE.format(count=n, rule=inert(r, 200)) for r, n in rules.most_common(_RULES_SHOWN)
        ),
        lines(
            words.IS_LOCKED if is_locked else None,
            words.BANNED.format(count=len(raid.banned)) if raid.banned else None,
            words.SPARED.format(count=len(raid.spared)) if raid.spared and raid.to_ban else None,
        ),
        lines(words.ALSO_COVERS.format(count=lead_in) if lead_in else None, cards.MERGED_FOOTER),
    )
    # In a log chat, one admin's paging would turn the page for all.
    opener = (
        press(cards.GO_THROUGH, "rush", wall.id, card.id)
        if card.chat_id > 0
        else link(cards.GO_THROUGH, me.link("rush", wall.id, card.id))
    )
    return text, _buttons(wall, card, raid, opener, is_locked=is_locked)


def _heading(posts: Sequence[RaidPost]) -> Text:
    kinds = Counter("join" if post.event in ARRIVALS else post.event or "message" for post in posts)
    who = cards.MERGED_PEOPLE if set(kinds) == {"join"} else cards.MERGED_SENDERS
    senders = who.format(count=len({post.sender_id for post in posts}))
    if len(kinds) > 1:
        counted = (
            entry.format(count=kinds[kind]) for kind, entry in cards.MERGED_KINDS.items() if kinds[kind]
        )
        return cards.MERGED_MIXED.format(kinds=all_of(counted), senders=senders)
    return cards.MERGED[next(iter(kinds), "message")].format(count=len(posts), senders=senders)


def _buttons(wall: Wall, card: Card, raid: Raid, opener: Json, *, is_locked: bool) -> Keyboard:
    ban = press(words.BAN_ALL.format(count=len(raid.to_ban)), "banall", wall.id, card.id)
    lock = words.LOCK_DOWN.format(period=describe_duration(RAID_LOCKDOWN_SECONDS))
    label, verb = (words.LIFT, "off") if is_locked else (lock, "on")
    # "Undo all" keeps its distance: a second tap on "Ban all" must not land on it.
    return [
        [ban] if raid.to_ban else [],
        [] if wall.is_personal else [press(label, "lockdown", wall.id, verb)],
        [opener, press(words.UNDO_ALL, "undoall", wall.id, card.id)] if raid.can_be_undone else [opener],
    ]
