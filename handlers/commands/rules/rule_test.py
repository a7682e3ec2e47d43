"""`/rule test`: what the rules would make of a text."""

from collections.abc import Mapping
from dataclasses import replace

from handlers.commands.rules.rule import verb
from handlers.registry import Right
from handlers.request import Request, UserError
from handlers.routing.targets import answered_post
from handlers.screens.reasons import say_evidence
from handlers.services.wording import NOT_ASKED
from handlers.telegram.content import read_content
from handlers.texts import Text, inert, lines, paragraphs, shorten
from handlers.texts import rules as words
from moderation.judging.rule_test import judge_text
from moderation.walls.rulebook import rules_of
from rules.evaluation.verdict import Verdict
from rules.language.durations import describe_duration
from rules.terms.content import say_class
from translation.formats import number
from translation.phrases import phrase

_BAR = 10
_MATCHES_SHOWN = 3


@verb(
    "test",
    phrase("see a text's grades and verdict"),
    Right.ADMIN,
    # Translators: stands for any text, in the usage of a command.
    phrase("TEXT", context="usage"),
)
def try_text(request: Request) -> None:
    if request.text:
        typed = read_content(request.message)
        content = replace(typed, text=request.text, kinds=typed.kinds - {"external_reply"})
    elif post := answered_post(request):
        content = post.content
    else:
        raise UserError(words.TEST_WHAT)
    scores, newcomer, regular = judge_text(request.uow, request.wall, content)
    verdicts = {"both": newcomer} if newcomer == regular else {"newcomer": newcomer, "regular": regular}
    request.reply(
        paragraphs(
            grade_table(scores),
            [_outcome(who, verdict) for who, verdict in verdicts.items()],
            NOT_ASKED if any(rule.asks_a_service for rule in rules_of(request.wall)) else None,
            words.WATCHING if request.wall.is_watching else None,
        )
    )


def grade_table(scores: Mapping[str, float]) -> Text:
    width = max((len(say_class(name)) for name in scores), default=0)
    bars = [
        f"{say_class(name):<{width}} {number(score, 2)} {'█' * round(score * _BAR)}".rstrip()
        for name, score in scores.items()
    ]
    return words.TEST_GRADES.format(grades="\n".join(bars))


def _outcome(who: str, verdict: Verdict) -> Text:
    action = verdict.action
    if action and action.seconds:
        outcome = words.TIMED_OUTCOMES[action.kind].fill(duration=describe_duration(action.seconds))
    else:
        outcome = words.OUTCOMES[action.kind if action else None]
    reasons = [
        lines(inert(match.rule.source, 200), shorten(say_evidence(match.evidence, in_public=False), 300))
        for match in verdict.matches[:_MATCHES_SHOWN]
    ]
    return lines(words.TEST_VERDICTS[who].format(outcome=outcome), reasons)
