"""The references that follow from declarations. `python -m tests.project.references` rewrites them."""

import json
import re
import textwrap
from pathlib import Path

from prometheus_client import Counter
from prometheus_client.metrics import MetricWrapperBase
from pydantic import SecretStr

from bot.runtime import metrics
from bot.settings import Settings
from handlers.commands.rules.rule import VERBS
from handlers.registry import Right
from handlers.routing.router import load_features
from handlers.screens.help.pages import TOPICS
from handlers.screens.help.topics import commands_in
from handlers.texts.help import admins
from moderation.walls.options import OPTIONS
from rules.presets import DEFAULT_PRESET, PRESETS
from rules.terms.registry import GROUPS, terms_in

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
MARKED = re.compile(r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)
NEEDS = {Right.DELETE: "delete", Right.RESTRICT: "ban", "group": "in a group", "private": "in private"}
EXAMPLE_HEAD = """\
# Copy this to config.toml, or name another file with --config. Every key is optional but the token.
# The environment overrides each key: FILTEREDWALL_ and its name in capitals, as in FILTEREDWALL_TOKEN.
# There, a list is written with commas: FILTEREDWALL_ALLOWED_CHATS=-1001,-1002
"""


def command_line(typed, handler):
    needs = ", ".join(NEEDS[need] for need in (handler.right, handler.place) if need in NEEDS)
    return f"- `{f'{typed} {handler.usage}'.strip()}`: {handler.help}" + f" *({needs})*" * bool(needs)


def command_list():
    lines = []
    for topic, title in TOPICS.items():
        lines.append(f"\n### {'Admins' if topic in admins.TOPICS else 'Anyone'}: {str(title).lower()}\n")
        for handler in commands_in(topic):
            lines.append(command_line(f"/{handler.name}", handler))
            if handler.name == "rule":
                verbs = (verb for name, verb in sorted(VERBS.items()) if name)
                lines += [f"  {command_line(verb.name, verb)}" for verb in verbs]
    return "\n".join(lines)


def option_table():
    rows = ["| Option | Choices | Meaning |", "|---|---|---|"]
    for option in sorted(OPTIONS.values(), key=lambda option: str(option.label)):
        choices = (
            f"**{it}**" if value == option.default else str(it) for value, it in option.choices.items()
        )
        rows.append(
            f"| {option.label}{'†' * option.for_personal_walls} | {', '.join(choices)} | {option.help} |"
        )
    return "\n".join([*rows, "", "† Personal walls have it too."])


def term_list(group):
    """An example stands for the term, unless it would hide that a part of the name is the owner's choice."""
    return "\n".join(
        f"- `{term.example}`: {term.help}"
        if term.form.removesuffix("(PERIOD)").islower()
        else f"- `{term.form}`, as in `{term.example}`: {term.help}"
        for term in terms_in(group)
    )


def preset_list():
    summaries = "\n".join(f"- `{name}`: {preset.summary}" for name, preset in PRESETS.items())
    rules = "\n".join(PRESETS[DEFAULT_PRESET].rules)
    return f"{summaries}\n\nA new group starts on `{DEFAULT_PRESET}`:\n\n```rules\n{rules}\n```"


def metric_list():
    declared = [metric for metric in vars(metrics).values() if isinstance(metric, MetricWrapperBase)]
    return "\n".join(
        f"- `{family.name}{'_total' * isinstance(metric, Counter)}`: {family.documentation}"
        for metric in declared
        for family in metric.describe()
    )


def config_example():
    entries = [EXAMPLE_HEAD]
    for key, field in Settings.model_fields.items():
        assert field.description, f"The setting {key} needs a description."
        value = field.examples[0] if field.examples else field.default
        value = value.get_secret_value() if isinstance(value, SecretStr) else value
        comment = textwrap.fill(field.description, 110, initial_indent="# ", subsequent_indent="# ")
        entries.append(f"{comment}\n{'# ' * (key != 'token')}{key} = {json.dumps(value, default=sorted)}\n")
    return "\n".join(entries)


def sections():
    load_features()
    return {
        "commands": command_list(),
        "options": option_table(),
        "presets": preset_list(),
        "settings": textwrap.fill(", ".join(f"`{key}`" for key in Settings.model_fields), 120),
        "metrics": metric_list(),
        **{group: term_list(group) for group in GROUPS},
    }


def current_files():
    """What each file should hold."""
    texts, pages = sections(), {page: page.read_text("utf-8") for page in PAGES}
    marked = sorted(found[2] for page in pages.values() for found in MARKED.finditer(page))
    assert marked == sorted(texts), "Each generated section needs one place in the docs."
    return {ROOT / "config.example.toml": config_example()} | {
        path: MARKED.sub(lambda found: f"{found[1]}{texts[found[2]]}\n{found[3]}", page)
        for path, page in pages.items()
    }


if __name__ == "__main__":
    for path, text in current_files().items():
        if text != path.read_text("utf-8"):
            path.write_text(text, encoding="utf-8")
            print(f"Rewrote {path.relative_to(ROOT)}.")
