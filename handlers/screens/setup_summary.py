"""The end of `/setup`: each threshold, what it would have caught, and how the rules would change."""

from collections.abc import Sequence

from handlers.screens.navigation import policy_key, ticked
from handlers.telegram.sending import Keyboard, press, rows
from handlers.texts import Text, general, inert, lines, paragraphs
from handlers.texts import setup as words
from moderation.setup.samples import is_own, own_posts, text_of
from moderation.setup.survey import Finding, Setup
from moderation.walls.rulebook import rules_of
from rules.scoring.thresholds import within_limits
from rules.setup_rules import is_about, is_general
from translation.formats import number
from translation.phrases import Words

_NUDGE = 0.05
# Catching this share of a wall's messages, and at least this many, is worth a warning.
_LARGE_SHARE, _MANY = 0.2, 5
# These keep the longest summary within one message.
_CHANGES_SHOWN, _OWN_RULES_SHOWN = 14, 3
_EXAMPLE_LENGTH = 200


def summary(setup: Setup) -> tuple[Words, Keyboard]:
    findings, wall_id = setup.findings(), setup.wall.id
    adjusters = [
        press(words.ADJUST.format(name=label), "setupadjust", wall_id, name)
        if name in findings
        else press(words.ANSWER_NOW.format(name=label), "setupagain", wall_id, name)
        for name in setup.progress.classes
        for label in [words.CLASSES_IN_BUTTONS[name]]
    ]
    leaving = [press(general.BACK, "setupback", wall_id), press(words.CANCEL, "setupcancel", wall_id)]
    if not findings:
        return words.NOTHING_ANSWERED, [*rows(adjusters, 2), leaving]
    sources, thresholds = setup.outcome()
    text = paragraphs(
        words.SUMMARY,
        [_explained(setup, name, findings.get(name)) for name in setup.progress.classes],
        None if setup.samples.posts else words.NO_RECENT,
        _own_rules(setup, list(findings)),
        _rule_changes(setup.wall.rules, sources),
    )
    save = press(words.SAVE, "setupsave", wall_id, policy_key(sources, thresholds))
    return text, [[save], *rows(adjusters, 2), leaving]


def adjustment(setup: Setup, name: str, finding: Finding) -> tuple[Text, Keyboard]:
    choice, wall_id = finding.choice, setup.wall.id
    nudges = [
        press(label, "setupnudge", wall_id, name, round(moved * 100))
        for label, step in ((words.STRICTER, -_NUDGE), (words.LOOSER, _NUDGE))
        if choice.action and (moved := within_limits(choice.threshold + step)) != choice.threshold
    ]
    actions = [
        press(ticked(label, action == (choice.action or "pass")), "setupaction", wall_id, name, action)
        for action, label in words.ACTIONS.items()
    ]
    text = paragraphs(
        _explained(setup, name, finding),
        _either_side(setup, name, choice.threshold) if choice.action else None,
    )
    leaving = [
        press(words.TO_SUMMARY, "setupshow", wall_id),
        press(words.ASK_AGAIN, "setupagain", wall_id, name),
    ]
    return text, [nudges, *rows(actions, 2), leaving]


def headline(name: str, finding: Finding | None) -> Text:
    label = words.CLASS_NAMES[name]
    if finding is None:
        return words.UNCHANGED.format(name=label)
    choice = finding.choice
    if choice.action is None:
        return words.LET_THROUGH.format(name=label)
    return words.FINDINGS[choice.action].format(name=label, threshold=number(choice.threshold, 2))


def _explained(setup: Setup, name: str, finding: Finding | None) -> Text:
    if finding is None:
        return headline(name, finding)
    acts, other = finding.choice.action is not None, setup.overruled(name)
    return lines(
        headline(name, finding),
        _caught(setup, name, finding.choice.threshold) if acts and setup.samples.posts else None,
        words.REMARKS[finding.remark] if finding.remark else None,
        words.OVERRULED.format(other=words.CLASS_NAMES[other[0]], count=other[1]) if other else None,
    )


def _caught(setup: Setup, name: str, threshold: float) -> str:
    caught, total = setup.samples.caught(name, threshold), len(setup.samples.posts)
    showing = sum(record.is_visible for record in own_posts(setup.uow, caught))
    entry = (
        words.CAUGHT_NONE if not caught else words.CAUGHT if showing == len(caught) else words.CAUGHT_SHOWING
    )
    said = entry.format(caught=number(len(caught)), count=total, showing=number(showing))
    return f"{said} {words.CAUGHT_MANY}" if len(caught) >= max(_MANY, total * _LARGE_SHARE) else said


def _either_side(setup: Setup, name: str, threshold: float) -> list[Text]:
    """The samples nearest to the threshold. What it catches on the wall comes before the pool."""
    grades = setup.samples.to_ask(name, ())
    rising = sorted(grades, key=grades.__getitem__)
    above = [*setup.samples.caught(name, threshold), *(key for key in rising if grades[key] >= threshold)]
    below = [key for key in reversed(rising) if grades[key] < threshold]
    shown = []
    for headings, keys in ((words.MILDEST_CAUGHT, above), (words.WORST_PASSED, below)):
        for key in keys:
            if text := text_of(setup.uow, setup.samples, name, key):
                shown.append(lines(headings[is_own(key)], words.hidden(text, _EXAMPLE_LENGTH)))
                break
    return shown


def _own_rules(setup: Setup, names: Sequence[str]) -> Text | None:
    follows = {
        rule.source: not rule.thresholds_used.isdisjoint(names)
        for rule in rules_of(setup.wall)
        if not is_general(rule) and any(is_about(rule, name) for name in names)
    }
    listed = [
        words.OWN_RULE_FOLLOWS.format(rule=inert(source, 80)) if follows[source] else inert(source, 80)
        for source in sorted(follows, key=lambda source: not follows[source])
    ]
    return lines(words.OWN_RULES, _first(listed, _OWN_RULES_SHOWN)) if listed else None


def _rule_changes(before: Sequence[str], after: Sequence[str]) -> Text | None:
    added = [words.ADDED.format(rule=inert(source, 110)) for source in after if source not in before]
    dropped = [words.DROPPED.format(rule=inert(source, 60)) for source in before if source not in after]
    changes = _first([*added, *dropped], _CHANGES_SHOWN)
    return words.FOLDED.format(lines(words.RULE_CHANGES, changes)) if changes else None


def _first(listed: Sequence[str], count: int) -> list[str]:
    return [*listed[:count], *([words.MORE.format(count=len(listed) - count)] if len(listed) > count else [])]
