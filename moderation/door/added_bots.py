"""A bot that a newcomer adds is put out: its messages would never reach this one to be judged."""

from collections.abc import Sequence

from moderation.core.post import Post
from moderation.walls.options import Option
from moderation.walls.rulebook import rules_of
from rules.evaluation.rule import Rule
from rules.language.parser import parse_rule
from storage.tables.walls import Wall
from translation.phrases import phrase

KICKS_ADDED_BOTS = Option(
    "bots",
    phrase("Newcomers' bots"),
    phrase("I cannot read what another bot posts, so spammers add one to post for them."),
    False,  # For walls from before this setting. A new group starts with it on.
    {True: phrase("Kick", context="setting"), False: phrase("Let in", context="setting")},
)
_RULE = "on join kick if bot"


def is_unwanted_bot(wall: Wall, post: Post) -> bool:
    return post.is_newcomers_bot and KICKS_ADDED_BOTS.of(wall)


def rules_for(wall: Wall, post: Post) -> Sequence[Rule]:
    """As a rule, it is watched, explained and undone like any other."""
    return [*rules_of(wall), parse_rule(_RULE)] if is_unwanted_bot(wall, post) else rules_of(wall)
