"""What gives a spammer away, besides the grade of their words."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from rules.evaluation.context import RuleContext
from rules.terms.behaviour import Windowed
from rules.terms.measure import Measure
from rules.terms.one_of import OneOf
from rules.terms.scales import COMPARISONS, COUNT, GRADE
from rules.terms.term import Clause, Cost, Found, Ground, YesNo
from translation.phrases import Phrase, phrase

BIO_TERMS = ("bio has", "bio.spam")
_NO_BIO = phrase("the sender's bio could not be read")
_NO_POSTS = phrase("the sender has no earlier message that stayed")
_IMITATIONS = {
    "admin": phrase("the sender's name imitates an admin's"),
    "group": phrase("the sender's name imitates the group's"),
}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class _Posts(Measure):
    def check(self, clause: Clause, context: RuleContext) -> bool | None:
        # A regular has thousands, and counting one past the limit settles any comparison.
        limit = clause.values[0]
        found = context.recall((self, limit), context.facts.posts, int(limit) + 1)
        return COMPARISONS[clause.operator](found or 0, limit)

    def say(self, clause: Clause, negated: bool, thresholds: Mapping[str, float]) -> str:
        if (clause.operator, clause.values[0], negated) == ("=", 0, False):
            return str(_NO_POSTS)
        return super().say(clause, negated, thresholds)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class _Impersonates(YesNo):
    def observe(self, clause: Clause, context: RuleContext) -> Found:
        return {"whom": context.facts.impersonated()}

    def say_found(self, clause: Clause, negated: bool, found: Found) -> str:
        return str(_IMITATIONS.get(found["whom"], self.opposite))


def _bio_has(context: RuleContext, words: str) -> bool | None:
    bio = context.recall("bio", context.facts.bio)
    return None if bio is None else bool(context.facts.has_phrase(bio, words))


def _spam_grade(
    name: str,
    label: Phrase,
    help: Phrase,
    wording: Phrase,
    cost: Cost,
    text_of: Callable[[RuleContext], str | None],
    missing: Phrase | None = None,
) -> Measure:
    def read(context: RuleContext, _: Clause) -> float | None:
        text = text_of(context)
        return None if text is None else context.facts.spam_grade_of(text)

    return Measure(
        name=name,
        group="Spammers",
        label=label,
        help=help,
        typical=(f"{name} >= 0.9", f"{name} >= 0.97", f"{name} >= 0.7"),
        wording=wording,
        missing=missing,
        scale=GRADE,
        bare_minimum=0.9,
        cost=cost,
        ground=Ground.SENDER,
        needs_model=True,
        read=read,
    )


TERMS = (
    _Posts(
        name="posts",
        group="Spammers",
        label=phrase("Earlier messages", context="term"),
        help=phrase("The sender's earlier messages that stayed on this wall"),
        typical=("posts < 3", "posts = 0", "posts < 10"),
        wording=phrase(
            "the sender has {amount} earlier message that stayed",
            "the sender has {amount} earlier messages that stayed",
        ),
        scale=COUNT,
        cost=Cost.COUNT,
        ground=Ground.SENDER,
        read=lambda context, _: context.facts.posts(None),
    ),
    YesNo(
        name="disguised",
        group="Spammers",
        label=phrase("Disguised words", context="term"),
        help=phrase("Several words are disguised: by mixed alphabets, styled or invisible letters, or gaps"),
        wording=phrase("the text has disguised words"),
        opposite=phrase("the text is not disguised"),
        cost=Cost.TEXT_SCAN,
        needs_model=True,
        read=lambda context: context.facts.is_disguised(),
    ),
    Windowed(
        name="copies",
        group="Spammers",
        label=phrase("Many post the same", context="term"),
        help=phrase("How many senders posted nearly this message in the period, this one included"),
        typical=("copies(10m) >= 3", "copies(10m) >= 5", "copies(1h) >= 5"),
        wording=phrase(
            "{amount} sender posted nearly this message {window}",
            "{amount} senders posted nearly this message {window}",
        ),
        scale=COUNT,
        cost=Cost.COMPARISON,
        takes_everywhere=False,
        read=lambda context, clause: context.facts.copies(clause.arguments[0]),
    ),
    Windowed(
        name="joins",
        group="Spammers",
        label=phrase("Many join at once", context="term"),
        help=phrase("How many people joined or asked to in the period"),
        typical=("joins(1m) > 10", "joins(10m) > 20", "joins(1h) > 50"),
        wording=phrase("{amount} person joined {window}", "{amount} people joined {window}"),
        scale=COUNT,
        ground=Ground.SENDER,
        takes_everywhere=False,
        read=lambda context, clause: context.facts.joins(clause.arguments[0]),
    ),
    _spam_grade(
        "name.spam",
        phrase("Advert as a name", context="term"),
        phrase("The spam grade of the sender's name"),
        phrase("the spam grade of the sender's name is {amount}"),
        Cost.MODEL,
        lambda context: context.facts.sender.name,
    ),
    _spam_grade(
        "bio.spam",
        phrase("Advert in the bio", context="term"),
        phrase("The spam grade of the sender's bio; 0 without one"),
        phrase("the spam grade of the sender's bio is {amount}"),
        Cost.FETCH,
        lambda context: context.recall("bio", context.facts.bio),
        _NO_BIO,
    ),
    OneOf(
        name="bio has",
        group="Spammers",
        label=phrase("Bio has words", context="term"),
        help=phrase("The sender's bio has any of these words"),
        example='bio has "casino"',
        prompt=phrase("Which words in the sender's bio? Separate them with commas."),
        wording=phrase("the sender's bio has {values}"),
        opposite=phrase("the sender's bio does not have {values}"),
        missing=_NO_BIO,
        cost=Cost.FETCH,
        ground=Ground.SENDER,
        fits=_bio_has,
    ),
    YesNo(
        name="bot",
        group="Spammers",
        label=phrase("Is a bot", context="term"),
        help=phrase("The sender is a Telegram bot"),
        wording=phrase("the sender is a bot"),
        opposite=phrase("the sender is not a bot"),
        ground=Ground.SENDER,
        read=lambda context: context.facts.sender.is_bot,
    ),
    _Impersonates(
        name="impersonates",
        group="Spammers",
        label=phrase("Poses as an admin", context="term"),
        help=phrase("The sender's name or @name imitates an admin's, or the group's title"),
        wording=phrase("the sender's name imitates an admin's or the group's"),
        opposite=phrase("the sender's name imitates neither an admin's nor the group's"),
        cost=Cost.COUNT,
        ground=Ground.SENDER,
        read=lambda context: context.facts.impersonated() is not None,
    ),
)
