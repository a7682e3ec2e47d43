"""Running `/rule try` in short steps, between which the bot goes on moderating."""

from collections import Counter
from collections.abc import Sequence
from functools import partial

from handlers.commands.rules.rule import rule_key
from handlers.effects.bios import fetch_bios
from handlers.effects.context import EffectContext, effect_handler
from handlers.routing.targets import named
from handlers.screens.cards import headed
from handlers.screens.reasons import say_evidence
from handlers.services.wording import NOT_ASKED
from handlers.telegram.sending import press, send
from handlers.texts import Text, cards, inert, lines, paragraphs, shorten
from handlers.texts import explanations as words
from handlers.texts.door import events as door
from moderation.core.effects import EffectKind
from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.backtest import Hit, bios_to_fetch, posts_to_try, try_rule
from moderation.walls.rulebook import thresholds_of
from rules.evaluation.rule import Event, Rule
from rules.language.describe import describe_action, describe_rule
from rules.language.parser import parse_rule
from storage.tables.walls import Wall
from translation.formats import number
from translation.phrases import Phrase, Words

# wall_id, rule, topic, saved_by; perhaps comments
BACKTEST = EffectKind("trial", "trial", 0)

STEP = 10
_EXAMPLES = 6
_LONGEST_RULE_SHOWN = 1000
_SHOWN_SECONDS = 600


@effect_handler(BACKTEST, for_admins=True)
async def run_backtest(context: EffectContext) -> None:
    rule, wall_id = parse_rule(context.payload["rule"]), context.payload["wall_id"]
    wall = await context.run(lambda uow: uow.session.get(Wall, wall_id))
    if wall is None:
        return
    posts = await context.run(lambda uow: posts_to_try(uow, wall, rule.event))
    hits: list[Hit] = []
    for start in range(0, len(posts), STEP):
        post_ids, texts = zip(*posts[start : start + STEP], strict=True)
        if rule.needs_model or rule.uses_record:
            await context.grade_ahead(texts, wall.title)
        if rule.reads_bio:
            wanted = await context.run(partial(bios_to_fetch, wall=wall, rule=rule, post_ids=post_ids))
            await fetch_bios(context, wanted, wall.title)
        hits += await context.run(partial(try_rule, wall=wall, rule=rule, post_ids=post_ids))
    await context.finish(partial(_report, context, wall, rule, len(posts), hits))


def _report(
    context: EffectContext, wall: Wall, rule: Rule, tried: int, hits: Sequence[Hit], uow: UnitOfWork
) -> None:
    in_public = context.chat_id < 0
    meaning = shorten(describe_rule(rule, thresholds_of(wall)), 600)
    text = paragraphs(
        words.TRIED.format(rule=shorten(rule.source, _LONGEST_RULE_SHOWN), meaning=meaning),
        _counts(tried, hits) if rule.event == "message" else _event_counts(rule.event, tried, hits),
        _examples(hits, in_public),
        words.NEW_PICTURES if rule.picture_labels else None,
        NOT_ASKED if rule.asks_a_service else None,
    )
    can_save = len(rule.source) <= _LONGEST_RULE_SHOWN and rule.source not in wall.rules
    send(
        uow,
        context.chat_id,
        text if in_public else headed(wall, text),
        [[press(words.SAVE, context.payload["saved_by"], wall.id, rule_key(rule.source))]]
        if can_save
        else [],
        topic=context.payload["topic"],
        reply_to=context.payload.get("comments"),
        tidy_after=_SHOWN_SECONDS if in_public else None,
    )


def _counts(tried: int, hits: Sequence[Hit]) -> Text:
    if not tried:
        return lines(words.NO_POSTS)
    matched = [hit for hit in hits if not hit.match.undecided]
    undecided = Counter(hit.match.action for hit in hits if hit.match.undecided)
    senders = words.HITS_SENDERS.format(count=len({hit.record.sender_id for hit in matched}))
    opening = words.HITS if matched else words.NO_HITS
    return lines(
        opening.format(count=tried, hits=number(len(matched)), senders=senders),
        [entry.format(count=count) for entry, count in Counter(map(_fate_entry, matched)).most_common()],
        [
            words.HITS_UNDECIDED.format(count=count, deed=describe_action(action))
            for action, count in undecided.items()
        ],
    )


def _event_counts(event: Event, tried: int, hits: Sequence[Hit]) -> Text:
    if not tried:
        return lines(door.NONE_TO_TRY[event])
    matched = [hit.record.sender_id for hit in hits if not hit.match.undecided]
    undecided = Counter(hit.match.action for hit in hits if hit.match.undecided)
    senders = words.HITS_SENDERS.format(count=len(set(matched)))
    return lines(
        door.HITS[event].format(count=tried, hits=number(len(matched)), senders=senders),
        [
            words.HITS_UNDECIDED.format(count=n, deed=describe_action(each, event))
            for each, n in undecided.items()
        ],
    )


def _wordless(hit: Hit, in_public: bool) -> Words:
    """A name may be an advert, and is not repeated in the group."""
    if hit.record.event is None:
        return cards.NO_WORDS
    return (
        door.EVENT_LABELS[hit.record.event]
        if in_public
        else named(Post.from_json(hit.record.body or {}).sender)
    )


def _fate_entry(hit: Hit) -> Phrase:
    if hit.record.review == "approved":
        return words.HITS_APPROVED
    return words.HITS_SHOWING if hit.record.is_visible else words.HITS_GONE


def _examples(hits: Sequence[Hit], in_public: bool) -> Text | None:
    """Sure matches come first, and of them those still showing: they are what the rule would change."""
    ranked = sorted(hits, key=lambda hit: (hit.match.undecided, not hit.record.is_visible))
    shown = [hit for hit in ranked if hit.record.is_visible or not in_public]
    listed = [
        words.EXAMPLE.format(
            text=inert(" ".join(hit.text.split()), 120) if hit.text else _wordless(hit, in_public),
            evidence=shorten(say_evidence(hit.match.evidence, in_public), 140),
        )
        for hit in shown[:_EXAMPLES]
    ]
    return lines(listed and words.EXAMPLES, listed, words.ONLY_SHOWING if len(shown) < len(hits) else None)
