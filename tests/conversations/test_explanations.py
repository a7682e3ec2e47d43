"""/why, /rule try, /mode and /audit."""

from tests.harness import ABUSE, CHAT


def test_why_gives_the_rule_the_values_and_the_words(bot, group, owner, member):
    bot.set_rules(group, owner, "flag if abuse and trust < 0.9")
    message = bot.post(group, member, ABUSE)
    card = owner.private.bot_messages[-1]

    for text in (card.text, bot.ask(group, owner, "/why", reply_to=message).text):
        assert "flag if abuse and trust < 0.9" in text and "abuse is " in text and "trust is 0.4" in text
        weightiest = text.split("Words that weighed most: ")[1].splitlines()[0].split(", ")
        assert set(weightiest) <= set(ABUSE.split()) and {"fuck", "shit", "stupid"} & set(weightiest)
    assert ABUSE in bot.dm(owner, "/why", reply_to=card).text
    assert "Only an admin" in bot.ask(group, member, "/why", reply_to=message).text


def test_why_in_the_group_repeats_neither_removed_words_nor_a_profile(bot, group, owner, member):
    bot.set_rules(group, owner, "block if abuse and profile.age < 18")
    bot.dm(member, "/profile set age 13")
    notice = bot.ask(group, member, ABUSE)

    for answer in (bot.ask(group, owner, "/why", reply_to=notice), bot.ask(group, owner, "/why @member")):
        assert "Removed" in answer.text and "abuse is " in answer.text
        assert not {"fuck", "shit", "stupid", "worthless", "13"} & set(answer.text.replace(",", " ").split())

    bot.press(owner, answer, "in private")
    assert ABUSE in owner.private.bot_messages[-1].text and "is 13" in owner.private.bot_messages[-1].text


def test_why_has_an_answer_when_no_rule_acted(bot, group, owner, member):
    assert "No rule has matched" in bot.ask(group, owner, "/why").text
    published = bot.ask(group, owner, "/why", reply_to=bot.post(group, member, CHAT))
    assert "no rule matches" in published.text and "Grades" in published.text
    assert (
        "do not apply to admins" in bot.ask(group, owner, "/why", reply_to=bot.post(group, owner, ABUSE)).text
    )
    assert "no record" in bot.ask(group, owner, "/why", reply_to=published).text

    bot.post(group, owner, "/mute @member 2h shouting")
    assert "muted for another 2 hours, by an admin: shouting" in bot.dm(owner, "/why @member").text


def test_a_rule_is_tried_on_recent_messages_and_then_saved(bot, group, owner, member):
    bot.set_rules(group, owner, 'block if text has "casino"')
    assert "no recent messages" in bot.ask(group, owner, "/rule try block if link").text
    sent = [bot.post(group, member, text) for text in (CHAT, "seeds at example.com", "casino at example.org")]
    bot.post(group, owner, "admins may link to example.net")

    in_group = bot.ask(group, owner, "/rule try mute 1h if link")
    assert "2 of the 3 messages" in in_group.text and "seeds at" in in_group.text
    assert "casino at" not in in_group.text
    report = bot.dm(owner, "/rule try mute 1h if link")
    assert "casino at" in report.text
    assert not sent[1].deleted and group.can_post(member) and "mute" not in bot.dm(owner, "/rule list").text

    assert "none of the 3" in bot.dm(owner, "/rule try block if abuse").text
    assert "1 of the 3" in bot.dm(owner, "/rule try ban 1d if blocked(1d) >= 1").text
    assert "is not a term" in bot.dm(owner, "/rule try block if lnik").text
    bot.press(owner, report, "Save")
    assert "mute 1h if link" in bot.dm(owner, "/rule list").text


def test_watching_reports_everything_and_punishes_nobody(bot, group, owner, member):
    bot.set_rules(group, owner, "ban 2d if link")
    assert "Only an admin" in bot.ask(group, member, "/mode watch").text
    assert "/mode watch" in bot.ask(group, owner, "/mode off").text
    switch = bot.ask(group, owner, "/mode WATCH")

    message = bot.post(group, member, "see example.com")
    card = owner.private.bot_messages[-1]
    assert not message.deleted and group.status(member) == "member" and group.bot_messages[-1] is switch
    assert "I would remove the message and ban the sender for 2 days" in card.text
    assert "Nothing is waiting" in bot.dm(owner, "/review").text

    bot.press(owner, switch, "Enforce")
    assert bot.post(group, member, "see example.org").deleted and not message.deleted


def test_the_audit_log_pages_and_keeps_to_its_own_group(telegram, bot, group, owner, member):
    for number in range(11):
        group.post(owner, f"/rule add flag if length > {number}")
    bot.post(group, owner, "/mode watch")

    page = bot.dm(owner, "/audit")
    assert page.text.index("Owner set the mode") < page.text.index("flag if length > 10")
    bot.press(owner, page, "Next")
    assert "flag if length > 0" in page.text

    telegram.group("Other", member).add_bot(by=member)
    assert "No admin has done anything" in bot.dm(member, "/audit").text
