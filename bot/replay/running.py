"""One run of `filteredwall replay`, from the export to the summary."""

import json
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from rich.console import Console
from rich.progress import Progress, TaskID

from bot.cli.grading import load_model
from bot.replay.files import check_outputs, load_rules, writing
from bot.replay.spreadsheet import Spreadsheet
from bot.replay.terminal import print_summary, summary_as_json
from bot.replay.texts import account_caveats, caveats
from bot.settings import load_settings
from handlers.exports.chats import ExportedChat, choose_chats, list_chats, read_entries
from handlers.exports.history import History
from handlers.exports.peers import peer_id
from handlers.exports.stream import ExportError, find_export
from handlers.wording import plural
from moderation.core.unit_of_work import Policy, TransactionRunner
from moderation.replay.engine import Setup, open_replay
from moderation.replay.grades import ReplayGrader
from moderation.replay.seeding import live_setup, seed
from moderation.replay.summary import Summary
from moderation.services.spammer_file import SpammerFile, read_spammer_file
from rules.language.parser import parse_rule
from rules.language.rulefile import RuleFile
from rules.presets import DEFAULT_PRESET, PRESETS
from storage.engine.database import Database, DatabaseError

_PROGRESS_STEP = 100
Plan = list[tuple[ExportedChat, Setup]]


@dataclass(frozen=True)
class Options:
    export: Path
    rules: Path | None
    chat: str | None
    owner: str | None
    admins: Sequence[str]
    as_json: bool
    html: Path | None
    csv: Path | None
    seed: bool
    model: Path | None
    config: Path | None


def run_replay(options: Options) -> None:
    """All that can be wrong is found before the long part begins."""
    export = find_export(options.export)
    rule_file = load_rules(options.rules) if options.rules else None
    check_outputs([options.html, options.csv], [export, options.rules])
    given = Setup(
        [parse_rule(rule).source for rule in PRESETS[DEFAULT_PRESET].rules],
        owner_id=_person(options.owner) if options.owner else None,
        admin_ids=frozenset(_person(admin) for admins in options.admins for admin in admins.split(",")),
    )
    with ExitStack() as stack:
        page = stack.enter_context(writing(options.html)) if options.html else None
        sheet = Spreadsheet(stack.enter_context(writing(options.csv))) if options.csv else None
        live = stack.enter_context(closing(_open_live(options.config))) if options.seed else None
        errors = Console(stderr=True)
        with Progress(console=errors, transient=True, disable=not errors.is_terminal) as progress:
            checking = progress.add_task("Checking", total=export.stat().st_size)
            found = list_chats(export, lambda done: progress.update(checking, completed=done))
            plan = _plan(choose_chats(found, options.chat), given, rule_file, live)
            summary = Summary.of(rule for _, setup in plan for rule in setup.rules)
            rules = [parse_rule(rule) for rule in summary.rules]
            if any("spammer" in rule.term_names for rule in rules):
                plan = _with_spammer_file(plan, options.config)
            needs_model = any(rule.needs_model for rule in rules)
            grader = ReplayGrader(load_model(options.model, options.config) if needs_model else None)
            notes = _replay_chats(export, plan, grader, summary, sheet, live, progress)
        if summary.skipped and not summary.messages:
            raise ExportError(f"No message in {export} has a readable date or date_unixtime.")
        chats, setups = zip(*plan, strict=True)
        notes = account_caveats(chats) + caveats(setups, summary) + notes
        if page is not None:
            from bot.replay.report import write_report

            write_report(page, summary, plan[0][1].thresholds, notes)
    if options.as_json:
        print(json.dumps({**summary_as_json(summary, notes), "graded": grader.texts_graded}))
    else:
        print_summary(summary, notes + _written(options, summary))


def _plan(
    chats: Sequence[ExportedChat], given: Setup, rule_file: RuleFile | None, live: TransactionRunner | None
) -> Plan:
    plan = []
    for chat in chats:
        setup = live_setup(live, chat.chat_id) if live else given
        if setup is None:
            continue
        owner_id, admin_ids = given.owner_id or setup.owner_id, given.admin_ids | setup.admin_ids
        setup = replace(setup, owner_id=owner_id, admin_ids=admin_ids)
        if rule_file is not None:
            setup = replace(
                setup, rules=rule_file.rules, thresholds={**setup.thresholds, **rule_file.thresholds}
            )
        plan.append((chat, setup))
    if live and not plan:
        which = f"{chats[0].title} ({chats[0].chat_id})" if len(chats) == 1 else "any of these groups"
        raise DatabaseError(f"The bot in {live.database} has not been in {which}. Add it, then seed.")
    return plan


def _with_spammer_file(plan: Plan, config: Path | None) -> Plan:
    path = load_settings(config).spammer_file
    file = SpammerFile(path, read_spammer_file(path)) if path else None
    return [(chat, replace(setup, spammer_file=file)) for chat, setup in plan]


def _replay_chats(
    export: Path,
    plan: Plan,
    grader: ReplayGrader,
    summary: Summary,
    sheet: Spreadsheet | None,
    live: TransactionRunner | None,
    progress: Progress,
) -> list[str]:
    """Returns what there is to say about seeding."""
    chats, notes = [chat for chat, _ in plan], []
    task = progress.add_task("Replaying", total=sum(chat.entries for chat in chats))
    setups = {id(chat): setup for chat, setup in plan}
    for chat, entries in read_entries(export, chats):
        title = chat.title if chat.title not in summary.chats else f"{chat.title} ({chat.number})"
        summary.chats[title] = 0
        history = History(chat.chat_id)
        with open_replay(grader, chat.chat_id, chat.name, setups[id(chat)]) as replay:
            for finding in replay.run(history.events(_tracked(entries, progress, task))):
                summary.add(title, finding)
                if sheet is not None:
                    sheet.add(title, finding)
            summary.skipped += history.unreadable + replay.repeated_ids
            if live is not None:
                seeded = seed(live, replay, chat.chat_id)
                notes.append(
                    f"Seeded {title}: raised the trust of {plural(seeded.members_raised, 'member')}, "
                    f"and it now has {plural(seeded.knows_edges, 'knows edge')}."
                )
    return notes


def _tracked(entries: Iterable[Any], progress: Progress, task: TaskID) -> Iterator[Any]:
    for count, entry in enumerate(entries, 1):
        if count % _PROGRESS_STEP == 0:
            progress.advance(task, _PROGRESS_STEP)
        yield entry


def _open_live(config: Path | None) -> TransactionRunner:
    url = load_settings(config).database_url
    with closing(Database(url)) as unopened:
        if unopened.path is not None and not unopened.path.is_file():
            raise DatabaseError(
                f"There is no database at {unopened}. Run the bot, add it to the group, then seed."
            )
    return TransactionRunner(Database.open(url), ReplayGrader(None), Policy())


def _person(typed: str) -> int:
    found = peer_id(typed)
    if found is None:
        raise ExportError(f"“{typed}” is not an id. Give it as the export and the report do: user123 or 123.")
    return found


def _written(options: Options, summary: Summary) -> list[str]:
    if written := [str(path) for path in (options.html, options.csv) if path]:
        return [f"Wrote {' and '.join(written)}."]
    return ["To see the messages and why, add --html report.html."] if summary.outcomes else []
