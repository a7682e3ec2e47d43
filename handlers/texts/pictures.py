"""Teaching pictures, and reading their words."""

from translation.phrases import html, phrase

LEARNED = html(
    "Learned: this picture is <code>{label}</code>. That label now has {count} example.",
    "Learned: this picture is <code>{label}</code>. That label now has {count} examples.",
)
RELEARNED = html("It replaces the earlier lesson that called it <code>{label}</code>.")
LEARNED_ACCEPTABLE = html("Learned: this picture is acceptable. Pictures like it now get lower grades.")
NO_RULE_YET = html(
    "No rule uses it yet. To try it, send:\n<code>/rule add flag if image.{label} &gt;= 0.7</code>"
)
TEACH_MORE = html("I compare colours, textures and edges, so teach me several examples.")
UNDO = phrase("Undo", context="button")
UNKNOWN_LABELS = html(
    "I do not know what {labels} looks like, so I cannot grade any picture for it yet. "
    "Reply to some examples with <code>/teach {label}</code>."
)

BAD_LABEL = html(
    "I learned nothing: a label is a word of up to {count} letter or digit, as in <code>/teach meme</code>.",
    "I learned nothing: a label is a word of up to {count} letters and digits, as in <code>/teach "
    "meme</code>.",
)
TOO_MANY = html(
    "I learned nothing: this wall has {count} picture lesson, which is the limit. Remove some first.",
    "I learned nothing: this wall has {count} picture lessons, which is the limit. Remove some first.",
)
FAILURES = {
    "missing": html("I learned nothing: that message has no picture or thumbnail that I can fetch."),
    "damaged": html(
        "I learned nothing: that file is damaged, or is no JPEG, PNG, WebP, GIF, BMP or TIFF picture."
    ),
    "oversized": html("I learned nothing: that picture is over 20 MB or 50 megapixels."),
    "unreachable": html("I learned nothing: I could not download that picture. Please try again later."),
}

# Translators: the value of the setting "Words in pictures".
OCR_NOT_INSTALLED = phrase("Not read: text recognition is not installed")
# Translators: the value of the setting "Words in pictures".
OCR_NOT_LOADING = phrase("Not read: text recognition cannot start")
OCR_BROKEN = html(
    "I cannot read the words in pictures: text recognition is installed, but cannot start. "
    "Whoever hosts me can see why with <code>{command}</code>.",
    command="filteredwall doctor",
)
OCR_MISSING = html(
    "I cannot read the words in pictures, because text recognition is not installed. Whoever hosts me can "
    "add it with <code>{command}</code> in my folder, or <code>{docker}</code> when building for Docker, "
    "and restart me. Your choice here applies from then on.",
    command='pip install ".[ocr]"',
    docker="--build-arg EXTRAS=cluster,ocr",
)
