"""Why a post was judged as it was."""

from collections.abc import Iterable

from handlers.texts import Text, inert, lines, shorten
from handlers.texts import explanations as words
from moderation.core.unit_of_work import UnitOfWork
from moderation.learning.text_lessons import TEACHABLE, graded_text
from rules.evaluation.evidence import EnglishEvidence, Evidence, read_evidence
from rules.preset_sentences import PRESET_SENTENCES
from rules.terms.content import say_class
from storage.engine.base import Json
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall
from translation.formats import number, series
from translation.phrases import Words

_OTHER_RULES_SHOWN = 2
# About a line on a phone.
_SHORT_FORMULA = 30
_NOTABLE_GRADE = 0.5
_NOTABLE_MOVE = 0.1


def reasons_for(
    uow: UnitOfWork, wall: Wall, record: PostRecord, *, in_public: bool = False, formulas: bool = False
) -> Text:
    """In public, neither a removed message's words nor anyone's profile is given away."""
    first, *others = (record.reasons or {}).get("matches") or [None]
    return lines(
        words.RULE.format(rule=_named(record.rule, 400, formulas)) if record.rule else None,
        _grounds(first, in_public) if first else None,
        [
            words.ALSO.format(rule=_named(match["rule"], 150, formulas))
            for match in others[:_OTHER_RULES_SHOWN]
        ],
        _weightiest(uow, wall, record) if record.is_visible or not in_public else None,
    )


def say_evidence(evidence: Iterable[Evidence | EnglishEvidence], in_public: bool) -> str:
    told = (words.FROM_PROFILE if in_public and item.reveals_profile else item for item in evidence)
    return shorten("; ".join(dict.fromkeys(map(str, told))), 500)


def class_to_explain(record: PostRecord) -> str | None:
    """The class that the rule found or, where no rule matched, any that stands out."""
    if record.class_name or record.rule:
        return record.class_name
    scores = record.scores or {}
    highest = max(TEACHABLE, key=lambda name: scores.get(name, 0))
    return highest if scores.get(highest, 0) >= _NOTABLE_GRADE else None


def _named(source: str, limit: int, formulas: bool) -> Words:
    """Admins know the formulas that they wrote, but not those of a preset."""
    if not formulas and len(source) > _SHORT_FORMULA and source in PRESET_SENTENCES:
        return PRESET_SENTENCES[source]
    return inert(source, limit)


def _grounds(match: Json, in_public: bool) -> Text:
    entry = words.UNDECIDED if match["undecided"] else words.BECAUSE
    return entry.format(evidence=say_evidence(read_evidence(match["evidence"]), in_public))


def _weightiest(uow: UnitOfWork, wall: Wall, record: PostRecord) -> str | None:
    name = class_to_explain(record)
    text = graded_text(uow, wall, record) if name else ""
    if name is None or not text:
        return None
    if wall.lessons_version and name in (record.scores or {}):
        untaught = uow.grader.untaught(wall, text).scores[name]
        if (record.scores or {})[name] - untaught >= _NOTABLE_MOVE:
            # The model's own weights would point at words that did not decide.
            return words.TAUGHT.format(name=say_class(name), before=number(untaught, 2))
    weightiest = uow.grader.weightiest_words(text, name)
    return words.WEIGHTIEST.format(words=series(map(inert, weightiest))) if weightiest else None
