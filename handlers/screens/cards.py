"""Drawing a card: what really became of a post, why, and what an admin can do about it."""

import zlib

from handlers.effects.reposting import has_more_than_words
from handlers.request import wall_name
from handlers.routing.targets import named, sender_of
from handlers.screens.outcomes import channels_ban_note, enforcement_of, place_buttons, why_stuck
from handlers.screens.reasons import reasons_for
from handlers.telegram.sending import link, press
from handlers.texts import Text, appeals, general, inert, lines, paragraphs, reports
from handlers.texts import cards as words
from handlers.texts.door import events as door
from handlers.texts.outcomes.removals import AWAITS_TOPIC, OTHERS_STUCK
from handlers.texts.outcomes.sanctions import NOT_GIVEN, NOT_LIFTED
from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.watch_mode import action_of, event_of
from moderation.learning.text_lessons import spoken_label
from moderation.pictures.facts import borrowed_words, words_of
from moderation.review.decisions import HOLD_HOURS
from moderation.review.notes import is_not_posted, reports_in
from moderation.sanctions.in_force import cannot_be_lifted, sanction_in_force
from rules.language.describe import describe_action
from rules.language.durations import describe_duration
from storage.engine.base import Json
from storage.tables.appeals import words_for_post
from storage.tables.challenges import latest_challenge
from storage.tables.lessons import lesson_from
from storage.tables.people import Member
from storage.tables.posts import ARRIVALS, TOPIC_CLOSED, PostRecord, album_parts, followers_of
from storage.tables.sanctions import Sanction, sanctions_for_post
from storage.tables.walls import Wall
from translation.formats import series
from translation.phrases import Phrase, Words

_QUOTED = 700
_LINKS_SHOWN = 3


def card_text(uow: UnitOfWork, wall: Wall, record: PostRecord, *, formulas: bool = False) -> Text:
    who = named(sender_of(uow, record.sender_id))
    return paragraphs(
        lines(fate_of(uow, wall, record), record.note and words.NOTE.format(note=_say_note(record.note))),
        lines(door.HAPPENED[record.event].format(who=who), _added_by(record))
        if record.event
        else lines(words.FROM.format(who=who), contents_of(uow, wall, record)),
        _appeal(uow, record),
        reasons_for(uow, wall, record, formulas=formulas),
        lines(consequences(uow, wall, record), _deadline(uow, wall, record), _learned(uow, wall, record)),
    )


def card_buttons(uow: UnitOfWork, wall: Wall, record: PostRecord, *way_back: str | int) -> list[list[Json]]:
    """`way_back` names the list that the card was opened from."""
    choices = [
        decision_button(uow, label, verb, record, *way_back)
        for verb, label in _choices(uow, wall, record).items()
    ]
    post = Post.from_json(record.body) if record.body else None
    if record.event is not None:
        return [choices]
    looks = []
    if post and (has_more_than_words(post.original) or len(post.content.text) > _QUOTED):
        looks.append(press(words.SHOW, "whole", wall.id, record.id))
    if record.fate in ("visible", "stuck") and wall.kind == "supergroup" and record.chat_id == wall.chat_id:
        address = f"https://t.me/c/{str(wall.chat_id).removeprefix('-100')}/{record.message_id}"
        looks.append(link(words.OPEN_IN_GROUP, address))
    return [choices, place_buttons(record), looks]


def decision_button(
    uow: UnitOfWork, label: Words, verb: str, record: PostRecord, *way_back: str | int
) -> Json:
    return press(label, "decide", record.wall_id, record.id, verb, stamp_of(uow, record, verb), *way_back)


def stamp_of(uow: UnitOfWork, record: PostRecord, verb: str) -> str:
    """Changes with each edit and each decision: a press counts only for the state that its presser saw."""
    state = f"{record.digest} {record.decisions} {record.is_decided}"
    if verb == "lift" and (in_force := sanction_in_force(uow, uow.wall(record.wall_id), record.sender_id)):
        state += f" {in_force.id}"
    return f"{zlib.crc32(state.encode()):x}"


def headed(wall: Wall, text: Text) -> Text:
    return lines(general.IN_GROUP.format(title=wall_name(wall)), text)


