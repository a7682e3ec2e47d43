"""Trying the default preset on an older group's messages, and offering it to the admins."""

from collections.abc import Sequence
from functools import partial

from handlers.effects.context import EffectContext, effect_handler
from handlers.effects.trials.backtests import STEP
from handlers.language import admins_language_of
from handlers.screens.cards import headed
from handlers.screens.rule_list import folded, plain_rule
from handlers.telegram.sending import press, send
from handlers.texts import Text, inert, lines, paragraphs
from handlers.texts import rules as words
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.backtest import Outcome, posts_to_try, try_rules
from moderation.walls.preset_offer import OFFER_PRESET, chats_to_offer_in, has_something_to_offer
from rules.language.parser import parse_rule
from rules.preset_changes import with_offered_preset
from rules.presets import DEFAULT_PRESET, FORMER_DEFAULT_PRESET, PRESETS
from storage.tables.walls import Wall
from translation.languages import speaking

_EXAMPLES = 4


@effect_handler(OFFER_PRESET)
async def offer_preset(context: EffectContext) -> None:
    wall = await context.run(lambda uow: uow.session.get(Wall, context.payload["wall_id"]))
    if wall is None or not has_something_to_offer(wall):
        return
    rules = [parse_rule(source) for source in with_offered_preset(wall.rules)]
    posts = await context.run(lambda uow: posts_to_try(uow, wall))
    outcomes: list[Outcome] = []
    for start in range(0, len(posts), STEP):
        post_ids, texts = zip(*posts[start : start + STEP], strict=True)
        await context.grade_ahead(texts, wall.title)
        outcomes += await context.run(partial(try_rules, wall=wall, rules=rules, post_ids=post_ids))
    await context.finish(partial(_send_offer, wall.id, outcomes))


def _send_offer(wall_id: int, outcomes: Sequence[Outcome], uow: UnitOfWork) -> None:
    wall, preset = uow.session.get(Wall, wall_id), PRESETS[DEFAULT_PRESET]
    if wall is None:
        return
    chat_ids = chats_to_offer_in(uow, wall)
    wall.is_due_an_offer = not chat_ids
    offered = [source for source in with_offered_preset(wall.rules) if source not in wall.rules]
    for chat_id in chat_ids:
        with speaking(admins_language_of(uow, chat_id)):
            text = paragraphs(
                words.OFFER.format(name=preset.title, summary=preset.summary),
                _findings(outcomes) if outcomes else words.OFFER_NOTHING_TO_TRY,
                words.OFFER_WHAT_STAYS.format(former=PRESETS[FORMER_DEFAULT_PRESET].title),
                folded(
                    words.OFFER_RULES, lines(words.BULLET.format(plain_rule(source)) for source in offered)
                ),
            )
            take = press(words.OFFER_TAKE.format(name=preset.title), "takeoffer", wall.id)
            send(uow, chat_id, headed(wall, text), [[take]])


def _findings(outcomes: Sequence[Outcome]) -> Text:
    gone = [each for each in outcomes if each.removes]
    showing = [each for each in gone if each.record.is_visible]
    banned = {each.record.sender_id for each in gone if each.action and each.action.kind == "ban"}
    spared = sum(not each.removes and each.record.action not in (None, "flag") for each in outcomes)
    examples = [inert(" ".join(each.text.split()), 120) for each in showing if each.text][:_EXAMPLES]
    return paragraphs(
        lines(
            words.OFFER_TRIED.format(count=len(outcomes)),
            words.OFFER_WOULD_GO.format(count=len(gone)),
            words.OFFER_NEWLY_GONE.format(count=len(showing)) if gone else None,
            words.OFFER_WOULD_BAN.format(count=len(banned)),
            words.OFFER_WOULD_STAY.format(count=spared),
            words.OFFER_NOT_TRIED,
        ),
        lines(words.OFFER_EXAMPLES, examples) if examples else None,
    )
