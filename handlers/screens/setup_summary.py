"""The end of `/setup`: each threshold, what it would have caught, and how the rules would change."""

from handlers.screens import setup_changes
from handlers.screens.navigation import policy_key, ticked
from handlers.telegram.sending import Keyboard, press, rows
from handlers.texts import Text, general, lines, paragraphs, plain
from handlers.texts import setup as words
from moderation.setup.findings import Finding
from moderation.setup.progress import FURTHER_QUESTIONS
from moderation.setup.samples import is_own, own_posts, text_of
from moderation.setup.survey import Setup
from rules.language.parser import parse_rule
from rules.scoring.thresholds import within_limits
from rules.setup_rules import is_about
from storage.engine.base import Json
from translation.formats import number
from translation.phrases import Words

_NUDGE = 0.05
# Catching this share of a wall's messages, and at least this many, is worth a warning.
_LARGE_SHARE, _MANY = 0.2, 5
# Past this, the changes to the rules get pages of their own.
_LONGEST_SUMMARY = 3500
_EXAMPLE_LENGTH = 200


def summary(setup: Setup) -> tuple[Words, Keyboard]:
    findings, wall_id, names = setup.findings(), setup.wall.id, setup.progress.by_urgency
    adjusters = [
        press(words.ADJUST.format(name=words.CLASSES_IN_BUTTONS[name]), "setupadjust", wall_id, name)
        for name in findings
    ]
    unclear = [name for name in names if name not in findings or findings[name].is_unclear]
    further = [_ask_further(setup, name) for name in unclear if name not in findings or _can_go_on(setup)]
    leaving = [press(general.BACK, "setupback", wall_id), press(words.CANCEL, "setupcancel", wall_id)]
    if not findings:
        return words.NOTHING_ANSWERED, [*rows(further, 1), leaving]
    found = paragraphs(
        words.SUMMARY,
        [_explained(setup, name, findings.get(name)) for name in names],
        None if setup.samples.posts else words.NO_RECENT,
    )
    changes, to_changes = setup.changes(), []
    kept = setup_changes.kept(setup, changes)
    text = paragraphs(found, setup_changes.listed(changes), kept)
    if len(plain(text)) > _LONGEST_SUMMARY:
        text = paragraphs(found, setup_changes.counted(changes), kept)
        to_changes = [press(words.SEE_CHANGES, "setupchanges", wall_id, 0)]
    save = press(words.SAVE, "setupsave", wall_id, policy_key(*setup.outcome()))
    return text, [to_changes, [save], *rows(further, 1), *rows(adjusters, 2), leaving]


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
    further = [_ask_further(setup, name)] if _can_go_on(setup) else []
    return text, [nudges, *rows(actions, 2), further, leaving]


def headline(name: str, finding: Finding) -> Text:
    label, choice = words.CLASS_NAMES[name], finding.choice
    if choice.action is None:
        return words.LET_THROUGH.format(name=label)
    threshold = number(choice.threshold, 2)
    if step := choice.next_step:
        entry = words.FINDINGS_IN_STEPS[choice.action]
        return entry.format(name=label, threshold=threshold, higher=number(step[1], 2))
    return words.FINDINGS[choice.action].format(name=label, threshold=threshold)


def _can_go_on(setup: Setup) -> bool:
    """The full survey has a fixed number of questions."""
    return not setup.progress.is_full


def _ask_further(setup: Setup, name: str) -> Json:
    label = words.CLASSES_IN_BUTTONS[name]
    entry = words.ASK_FURTHER.fill(count=FURTHER_QUESTIONS) if _can_go_on(setup) else words.ANSWER_NOW
    return press(entry.format(name=label), "setupmore", setup.wall.id, name)


def _explained(setup: Setup, name: str, finding: Finding | None) -> Text:
    if finding is None:
        entry = words.UNCHANGED if setup.answers(name) else words.NOT_ASKED
        return entry.format(name=words.CLASS_NAMES[name])
    acts, other = finding.choice.action is not None, setup.overruled(name)
    return lines(
        headline(name, finding),
        _caught(setup, name, finding.choice.threshold) if acts and setup.samples.posts else None,
        words.REMARKS[finding.remark] if finding.remark else None,
        words.OFTEN_MISSED if acts and setup.samples.is_often_missed(name) else None,
        words.OVERRULED.format(other=words.CLASS_NAMES[other[0]], count=other[1]) if other else None,
        _still_caught(setup, name) if finding.choice.action in (None, "flag") else None,
    )


def _still_caught(setup: Setup, name: str) -> str | None:
    rules = [parse_rule(source) for source in setup.outcome()[0] if source in setup.wall.rules]
    # Beside named kinds, `and abuse >= …` only narrows a rule.
    about = [
        rule for rule in rules if name in rule.classes or (rule.classes == {"abuse"} and is_about(rule, name))
    ]
    count = sum(rule.action.removes for rule in about)
    return words.STILL_CAUGHT.format(count=count) if count else None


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
    grades = setup.samples.typical(name, ()) or setup.samples.to_ask(name, ())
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