def fate_of(uow: UnitOfWork, wall: Wall, record: PostRecord, *, in_public: bool = False) -> Words:
    admin = words.AN_ADMIN if in_public else decider_of(uow, record)
    if at_the_door := _fate_at_the_door(uow, wall, record):
        return at_the_door
    if record.review == "approved":
        return words.APPROVED[_way_back(wall, record)].format(admin=admin)
    if record.fate == "stuck":
        return why_stuck(wall, record)
    if record.review == "rejected":
        return words.REJECTED.format(admin=admin)
    if record.is_visible:
        if record.was_watched and record.action:
            return words.WATCHED.format(deed=describe_action(action_of(record), event_of(record)))
        return {"open": words.FLAGGED, "expired": words.CLOSED}.get(record.review or "", words.UNTOUCHED)
    if record.review == "open" and record.appealed_at is not None:
        return words.APPEALED
    if record.is_held:
        return words.HELD
    if record.review == "expired":
        return words.EXPIRED
    if record.fate == "removing":
        return words.REMOVING
    if record.lead_id is not None:
        return words.REMOVED_ALONG
    if record.action is None and record.sanction_id is not None:
        return words.REMOVED_WHILE_OUT
    return words.REMOVED


def _fate_at_the_door(uow: UnitOfWork, wall: Wall, record: PostRecord) -> Words | None:
    """What only a captcha, a join or a reaction can have come to."""
    if record.is_let_through:
        return door.PASSED_CAPTCHA
    if record.review == "expired" and record.event:
        return door.CLOSED if record.is_visible else door.EXPIRED
    if record.review is not None:
        return door.FLAGGED if record.event and record.review == "open" and record.is_visible else None
    if record.fate in ("visible", "removing", "stuck"):
        return None
    challenge = latest_challenge(uow.session, wall, record.sender_id)
    if challenge is not None and record.id in challenge.post_ids and challenge.state in ("open", "failed"):
        return door.AWAITS_CAPTCHA if challenge.is_open else door.FAILED_CAPTCHA
    return door.TURNED_AWAY[record.event] if record.event else None


def decider_of(uow: UnitOfWork, record: PostRecord) -> Words:
    name = sender_of(uow, record.decided_by).name if record.decided_by else ""
    return inert(name) if name else words.AN_ADMIN


def consequences(uow: UnitOfWork, wall: Wall, record: PostRecord) -> list[Words]:
    given = {s.id: s for s in sanctions_for_post(uow.session, record.sender_id, record.id)}
    shared = uow.session.get(Sanction, record.sanction_id) if record.sanction_id else None
    if shared is not None and record.review != "approved":
        given[shared.id] = shared
    in_force = sanction_in_force(uow, wall, record.sender_id)
    member = uow.session.get(Member, (wall.id, record.sender_id))
    is_still_set = cannot_be_lifted(uow, wall, member)
    told = list(dict.fromkeys(_say_sanction(sanction, is_still_set) for sanction in given.values()))
    if in_force is not None and record.review == "approved":
        told.append(words.STILL_OUT.remaining(in_force, uow.now))
    elif (
        in_force
        and in_force.id in given
        and (note := enforcement_of(wall, member) or channels_ban_note(in_force))
    ):
        told.append(note)
    followers = () if record.review == "approved" else followers_of(uow.session, record)
    cleared = [p for p in followers if p.album_id is None or p.album_id != record.album_id]
    if gone := sum(post.fate == "removed" for post in cleared):
        told.append(words.CLEARED.format(count=gone))
    if stuck := sum(post.fate == "stuck" for post in followers):
        told.append(OTHERS_STUCK.format(count=stuck))
    return told


def _choices(uow: UnitOfWork, wall: Wall, record: PostRecord) -> dict[str, Phrase]:
    in_force = sanction_in_force(uow, wall, record.sender_id)
    if record.review == "approved":
        again = {"again": words.POST_AGAIN} if is_not_posted(record.note) and record.body else {}
        lift = {"lift": words.LIFT[in_force.kind]} if in_force else {}
        return {**again, "reject": words.REMOVE_AFTER_ALL, **lift}
    ban = {"ban": words.BAN} if can_be_banned(uow, wall, record) else {}
    if ban and in_force is not None and in_force.kind == "ban":
        ban = {"ban": words.BAN_FOR_GOOD} if in_force.ends_at else {}
    if record.is_held or record.is_visible:
        return {"approve": words.APPROVE, "reject": words.REJECT, **ban}
    return {"approve": words.UNDO, **({"reject": words.REJECT} if record.review == "open" else {}), **ban}


