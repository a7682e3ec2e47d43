"""Cards, notices and menus about joins, join requests, reactions and kicks."""

from translation.phrases import html, phrase

HAPPENED = {
    "join": html("{who} joined."),
    "request": html("{who} asked to join."),
    "reaction": html("{who} reacted to a message."),
}
EVENT_LABELS = {
    "join": phrase("joined", context="in place of a message's words"),
    "request": phrase("asked to join", context="in place of a message's words"),
    "reaction": phrase("reacted", context="in place of a message's words"),
}
FLAGGED = html("🚩 <b>Flagged</b>")
TURNED_AWAY = {
    "join": html("🚪 <b>Stopped on joining</b>"),
    "request": html("🚪 <b>Request stopped</b>"),
    "reaction": html("🗑 <b>Reaction removed</b>"),
}
CLOSED = html("⌛ <b>Closed</b> with no decision")
EXPIRED = html("⌛ <b>Expired</b>: no admin answered in time")
EXPIRES = {
    # Translators: {period} is a duration, such as "2 days".
    "join": phrase("They cannot post yet. With no answer in {period}, I kick them."),
    # Translators: {period} is a duration, such as "2 days".
    "request": phrase("With no answer in {period}, I leave the request in Telegram's own list."),
}
AWAITS_CAPTCHA = html("🧩 <b>Waiting</b> for the sender to pass a captcha")
PASSED_CAPTCHA = html("✅ <b>Let through</b> after a captcha")
FAILED_CAPTCHA = html("🧩 <b>Stopped</b>: the sender did not pass the captcha")
KICKED = phrase("🚪 The sender was kicked, and can join again.")
NOT_KICKED = phrase("⚠️ Telegram did not let me kick the sender.")
NEWCOMERS_BOT = phrase("A newcomer added this bot. /settings says whether such bots are kicked.")

HITS = {
    # Translators: {senders} is a count, such as "3 senders".
    "join": html(
        "It matches <b>{hits}</b> of the one recent join or request, from {senders}.",
        "It matches <b>{hits}</b> of the last {count} joins and requests, from {senders}.",
    ),
    "reaction": html(
        "It matches <b>{hits}</b> of the one recent reaction that I noted, from {senders}.",
        "It matches <b>{hits}</b> of the last {count} reactions that I noted, from {senders}.",
    ),
}
NONE_TO_TRY = {
    "join": phrase("Nobody has joined lately, so I have nothing to try it on."),
    "reaction": phrase("Nobody has reacted lately, so I have nothing to try it on."),
}
JUDGE_ON = {
    "message": phrase("Judge messages", context="button"),
    "join": phrase("Judge on joining", context="button"),
    "reaction": phrase("Judge on reacting", context="button"),
}
JUDGED_ON = {
    "join": phrase("This rule judges people who join or ask to."),
    "reaction": phrase("This rule judges people who react."),
}
