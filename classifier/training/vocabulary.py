"""Learning a lexicon: which words are correct, which are bad, and their stems."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from functools import cache

from nltk.stem.snowball import SnowballStemmer

from classifier.text.lexicon import STOP_WORD, Lexicon
from classifier.text.normal_form import words_in

_LANGUAGES = {
    "ar": "arabic", "da": "danish", "de": "german", "en": "english", "es": "spanish", "fi": "finnish",
    "fr": "french", "hu": "hungarian", "it": "italian", "nl": "dutch", "no": "norwegian",
    "pt": "portuguese", "ro": "romanian", "ru": "russian", "sv": "swedish",
}  # fmt: skip
_MOST_WORDS = 100_000
_LONGEST_WORD = 30
_STOP_SHARE = 0.15
_BAD_SHARE = 0.75


@cache
def stemmer(lang: str) -> Callable[[str], str]:
    """nltk's stemmer for a language code; for other languages a word's first six letters serve."""
    name = _LANGUAGES.get(lang[:2])
    return SnowballStemmer(name).stem if name else lambda word: word[:6]


def learn_lexicon(texts: Sequence[str], langs: Sequence[str], abuse: Sequence[float], least: int) -> Lexicon:
    """From texts in their even form. A word is correct if `least` of them have it."""
    by_lang: dict[str, Counter[str]] = defaultdict(Counter)
    abusive: Counter[str] = Counter()
    for text, lang, share in zip(texts, langs, abuse, strict=True):
        words = list(dict.fromkeys(words_in(text)))
        by_lang[lang].update(words)
        if share >= 0.5:
            abusive.update(words)
    seen = sum(by_lang.values(), Counter())
    kept = [word for word, n in seen.most_common(_MOST_WORDS) if n >= least and len(word) <= _LONGEST_WORD]
    kept.sort(key=lambda word: -(abusive[word] ** 4 / seen[word] ** 3 + seen[word] / 1000))
    numbers: dict[str, int] = {}
    stems = {}
    for word in kept:
        lang = max(by_lang, key=lambda lang: by_lang[lang][word])
        is_stop_word = seen[word] > max(_STOP_SHARE * len(texts), 50) and abusive[word] < seen[word] / 2
        stems[word] = STOP_WORD if is_stop_word else numbers.setdefault(stemmer(lang)(word), len(numbers))
    bad_words = frozenset(word for word in kept if abusive[word] / (seen[word] + 2) >= _BAD_SHARE)
    return Lexicon(stems, bad_words, {word: seen[word] for word in kept})
