"""`/mode`: carrying the rules out, or only watching."""

from handlers.registry import Right, button, command
from handlers.request import Request, UserError
from handlers.routing.admins import require
from handlers.screens.navigation import to_settings
from handlers.telegram.sending import press
from handlers.texts import explanations as words
from moderation.core.deeds import Deed
from translation.phrases import phrase

_SYNONYMS = {"watching": "watch", "enforcing": "enforce"}


@command("mode", phrase("enforce the rules, or only watch"), Right.ADMIN, usage="[watch|enforce]")
@button("mode", Right.ADMIN)
def mode(request: Request) -> None:
    wall, wanted = request.wall, request.args[0] if request.args else request.text.lower()
    wanted = _SYNONYMS.get(wanted, wanted)
    if wanted:
        if wanted not in words.MODES:
            raise UserError(words.MODE_WHICH)
        require(request, wall, Right.DELETE)
        if wall.is_watching != (wanted == "watch"):
            wall.is_watching = wanted == "watch"
            request.uow.audit(wall, request.user.id, Deed.MODE_SET, wanted)
    present, other = ("watch", "enforce") if wall.is_watching else ("enforce", "watch")
    request.show(
        words.MODES[present], [[press(words.SWITCH[other], "mode", wall.id, other)], to_settings(request)]
    )
