"""Who is posting."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from rules.evaluation.context import RuleContext
from rules.language.errors import cite
from rules.language.spelling import quote, tidy
from rules.language.written import Piece, WrittenClause
from rules.terms.measure import Measure
from rules.terms.one_of import OneOf, read_words, say_quoted
from rules.terms.people import read_person, say_person
from rules.terms.scales import GRADE, NUMBER, PERIOD, parse_number
from rules.terms.term import Clause, Cost, Found, Ground, YesNo
from translation.formats import any_of
from translation.phrases import phrase

# Translators: {subject} is an attribute as the rule names it, such as "city".
_PROFILE_IS_NOT = phrase("the {subject} in the sender's profile is not {amount}")


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class _Profile(Measure):
    """An attribute is compared as a number with a number, and otherwise as words."""

    @property
    def form(self) -> str:
        return "profile.ATTRIBUTE"

    def bind(self, written: WrittenClause) -> Clause:
        is_equality = written.operator is not None and written.operator.text in ("=", "!=")
        is_number = len(written.values) == 1 and written.values[0].kind == "amount"
        if written.operator is None or is_number or not is_equality:
            return super().bind(written)
        self.refuse_arguments(written)
        words = tuple(dict.fromkeys(map(read_words, written.values)))
        return Clause(self, written.head.text.partition(".")[2], operator=written.operator.text, values=words)

    def write(self, clause: Clause) -> str:
        if not _compares_words(clause):
            return super().write(clause)
        return f"{self.write_head(clause)} {clause.operator} {', '.join(map(quote, clause.values))}"

    def check(self, clause: Clause, context: RuleContext) -> bool | None:
        if not _compares_words(clause):
            return super().check(clause, context)
        stated = tidy(_attribute(context, clause))
        return (stated in clause.values) == (clause.operator == "=") if stated else None

    def say(self, clause: Clause, negated: bool, thresholds: Mapping[str, float]) -> str:
        if not _compares_words(clause):
            return super().say(clause, negated, thresholds)
        wording = _PROFILE_IS_NOT if negated != (clause.operator == "!=") else self.wording
        return wording.format(subject=clause.subject, amount=any_of(map(say_quoted, clause.values)))

    def observe(self, clause: Clause, context: RuleContext) -> Found:
        return {} if _compares_words(clause) else super().observe(clause, context)

    def say_found(self, clause: Clause, negated: bool, found: Found) -> str:
        if _compares_words(clause):
            return self.say(clause, negated, {})
        return super().say_found(clause, negated, found)

    def condition_from(self, answer: str) -> str:
        return "profile." + re.sub(r"(?i)^profile\.\s*", "", answer.strip())


def _compares_words(clause: Clause) -> bool:
    return isinstance(clause.values[0], str)


def _attribute(context: RuleContext, clause: Clause) -> str:
    return context.recall(("profile", clause.subject), context.facts.profile, clause.subject) or ""


def _read_language(piece: Piece) -> str:
    code = tidy(piece.text).replace("_", "-")
    if not re.fullmatch(r"[a-z]{2,3}(-[a-z0-9]{2,8})*", code):
        raise piece.mistake(
            phrase("{word} is not a language code.", word=cite(piece.text)),
            phrase('Use a code like "en", "it" or "ru".'),
        )
    return code


def _speaks(context: RuleContext, code: str) -> bool | None:
    language = context.facts.sender.language
    return f"{language.lower().replace('_', '-')}-".startswith(f"{code}-") if language else None


TERMS = (
    Measure(
        name="trust",
        group="Sender",
        label=phrase("Trust", context="term"),
        help=phrase("The sender's trust on this wall, from 0 to 1; a newcomer has 0.1"),
        typical=("trust < 0.3", "trust < 0.6", "trust >= 0.6"),
        wording=phrase("the sender's trust is {amount}"),
        scale=GRADE,
        cost=Cost.LOOK_UP,
        ground=Ground.SENDER,
        read=lambda context, _: context.facts.trust(),
    ),
    Measure(
        name="joined",
        group="Sender",
        label=phrase("Newcomer", context="term"),
        help=phrase("How long ago the sender joined"),
        typical=("joined < 1d", "joined < 1h", "joined < 1w"),
        wording=phrase("the sender joined {amount} ago"),
        endless=phrase("the sender was here before the bot"),
        scale=PERIOD,
        cost=Cost.LOOK_UP,
        ground=Ground.SENDER,
        read=lambda context, _: max(context.facts.seconds_since_joining(), 0),
    ),
    OneOf(
        name="user",
        group="Sender",
        label=phrase("A certain person", context="term"),
        help=phrase("The sender is one of these people, by @name or numeric id"),
        example="user = @name",
        prompt=phrase("Who? Send @names or numeric ids, separated by commas."),
        wording=phrase("the sender is {values}"),
        opposite=phrase("the sender is not {values}"),
        cost=Cost.LOOK_UP,
        ground=Ground.SENDER,
        fits=lambda context, person: bool(context.facts.is_person(person)),
        read_value=read_person,
        write_value=str,
        say_value=say_person,
        names_people=True,
    ),
    YesNo(
        name="channel",
        group="Sender",
        label=phrase("Posts as a channel", context="term"),
        help=phrase("The sender posts as a channel"),
        wording=phrase("the sender posts as a channel"),
        opposite=phrase("the sender does not post as a channel"),
        ground=Ground.SENDER,
        read=lambda context: context.facts.sender.is_channel,
    ),
    YesNo(
        name="premium",
        group="Sender",
        label=phrase("Has Premium", context="term"),
        help=phrase("The sender has Telegram Premium"),
        wording=phrase("the sender has Telegram Premium"),
        opposite=phrase("the sender does not have Telegram Premium"),
        ground=Ground.SENDER,
        read=lambda context: context.facts.sender.is_premium,
    ),
    OneOf(
        name="language",
        group="Sender",
        label=phrase("App language", context="term"),
        help=phrase("The language of the sender's Telegram app, which is often unknown"),
        example='language = "it"',
        prompt=phrase("Which language codes? Separate them with commas, like: en, it"),
        wording=phrase("the sender's app language is {values}"),
        opposite=phrase("the sender's app language is not {values}"),
        missing=phrase("the sender's app language is not known"),
        ground=Ground.SENDER,
        fits=_speaks,
        read_value=_read_language,
    ),
    _Profile(
        name="profile",
        group="Sender",
        label=phrase("Profile", context="term"),
        help=phrase("Any attribute set with /profile, compared with a number or with words"),
        typical=("profile.age < 18", "profile.age < 16", "profile.age >= 18"),
        prompt=phrase('Which attribute and value? Like: age < 21 or city = "Rome"'),
        wording=phrase("the {subject} in the sender's profile is {amount}"),
        missing=phrase("the sender's {subject} is not known"),
        scale=NUMBER,
        cost=Cost.LOOK_UP,
        ground=Ground.SENDER,
        read=lambda context, clause: parse_number(_attribute(context, clause)),
    ),
)
