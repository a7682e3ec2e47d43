"""`/review`, and the lists that cards are opened from."""

import re
from collections.abc import Sequence

from handlers.registry import Right, button, command, deep_link
from handlers.request import Request, UserError
from handlers.routing.targets import sender_of
from handlers.screens.cards import card_buttons, card_text
from handlers.screens.paging import Page
from handlers.screens.post_states import state_of
from handlers.telegram.sending import press, rows
from handlers.texts import Text, appeals, general, inert, lines, paragraphs
from handlers.texts import cards as words
from handlers.texts.door.events import EVENT_LABELS
from handlers.texts.members.times import ago
from moderation.core.post import Post
from moderation.core.unit_of_work import DAY, UnitOfWork
from moderation.review.cards import catch_up
from storage.engine.base import Json
from storage.queries.raids import page_of_raid
from storage.queries.review_queue import acted_on, count_open, open_reviews
from storage.tables.appeals import count_open_appeals
from storage.tables.cards import Card
from storage.tables.posts import PostRecord, lock_post
from translation.formats import series
from translation.phrases import Words, phrase

# A list is the queue, the recent actions, or "m" and a row of a merged card.
QUEUE, RECENT = "q", "r"
_MERGED = re.compile(r"m([0-9]{1,18})")
_PAGE = 8
_LAST_PAGE = 100_000


@command("review", phrase("go through what is waiting for an admin"), Right.ADMIN, place="private")
def review(request: Request) -> None:
    show_list(request, QUEUE, 0)


@button("queue", Right.ADMIN)
def turn_page(request: Request) -> None:
    show_list(request, request.arg(0), request.number(1))


@button("rush", Right.ADMIN)
@deep_link("rush", Right.ADMIN)
def go_through_merged_card(request: Request) -> None:
    # In a message of its own, as the merged card goes on being redrawn.
    request.is_press = False
    show_list(request, f"m{request.number(0)}", 0)


@button("open", Right.ADMIN)
def open_card(request: Request) -> None:
    show_card(request, post_named(request, 0), request.arg(1), request.number(2))


@button("next", Right.ADMIN)
def open_next(request: Request) -> None:
    waiting = open_reviews(request.uow.session, request.wall, 0, 1)
    if waiting:
        show_card(request, waiting[0], QUEUE, 0)
    else:
        show_list(request, QUEUE, 0)


@deep_link("cards", Right.ADMIN)
def start_getting_cards(request: Request) -> None:
    request.person.picked_wall_id = request.wall.id
    request.reply(words.CARDS_GO_TO_LOG if request.wall.log_chat_id else words.CARDS_COME_HERE)
    catch_up(request.uow, request.wall)


def post_named(request: Request, index: int) -> PostRecord:
    record = lock_post(request.uow.session, request.number(index))
    if record is None or record.wall_id != request.wall.id:
        raise UserError(words.POST_IS_GONE)
    return record


def show_card(request: Request, record: PostRecord, listing: str, page: int) -> None:
    _require_privacy(request, listing, page)
    uow, wall = request.uow, request.wall
    ways = [press(words.TO_LIST, "queue", wall.id, listing, page)]
    if listing == QUEUE and record.review != "open" and count_open(uow.session, wall):
        ways.append(press(words.NEXT, "next", wall.id))
    request.show(card_text(uow, wall, record), [*card_buttons(uow, wall, record, listing, page), ways])


def show_list(request: Request, listing: str, number: int) -> None:
    _require_privacy(request, listing, number)
    wall = request.wall
    found = _fetch(request, listing, number * _PAGE, _PAGE + 1)
    if not found and number:
        # Deciding shortens the queue, and the page may be gone.
        number, found = 0, _fetch(request, listing, 0, _PAGE + 1)
    page = Page(found[:_PAGE], number, _PAGE, len(found) > _PAGE)
    listed = [_list_line(request.uow, place, record) for place, record in page.numbered]
    openers = [press(str(place), "open", wall.id, r.id, listing, number) for place, r in page.numbered]
    appealed = count_open_appeals(request.uow.session, wall) if listing == QUEUE else 0
    text = paragraphs(
        appeals.WAITING.format(count=appealed) if appealed else None,
        _heading(request, listing, bool(found)) if found or not appealed else None,
        listed,
        words.LIST_FOOTER if found else None,
    )
    to_appeals = [press(appeals.TO_APPEALS.format(count=appealed), "appeals", wall.id, 0)] if appealed else []
    arrows = page.arrows("queue", wall.id, listing)
    request.show(text, [to_appeals, *rows(openers, 4), arrows, [_other_list(wall.id, listing)]])


def excerpt_of(record: PostRecord) -> Words:
    if record.event is not None:
        return EVENT_LABELS[record.event]
    if record.body is None:
        return words.WORDS_GONE
    content = Post.from_json(record.body).content
    if content.text:
        return inert(" ".join(content.text.split()), 90)
    return words.ATTACHED.format(kinds=series(words.say_kinds(content.kinds)) or words.NO_WORDS)


def _require_privacy(request: Request, listing: str, page: int) -> None:
    if not request.is_private:
        raise UserError(words.NOT_HERE)
    if not (listing in (QUEUE, RECENT) or _MERGED.fullmatch(listing)) or not 0 <= page <= _LAST_PAGE:
        raise UserError(general.STALE_BUTTON)


def _fetch(request: Request, listing: str, offset: int, limit: int) -> Sequence[PostRecord]:
    uow, wall = request.uow, request.wall
    if listing == QUEUE:
        return open_reviews(uow.session, wall, offset, limit)
    if listing == RECENT:
        return acted_on(uow.session, wall, uow.now - max(1, uow.policy.keep_texts_days) * DAY, offset, limit)
    card = uow.session.get(Card, int(listing[1:]))
    if card is None or card.wall_id != wall.id or not card.message_id:
        raise UserError(general.STALE_BUTTON)
    return page_of_raid(uow.session, card, offset, limit)


def _heading(request: Request, listing: str, has_posts: bool) -> Words:
    if listing == QUEUE:
        count = count_open(request.uow.session, request.wall)
        return words.QUEUE.format(count=count) if count else words.QUEUE_EMPTY
    if listing == RECENT:
        return words.RECENT if has_posts else words.RECENT_EMPTY
    return words.MERGED_LIST


def _other_list(wall_id: int, listing: str) -> Json:
    label, other = (words.TO_RECENT, RECENT) if listing == QUEUE else (words.TO_QUEUE, QUEUE)
    return press(label, "queue", wall_id, other, 0)


def _list_line(uow: UnitOfWork, number: int, record: PostRecord) -> Text:
    mark, state, _ = words.STATES[state_of(record)]
    name, when = inert(sender_of(uow, record.sender_id).name, 24), ago(uow.now - record.changed_at)
    return lines(
        words.LIST_LINE.format(number=number, mark=mark, state=state, when=when, name=name),
        excerpt_of(record),
    )
