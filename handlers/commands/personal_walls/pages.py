"""Reading a personal wall, and removing posts from it."""

from datetime import UTC, datetime

from handlers.commands.personal_walls.visits import owner_name, page_number, visited_wall
from handlers.effects.personal_walls import SHOW_READER
from handlers.registry import button
from handlers.request import Request, UserError
from handlers.routing.guards import require_private
from handlers.routing.targets import named, sender_of
from handlers.screens.paging import Page
from handlers.telegram.sending import press
from handlers.texts import Text, lines, paragraphs, shorten
from handlers.texts import walls as words
from moderation.personal_walls.publishing import PICTURE_FIELDS, remove_from_wall
from moderation.sanctions.manual import sanction_by_hand
from rules.evaluation.actions import Action
from storage.tables.personal_walls import WallPost, count_published, published_posts
from storage.tables.walls import Wall
from translation.formats import date

_PAGE = 5
_PREVIEW = 350


@button("readwall")
def read(request: Request) -> None:
    uow, personal = request.uow, visited_wall(request)
    wall, name = uow.wall(personal.wall_id), owner_name(request, personal)
    total = count_published(uow.session, wall.id)
    places = Page.of(range(total), page_number(request, 1), _PAGE)
    posts = published_posts(uow.session, wall.id, places.number * _PAGE, _PAGE)
    numbered = list(enumerate(posts, places.number * _PAGE + 1))
    heading = (words.PAGE_HEADING if posts else words.EMPTY).format(name=name, count=total)
    showing = [
        press(words.SHOW_NUMBER.format(number=number), "showpost", personal.key, post.id)
        for number, post in numbered
        if _has_more_to_show(post)
    ]
    removing = [
        press(words.REMOVE_NUMBER.format(number=number), "unpost", post.id)
        for number, post in numbered
        if request.user.id in (wall.owner_id, post.sender_id)
    ]
    request.show(
        paragraphs(heading, [_preview(request, number, post) for number, post in numbered]),
        [
            showing,
            removing,
            places.arrows("readwall", personal.key),
            [press(words.WRITE, "visit", personal.key)],
        ],
    )


@button("showpost")
def show_whole(request: Request) -> None:
    personal, post = visited_wall(request), request.uow.session.get(WallPost, request.number(1))
    if post is None or post.wall_id != personal.wall_id:
        raise UserError(words.POST_IS_GONE)
    SHOW_READER.emit(request.uow, request.chat_id, post_id=post.record_id)


@button("unpost")
def ask_to_remove(request: Request) -> None:
    wall, post = _removable(request)
    choices = [
        press(words.REMOVE, "dounpost", post.id, "remove"),
        press(words.KEEP, "dounpost", post.id, "keep"),
    ]
    bans = [press(words.REMOVE_AND_BAN, "dounpost", post.id, "ban")] if _may_ban(request, wall, post) else []
    question = words.REMOVE_THIS.format(who=named(sender_of(request.uow, post.sender_id)))
    request.reply(lines(question, _quote(post)), [choices, bans])


@button("dounpost")
def remove(request: Request) -> None:
    uow, (wall, post), choice = request.uow, _removable(request), request.arg(1)
    if choice == "keep":
        request.show(words.KEPT)
        return
    remove_from_wall(uow, wall, post, request.user.id)
    bans = choice == "ban" and _may_ban(request, wall, post)
    if bans:
        sanction_by_hand(uow, wall, request.user.id, sender_of(uow, post.sender_id), Action("ban"))
        request.person.picked_wall_id = wall.id
    request.show(words.REMOVED_AND_BANNED if bans else words.REMOVED)


def _removable(request: Request) -> tuple[Wall, WallPost]:
    """Removing works even on a closed wall, and while the operator has walls switched off."""
    require_private(request)
    post = request.uow.session.get(WallPost, request.number(0))
    if post is not None and post.published_at is not None:
        wall = request.uow.wall(post.wall_id)
        if request.user.id in (wall.owner_id, post.sender_id):
            return wall, post
    raise UserError(words.POST_IS_GONE)


def _may_ban(request: Request, wall: Wall, post: WallPost) -> bool:
    return request.user.id == wall.owner_id != post.sender_id


def _preview(request: Request, number: int, post: WallPost) -> Text:
    day = datetime.fromtimestamp(post.published_at or 0, UTC)
    heading = words.POST.format(
        number=number,
        who=words.linked_name(sender_of(request.uow, post.sender_id)),
        date=date(day),
        picture=words.WITH_PICTURE if PICTURE_FIELDS.intersection(post.original or {}) else "",
    )
    return lines(heading, _quote(post))


def _quote(post: WallPost) -> Text | None:
    text = _text_of(post)
    return words.QUOTE.format(text=shorten(text, _PREVIEW)) if text else None


def _has_more_to_show(post: WallPost) -> bool:
    original = post.original or {}
    # A page holds plain words, so a link behind them works only in the whole post.
    has_link = any(entity["type"] == "text_link" for entity in original.get("entities", ()))
    return not PICTURE_FIELDS.isdisjoint(original) or has_link or len(_text_of(post)) > _PREVIEW


def _text_of(post: WallPost) -> str:
    original = post.original or {}
    return str(original.get("text") or original.get("caption") or "")
