"""`/rule export` and `/rule import`."""

from collections.abc import Sequence
from typing import NamedTuple

from classifier.datasets.decoding import FileError, Guess, decode_text
from handlers.commands.rules.rule import explain_mistake, save_rules, show_list, verb
from handlers.registry import Right, answer
from handlers.request import Request, UserError
from handlers.screens.cards import headed
from handlers.screens.file_errors import say_file_error
from handlers.telegram.content import part, topic_of, word
from handlers.telegram.posts import answered_message
from handlers.telegram.sending import send_file
from handlers.texts import Text, general, inert, lines, paragraphs
from handlers.texts import rule_files as words
from handlers.texts.rules import UNSEEN_PEOPLE
from moderation.core.deeds import Deed
from moderation.walls.rulebook import rules_of, thresholds_of
from rules.language.errors import RuleError
from rules.language.parser import parse_rule
from rules.language.rulefile import (
    MAX_FILE_BYTES,
    MAX_MISTAKES,
    RuleFile,
    RuleFileError,
    read_rule_file,
    write_rule_file,
)
from rules.terms.content import say_class
from storage.engine.base import Json
from storage.tables.people import person_named
from translation.formats import number, series
from translation.phrases import Words, phrase

# Telegram's apps split a longer text at a break somewhere before its 4,096th character.
_SURELY_WHOLE = 3900
_ROOM_FOR_MISTAKES = 3400


class _Read(NamedTuple):
    file: RuleFile
    guess: Guess | None


@verb("export", phrase("get the rules and thresholds as a file"), Right.ADMIN)
def export_rules(request: Request) -> None:
    wall = request.wall
    caption = words.EXPORTED.format(count=len(wall.rules))
    send_file(
        request.uow,
        request.chat_id,
        "document",
        "rules.txt",
        write_rule_file(wall.rules, thresholds_of(wall)).encode(),
        headed(wall, caption) if request.is_private else caption,
        topic=topic_of(request.message),
        reply_to=request.comments,
    )


@verb("import", phrase("replace the rules with those of a file"), Right.DELETE)
def import_rules(request: Request) -> None:
    answered = answered_message(request.message)
    if request.text or "document" in request.message:
        _import(request, request.message, request.text)
    elif answered is not None:
        _import(request, answered, word(answered, "text") or "")
    elif request.is_private:
        request.expect("import", request.wall.id)
        request.reply(words.SEND_IT)
    else:
        raise UserError(words.IMPORT_WHAT)


@answer("import", Right.DELETE)
def import_answer(request: Request) -> None:
    _import(request, request.message, request.text)


def _import(request: Request, message: Json, pasted: str) -> None:
    outcome = request.context.work_out(_read, _contents(request, message, pasted))
    if isinstance(outcome, RuleFileError):
        raise _refusal(_explain(outcome.mistakes))
    if not isinstance(outcome, _Read):
        raise _refusal(say_file_error(outcome) if outcome else general.FAILED)
    _save(request, outcome.file, outcome.guess)


def _contents(request: Request, message: Json, pasted: str) -> bytes:
    document = part(message, "document")
    if not document:
        if not pasted or len(pasted) > _SURELY_WHOLE:
            raise _refusal(words.MAY_BE_CUT if pasted else words.NOT_A_FILE)
        return pasted.encode(errors="replace")
    if document.get("file_size", 0) > MAX_FILE_BYTES:
        raise _refusal(words.TOO_BIG)
    data = request.context.download(document["file_id"], MAX_FILE_BYTES)
    if data is None or len(data) > MAX_FILE_BYTES:
        raise _refusal(words.NOT_FETCHED if data is None else words.TOO_BIG)
    return data


def _read(data: bytes) -> _Read | RuleFileError | FileError:
    guesses: list[Guess] = []
    try:
        file = read_rule_file(decode_text(data, on_guess=guesses.append))
    except (RuleFileError, FileError) as error:
        return error
    # Saving parses the stored spellings, inside the transaction. Now it will find them remembered.
    for source in file.rules:
        parse_rule(source)
    return _Read(file, guesses[0] if guesses else None)


def _save(request: Request, file: RuleFile, guess: Guess | None) -> None:
    wall = request.wall
    old_rules, old_thresholds = wall.rules, thresholds_of(wall)
    # A few pasted thresholds are not meant to wipe the rules; the export of a wall that has none is.
    rules = list(file.rules) if file.rules or file.has_header else old_rules
    changed = {name: value for name, value in file.thresholds.items() if value != old_thresholds[name]}
    if rules == old_rules and not changed:
        request.reply(words.NO_CHANGE)
        return
    save_rules(
        request,
        rules,
        thresholds=wall.thresholds | changed,
        action=Deed.RULES_IMPORTED,
        detail=str(len(rules)),
    )
    added, removed = len({*rules} - {*old_rules}), len({*old_rules} - {*rules})
    changes = [
        words.THRESHOLD_CHANGE.format(name=say_class(name), old=old_thresholds[name], new=value)
        for name, value in changed.items()
    ]
    named = sorted({name for rule in rules_of(wall) for name in rule.people})[:100]
    unseen = [name for name in named if person_named(request.uow.session, name) is None]
    heading = lines(
        words.IMPORTED.format(count=len(rules), added=number(added), removed=number(removed))
        if added or removed
        else words.RULES_KEPT,
        changes and words.THRESHOLDS.format(changes=series(changes)),
        unseen and UNSEEN_PEOPLE.format(names=inert(series(unseen), 200)),
        guess and words.GUESSED_ENCODING.format(encoding=guess.encoding, word=inert(guess.word)),
        words.GO_BACK,
    )
    show_list(request, heading)


def _explain(mistakes: Sequence[tuple[int, RuleError]]) -> Text:
    """In full as far as one message has room, and the rest by their lines."""
    shown: list[Text] = []
    for line, error in mistakes:
        entry = words.AT_LINE.format(line=line, mistake=explain_mistake(error))
        if len(paragraphs(shown, entry).unescape()) > _ROOM_FOR_MISTAKES:
            break
        shown.append(entry)
    rest = series(words.LINE.format(line=line) for line, _ in mistakes[len(shown) :])
    return paragraphs(
        shown,
        rest and words.MORE_MISTAKES.format(lines=rest),
        words.MAYBE_MORE.format(line=mistakes[-1][0]) if len(mistakes) >= MAX_MISTAKES else None,
    )


def _refusal(cause: Words) -> UserError:
    return UserError(paragraphs(cause, words.NOTHING_IMPORTED))
