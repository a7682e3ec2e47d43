"""`/audit`: what admins did through the bot."""

from handlers.registry import Right, button, command
from handlers.request import Request, UserError
from handlers.routing.targets import named, sender_of
from handlers.screens.paging import Page
from handlers.texts import Text, cards, general, inert, lines, paragraphs
from handlers.texts import explanations as words
from storage.tables.audit import AuditEntry, audit_entries

_PAGE = 10
_LAST_PAGE = 100_000


@command("audit", "what admins did through me", Right.ADMIN, place="private")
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
    admin = sender_of(uow, entry.admin_id)
    deed = words.AUDIT_LINE.format(
        when=cards.ago(uow.now - entry.at),
        admin=words.ANONYMOUS if admin.is_channel else inert(admin.name or str(admin.id), 32),
        action=entry.action,
        subject=Text(" ") + named(sender_of(uow, entry.subject_id)) if entry.subject_id else "",
    )
    return lines(deed, inert(entry.detail, 180) if entry.detail else None)
