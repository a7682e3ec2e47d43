"""`/rule try`: what a rule would have done, before it is saved."""

from dataclasses import replace

from handlers.commands.rules.rule import add_rule, read_rule, rule_key, verb
from handlers.effects.trials.backtests import BACKTEST
from handlers.registry import Right, button
from handlers.request import Request, UserError
from handlers.telegram.content import entity_text, topic_of
from handlers.texts import explanations as words
from handlers.texts import general
from handlers.texts.commands.rule_costs import TOO_COSTLY_TO_TRY
from rules.evaluation.cost import MAX_COST, cost_of
from rules.language.parser import parse_rule
from translation.formats import number
from translation.phrases import phrase


@verb("try", phrase("see what a rule would have done to recent messages"), Right.ADMIN, phrase("RULE"))
def try_out(request: Request) -> None:
    if not request.text:
        raise UserError(words.TRY_WHAT)
    start_backtest(request, read_rule(request.text).source)


def start_backtest(request: Request, source: str, saved_by: str = "savetried") -> None:
    """`saved_by` is the handler of the report's Save button."""
    if (cost := cost_of([parse_rule(source)])) > MAX_COST:
        raise UserError(TOO_COSTLY_TO_TRY.format(cost=number(cost), limit=number(MAX_COST)))
    wall_id, topic = request.wall.id, topic_of(request.message)
    key = f"trial:{request.chat_id}:{wall_id}:{rule_key(source)}"
    BACKTEST.emit(
        request.uow,
        request.chat_id,
        key=key,
        wall_id=wall_id,
        rule=source,
        topic=topic,
        comments=request.comments,
        saved_by=saved_by,
    )


@button("savetried", Right.DELETE)
def save_tried(request: Request) -> None:
    """A rule does not fit in a button, so it is read back from the report."""
    text, entities = request.message.get("text", ""), request.message.get("entities", ())
    source = next((entity_text(text, entity) for entity in entities if entity["type"] == "pre"), "")
    if rule_key(source) != request.arg(0):
        raise UserError(general.STALE_BUTTON)
    # In a message of its own: in a group, the report is tidied away.
    add_rule(replace(request, is_press=False), read_rule(source))
