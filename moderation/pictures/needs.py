"""Whether a picture is worth downloading: only if seeing it could change what a rule says."""

from collections.abc import Callable, Iterable, Sequence
from enum import IntFlag
from functools import cache

from classifier.pictures import ocr
from classifier.pictures.image_model import load_image_model
from moderation.core.unit_of_work import UnitOfWork
from moderation.walls.options import Option
from rules.evaluation.conditions import Condition, Junction, signed
from rules.evaluation.context import RuleContext
from rules.evaluation.facts import Facts
from rules.evaluation.rule import Rule
from rules.terms.term import Clause, Ground
from storage.tables.pictures import labels_on
from storage.tables.walls import Wall
from translation.phrases import phrase


class Need(IntFlag):
    """What is wanted of a picture. The values are stored."""

    NOTHING = 0
    LOOKS = 1  # its hash and its descriptors
    MODEL = 2
    WORDS = 4


READS_PICTURES = Option(
    "picture_words",
    phrase("Words in pictures"),
    phrase("I judge the words in a picture like a caption."),
    True,
    {True: phrase("Read", context="setting"), False: phrase("Ignore", context="setting")},
    for_personal_walls=True,
)

WORD_TERMS = frozenset({"text has", "text matches", "link", "link to", "link outside", "invite"})
# These describe how someone types. A poster in capitals is not shouting, and a screenshot is no wall of text.
_TYPING_TERMS = frozenset({"length", "caps", "emoji", "script"})

WallTest = Callable[[UnitOfWork, Wall], bool]
_HASH_TESTS: list[WallTest] = []


def needs_hashes(test: WallTest) -> WallTest:
    """`test(uow, wall)`: whether any picture has been reported that counts on this wall."""
    _HASH_TESTS.append(test)
    return test


def judges_picture_words(rule: Rule) -> bool:
    # Only what was typed is sent for a second opinion.
    return _TYPING_TERMS.isdisjoint(rule.term_names) and "opinion" not in rule.term_names


def can_read(wall: Wall) -> bool:
    return READS_PICTURES.of(wall) and ocr.is_usable()


def model_labels(uow: UnitOfWork) -> Sequence[str]:
    """The bot loaded the model when it started, so this is no wait."""
    return load_image_model(uow.policy.image_model).labels if uow.policy.image_model else ()


def unknown_labels(uow: UnitOfWork, wall: Wall, rule: Rule) -> list[str]:
    """Those that the rule names, and neither a lesson nor the operator's model gives."""
    if not rule.picture_labels:
        return []
    return sorted(rule.picture_labels.difference(labels_on(uow.session, wall), model_labels(uow)))


def needs_of(uow: UnitOfWork, wall: Wall, rules: Iterable[Rule], facts: Facts, tried: Need) -> Need:
    """What has not been tried yet, and could make a rule hold for this post."""
    taught = cache(lambda: labels_on(uow.session, wall))
    has_reported_pictures = cache(lambda: any(test(uow, wall) for test in _HASH_TESTS))

    def need_for(clause: Clause, rule: Rule) -> Need:
        if clause.term.group == "Pictures":
            from_lessons = Need.LOOKS if clause.subject in taught() else Need.NOTHING
            return from_lessons | (Need.MODEL if clause.subject in model_labels(uow) else Need.NOTHING)
        if clause.term.group == "Community":
            return Need.LOOKS if Need.LOOKS not in tried and has_reported_pictures() else Need.NOTHING
        asks_for_words = clause.term.group == "Content" or clause.term.name in WORD_TERMS
        return (
            Need.WORDS if asks_for_words and can_read(wall) and judges_picture_words(rule) else Need.NOTHING
        )

    context, needs = RuleContext(facts), Need.NOTHING
    for rule in rules:
        open_clauses = {clause: need for clause in rule.clauses if (need := need_for(clause, rule) & ~tried)}
        if any(need & ~needs for need in open_clauses.values()) and _may_hold(
            rule.plan, context, open_clauses
        ):
            for need in open_clauses.values():
                needs |= need
    return needs


def _may_hold(condition: Condition, context: RuleContext, open_clauses: dict[Clause, Need]) -> bool:
    if isinstance(condition, Junction):
        parts = (_may_hold(part, context, open_clauses) for part in condition.parts)
        return any(parts) if condition.is_or else all(parts)
    clause, _ = signed(condition)
    # The sender's record is open too: it counts this post if its picture gets it removed.
    return (
        clause in open_clauses or clause.term.ground is Ground.RECORD or condition.holds(context) is not False
    )
