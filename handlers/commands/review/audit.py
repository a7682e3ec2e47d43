"""`/audit`: what admins did through the bot."""

from handlers.registry import Right, button, command
from handlers.request import Request, UserError
from handlers.routing.targets import named, sender_of
from handlers.screens.paging import Page
from handlers.texts import Text, general, inert, lines, paragraphs
from handlers.texts import explanations as words
from handlers.texts.audit import DEEDS, RULE_COUNT, SOMEONE
from handlers.texts.members.times import ago
from moderation.core.deeds import Deed
from moderation.learning.text_lessons import spoken_label
from moderation.walls.options import OPTIONS
from storage.tables.audit import AuditEntry, audit_entries
from translation.phrases import Words, phrase

_PAGE = 10
_LAST_PAGE = 100_000


@command("audit", phrase("what admins did through me"), Right.ADMIN, place="private")
@button("audit", Right.ADMIN)
def audit(request: Request) -> None:
    number = request.number(0) if request.args else 0
    if not request.is_private or not 0 <= number <= _LAST_PAGE:
        raise UserError(general.STALE_BUTTON)
    found = audit_entries(request.uow.session, request.wall, number * _PAGE, _PAGE + 1)
    page = Page(found[:_PAGE], number, _PAGE, len(found) > _PAGE)
    listed = [_line(request, entry) for entry in page.items]
    request.show(
        paragraphs(words.AUDIT, listed) if listed else words.AUDIT_EMPTY,
        [page.arrows("audit", request.wall.id)],
    )


def _line(request: Request, entry: AuditEntry) -> Text:
    uow = request.uow
    sender = sender_of(uow, entry.admin_id)
    admin = words.ANONYMOUS if sender.is_channel else inert(sender.name or str(sender.id), 32)
    person = named(sender_of(uow, entry.subject_id)) if entry.subject_id else None
    if entry.action in DEEDS:
        deed = DEEDS[entry.action].format(
            admin=admin, person=person or SOMEONE, label=spoken_label(entry.detail)
        )
    else:
        # The first release stored the English that follows the admin's name.
        deed = Text(" ").join(part for part in (admin, entry.action, person) if part)
    detail = _say_detail(entry)
    return lines(
        Text("<i>{}</i> – {}").format(ago(uow.now - entry.at), deed),
        inert(detail, 180) if detail else None,
    )


def _say_detail(entry: AuditEntry) -> Words:
    match entry.action:
        case Deed.TEXT_TAUGHT:
            return ""
        case Deed.TEXT_LESSON_REMOVED:
            return spoken_label(entry.detail)
        case Deed.RULES_IMPORTED:
            return RULE_COUNT.fill(count=int(entry.detail))
        case Deed.OPTION_SET:
            name, _, value = entry.detail.partition("=")
            if option := OPTIONS.get(name):
                choices = {str(choice): label for choice, label in option.choices.items()}
                return f"{option.label}: {choices.get(value, value)}"
    return entry.detail
