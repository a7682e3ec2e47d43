"""With only the members' scope translated, a member reads no English."""

import pytest

from tests.conversations.door.answering import prompts, solve
from tests.english_watch import english_in
from tests.harness import DAY, HOUR
from translation.scope import entries_in_scope

pytestmark = pytest.mark.usefixtures("made_up_languages")
# What members type: after a command, and in a link.
TYPED = {"friend", "set", "age", "t", "me", "abcdef"}


class Member:
    """Their Telegram is in the language that has only the members' scope."""

    def __init__(self, bot, group, name):
        self.bot, self.group, self.person = bot, group, bot.telegram.person(name, language="uk")

    def dm(self, *texts):
        return [self.bot.dm(self.person, text) for text in texts][-1]

    def say(self, *texts, **options):
        return [self.bot.ask(self.group, self.person, text, **options) for text in texts][-1]

    def press(self, message, place=0):
        self.bot.press(self.person, message, message.labels[place])
        return self.person.private.bot_messages[-1]


@pytest.fixture
def garden(telegram, bot):
    owner = telegram.person("Ольга")
    owner.say("/start")
    group = telegram.group("Сад", owner)
    group.add_bot(by=owner)
    bot.settle()
    for text in ("/rule clear", "/language uk", "/setrules Без реклами", "/welcome on"):
        bot.post(group, owner, text)
    return group, owner


def english_read(telegram, since, owner):
    leaks = {}
    for call in telegram.calls[since:]:
        params = call.params
        if str(params.get("chat_id", params.get("scope", {}).get("chat_id"))) == str(owner.id):
            continue
        keys = params.get("reply_markup", {}).get("inline_keyboard", ())
        shown = [params.get("text"), params.get("caption"), *(key["text"] for row in keys for key in row)]
        shown += [each["description"] for each in params.get("commands", ())]
        leaks |= {text: words for text in filter(None, shown) if (words := english_in(text, TYPED))}
    return leaks


def add_rules(bot, owner, *rules):
    for rule in rules:
        assert "saved" in bot.dm(owner, f"/rule add {rule}").text


def decide(bot, owner, label):
    card = next(each for each in reversed(owner.private.bot_messages) if label in " ".join(each.labels))
    since = len(bot.telegram.calls)
    bot.press(owner, card, label)
    # Its toast is the admin's alone.
    for call in bot.telegram.calls[since:]:
        if call.method == "answerCallbackQuery":
            call.params.pop("text", None)


def test_being_judged_and_appealing(telegram, bot, garden):
    group, owner = garden
    add_rules(
        bot,
        owner,
        'warn if text has "казино"',
        'notify if text has "знижка"',
        'mute 90m if text has "лайка"',
        "mute 1h if warnings(1w) > 2",
        "block if link",
    )
    since, member = len(telegram.calls), Member(bot, group, "Миша")
    group.join(member.person)
    member.dm("/start", "/why", "/appeal")
    member.say("казино", "знижка", "t.me/+abcdef", "/why", "/appeal")
    bot.wait(HOUR)
    notice = member.say("лайка")
    member.press(notice, 0)
    member.press(notice, -1)
    member.dm("я" * 600, "вибачте", "/appeal", "/why")
    decide(bot, owner, "Accept")
    for text in ("/warn {} флуд", "/mute {} 2д", "/unmute {}", "/kick {}", "/ban {}", "/unban {}"):
        bot.post(group, owner, text.format(member.person.id))
        member.dm("/why")
    for text in ("/lockdown 30m", "/lockdown off"):
        bot.post(group, owner, text)
    bot.wait(8 * DAY)
    assert len(telegram.calls) > since + 40 and english_read(telegram, since, owner) == {}


def test_the_captcha_and_a_members_commands(telegram, bot, garden):
    group, owner = garden
    bot.dm(owner, "/captcha on")
    since = len(telegram.calls)
    member, asker, *crowd = (Member(bot, group, "Ніна") for _ in range(7))
    group.join(member.person)
    group.request_to_join(asker.person)
    bot.settle()
    bot.press(asker.person, prompts(group)[-1], "1")
    solve(bot, member.person, group)
    solve(bot, asker.person, asker.person.private)
    for each in crowd:
        group.join(each.person)
    bot.settle()
    bot.press(crowd[0].person, group.bot_messages[-1], group.bot_messages[-1].labels[-1])

    post = bot.post(group, asker.person, "купіть насіння")
    member.say("/report", "/report", "/vouch", reply_to=post)
    member.say("/report", "@admin", "/rules", "/help", "/privacy", "/forgetme", "/language", "/id", "/ban")
    member.dm(
        "/start", "/rules", "/privacy", "/id", "/report", "/rule", "/helpp", "/qqq", "/cancel", "привіт"
    )
    member.dm("/help report", "/help profile", "/language", "/language uk", "/start language")
    for place in range(4):
        member.press(member.dm("/help"), place)
    bot.forge(member.person, member.press(member.dm("/forgetme"), 1), "gone")
    member.press(member.dm("/forgetme"), 0)
    bot.wait(DAY)
    assert len(telegram.calls) > since + 40 and english_read(telegram, since, owner) == {}


def test_the_scope_is_a_small_part_of_the_catalogue(template):
    assert len(entries_in_scope(template, "members")) < len(template) / 5
