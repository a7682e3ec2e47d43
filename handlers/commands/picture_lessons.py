"""The button under a picture lesson."""

from handlers.registry import Right, button
from handlers.request import Request
from handlers.wording import pictures
from moderation.picture_lessons import remove_picture_lesson


@button("unteach_picture", right=Right.DELETE)
def undo_lesson(request: Request) -> None:
    was_there = remove_picture_lesson(request.desk, request.wall, request.user.id, request.number(0))
    request.show(pictures.UNDONE if was_there else pictures.ALREADY_UNDONE)
