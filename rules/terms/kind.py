"""What sort of message it is, and where its links lead."""

from dataclasses import dataclass

from rules.evaluation.conditions import Condition, Junction, Not, join
from rules.evaluation.context import RuleContext
from rules.evaluation.links import Address, is_invite, parse_link, read_site
from rules.language.errors import cite
from rules.language.written import Piece
from rules.terms.one_of import OneOf
from rules.terms.term import Clause, Cost, YesNo

# Telegram gives messages in a forum's General topic no number, and calls that topic 1 elsewhere.
_GENERAL_TOPIC = 1


def _kind(name: str, label: str, noun: str, verb: str = "has") -> YesNo:
    denial = "is not" if verb == "is" else "does not have"
    return YesNo(
        name=name,
        group="Kind",
        label=label,
        help=f"It {verb} {noun}",
        wording=f"the message {verb} {noun}",
        opposite=f"the message {denial} {noun}",
        read=lambda context: name in context.facts.content.kinds,
    )


def _addresses(context: RuleContext) -> list[Address]:
    return (
        context.recall("addresses", lambda: [parse_link(link) for link in context.facts.content.links]) or []
    )


def _read_site(piece: Piece) -> str:
    site = read_site(piece.text)
    if site is None:
        guess = read_site(f"{piece.text}.com") if piece.text.isalnum() else None
        suggestion = f"Did you mean {cite(guess)}?" if guess else 'For example: link to "example.com"'
        raise piece.mistake(f"{cite(piece.text)} is not a site's address.", suggestion)
    return site


def _read_topic(piece: Piece) -> str:
    if piece.text.lower() == "general":
        return str(_GENERAL_TOPIC)
    if not piece.text.isdecimal() or len(piece.text) > 12:
        suggestion = "It is the last number in the topic's link, like: topic = 12"
        raise piece.mistake("A topic is given by its number.", suggestion)
    return str(int(piece.text))


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class _LinkOutside(OneOf):
    """Its list is read as a whole: one link must miss every site in it."""

    def check(self, clause: Clause, context: RuleContext) -> bool | None:
        return any(not any(map(address.is_under, clause.values)) for address in _addresses(context))

    def evidence(self, clause: Clause, negated: bool, context: RuleContext) -> str:
        return self.say(clause, negated, {})


def _links_to(context: RuleContext, site: str) -> bool:
    return any(address.is_under(site) for address in _addresses(context))


_LINK = YesNo(
    name="link",
    group="Kind",
    label="Any link",
    help="It has a link, be it in the text, behind words or on a button",
    wording="the message has a link",
    opposite="the message has no link",
    read=lambda context: bool(context.facts.content.links),
)
_LINK_TO = OneOf(
    name="link to",
    group="Kind",
    label="Link to a site",
    help="A link leads to one of these sites or their subdomains",
    example='link to "example.com"',
    prompt="Which sites? Separate them with commas, like: example.com, example.org",
    wording="the message links to {values}",
    opposite="the message does not link to {values}",
    cost=Cost.TEXT_SCAN,
    fits=_links_to,
    read_value=_read_site,
    say_value=str,
)
_LINK_OUTSIDE = _LinkOutside(
    name="link outside",
    group="Kind",
    label="Link, except to…",
    help="A link leads anywhere but these sites",
    example='link outside "wikipedia.org"',
    prompt="Which sites are allowed? Separate them with commas, like: wikipedia.org, github.com",
    wording="the message links to a site other than {values}",
    opposite="the message links to no site other than {values}",
    cost=Cost.TEXT_SCAN,
    fits=_links_to,
    read_value=_read_site,
    say_value=str,
)


def read_link_exceptions(condition: Condition) -> Condition:
    """Reads `link and not link to X` as `link outside X`.

    Taken clause by clause, it would let any advert through that also carried one allowed link.
    """
    if not isinstance(condition, Junction):
        return condition
    parts = [read_link_exceptions(part) for part in condition.parts]
    exceptions: dict[Condition, tuple[str, ...]] = {
        part: part.part.values
        for part in parts
        if isinstance(part, Not) and isinstance(part.part, Clause) and part.part.term is _LINK_TO
    }
    if exceptions and not condition.is_or and Clause(_LINK) in parts:
        sites = tuple(dict.fromkeys(site for sites in exceptions.values() for site in sites))
        outside = Clause(_LINK_OUTSIDE, operator="outside", values=sites)
        parts = [outside if part == Clause(_LINK) else part for part in parts if part not in exceptions]
    return join(parts, is_or=condition.is_or)


TERMS = (
    _LINK,
    _LINK_TO,
    _LINK_OUTSIDE,
    YesNo(
        name="invite",
        group="Kind",
        label="Telegram invite",
        help="A link leads to a Telegram group, channel, bot or person",
        wording="the message links to a Telegram chat",
        opposite="the message does not link to a Telegram chat",
        cost=Cost.TEXT_SCAN,
        read=lambda context: any(map(is_invite, context.facts.content.links)),
    ),
    _kind("forward", "Forward", "forwarded", "is"),
    _kind("buttons", "Buttons", "buttons"),
    _kind("external_reply", "Reply to elsewhere", "a reply to another chat", "is"),
    _kind("photo", "Photo", "a photo"),
    _kind("video", "Video", "a video"),
    _kind("sticker", "Sticker", "a sticker", "is"),
    _kind("voice", "Voice message", "a voice message", "is"),
    _kind("file", "File", "a file"),
    _kind("poll", "Poll", "a poll", "is"),
    _kind("contact", "Contact card", "a contact card", "is"),
    _kind("edited", "Edited", "edited", "is"),
    OneOf(
        name="topic",
        group="Kind",
        label="Topic",
        help="It is in one of these forum topics; General is 1",
        example="topic = 12",
        prompt="Which topic? Send the last number in the topic's link.",
        wording="the message is in topic {values}",
        opposite="the message is not in topic {values}",
        fits=lambda context, topic: int(topic) == (context.facts.content.topic or _GENERAL_TOPIC),
        read_value=_read_topic,
        write_value=str,
        say_value=str,
    ),
)
