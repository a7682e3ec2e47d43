"""An admin's `/report` and `/vouch`, and members' reports on a card."""

from translation.phrases import html, phrase

CATALOGUED = html("✅ That message and its near copies now count as reported in this group.")
NO_RULE = html("No rule acts on that yet. To remove the copies: <code>/rule add block if reported</code>")
PICTURE_PENDING = html("✅ Once I have looked at that picture, its copies will count as reported too.")
TOO_COMMON = html("✅ Noted. It is too short, common or plain to look for copies: anyone might send it.")
CONTESTED = html("Noted. Admins disagree about that message, so it does not count as reported.")
CLEARED = html("✅ That message and its near copies do not count as reported in this group.")


_REPORTED_BY = phrase("Reported by {count} member", "Reported by {count} members")
# Translators: {vouches} is a clause, such as "2 vouched for it".
_DISPUTED = phrase("Reported by {count} member; {vouches}", "Reported by {count} members; {vouches}")
_VOUCHES = phrase("{count} vouched for it", "{count} vouched for it", context="members")


def card_note(reports: int, vouches: int) -> str:
    if vouches:
        return _DISPUTED.format(count=reports, vouches=_VOUCHES.format(count=vouches))
    return _REPORTED_BY.format(count=reports)
