"""Formatting stays on the same characters, whatever goes above it and wherever it is cut."""

from hypothesis import given
from hypothesis import strategies as st

from handlers.telegram.content import entity_text
from handlers.telegram.entities import Formatted
from handlers.texts import Text

words = st.text("ab<&é🍅", max_size=12)


def bold_part(formatted):
    return "".join(entity_text(formatted.text, entity) for entity in formatted.entities)


@given(words, words, words, words, st.integers(2, 9))
def test_bold_words_stay_bold(heading, before, bold, after, limit):
    body = Formatted.from_markup(Text("{}<b>{}</b>{}").format(before, bold, after))
    pieces = Formatted.from_markup(heading).above(body).pieces(limit)

    assert "".join(map(bold_part, pieces)) == bold
    assert "".join(piece.text for piece in pieces).replace("\n", "") == heading + before + bold + after
    assert all(piece.fits(limit) for piece in pieces)


@given(words, words, words, words, st.integers(0, 40), st.integers(0, 8))
def test_replacing_some_words_leaves_the_others_as_they_were(before, bold, after, new, start, size):
    body = Formatted.from_markup(Text("{}<b>{}</b>{}").format(before, bold, after))
    start, end = min(start, len(body.text)), min(start + size, len(body.text))
    changed = body.replacing(start, end, Formatted("#" * len(new)))
    inside = range(len(before), len(before + bold))

    assert changed.text == body.text[:start] + "#" * len(new) + body.text[end:]
    assert bold_part(changed).replace("#", "") == "".join(
        body.text[i] for i in inside if not start <= i < end
    )
