"""The rules, messages and pictures with which one group could make the most work."""

import io
from itertools import count
from random import Random

from PIL import Image

from classifier.pictures.opening import MAX_PIXELS
from rules.evaluation.cost import MAX_COST, cost_of
from rules.language.parser import parse_rule
from sandbox.state.chat import TEXT_LIMIT

_WORDS_A_RULE = 400
# They make the bot do every other kind of work too, and cost few points.
_BASIC_RULES = (
    "flag if spam > 0.99 or abuse > 0.99",
    "flag if image.advert when unknown pass",
    "flag if stranger and copies(1d) > 500",
    "flag if messages(1d) > 10000 or repeats(1d) > 10000",
)


def allowed_rules() -> list[str]:
    """Patterns for about half of the limit, and words for the rest."""
    rules = list(_BASIC_RULES)
    for make, share in ((_pattern_rule, 0.6), (_word_rule, 1)):
        for number in count():
            if cost_of(map(parse_rule, [*rules, make(number)])) > share * MAX_COST:
                break
            rules.append(make(number))
    return rules


def rules_above_the_limit() -> list[str]:
    return [*_BASIC_RULES, *map(_pattern_rule, range(300)), *map(_word_rule, range(50))]


def longest_message(number: int) -> str:
    """In turn the worst for patterns, for words, and for the classifier."""
    chance = Random(number)
    if number % 3 == 1:
        words = (
            "".join(chance.choices("abcdefg", k=3)) + chance.choice("1$3") + "a" for _ in range(TEXT_LIMIT)
        )
        return " ".join(words)[:TEXT_LIMIT]
    letters = "的一是不了人我在有他这中大来上" if number % 3 else "aaaaaaab"
    return "".join(chance.choices(letters, k=TEXT_LIMIT))


def largest_picture() -> bytes:
    file = io.BytesIO()
    Image.radial_gradient("L").resize((10_000, MAX_PIXELS // 10_000)).save(file, "PNG", compress_level=1)
    return file.getvalue()


def _pattern_rule(number: int) -> str:
    return f'block if text matches "a[ab]{{999}}[ab]{{999}}x{number}"'


def _word_rule(number: int) -> str:
    chance = Random(number)
    words = ("".join(chance.choices("hijklmnop", k=5)) for _ in range(_WORDS_A_RULE))
    return "block if text has " + ", ".join(f'"{word}"' for word in dict.fromkeys(words))
