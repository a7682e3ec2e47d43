"""What a member sees of their own removals and sanctions, in private."""

from handlers.registry import button, deep_link
from handlers.request import Request, wall_name
from handlers.routing.guards import require_private
from handlers.screens.members.cases import cases_page
from handlers.texts import lines, paragraphs
from handlers.texts.members import appeals as words
from moderation.people.members import member_of
from moderation.review.appeals import obstacle_in
from moderation.review.cases import Case, cases_of
from storage.tables.challenges import walls_asking


@deep_link("cases")
@button("cases")
def show_own_cases(request: Request) -> None:
    require_private(request)
    if not offer_own_cases(request, request.number(0) if request.args else 0):
        request.show(words.NOTHING)


def offer_own_cases(
    request: Request, page: int = 0, *, only_current: bool = False, only_where_seen: bool = False
) -> bool:
    """False, with nothing said, if there are none."""
    uow, person_id = request.uow, request.user.id
    cases, asking = cases_of(uow, person_id), walls_asking(uow.session, person_id)
    if only_where_seen:
        cases = [case for case in cases if _was_seen(request, case)]
    if not asking and not (any(map(_is_current, cases)) if only_current else cases):
        return False
    text, buttons = cases_page(uow, cases, page)
    captchas = lines(words.AWAITS_CAPTCHA.format(title=wall_name(wall)) for wall in asking)
    request.show(paragraphs(captchas, text), buttons)
    return True


def _was_seen(request: Request, case: Case) -> bool:
    """Anyone can ban a stranger from a group of their own, with an advert for its title or the reason."""
    member = member_of(request.uow, case.wall, case.person_id)
    return case.record is not None or member.last_posted_at is not None or member.joined_at is not None


def _is_current(case: Case) -> bool:
    return case.keeps_out or case.is_under_appeal or obstacle_in(case) in (None, "waiting")
