"""What saving `/setup` would add to the rules, change in them and remove from them."""

from collections.abc import Sequence

from handlers.screens.paging import Page
from handlers.telegram.sending import Keyboard, press
from handlers.texts import Text, inert, lines, paragraphs, shorten
from handlers.texts import setup as words
from moderation.setup.survey import Setup
from rules.evaluation.rule import Rule
from rules.language.summary import summarise_rule
from rules.setup_rules import Change

# These keep a page within one message.
_RULE_LENGTH, _PAGE = 300, 5


def listed(changes: Sequence[Change]) -> Text:
    added = [words.ADDED.format(rule=_said(each.after)) for each in changes if each.after and not each.before]
    changed = [_changed(each.before, each.after) for each in changes if each.before and each.after]
    gone = [
        words.DROPPED.format(rule=_said(each.before)) for each in changes if each.before and not each.after
    ]
    sections = ((words.RULES_ADDED, added), (words.RULES_CHANGED, changed), (words.RULES_REMOVED, gone))
    return paragraphs(lines(heading, entries) for heading, entries in sections if entries)


def counted(changes: Sequence[Change]) -> Text:
    """For changes that are too many to list beside the thresholds."""
    added, removed = sum(not each.before for each in changes), sum(not each.after for each in changes)
    return words.CHANGE_COUNTS.format(added=added, changed=len(changes) - added - removed, removed=removed)


def kept(setup: Setup, changes: Sequence[Change]) -> Text | None:
    count = len(setup.wall.rules) - sum(each.before is not None for each in changes)
    if not changes:
        return words.NO_CHANGES.format()
    return words.RULES_KEPT.format(count=count) if count else None


def changes_page(setup: Setup, number: int) -> tuple[Text, Keyboard]:
    changes = setup.changes()
    page = Page.of(changes, number, _PAGE)
    text = paragraphs(listed(page.items), None if page.has_more else kept(setup, changes))
    wall_id = setup.wall.id
    return text, [page.arrows("setupchanges", wall_id), [press(words.TO_SUMMARY, "setupshow", wall_id)]]


def _changed(before: Rule, after: Rule) -> Text:
    if before.source != after.source:
        return words.REWRITTEN.format(before=_said(before), after=_said(after))
    is_grave = after.action.punishes or after.restricts
    return (words.PUNISHES_AT_NEW_THRESHOLD if is_grave else words.AT_NEW_THRESHOLD).format(rule=_said(after))


def _said(rule: Rule) -> str:
    has_owners_words = '"' in rule.source or "@" in rule.source
    return (inert if has_owners_words else shorten)(summarise_rule(rule), _RULE_LENGTH)
