"""/why, /rule try, /mode and /audit."""

from tests.harness import ABUSE, CHAT, HOUR, MINUTE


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
    assert "muted for 2 hours more, by an admin: shouting" in bot.dm(owner, "/why @member").text


def test_a_rule_is_tried_on_recent_messages_and_then_saved(bot, group, owner, member):
    bot.set_rules(group, owner, 'block if text has "casino"')
    assert "no recent messages" in bot.ask(group, owner, "/rule try block if link").text
    bot.post(group, member, CHAT)
    seeds = bot.post(group, member, "seeds at example.com")
    bot.wait(MINUTE)
    bot.post(group, member, "casino at example.org")
    bot.post(group, owner, "admins may link to example.net")

    in_group = bot.ask(group, owner, "/rule try mute 1h if link")
    assert "3 messages from members, it matches 2," in in_group.text and "seeds at" in in_group.text
    assert "casino at" not in in_group.text
    report = bot.dm(owner, "/rule try mute 1h if link")
    assert "casino at" in report.text
    assert not seeds.deleted and group.can_post(member) and "mute" not in bot.dm(owner, "/rule list").text

    assert "it matches none" in bot.dm(owner, "/rule try block if abuse").text
    assert "it matches 1," in bot.dm(owner, "/rule try ban 1d if blocked(1d) >= 1").text
    unsure = bot.dm(owner, '/rule try block if text has "seeds" or profile.age < 12').text
    assert "it matches 1," in unsure and "For 2 messages it lacks a fact, and would then flag" in unsure
    assert unsure.index("seeds at") < unsure.index(CHAT)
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


def test_watching_follows_a_ladder_and_leaves_no_record(bot, group, owner, member):
    bot.set_rules(group, owner, "warn if link", "mute 1h if warnings(1w) >= 2", "ban 1d if blocked(1d) >= 3")
    bot.post(group, owner, "/mode watch")

    def card_for(text, after=2 * MINUTE):
        bot.wait(after)
        assert not bot.post(group, member, text).deleted
        return next((m for m in owner.private.bot_messages if text in m.text), None)

    bot.press(owner, card_for("example.com/approved"), "Approve")
    assert "mute" not in card_for("example.com/first").text
    assert "mute the sender for 1 hour" in card_for("example.com/second").text
    assert card_for(CHAT, after=2 * HOUR) is None
    assert "ban the sender for 1 day" in card_for("example.com/third").text

    bot.post(group, owner, "/mode enforce")
    assert bot.post(group, member, "example.com/real").deleted and group.can_post(member)


def test_the_audit_log_has_what_admins_did_and_no_members_words(bot, group, owner, member):
    bot.set_rules(group, owner, "notify if link")
    bot.post(group, member, "secret seeds at example.com")
    bot.press(owner, owner.private.bot_messages[-1], "Approve")
    bot.press(owner, bot.dm(owner, "/teach not scam secret beans"), "Forget")
    for command in ("/trust @member 0.9", "/mute @member 1h", "/unmute @member", "/log off"):
        bot.post(group, owner, command)

    audit = bot.dm(owner, "/audit").text
    deeds = [
        "sent cards to admins in private",
        "unmuted Member",
        "muted Member",
        "pinned the trust of Member",
        "removed a lesson",
        "taught that a text is “not spam”",
        "approved a message of Member",
        "added a rule",
    ]
    places = [audit.index(f"Owner {deed}") for deed in deeds]
    assert places == sorted(places) and "secret" not in audit
    assert "Only an admin" in bot.ask(group, member, "/audit").text


def test_the_audit_log_pages_and_keeps_to_its_own_group(telegram, bot, group, owner, member):
    for number in range(11):
        group.post(owner, f"/rule add flag if length > {number}")
    bot.post(group, owner, "/mode watch")

    page = bot.dm(owner, "/audit")
    assert page.text.index("Owner set the mode") < page.text.index("flag if length > 10")
    bot.press(owner, page, "Next")
    assert "flag if length > 0" in page.text

    telegram.group("Other", member).add_bot(by=member)
    bot.settle()
    assert "No admin has done anything" in bot.dm(member, "/audit").text
