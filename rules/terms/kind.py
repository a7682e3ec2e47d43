"""What sort of message it is, and where its links lead."""

from dataclasses import dataclass

from rules.evaluation.conditions import Condition, Junction, Not, join
from rules.evaluation.context import RuleContext
from rules.evaluation.links import is_invite, parse_link, read_site
from rules.language.errors import cite, suggest
from rules.language.written import Piece
from rules.terms.one_of import OneOf
from rules.terms.term import Clause, Cost, Found, YesNo
from translation.phrases import Phrase, phrase

# Telegram gives messages in a forum's General topic no number, and calls that topic 1 elsewhere.
_GENERAL_TOPIC = 1


def _kind(name: str, label: Phrase, help: Phrase, wording: Phrase, opposite: Phrase) -> YesNo:
    return YesNo(
        name=name,
        group="Kind",
        label=label,
        help=help,
        wording=wording,
        opposite=opposite,
        read=lambda context: name in context.facts.content.kinds,
    )


def _has_link_to(links: tuple[str, ...], site: str) -> bool:
    return any(parse_link(link).is_under(site) for link in links)


def _has_link_outside(links: tuple[str, ...], sites: tuple[str, ...]) -> bool:
    return any(not any(map(parse_link(link).is_under, sites)) for link in links)


def _read_site(piece: Piece) -> str:
    site = read_site(piece.text)
    if site is None:
        guess = read_site(f"{piece.text}.com") if piece.text.isalnum() else None
        suggestion = suggest(cite(guess)) if guess else phrase('For example: link to "example.com"')
        raise piece.mistake(phrase("{word} is not a site's address.", word=cite(piece.text)), suggestion)
    return site


def _read_topic(piece: Piece) -> str:
    if piece.text.lower() == "general":
        return str(_GENERAL_TOPIC)
    if not piece.text.isdecimal() or len(piece.text) > 12:
        suggestion = phrase("It is the last number in the topic's link, like: topic = 12")
        raise piece.mistake(phrase("A topic is given by its number."), suggestion)
    return str(int(piece.text))


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class _LinkOutside(OneOf):
    """Its list is read as a whole: one link must miss every site in it."""

    def check(self, clause: Clause, context: RuleContext) -> bool | None:
        links = context.facts.content.links
        return bool(links) and context.facts.scan(_has_link_outside, links, clause.values)

    def observe(self, clause: Clause, context: RuleContext) -> Found:
        return {}

    def say_found(self, clause: Clause, negated: bool, found: Found) -> str:
        return self.say(clause, negated, {})


def _links_to(context: RuleContext, site: str) -> bool:
    links = context.facts.content.links
    return bool(links) and context.facts.scan(_has_link_to, links, site)


_LINK = YesNo(
    name="link",
    group="Kind",
    label=phrase("Any link", context="term"),
    help=phrase("It has a link, be it in the text, behind words or on a button"),
    wording=phrase("the message has a link"),
    opposite=phrase("the message has no link"),
    read=lambda context: bool(context.facts.content.links),
)
_LINK_TO = OneOf(
    name="link to",
    group="Kind",
    label=phrase("Link to a site", context="term"),
    help=phrase("A link leads to one of these sites or their subdomains"),
    example='link to "example.com"',
    prompt=phrase("Which sites? Separate them with commas, like: example.com, example.org"),
    wording=phrase("the message links to {values}"),
    opposite=phrase("the message does not link to {values}"),
    cost=Cost.TEXT_SCAN,
    fits=_links_to,
    read_value=_read_site,
    say_value=str,
)
_LINK_OUTSIDE = _LinkOutside(
    name="link outside",
    group="Kind",
    label=phrase("Link, except to…", context="term"),
    help=phrase("A link leads anywhere but these sites"),
    example='link outside "wikipedia.org"',
    prompt=phrase("Which sites are allowed? Separate them with commas, like: wikipedia.org, github.com"),
    wording=phrase("the message links to a site other than {values}"),
    opposite=phrase("the message links to no site other than {values}"),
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
        label=phrase("Telegram invite", context="term"),
        help=phrase("A link leads to a Telegram group, channel, bot or person"),
        wording=phrase("the message links to a Telegram chat"),
        opposite=phrase("the message does not link to a Telegram chat"),
        cost=Cost.TEXT_SCAN,
        read=lambda context: any(map(is_invite, context.facts.content.links)),
    ),
    _kind(
        "forward",
        phrase("Forward", context="term"),
        phrase("It is forwarded"),
        phrase("the message is forwarded"),
        phrase("the message is not forwarded"),
    ),
    _kind(
        "buttons",
        phrase("Buttons", context="term"),
        phrase("It has buttons"),
        phrase("the message has buttons"),
        phrase("the message does not have buttons"),
    ),
    _kind(
        "external_reply",
        phrase("Reply to elsewhere", context="term"),
        phrase("It is a reply to another chat"),
        phrase("the message is a reply to another chat"),
        phrase("the message is not a reply to another chat"),
    ),
    _kind(
        "photo",
        phrase("Photo", context="term"),
        phrase("It has a photo"),
        phrase("the message has a photo"),
        phrase("the message does not have a photo"),
    ),
    _kind(
        "video",
        phrase("Video", context="term"),
        phrase("It has a video"),
        phrase("the message has a video"),
        phrase("the message does not have a video"),
    ),
    _kind(
        "sticker",
        phrase("Sticker", context="term"),
        phrase("It is a sticker"),
        phrase("the message is a sticker"),
        phrase("the message is not a sticker"),
    ),
    _kind(
        "voice",
        phrase("Voice message", context="term"),
        phrase("It is a voice message"),
        phrase("the message is a voice message"),
        phrase("the message is not a voice message"),
    ),
    _kind(
        "file",
        phrase("File", context="term"),
        phrase("It has a file"),
        phrase("the message has a file"),
        phrase("the message does not have a file"),
    ),
    _kind(
        "poll",
        phrase("Poll", context="term"),
        phrase("It is a poll"),
        phrase("the message is a poll"),
        phrase("the message is not a poll"),
    ),
    _kind(
        "contact",
        phrase("Contact card", context="term"),
        phrase("It is a contact card"),
        phrase("the message is a contact card"),
        phrase("the message is not a contact card"),
    ),
    _kind(
        "edited",
        phrase("Edited", context="term"),
        phrase("It is edited"),
        phrase("the message is edited"),
        phrase("the message is not edited"),
    ),
    OneOf(
        name="topic",
        group="Kind",
        label=phrase("Topic", context="term"),
        help=phrase("It is in one of these forum topics; General is 1"),
        example="topic = 12",
        prompt=phrase("Which topic? Send the last number in the topic's link."),
        wording=phrase("the message is in topic {values}"),
        opposite=phrase("the message is not in topic {values}"),
        fits=lambda context, topic: int(topic) == (context.facts.content.topic or _GENERAL_TOPIC),
        read_value=_read_topic,
        write_value=str,
        say_value=str,
    ),
)
