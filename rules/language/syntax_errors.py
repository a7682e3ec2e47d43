"""Turns "the parser stopped here" into what the owner probably got wrong."""

from lark import Token

from rules.evaluation.actions import ACTION_KINDS
from rules.language.durations import HOW_TO_WRITE, UNITS
from rules.language.errors import RuleError, cite, closest, did_you_mean, for_example, suggest
from rules.language.spelling import plain
from rules.terms.registry import TERMS, VERBS, suggest_term, term_for_word
from translation.phrases import Phrase, phrase

EXAMPLE_RULE = phrase("For example: block if spam")
ACTION_ALIASES = {"hold": "notify", "delete": "block"}
UNKNOWN_HINT = phrase("End with “when unknown” and one of pass, flag, notify or block.")

_OTHER_ACTION_WORDS = {
    "remove": "block",
    "filter": "block",
    "captcha": "challenge",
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

_Advice = tuple[Phrase, Phrase | None]


def explain_action(word: str) -> _Advice:
    if word in ("allow", "pass", "permit"):
        return (
            phrase("Rules only say what to stop."),
            phrase("Add an exception to that rule, like: and not user = @name"),
        )
    meant = _OTHER_ACTION_WORDS.get(word) or closest(word, [*ACTION_KINDS, *ACTION_ALIASES])
    if meant:
        return phrase("{word} is not an action.", word=cite(word)), suggest(f"“{meant}”")
    return phrase(
        "A rule starts with an action: flag, notify, block, warn, challenge, mute, kick or ban."
    ), EXAMPLE_RULE


def explain_character(text: str, position: int) -> RuleError:
    char = plain(text[position])
    advice: _Advice
    if char in "\"'«":
        advice = (
            phrase("This quotation mark is never closed."),
            phrase('Put one on each side, like "free money".'),
        )
    elif char in "[]{}":
        advice = phrase("Only round brackets work in a rule."), phrase("Use ( and ).")
    elif char in ":/":
        advice = (
            phrase("{word} means nothing here.", word=cite(char)),
            phrase('An address needs quotation marks, like "t.me/name".'),
        )
    elif char == "@":
        advice = phrase("A name must follow the @."), phrase("For example: user = @name")
    else:
        advice = (
            phrase("{word} means nothing here.", word=cite(text[position])),
            phrase('Remove it, or put it in "quotation marks".'),
        )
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
        return token, explain_action(token) if token else (phrase("The rule is empty."), EXAMPLE_RULE)
    if before[0] not in (*ACTION_KINDS, *ACTION_ALIASES):
        return before[0], explain_action(before[0])
    seen = {earlier.type for earlier in before}
    if "_IF" not in seen:
        return token, _before_the_condition(before, token)
    if "_WHEN_UNKNOWN" in seen:
        return token, (phrase("One choice follows “when unknown”, and it ends the rule."), UNKNOWN_HINT)
    previous = before[-1]
    brackets = _open_brackets(before)
    in_arguments = bool(brackets) and before[brackets[-1] - 1].type == "WORD"
    if previous.type in _STARTS_A_CLAUSE or (previous.type == "_OPEN" and not in_arguments):
        return token, _instead_of_a_clause(previous, token)
    if previous.type in ("OPERATOR", "VERB", "_COMMA"):
        return token, (phrase("A value is missing after {word}.", word=cite(previous)), _example(before))
    if brackets and (token is None or token.type == "_WHEN_UNKNOWN"):
        return before[brackets[-1]], (
            phrase("This bracket is never closed."),
            phrase("Add a ) where the group ends."),
        )
    if in_arguments and not (previous.type == "AMOUNT" and token and closest(token, UNITS)):
        return token, (
            phrase("A comma or a closing bracket is needed here."),
            _example(before[: brackets[-1]]),
        )
    if token is None:
        return None, (phrase("The rule stops too early."), EXAMPLE_RULE)
    if previous.type == "WORD" and before[-2].type in (*_STARTS_A_CLAUSE, "_OPEN"):
        joined = f"{previous}_{token}"
        if joined in TERMS:
            return previous, (phrase("This term is written as one word."), suggest(f"“{joined}”"))
        if term_for_word(previous) is None:
            return previous, (phrase("{word} is not a term.", word=cite(previous)), suggest_term(previous))
    return token, _after_a_clause(before, token)


def _before_the_condition(before: list[Token], token: Token | None) -> _Advice:
    action = " ".join(before)
    if token is not None and token.type == "WORD" and before[-1].type == "AMOUNT" and before[-1].isdigit():
        suggestion = did_you_mean(token, UNITS) or HOW_TO_WRITE
        return phrase("{word} is not a unit of time.", word=cite(token)), suggestion
    if before[-1].type == "_FOR":
        return phrase("A period is missing after “for”."), HOW_TO_WRITE
    condition = token if token is not None and token in TERMS else "spam"
    return (
        phrase("“if” and a condition must follow the action."),
        for_example(f"{action[:24]} if {condition}"),
    )


def _instead_of_a_clause(previous: Token, token: Token | None) -> _Advice:
    message = phrase("A condition is missing after {word}.", word=cite(previous))
    if token is not None and token.type == "TEXT":
        return message, phrase('To look for words, write: text has "casino", "free money"')
    if token is not None and token.type == "HANDLE":
        return message, suggest(cite(f"user = {token}"))
    if token is not None and token.type == "VERB":
        return message, phrase('Say where to look, like: text has "casino"')
    return message, phrase("For example: spam, link or trust < 0.3")


def _after_a_clause(before: list[Token], token: Token) -> _Advice:
    previous = before[-1]
    if token.type == "_CLOSE":
        return phrase("This bracket closes nothing."), phrase("Remove it, or add a ( where the group starts.")
    if token.type == "_IF":
        return (
            phrase("A rule has only one “if”."),
            phrase("Join conditions with “and” or “or”, and add one rule at a time."),
        )
    if token.type == "_COMMA":
        return phrase("A comma cannot join conditions."), phrase("Use “and” or “or”.")
    if token.type in ("OPERATOR", "VERB"):
        return (
            phrase("A condition makes one comparison."),
            phrase("Join two, like: trust > 0.2 and trust < 0.5"),
        )
    if sign := _COMPARISON_WORDS.get(token) or _COMPARISON_WORDS.get(previous):
        return phrase("Comparisons are written with signs."), suggest(f"“{sign}”")
    if token.type == "WORD" and (advice := _stray_word(before, token)):
        return advice
    if previous.type in _VALUES and before[-2].type in ("VERB", "_COMMA") and token not in TERMS:
        return phrase("Each phrase needs quotation marks, with commas between phrases."), _example(before)
    if token.type in ("AMOUNT", "TEXT", "HANDLE") and previous.type in ("WORD", "_CLOSE"):
        with_verb = (term.hint for name, term in TERMS.items() if name.startswith(f"{previous} "))
        return (
            phrase("Something is missing after {word}.", word=cite(previous)),
            next(with_verb, _example(before)),
        )
    return (
        phrase("“and” or “or” is missing before {word}.", word=cite(token)),
        phrase("For example: spam and link"),
    )


def _stray_word(before: list[Token], word: Token) -> _Advice | None:
    if word in TERMS:
        return None
    if word in ("when", "unknown") or closest(word, ["when", "unknown"]):
        return phrase("“when unknown” is incomplete or misspelt."), UNKNOWN_HINT
    if word in ("unless", "except", "but", "without"):
        return phrase("{word} is not part of the language.", word=cite(word)), phrase("Write “and not”.")
    if word in ACTION_KINDS:
        return phrase("This looks like the start of a second rule."), phrase("Add one rule at a time.")
    is_after_number = before[-1].type == "AMOUNT"
    meant = closest(word, ["and", "or", *(UNITS if is_after_number else VERBS)], likeness=0.66)
    suggestion = suggest(f"“{meant}”") if meant else None
    if suggestion or is_after_number:
        return phrase("{word} means nothing here.", word=cite(word)), suggestion or _example(before)
    return None


def _open_brackets(tokens: list[Token]) -> list[int]:
    opened: list[int] = []
    for index, token in enumerate(tokens):
        if token.type == "_OPEN":
            opened.append(index)
        elif token.type == "_CLOSE":
            opened.pop()
    return opened


def _example(before: list[Token]) -> Phrase | None:
    """An example of the term that the owner was in the middle of writing."""
    start = max(index for index, token in enumerate(before) if token.type in _STARTS_A_CLAUSE)
    words = [token for token in before[start:] if token.type in ("WORD", "VERB")]
    term = TERMS.get(" ".join(words[:2])) or term_for_word(words[0]) if words else None
    return (term or TERMS["relationship"]).hint
