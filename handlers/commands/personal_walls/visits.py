"""Finding a personal wall, and writing on it."""

from handlers.commands.personal_walls.wall import require_walls
from handlers.registry import answer, button, command, deep_link
from handlers.request import Request, UserError
from handlers.routing.targets import sender_of
from handlers.screens.paging import Page
from handlers.telegram.picture_files import is_shown_as_picture
from handlers.telegram.posts import read_post
from handlers.telegram.sending import press
from handlers.texts import paragraphs
from handlers.texts import walls as words
from handlers.texts.members import help as member_help
from moderation.people.relations import FRIEND
from moderation.personal_walls.access import limit_reached
from moderation.personal_walls.publishing import write_on_wall
from moderation.sanctions.in_force import sanction_in_force
from moderation.walls.lifecycle import may_own_wall
from rules.language.durations import describe_duration
from storage.tables.personal_walls import (
    PersonalWall,
    count_published,
    listed_walls,
    lock_wall,
    wall_with_key,
)

_PAGE = 8
_LAST_PAGE = 10**6
# Something sent to the bot long after a visit is unlikely to be meant for that wall.
_WRITING_SECONDS = 3600


def visited_wall(request: Request) -> PersonalWall:
    """The wall whose key is the request's first argument, if this person may see it."""
    require_walls(request)
    personal = wall_with_key(request.uow.session, request.arg(0))
    if personal is None:
        raise UserError(words.NO_SUCH_WALL)
    owner_id = request.uow.wall(personal.wall_id).chat_id
    if not may_own_wall(request.uow, owner_id) or (not personal.is_open and owner_id != request.user.id):
        raise UserError(words.CLOSED)
    return personal


def owner_name(request: Request, personal: PersonalWall) -> str:
    return words.name_of(sender_of(request.uow, request.uow.wall(personal.wall_id).chat_id))


def page_number(request: Request, index: int) -> int:
    return max(0, min(request.number(index), _LAST_PAGE)) if len(request.args) > index else 0


@command("walls", member_help.WALLS, place="private")
@button("walls")
def list_walls(request: Request) -> None:
    require_walls(request)
    uow, number = request.uow, page_number(request, 0)
    found = listed_walls(uow.session, request.user.id, FRIEND, number * _PAGE, _PAGE + 1)
    page = Page(found[:_PAGE], number, _PAGE, has_more=len(found) > _PAGE)
    choices = []
    for key, owner_id, is_friend in page.items:
        label = words.FRIENDS_WALL if is_friend else words.PUBLIC_WALL
        choices.append([press(label.format(name=words.name_of(sender_of(uow, owner_id))), "visit", key)])
    request.found_wall = None
    text = paragraphs(words.LIST_HEADING if found else words.LIST_EMPTY, words.LIST_NOTE)
    request.show(text, [*choices, page.arrows("walls")])


@deep_link("wall")
@button("visit")
def visit(request: Request) -> None:
    personal = visited_wall(request)
    posts = count_published(request.uow.session, personal.wall_id)
    _keep_writing(request, personal)
    request.reply(
        paragraphs(
            words.VISITING.format(name=owner_name(request, personal), count=posts), words.HOW_TO_WRITE
        ),
        [[press(words.READ, "readwall", personal.key, 0)]],
    )


@answer("wallpost")
def write(request: Request) -> None:
    uow, post = request.uow, read_post(request.message)
    personal = lock_wall(uow.session, visited_wall(request).wall_id)
    wall = uow.wall(personal.wall_id)
    if post is not None and post.sent_at > request.number(1):
        again = [[press(words.WRITE, "visit", personal.key)]]
        request.reply(words.STOPPED_WRITING.format(name=owner_name(request, personal)), again)
        return
    if post is None or not ("text" in request.message or is_shown_as_picture(post)):
        raise UserError(words.ONLY_TEXT_AND_PICTURES)
    _keep_writing(request, personal)
    # One refusal waits at a time, and none reaches the owner.
    key = f"wall-refusal:{request.chat_id}"
    if sanction := sanction_in_force(uow, wall, request.user.id):
        request.reply(words.shut_out(sanction.ends_at, uow.now), key=key)
    elif limit := limit_reached(uow, wall, post):
        refusal = words.TOO_MANY if limit.is_per_visitor else words.WALL_IS_BUSY
        request.reply(refusal.format(count=limit.posts, duration=describe_duration(limit.seconds)), key=key)
    else:
        write_on_wall(uow, wall, post)


def _keep_writing(request: Request, personal: PersonalWall) -> None:
    request.expect("wallpost", personal.key, int(request.uow.now) + _WRITING_SECONDS)
