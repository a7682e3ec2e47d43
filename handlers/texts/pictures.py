"""Teaching pictures."""

from handlers.texts import Text

LEARNED = Text("Learned: this picture is <code>{label}</code>. That label now has {examples}.")
RELEARNED = Text("It replaces the earlier lesson that called it <code>{label}</code>.")
LEARNED_ACCEPTABLE = Text("Learned: this picture is acceptable. Pictures like it now get lower grades.")
NO_RULE_YET = Text(
    "No rule uses it yet. To try it, send:\n<code>/rule add flag if image.{label} &gt;= 0.7</code>"
)
TEACH_MORE = Text("I compare colours, textures and edges, so teach me several examples.")
UNDO = "Undo"
UNKNOWN_LABELS = Text(
    "I do not know what {labels} looks like, so I cannot grade any picture for it yet. "
    "Reply to some examples with <code>/teach {label}</code>."
)

NOT_LEARNED = Text("I learned nothing: {reason}")
BAD_LABEL = Text("a label is a word of up to {limit} letters and digits, as in <code>/teach meme</code>.")
TOO_MANY = Text("this wall has {limit} picture lessons, which is the limit. Remove some first.")
FAILURES = {
    "missing": Text("that message has no picture or thumbnail that I can fetch."),
    "damaged": Text("that file is damaged, or is no JPEG, PNG, WebP, GIF, BMP or TIFF picture."),
    "oversized": Text("that picture is over 20 MB or 50 megapixels."),
    "unreachable": Text("I could not download that picture. Please try again later."),
}
