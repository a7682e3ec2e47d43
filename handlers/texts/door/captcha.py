"""`/captcha`."""

from translation.phrases import html, phrase

IS_ON = html(
    "🚪 <b>The captcha is on.</b> Newcomers answer one question before they can post, and people who ask to "
    "join get it in private. It is the rule {rule}. <code>/captcha off</code> removes it."
)
IS_OFF = html("🚪 <b>The captcha is off.</b> <code>/captcha on</code> has every newcomer pass one.")
OTHER_RULES = phrase(
    "{count} other rule asks for a captcha in some cases. /rule lists it.",
    "{count} other rules ask for a captcha in some cases. /rule lists them.",
)
ONLY_WATCHING = html("I am only watching, so nobody is asked until <code>/mode enforce</code>.")
ON_OR_OFF = html("Send <code>/captcha on</code> or <code>/captcha off</code>.")
GROUPS_ONLY = html("Nobody joins a personal wall, so it has no captcha.")
