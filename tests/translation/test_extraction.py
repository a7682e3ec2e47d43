import pytest

from translation.extraction import EntryError, collect, render_template


def template_of(root, source):
    (root / "rules").mkdir(exist_ok=True)
    (root / "rules" / "sample.py").write_text(source, encoding="utf-8")
    return render_template(collect(root))


def test_an_entry_brings_its_plural_context_and_comment(tmp_path):
    source = """
# Translators: on a card,
# under the message.
BANS = phrase("{count} ban", "{count} bans", context="card", count=3)
# For programmers only.
SAVED = html("<b>Saved</b>")
"""
    template = template_of(tmp_path, source)
    assert "#. on a card, under the message.\n#: rules/sample.py\n" in template
    assert 'msgctxt "card"\nmsgid "{count} ban"\nmsgid_plural "{count} bans"\n' in template
    assert 'msgid "<b>Saved</b>"' in template and "programmers" not in template
    assert template_of(tmp_path, "\n\n" + source) == template


@pytest.mark.parametrize(
    ("source", "complaint"),
    [
        ('phrase(f"Hello {name}")', "sample.py:1: an entry must be a literal"),
        ('phrase("Hello {}")', "a name alone"),
        ('phrase("{count:,} left")', "a name alone"),
        ('phrase("<b>Hello</b>")', "needs html"),
        ('html("<b>Hello")', "<b> is not closed"),
        ('phrase("{who} has one", "They have {count}")', "does not fit the plural"),
        ('phrase("ban"), phrase("ban", "bans")', "Give one a context"),
    ],
)
def test_an_entry_that_cannot_be_translated_is_refused(tmp_path, source, complaint):
    with pytest.raises(EntryError, match=complaint):
        template_of(tmp_path, source)
