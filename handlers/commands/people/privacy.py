"""`/privacy` and `/forgetme`."""

from handlers.registry import button, command
from handlers.request import Request, UserError
from handlers.routing.guards import require_private
from handlers.services.wording import what_leaves
from handlers.telegram.sending import press
from handlers.texts import general, paragraphs
from handlers.texts import privacy as words
from handlers.texts.members import help as member_help
from moderation.core.unit_of_work import DAY
from moderation.privacy.erasure import ask_to_be_forgotten
from rules.language.durations import describe_duration

_SHOWN_SECONDS = 300
# A button found in an old chat may be pressed by accident.
_CONFIRM_SECONDS = 3600


@command("privacy", member_help.PRIVACY)
def privacy(request: Request) -> None:
    seconds = max(1, round(request.uow.policy.keep_texts_days * DAY))
    days, rest = divmod(seconds, DAY)
    texts = words.DAYS.format(count=days) if days and not rest else describe_duration(seconds)
    key = None if request.is_private else f"privacy:{request.chat_id}"
    text = paragraphs(words.KEPT.format(texts=texts), what_leaves(request.uow.policy.services))
    request.reply(text, tidy_after=_SHOWN_SECONDS, key=key)


@command("forgetme", member_help.FORGETME, place="private")
def forget_me(request: Request) -> None:
    choices = [press(words.ERASE, "forget", int(request.uow.now)), press(words.KEEP, "remember")]
    request.reply(words.CONFIRM, [choices])


@button("forget")
def confirm(request: Request) -> None:
    require_private(request)
    if request.uow.now > request.number(0) + _CONFIRM_SECONDS or "message_id" not in request.message:
        raise UserError(general.STALE_BUTTON)
    request.show(words.ERASING)
    ask_to_be_forgotten(request.uow, request.user.id, request.message["message_id"])


@button("remember")
def decline(request: Request) -> None:
    require_private(request)
    request.show(words.NOTHING_ERASED)
