"""One form for every text, so that the model learns what is said and not where it was collected."""

import html
import re

import regex

PASSAGE_LENGTH = 300
_MOST_PASSAGES = 40
_SHORT_SENTENCE = 16
_EXCERPT_WORDS = 8
_STRETCH_LENGTH, _MOST_STRETCHES = 160, 100

_WORD = regex.compile(r"\p{L}[\p{L}\p{M}]*")
_PLACEHOLDER = re.compile(r"<(?:number|percent|repeat|unconvertable|censored|date|money|allcaps|time)>")
_PERSON = re.compile(r"<handle replaced>|<user>|\[user\]|(?<![\w.])@\w{2,}")
_ADDRESSEES = re.compile(r"^(?:\s|\brt\b|[@:.,\"])+")
_LINK = re.compile(
    r"(?:https?://|\bwww\.|\bt\.me/|(?<![\w.-])[\w.-]{1,60}\.(?:com|org|net|ru|io|xyz|ly)\b)\S*|\[url\]"
)
_LONG_NUMBER = re.compile(r"\d{7,}")
_STRETCHED = re.compile(r"(\D)\1{3,}")
_SPACE_BEFORE_MARK = re.compile(r" (?=[,.!?;:](?: |$))")
_REPEATED_MENTION = re.compile(r"@(?: @)+")
_ENTITY = re.compile(r"&(?:amp|lt|gt|quot|#\d{2,6});")
_HALF_A_CHARACTER = re.compile("[\ud800-\udfff]")
_SENTENCE_END = re.compile(r"(?<=[.!?।؟…])\s+|(?<=[。！？])|\n\s*")
_VARIANTS = str.maketrans({"’": "'", "‘": "'", "“": '"', "”": '"', "İ": "i", "ё": "е", "Ё": "е"})


def words_in(text: str) -> list[str]:
    return _WORD.findall(text)


def unescape(text: str) -> str:
    return _HALF_A_CHARACTER.sub("", _ENTITY.sub(lambda found: html.unescape(found[0]), text))


def _link(found: re.Match[str]) -> str:
    """Which sites are welcome is for a wall's rules to say."""
    return " http t.me " if re.search(r"\bt\.me/", found[0]) else " http "


def even_form(plain: str) -> str:
    """Fold case, names, links, long numbers and spacing."""
    text = plain.translate(_VARIANTS).lower().replace("[name]", "sam")
    text = _LINK.sub(_link, _PLACEHOLDER.sub(" ", text))
    text = _ADDRESSEES.sub("", _PERSON.sub(" @ ", text))
    text = _STRETCHED.sub(r"\1\1\1", _LONG_NUMBER.sub("5550100", text))
    text = _SPACE_BEFORE_MARK.sub("", " ".join(text.split()))
    return _REPEATED_MENTION.sub("@", text)


def _sentences(text: str) -> list[str]:
    """Sentences; one that is longer than a passage comes in overlapping pieces."""
    sentences = []
    for sentence in _SENTENCE_END.split(text):
        rest = " ".join(sentence.split())
        while len(rest) > PASSAGE_LENGTH:
            end = rest.rfind(" ", PASSAGE_LENGTH // 2, PASSAGE_LENGTH) + 1 or PASSAGE_LENGTH
            sentences.append(rest[:end])
            rest = rest[rest.rfind(" ", end - 40, end - 15) + 1 or end - 15 :]
        if rest:
            sentences.append(rest)
    return sentences


def passages(text: str) -> list[str]:
    """A long text in pieces that are graded apart."""
    if len(text) <= PASSAGE_LENGTH:
        return [text]
    sentences = _sentences(text)
    packed = [""]
    for sentence in sentences:
        if packed[-1] and len(packed[-1]) + len(sentence) >= PASSAGE_LENGTH:
            packed.append(sentence)
        else:
            packed[-1] = f"{packed[-1]} {sentence}".lstrip()
    distinct = list(dict.fromkeys(packed))
    # Only text far past Telegram's 4,096 characters has more; its middle is passed over.
    del distinct[_MOST_PASSAGES // 2 : -_MOST_PASSAGES // 2]
    return distinct


def excerpts(passage: str) -> list[str]:
    """Short sentences whole, and long ones as overlapping runs of words, the last of which ends the text."""
    found = []
    for sentence in _sentences(passage):
        words = sentence.split()
        if len(words) <= _SHORT_SENTENCE:
            found.append(sentence)
        else:
            starts = reversed(range(len(words) - _EXCERPT_WORDS, -4, -4))
            found += [" ".join(words[max(start, 0) : start + _EXCERPT_WORDS]) for start in starts]
    return found


def stretches(text: str) -> list[str]:
    """Overlapping runs of about an advert's length, from the end backwards."""
    length, end = _STRETCH_LENGTH, len(text)
    spans = [(max(stop - length, 0), stop) for stop in range(end, length // 2, -length // 2)]
    return [
        text[text.find(" ", start, start + 20) + 1 or start : stop] for start, stop in spans[:_MOST_STRETCHES]
    ]
