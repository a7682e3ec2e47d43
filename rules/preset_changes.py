"""What becomes of a wall's rules when it takes a preset."""

from collections.abc import Sequence

from rules.language.parser import parse_rule
from rules.presets import CAPTCHA_RULE, DEFAULT_PRESET, FORMER_DEFAULT_PRESET, PRESETS
from rules.setup_rules import KINDS_OF_ABUSE, is_about, is_general


def with_preset(sources: Sequence[str], name: str) -> list[str]:
    """The captcha has a switch of its own, so it outlasts every preset."""
    return [*PRESETS[name].rules, *(source for source in sources if source == CAPTCHA_RULE)]


def with_offered_preset(sources: Sequence[str]) -> list[str]:
    """The default preset in place of the former one. Every other rule was an admin's choice, and stays."""
    former = PRESETS[FORMER_DEFAULT_PRESET].rules
    own = [source for source in sources if source not in former]
    offered = list(PRESETS[DEFAULT_PRESET].rules)
    if any(map(_is_taste_in_abuse, own)):
        # What `/setup` or another preset lets pass must not be caught again.
        in_use = {parse_rule(s).action for s in sources if s in former and _is_taste_in_abuse(s)}
        offered = [s for s in offered if not _is_taste_in_abuse(s) or parse_rule(s).action in in_use]
    return list(dict.fromkeys([*offered, *own]))


def _is_taste_in_abuse(source: str) -> bool:
    rule = parse_rule(source)
    return is_general(rule) and any(is_about(rule, kind) for kind in KINDS_OF_ABUSE)
