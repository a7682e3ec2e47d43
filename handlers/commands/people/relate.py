"""`/relate` and `/unrelate`."""

from handlers.commands.rules.rule import rule_key
from handlers.registry import button, command
from handlers.request import Request, UserError
from handlers.routing.guards import BRIEFLY, own_user_id, reply_briefly, require_private
from handlers.routing.targets import find_target, named, referred_to, require_target, sender_of
from handlers.screens.paging import Page
from handlers.telegram.sending import press, rows
from handlers.texts import inert, lines, paragraphs
from handlers.texts import people as words
from handlers.texts.members import help as member_help
from moderation.people import relations
from moderation.people.trust import read_trust
from storage.graph.edges import edges_stated_by
from storage.graph.replies import count_people_known_by
from translation.formats import decimal

_PAGE = 8
_USUAL_TRUST = 0.8


@command("relate", member_help.RELATE, usage=member_help.RELATE_USAGE)
def relate(request: Request) -> None:
    source_id, target = own_user_id(request), find_target(request)
    if target is None or not target.rest:
        if request.is_private and not request.text:
            list_edges(request)
        else:
            request.reply(words.RELATE_HOW, tidy_after=BRIEFLY, key=f"relate-how:{request.chat_id}")
        return
    if target.sender.id in (source_id, request.context.me.id):
        raise UserError(words.NOT_YOURSELF if target.sender.id == source_id else words.NOT_THE_BOT)
    word, *amount = target.rest.split(maxsplit=1)
    edge_type, trust = _read_type(word), read_trust(amount[0]) if amount else _USUAL_TRUST
    if trust is None:
        raise UserError(words.BAD_TRUST)
    try:
        relations.relate(request.uow, source_id, target.sender.id, edge_type, trust)
    except relations.TooManyEdgesError as error:
        raise UserError(
            words.TOO_MANY_TYPES.format(count=relations.MAX_TYPES)
            if error.is_of_types
            else words.TOO_MANY_EDGES.format(count=relations.MAX_EDGES)
        ) from None
    who = referred_to(request, target.sender)
    saved = words.RELATED.format(who=who, type=inert(edge_type), trust=decimal(trust))
    reply_briefly(request, lines(saved, words.ONE_WAY))


@command("unrelate", member_help.UNRELATE, usage=member_help.UNRELATE_USAGE)
def unrelate(request: Request) -> None:
    source_id, target = own_user_id(request), require_target(request)
    edge_type = _read_type(target.rest) if target.rest else None
    removed = relations.unrelate(request.uow, source_id, target.sender.id, edge_type)
    # In the group, only the type that was typed is repeated.
    unrelated = words.UNRELATED if request.is_private or edge_type else words.WHOLLY_UNRELATED
    said, types = unrelated if removed else words.NOT_RELATED, inert(", ".join(removed), 400)
    reply_briefly(request, said.format(who=referred_to(request, target.sender), types=types))


@button("edges")
def list_edges(request: Request) -> None:
    require_private(request)
    uow = request.uow
    edges = edges_stated_by(uow.session, request.user.id)
    page = Page.of(edges, request.number(0) if request.args else 0, _PAGE)
    listed = [
        words.EDGE_LINE.format(
            number=number,
            who=named(sender_of(uow, edge.target_id)),
            type=inert(edge.type),
            trust=decimal(edge.trust),
        )
        for number, edge in page.numbered
    ]
    removals = [
        press(
            words.REMOVE_EDGE.format(number=number),
            "unrelate",
            page.number,
            edge.target_id,
            rule_key(edge.type),
        )
        for number, edge in page.numbered
    ]
    known = count_people_known_by(uow.session, request.user.id)
    text = paragraphs(
        lines(words.EDGES_HEADING.format(count=len(edges)), listed) if edges else None,
        words.GROWN.format(count=known) if known else None,
        words.RELATE_HOW,
    )
    request.show(text, [*rows(removals, 4), page.arrows("edges")])


@button("unrelate")
def unrelate_from_list(request: Request) -> None:
    for edge in edges_stated_by(request.uow.session, request.user.id):
        # A type can be too long for a button, so the button carries its checksum.
        if (edge.target_id, rule_key(edge.type)) == (request.number(1), request.arg(2)):
            relations.unrelate(request.uow, request.user.id, edge.target_id, edge.type)
    list_edges(request)


def _read_type(word: str) -> str:
    edge_type = relations.edge_type_from(word)
    if edge_type is None:
        raise UserError(words.BAD_TYPE.format(count=relations.LONGEST_TYPE))
    return edge_type