def can_be_banned(uow: UnitOfWork, wall: Wall, record: PostRecord) -> bool:
    member = uow.session.get(Member, (wall.id, record.sender_id))
    return record.sender_id not in (wall.chat_id, wall.linked_chat_id) and not (member and member.role)


def period_left(seconds: float) -> str:
    unit = 3600 if seconds >= 3600 else 60
    return describe_duration(max(1, round(seconds / unit)) * unit)


def appeal_words(said: str | None) -> Text:
    if not said:
        return (appeals.NO_WORDS if said is None else appeals.WORDS_GONE).format()
    return lines(appeals.THEIR_WORDS, words.QUOTE.format(text=inert(said, _QUOTED)))


def _appeal(uow: UnitOfWork, record: PostRecord) -> Text | None:
    if record.appealed_at is None:
        return None
    was_decided = record.review == "open" and record.decided_by is not None
    return lines(
        words.REMOVED_BY.format(admin=decider_of(uow, record)) if was_decided else None,
        appeal_words(words_for_post(uow.session, record.id)),
    )


def _added_by(record: PostRecord) -> Words | None:
    is_newcomers_bot = record.body is not None and Post.from_json(record.body).is_newcomers_bot
    return door.NEWCOMERS_BOT if is_newcomers_bot else None


def contents_of(uow: UnitOfWork, wall: Wall, record: PostRecord) -> list[Words]:
    if record.body is None:
        return [words.WORDS_GONE]
    post = Post.from_json(record.body)
    album = album_parts(uow.session, wall, record.album_id) if record.album_id else ()
    parts = [Post.from_json(part.body) for part in album if part.body] or [post]
    text = "\n".join(part.content.text for part in parts if part.content.text)
    kinds = words.say_kinds({kind for part in parts for kind in part.content.kinds} - {"edited"})
    kinds += [words.ALBUM.format(count=len(album))] if len(album) > 1 else []
    hidden = [url for url in post.content.links if url not in text][:_LINKS_SHOWN]
    seen, borrowed = words_of(uow, wall, post), borrowed_words(uow, wall, post)
    return [
        words.QUOTE.format(text=inert(text, _QUOTED)) if text else "",
        words.ATTACHED.format(kinds=series(kinds)) if kinds else "",
        words.IN_PICTURE.format(words=inert(seen, 200)) if seen else "",
        words.BORROWED.format(words=inert(borrowed, 200)) if borrowed else "",
        *(words.HIDDEN_LINK.format(url=inert(url, 100)) for url in hidden),
    ]


def _way_back(wall: Wall, record: PostRecord) -> str:
    if record.is_visible or wall.is_personal or record.event:
        return "visible"
    if record.fate == "restored":
        return "restored"
    return "not back" if record.body is None or is_not_posted(record.note) else "on its way"


def _say_sanction(sanction: Sanction, is_still_set: bool) -> Words:
    if sanction.kind == "kick":
        return door.NOT_KICKED if sanction.state == "refused" else door.KICKED
    if sanction.kind == "warn":
        return words.WARNING_LIFTED if sanction.state == "lifted" else words.WARNED
    if sanction.state == "lifted":
        return (NOT_LIFTED if is_still_set else words.SANCTION_LIFTED)[sanction.kind]
    if sanction.state == "refused":
        return NOT_GIVEN[sanction.kind]
    return words.SANCTIONED.in_full(sanction)


def _deadline(uow: UnitOfWork, wall: Wall, record: PostRecord) -> str | None:
    is_appealed = record.review == "open" and record.appealed_at is not None
    if not (record.is_held or is_appealed) or record.fate == "stuck":
        return None
    left = (record.waiting_since or record.judged_at) + HOLD_HOURS.of(wall) * 3600 - uow.now
    if record.event in ARRIVALS:
        return (appeals.EXPIRES if is_appealed else door.EXPIRES[record.event]).format(
            period=period_left(left)
        )
    return words.EXPIRES.format(period=period_left(left))


def _learned(uow: UnitOfWork, wall: Wall, record: PostRecord) -> str | None:
    lesson = lesson_from(uow.session, wall, record.id) if record.is_decided else None
    return words.LEARNED.format(label=spoken_label(lesson.label)) if lesson else None


def _say_note(note: str) -> Words:
    if counts := reports_in(note):
        return reports.card_note(*counts)
    if note == TOPIC_CLOSED:
        return AWAITS_TOPIC
    return words.NOT_POSTED if is_not_posted(note) else note
