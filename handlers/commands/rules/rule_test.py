"""`/rule test`: what the rules would make of a text."""

from collections.abc import Mapping
from dataclasses import replace

from handlers.commands.rules.rule import verb
from handlers.registry import Right
from handlers.request import Request, UserError
from handlers.routing.targets import answered_post
from handlers.telegram.content import read_content
from handlers.texts import Text, inert, lines, paragraphs, sanctions, shorten
from handlers.texts import rules as words
from moderation.judging.rule_test import judge_text
from rules.evaluation.verdict import Verdict

_BAR = 10
_MATCHES_SHOWN = 3


@verb("test", "see a text's grades and verdict", Right.ADMIN, "TEXT")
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
            words.WATCHING if request.wall.is_watching else None,
        )
    )


def grade_table(scores: Mapping[str, float]) -> Text:
    bars = [f"{name:<9} {score:.2f} {'█' * round(score * _BAR)}".rstrip() for name, score in scores.items()]
    return words.TEST_GRADES.format(grades="\n".join(bars))


def _outcome(who: str, verdict: Verdict) -> Text:
    action = verdict.action
    outcome = words.OUTCOMES[action.kind if action else None]
    outcome = outcome.format(period=sanctions.period(action.seconds if action else None))
    reasons = [
        lines(inert(match.rule.source, 200), shorten("; ".join(match.evidence), 300))
        for match in verdict.matches[:_MATCHES_SHOWN]
    ]
    return lines(words.TEST_VERDICT.format(who=words.TEST_SENDERS[who], outcome=outcome), reasons)
