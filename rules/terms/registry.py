"""The list of all terms, and finding the one that was typed."""

from collections.abc import Mapping
from typing import get_args

from rules.language.errors import cite, closest, suggest
from rules.language.written import WrittenClause
from rules.terms import (
    behaviour,
    community,
    content,
    kind,
    pictures,
    relationship,
    sender,
    services,
    spammers,
    words,
)
from rules.terms.people import is_person
from rules.terms.term import Clause, Group, Term
from translation.phrases import Phrase, phrase

TERMS: Mapping[str, Term] = {
    term.name: term
    for module in (
        content,
        words,
        kind,
        sender,
        relationship,
        behaviour,
        spammers,
        services,
        community,
        pictures,
    )
    for term in module.TERMS
}
GROUPS: tuple[Group, ...] = get_args(Group)
GROUP_TITLES: Mapping[str, Phrase] = {
    "Content": phrase("Content", context="group of terms"),
    "Words": phrase("Words", context="group of terms"),
    "Kind": phrase("Kind", context="group of terms"),
    "Sender": phrase("Sender", context="group of terms"),
    "Relationship": phrase("Relationship", context="group of terms"),
    "Behaviour": phrase("Behaviour", context="group of terms"),
    "Spammers": phrase("Spammers", context="group of terms"),
    "Community": phrase("Community", context="group of terms"),
    "Pictures": phrase("Pictures", context="group of terms"),
}
# Each spelling of a two-word term's second word, and the spelling that is stored.
VERBS: Mapping[str, str] = {
    **{name.split()[1]: name.split()[1] for name in TERMS if " " in name},
    "contains": "has",
}

# Terms written as "profile.age", with a second part of the owner's choosing.
_FAMILIES = {name: term for name, term in TERMS.items() if "." in term.form and "." not in name}
_BY_FIRST_WORD = {
    **{name.split()[0]: term for name, term in reversed(list(TERMS.items()))},
    **{name: term for name, term in TERMS.items() if " " not in name},
}
del _BY_FIRST_WORD["relationship"]
# Stored rules may have these as types of edge, from before they were terms.
_ONCE_FREE_WORDS = frozenset(
    {"posts", "disguised", "copies", "joins", "bio", "impersonates", "bot", "spammer", "opinion"}
)
_OTHER_WORDS = {
    **dict.fromkeys(("toxic", "toxicity", "abusive", "harassment"), "abuse"),
    **dict.fromkeys(("swearing", "profanity", "swear", "cursing"), "vulgar"),
    **dict.fromkeys(("insult", "insults", "rude"), "offensive"),
    **dict.fromkeys(("porn", "nsfw", "sexual"), "sex"),
    **dict.fromkeys(("ad", "ads", "advert", "scam"), "spam"),
    **dict.fromkeys(("threat", "threats"), "violence"),
    **dict.fromkeys(("racism", "racist"), "hate"),
    **dict.fromkeys(("new", "newcomer"), "joined < 1d"),
    **dict.fromkeys(("message", "word", "words"), 'text has "…"'),
    **dict.fromkeys(("sender", "from", "username"), "user = @name"),
    **dict.fromkeys(("friend", "friends"), "friend(owner)"),
    "colleague": "colleague(owner)",
    "knows": "knows(owner)",
    "url": "link",
    "picture": "photo",
    "document": "file",
    "audio": "voice",
    "flood": "messages(10s) > 6",
    "age": "profile.age",
}


def terms_in(group: str) -> list[Term]:
    return [term for term in TERMS.values() if term.group == group]


def term_for_word(word: str) -> Term | None:
    """The term that starts with this word."""
    family, dot, _ = word.partition(".")
    return TERMS.get(word, _FAMILIES.get(family)) if dot else _BY_FIRST_WORD.get(word.replace("-", "_"))


def suggest_term(word: str) -> Phrase:
    family, dot, subject = word.partition(".")
    if dot and (meant := closest(word, [name for name in TERMS if "." in name])):
        return suggest(cite(meant))
    if dot and (meant := closest(family, _FAMILIES)):
        return suggest(cite(f"{meant}.{subject}"))
    meant = word if word in _OTHER_WORDS else closest(word, [*_BY_FIRST_WORD, *_OTHER_WORDS])
    if meant:
        return suggest(f"“{_OTHER_WORDS.get(meant, meant)}”")
    return phrase('To look for a word, write: text has "{word}"', word=word[:24])


def read_clause(written: WrittenClause) -> Clause:
    head = written.head
    term = TERMS.get(f"{head.text} {written.operator.text}") if written.operator else None
    term = term or term_for_word(head.text)
    if _is_relationship(written, term):
        return TERMS["relationship"].bind(written)
    if term is None:
        raise head.mistake(phrase("{word} is not a term.", word=cite(head.text)), suggest_term(head.text))
    if head.text in _FAMILIES:
        raise head.mistake(phrase("{word} needs a dot and a name after it.", word=cite(head.text)), term.hint)
    return term.bind(written)


def _is_relationship(written: WrittenClause, term: Term | None) -> bool:
    """Any word can be a type of edge, even one like "contact" that is also a term."""
    if not written.arguments or "." in written.head.text:
        return False
    first = written.arguments[0].head
    if term is None:
        return first.kind != "amount" or (is_person(first) and written.operator is None)
    if written.head.text in _ONCE_FREE_WORDS:
        return (first.kind == "text" or is_person(first)) and written.operator is None
    takes_brackets = term.group in ("Relationship", "Behaviour")
    # "emoji(5)" is a slip, not a tie to user 5.
    is_named = first.kind in ("word", "handle") and is_person(first)
    return not takes_brackets and is_named and written.operator is None
