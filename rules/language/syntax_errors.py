"""Turns "the parser stopped here" into what the owner probably got wrong."""

from lark import Token

from rules.evaluation.actions import ACTION_KINDS
from rules.language.durations import HOW_TO_WRITE, UNITS
from rules.language.errors import RuleError, cite, closest, did_you_mean
from rules.language.spelling import plain
from rules.terms.registry import TERMS, VERBS, suggest_term, term_for_word

EXAMPLE_RULE = "For example: block if spam"
ACTION_ALIASES = {"hold": "notify", "delete": "block"}
UNKNOWN_HINT = "End with “when unknown” and one of pass, flag, notify or block."

_OTHER_ACTION_WORDS = {
    "remove": "block",
    "filter": "block",
    "kick": "ban 1m",
    "silence": "mute 1h",
    "restrict": "mute 1h",
    "review": "notify",
    "report": "flag",
    "alert": "flag",
}
_COMPARISON_WORDS = {
    **dict.fromkeys(("above", "over", "more", "greater"), ">"),
    **dict.fromkeys(("below", "under", "less", "fewer"), "<"),
    "at": ">=",
    "equals": "=",
}
_VALUES = ("WORD", "AMOUNT", "TEXT", "HANDLE")
_STARTS_A_CLAUSE = ("_IF", "_AND", "_OR", "NOT")

_Advice = tuple[str, str | None]


def explain_action(word: str) -> _Advice:
    if word in ("allow", "pass", "permit"):
        return "Rules only say what to stop.", "Add an exception to that rule, like: and not user = @name"
    meant = _OTHER_ACTION_WORDS.get(word) or closest(word, [*ACTION_KINDS, *ACTION_ALIASES])
    if meant:
        return f"{cite(word)} is not an action.", f"Did you mean “{meant}”?"
    return "A rule starts with an action: flag, notify, block, warn, mute or ban.", EXAMPLE_RULE


def explain_character(text: str, position: int) -> RuleError:
    char = plain(text[position])
    advice: _Advice
    if char in "\"'«":
        advice = "This quotation mark is never closed.", 'Put one on each side, like "free money".'
    elif char in "[]{}":
        advice = "Only round brackets work in a rule.", "Use ( and )."
    elif char in ":/":
        advice = f"{cite(char)} means nothing here.", 'An address needs quotation marks, like "t.me/name".'
    elif char == "@":
        advice = "A name must follow the @.", "For example: user = @name"
    else:
        advice = f"{cite(text[position])} means nothing here.", 'Remove it, or put it in "quotation marks".'
    return RuleError(*advice, text=text, start=position)


def explain_token(text: str, before: list[Token], after: list[Token]) -> RuleError:
    """`before` was accepted; the first of `after`, or the end of the rule, was not."""
    culprit, advice = _diagnose(before, after[0] if after else None)
    if culprit is None:
        text = text.rstrip()
        return RuleError(*advice, text=text, start=len(text))
    return RuleError(*advice, text=text, start=culprit.start_pos or 0, end=culprit.end_pos or 0)


def _diagnose(before: list[Token], token: Token | None) -> tuple[Token | None, _Advice]:
    if not before:
        return token, explain_action(token) if token else ("The rule is empty.", EXAMPLE_RULE)
    if before[0] not in (*ACTION_KINDS, *ACTION_ALIASES):
        return before[0], explain_action(before[0])
    seen = {earlier.type for earlier in before}
    if "_IF" not in seen:
        return token, _before_the_condition(before, token)
    if "_WHEN_UNKNOWN" in seen:
        return token, ("One choice follows “when unknown”, and it ends the rule.", UNKNOWN_HINT)
    previous = before[-1]
    brackets = _open_brackets(before)
    in_arguments = bool(brackets) and before[brackets[-1] - 1].type == "WORD"
    if previous.type in _STARTS_A_CLAUSE or (previous.type == "_OPEN" and not in_arguments):
        return token, _instead_of_a_clause(previous, token)
    if previous.type in ("OPERATOR", "VERB", "_COMMA"):
        return token, (f"A value is missing after {cite(previous)}.", _example(before))
    if brackets and (token is None or token.type == "_WHEN_UNKNOWN"):
        return before[brackets[-1]], ("This bracket is never closed.", "Add a ) where the group ends.")
    if in_arguments and not (previous.type == "AMOUNT" and token and closest(token, UNITS)):
        return token, ("A comma or a closing bracket is needed here.", _example(before[: brackets[-1]]))
    if token is None:
        return None, ("The rule stops too early.", EXAMPLE_RULE)
    if previous.type == "WORD" and before[-2].type in (*_STARTS_A_CLAUSE, "_OPEN"):
        joined = f"{previous}_{token}"
        if joined in TERMS:
            return previous, ("This term is written as one word.", f"Did you mean “{joined}”?")
        if term_for_word(previous) is None:
            return previous, (f"{cite(previous)} is not a term.", suggest_term(previous))
    return token, _after_a_clause(before, token)


