"""`/lock`, `/unlock` and `/locks`."""

import difflib
from collections.abc import Sequence

from handlers.commands.rules.rule import save_rules
from handlers.registry import Right, button, command
from handlers.request import Request, UserError
from handlers.screens.navigation import choice_among
from handlers.telegram.sending import press, rows
from handlers.texts import Text, inert, lines, paragraphs
from handlers.texts.commands import locks as words
from handlers.texts.rules import WATCHING
from moderation.core.deeds import Deed
from moderation.walls.rulebook import rules_of
from rules.locks import LOCKS, Lock, find_lock
from translation.formats import series
from translation.phrases import Words, phrase

# Locking the whole would remove more than was asked for, so these only get a hint.
_PARTS = {"gif": "videos", "animation": "videos", "videonote": "videos", "audio": "files", "music": "files"}
# Translators: stands for a kind of message, such as polls, in the usage of a command.
_KIND = phrase("KIND", context="usage")


@command("lock", phrase("remove a kind of message, such as polls"), Right.DELETE, usage=_KIND)
def lock(request: Request) -> None:
    wall, locks = request.wall, _read_locks(request)
    told = [
        (words.ALREADY_LOCKED if each.rule in wall.rules else words.LOCKED).format(
            label=each.label, rule=inert(each.rule)
        )
        for each in locks
    ]
    _switch(request, locks, is_on=True)
    how = (
        WATCHING
        if wall.is_watching
        else words.HOW_IT_WORKS.format(kind=" ".join(each.name for each in locks))
    )
    request.reply(paragraphs(lines(told), how))


@command("unlock", phrase("allow a kind of message again"), Right.DELETE, usage=_KIND)
def unlock(request: Request) -> None:
    wall = request.wall
    locks = _locked(request) if request.text.casefold() == "all" else _read_locks(request)
    told = [
        (words.UNLOCKED if each.rule in wall.rules else words.NOT_LOCKED).format(label=each.label)
        for each in locks
    ]
    _switch(request, locks, is_on=False)
    others = sum(any(each.term in rule.term_names for each in locks) for rule in rules_of(wall))
    request.reply(
        paragraphs(
            lines(told or words.NONE_LOCKED), words.OTHER_RULES.format(count=others) if others else None
        )
    )


@command("locks", phrase("which kinds of message are locked"), Right.ADMIN)
def show_locks(request: Request) -> None:
    wall, locked = request.wall, _locked(request)
    switches = [
        press(
            f"🔒 {each.label}" if is_on else each.label, "lock", wall.id, each.name, "off" if is_on else "on"
        )
        for each in LOCKS.values()
        for is_on in [each in locked]
    ]
    listed = [words.LINE.format(label=each.label, kind=each.name) for each in locked]
    text = paragraphs(
        words.HEADING,
        lines(listed or words.NONE_LOCKED),
        WATCHING if wall.is_watching else None,
        words.HOW_TO_SWITCH,
    )
    request.show(text, rows(switches, 2))


@button("lock", Right.DELETE)
def press_lock(request: Request) -> None:
    chosen = LOCKS[choice_among(request, 0, LOCKS)]
    _switch(request, [chosen], is_on=choice_among(request, 1, ("on", "off")) == "on")
    show_locks(request)


def _locked(request: Request) -> list[Lock]:
    return [each for each in LOCKS.values() if each.rule in request.wall.rules]


def _switch(request: Request, locks: Sequence[Lock], *, is_on: bool) -> None:
    present = request.wall.rules
    changed = [each.rule for each in locks if (each.rule in present) != is_on]
    rules = [*present, *changed] if is_on else [rule for rule in present if rule not in changed]
    save_rules(
        request, rules, action=Deed.RULE_ADDED if is_on else Deed.RULE_REMOVED, detail="; ".join(changed)
    )


def _read_locks(request: Request) -> list[Lock]:
    found = {word: find_lock(word) for word in request.text.replace(",", " ").split()}
    if not found:
        raise UserError(_which(request))
    for word, known in found.items():
        if known is None:
            raise UserError(lines(words.UNKNOWN.format(kind=inert(word)), _advice(request, word.casefold())))
    return list(dict.fromkeys(filter(None, found.values())))


def _advice(request: Request, word: str) -> Words:
    if word == "all" and request.name == "lock":
        return words.LOCK_ALL
    if whole := _PARTS.get(word.removesuffix("s")):
        return words.PART_OF.format(command=request.name, kind=whole, label=LOCKS[whole].label)
    near = difflib.get_close_matches(word, LOCKS, 1, 0.7)
    return words.NEAR.format(command=request.name, kind=near[0]) if near else _which(request)


def _which(request: Request) -> Text:
    return words.WHICH.format(command=request.name, kinds=series(map(inert, LOCKS)))
