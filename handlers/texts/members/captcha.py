"""The captcha."""

from translation.phrases import html, phrase

NUMBERS = {
    1: phrase("one", context="in a sum"),
    2: phrase("two", context="in a sum"),
    3: phrase("three", context="in a sum"),
    4: phrase("four", context="in a sum"),
    5: phrase("five", context="in a sum"),
    6: phrase("six", context="in a sum"),
    7: phrase("seven", context="in a sum"),
}
# Translators: both are numbers in words. The answer is picked from the buttons 1 to 9.
QUESTION = phrase("What is {first} plus {second}?")
# Translators: the {greeting} that begins a captcha. It becomes a link to the person.
WELCOME, ONE_MOMENT = phrase("Welcome"), phrase("One moment, please")
ASK_NEWCOMER = html("{greeting}! Before you post, show that you are a person. <b>{question}</b>")
ASK_SENDER = html(
    "{greeting}. I will put your message back once you show that you are a person. <b>{question}</b>"
)
ASK_REQUESTER = html("You asked to join {title}. First, show that you are a person. <b>{question}</b>")
# Translators: {period} is a duration, such as "5 minutes".
ONE_TRY = phrase("Tap the answer within {period}. You have one try.")
ASK_MANY = html(
    "<b>New here, and cannot post?</b> Tap “Show my question”, the last button, and then tap its answer. "
    "You have {period} and one try."
)
SHOW_QUESTION = phrase("Show my question")
NOT_YOURS = phrase("This question is for someone else.")
NOTHING_TO_ANSWER = phrase("You have no question to answer.")
PASSED = phrase("✅ That is right. Thank you!")
FAILED = phrase("That is not right. You may join again later and have another try.")
REQUEST_ENDED = {
    "passed": html("✅ That is right. You have passed the test for {title}."),
    "failed": html(
        "I got no right answer, so I declined your request to join {title}. You may ask again later."
    ),
    "dropped": html("There is no need to answer any more. The admins of {title} decide on your request."),
}
