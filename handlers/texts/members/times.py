"""How long ago something happened."""

from translation.phrases import phrase

_AGO = {
    86400: phrase("{count} day ago", "{count} days ago"),
    3600: phrase("{count} hour ago", "{count} hours ago"),
    60: phrase("{count} minute ago", "{count} minutes ago"),
}
_JUST_NOW = phrase("just now")


def ago(seconds: float) -> str:
    for length, entry in _AGO.items():
        if seconds >= length:
            return entry.format(count=int(seconds // length))
    return _JUST_NOW.format()
