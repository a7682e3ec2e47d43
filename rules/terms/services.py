"""What outside services say: a list of spammers, and a language model's second opinion."""

from dataclasses import dataclass

from rules.evaluation.context import RuleContext
from rules.language.errors import cite
from rules.language.written import WrittenClause
from rules.terms.content import say_class
from rules.terms.measure import Measure
from rules.terms.scales import GRADE
from rules.terms.term import Clause, Cost, Found, Ground, YesNo
from translation.phrases import Words, phrase

OPINION_CLASSES = ("spam", "abuse")


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class _Opinion(Measure):
    @property
    def form(self) -> str:
        return "opinion.CLASS"

    def bind(self, written: WrittenClause) -> Clause:
        if written.head.text.partition(".")[2] not in OPINION_CLASSES:
            raise written.head.mistake(
                phrase("{word} is not a term.", word=cite(written.head.text)),
                phrase("A second opinion grades “{spam}” and “{abuse}”.", **_SPELLINGS),
            )
        return super().bind(written)

    def fill(self, clause: Clause, amount: str, number: float, **more: Words) -> str:
        return self.wording.format(amount=amount, name=say_class(clause.subject))

    def observe(self, clause: Clause, context: RuleContext) -> Found:
        return {**super().observe(clause, context), "asked": context.facts.is_doubtful(clause.subject)}

    def say_found(self, clause: Clause, negated: bool, found: Found) -> str:
        if found["asked"]:
            return super().say_found(clause, negated, found)
        return phrase("{name} is {amount}, which is too clear to need a second opinion").format(
            name=say_class(clause.subject), amount=self.scale.say_measured(found["value"], clause.values[0])
        )


def _opinion(context: RuleContext, clause: Clause) -> float | None:
    facts, name = context.facts, clause.subject
    return facts.opinion(name) if facts.is_doubtful(name) else facts.grade(name)


_SPELLINGS = {name: f"opinion.{name}" for name in OPINION_CLASSES}

SPAMMER = YesNo(
    name="spammer",
    group="Spammers",
    label=phrase("Listed spammer", context="term"),
    help=phrase("The sender is on a list of spammers that was chosen in /settings"),
    wording=phrase("the sender is on a list of spammers"),
    opposite=phrase("the sender is on no list of spammers"),
    missing=phrase("no list of spammers gave an answer"),
    cost=Cost.SPAMMER_LIST,
    ground=Ground.SENDER,
    read=lambda context: context.facts.is_listed_spammer(),
)
OPINION = _Opinion(
    name="opinion",
    group="Spammers",
    label=phrase("Second opinion", context="term"),
    help=phrase(
        "A language model's spam or abuse grade for a doubtful message, if that is on in /settings; "
        "the bot's own grade for a clear one"
    ),
    typical=("opinion.spam >= 0.8", "opinion.abuse >= 0.8"),
    wording=phrase("the second opinion's {name} grade is {amount}"),
    missing=phrase("there is no second opinion"),
    scale=GRADE,
    bare_minimum=0.8,
    cost=Cost.OPINION,
    needs_model=True,
    read=_opinion,
)
TERMS = (SPAMMER, OPINION)