def _before_the_condition(before: list[Token], token: Token | None) -> _Advice:
    action = " ".join(before)
    if token is not None and token.type == "WORD" and before[-1].type == "AMOUNT" and before[-1].isdigit():
        return f"{cite(token)} is not a unit of time.", did_you_mean(token, UNITS) or HOW_TO_WRITE
    if before[-1].type == "_FOR":
        return "A period is missing after “for”.", HOW_TO_WRITE
    condition = token if token is not None and token in TERMS else "spam"
    return "“if” and a condition must follow the action.", f"For example: {action[:24]} if {condition}"


def _instead_of_a_clause(previous: Token, token: Token | None) -> _Advice:
    message = f"A condition is missing after {cite(previous)}."
    if token is not None and token.type == "TEXT":
        return message, 'To look for words, write: text has "casino", "free money"'
    if token is not None and token.type == "HANDLE":
        return message, f"Did you mean {cite(f'user = {token}')}?"
    if token is not None and token.type == "VERB":
        return message, 'Say where to look, like: text has "casino"'
    return message, "For example: spam, link or trust < 0.3"


def _after_a_clause(before: list[Token], token: Token) -> _Advice:
    previous = before[-1]
    if token.type == "_CLOSE":
        return "This bracket closes nothing.", "Remove it, or add a ( where the group starts."
    if token.type == "_IF":
        return "A rule has only one “if”.", "Join conditions with “and” or “or”, and add one rule at a time."
    if token.type == "_COMMA":
        return "A comma cannot join conditions.", "Use “and” or “or”."
    if token.type in ("OPERATOR", "VERB"):
        return "A condition makes one comparison.", "Join two, like: trust > 0.2 and trust < 0.5"
    if sign := _COMPARISON_WORDS.get(token) or _COMPARISON_WORDS.get(previous):
        return "Comparisons are written with signs.", f"Did you mean “{sign}”?"
    if token.type == "WORD" and (advice := _stray_word(before, token)):
        return advice
    if previous.type in _VALUES and before[-2].type in ("VERB", "_COMMA") and token not in TERMS:
        return "Each phrase needs quotation marks, with commas between phrases.", _example(before)
    if token.type in ("AMOUNT", "TEXT", "HANDLE") and previous.type in ("WORD", "_CLOSE"):
        with_verb = (term.hint for name, term in TERMS.items() if name.startswith(f"{previous} "))
        return f"Something is missing after {cite(previous)}.", next(with_verb, _example(before))
    return f"“and” or “or” is missing before {cite(token)}.", "For example: spam and link"


def _stray_word(before: list[Token], word: Token) -> _Advice | None:
    if word in TERMS:
        return None
    if word in ("when", "unknown") or closest(word, ["when", "unknown"]):
        return "“when unknown” is incomplete or misspelt.", UNKNOWN_HINT
    if word in ("unless", "except", "but", "without"):
        return f"{cite(word)} is not part of the language.", "Write “and not”."
    if word in ACTION_KINDS:
        return "This looks like the start of a second rule.", "Add one rule at a time."
    is_after_number = before[-1].type == "AMOUNT"
    meant = closest(word, ["and", "or", *(UNITS if is_after_number else VERBS)], likeness=0.66)
    suggestion = f"Did you mean “{meant}”?" if meant else None
    if suggestion or is_after_number:
        return f"{cite(word)} means nothing here.", suggestion or _example(before)
    return None


def _open_brackets(tokens: list[Token]) -> list[int]:
    opened: list[int] = []
    for index, token in enumerate(tokens):
        if token.type == "_OPEN":
            opened.append(index)
        elif token.type == "_CLOSE":
            opened.pop()
    return opened


def _example(before: list[Token]) -> str | None:
    """An example of the term that the owner was in the middle of writing."""
    start = max(index for index, token in enumerate(before) if token.type in _STARTS_A_CLAUSE)
    words = [token for token in before[start:] if token.type in ("WORD", "VERB")]
    term = TERMS.get(" ".join(words[:2])) or term_for_word(words[0]) if words else None
    return (term or TERMS["relationship"]).hint
