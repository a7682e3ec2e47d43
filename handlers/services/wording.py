"""Outside services: which are in use, and what they are sent."""

from moderation.services.offered import Services
from moderation.services.options import (
    SECOND_OPINION,
    SPAMMER_LISTS,
    online_list_of,
    opinion_of,
    spammer_file_of,
)
from rules.evaluation.rule import Rule
from storage.tables.walls import Wall
from translation.phrases import Words, html

_NO_LIST = html(
    "⚠️ No list of spammers is in use here, so <code>spammer</code> is unknown. "
    "A group's admins can choose one in /settings, if my host has set one up."
)
_NO_OPINION = html(
    "⚠️ The second opinion is not in use here, so for a doubtful message it is unknown. "
    "A group's admins can turn it on in /settings, if my host has set it up."
)
WHEN_SILENT = html("When no answer comes and the rule is undecided, admins get a card. Or choose:")
NOT_ASKED = html("A trial sends nothing to an outside service: it goes by the answers that I already have.")
_HAS_FILE = {True: html("My host has a list of their own."), False: html("My host has no list of their own.")}
_LIST_AT = html("The online list is at <code>{host}</code>.")
_NO_ONLINE_LIST = html("My host has set up no online list.")
_MODEL_AT = html("The model is <code>{model}</code>, at <code>{host}</code>.")
_NO_MODEL = html("My host has set up no model, so this does nothing yet.")
_IDS_LEAVE = html(
    "In a group that turns it on, I send your numeric id to a list of spammers at <code>{host}</code>. "
    "I keep its answer as long as I keep messages."
)
_TEXTS_LEAVE = html(
    "In a group that turns it on, I send the text and links of a doubtful message, without your name, to a "
    "language model at <code>{host}</code>. I keep its grades as long as I keep messages."
)


def on_offer(services: Services, option_name: str) -> list[Words]:
    """For the option's page in /settings."""
    if option_name == SPAMMER_LISTS.name:
        online = services.spammer_list
        where = _LIST_AT.format(host=online.host) if online else _NO_ONLINE_LIST
        return [_HAS_FILE[services.spammer_file is not None], where]
    if option_name == SECOND_OPINION.name:
        opinion = services.opinion
        return [_MODEL_AT.format(model=opinion.model, host=opinion.host) if opinion else _NO_MODEL]
    return []


def not_in_use(services: Services, wall: Wall, rule: Rule) -> list[Words]:
    has_list = spammer_file_of(services, wall) or online_list_of(services, wall)
    gaps = {
        "spammer": None if has_list else _NO_LIST,
        "opinion": None if opinion_of(services, wall) else _NO_OPINION,
    }
    return [gap for name, gap in gaps.items() if gap is not None and name in rule.term_names]


def what_leaves(services: Services) -> list[Words]:
    """For /privacy."""
    sent = ((_IDS_LEAVE, services.spammer_list), (_TEXTS_LEAVE, services.opinion))
    return [entry.format(host=endpoint.host) for entry, endpoint in sent if endpoint]
