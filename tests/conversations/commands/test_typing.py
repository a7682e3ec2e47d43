"""What counts as a command, whom it is about, and how a mistake is answered."""

from tests.harness import CHAT, MINUTE


def test_a_command_that_is_only_shown_is_not_obeyed(bot, group, owner, member):
    message = bot.post(group, member, CHAT)
    for shown in ("/ban", "!ban", "@admin"):
        for tag in ("code", "pre", "blockquote", 'a href="https://example.com"'):
            group.post(owner, f"<{tag}>{shown}</{tag.split()[0]}>", html=True, reply_to=message)
    for text in ("/ban/unban", "/ban, I said", "! ban", "!banana", "type /ban", "!ban@some_other_bot"):
        group.post(owner, text, reply_to=message)
    assert bot.ask(group, owner, "<code>/ban</code> 2d", html=True, reply_to=message) is None
    assert group.status(member) == "member" and not message.deleted
    assert "plain text" in bot.dm(owner, "<code>/rule clear</code>", html=True).text

    bot.post(group, owner, "<b>/mute</b> <code>2h</code>", html=True, reply_to=message)
    assert group.status(member) == "restricted"


def test_an_exclamation_mark_serves_admins_only(bot, group, owner, member, newcomer):
    message = bot.post(group, member, CHAT)
    assert bot.ask(group, newcomer, "!ban", reply_to=message) is None
    assert "muted for 1 hour" in bot.ask(group, owner, "!Mute 1h", reply_to=message).text
    assert "no longer muted" in bot.ask(group, owner, "!unmute @member", anonymous=True).text


def test_a_number_on_a_reply_is_a_period_that_lacks_its_unit(telegram, bot, group, owner, member, newcomer):
    message = bot.post(group, member, CHAT)
    for text in ("/mute 86400", "/ban 31536000 rude", "/ban for 10", "/mute @member 86400"):
        assert "unit" in bot.ask(group, owner, text, reply_to=message).text
    assert not telegram.calls_to("restrictChatMember", "banChatMember") and not message.deleted

    bot.post(group, owner, f"/mute {newcomer.id} 1h", reply_to=message)
    assert group.can_post(member) and not group.can_post(newcomer)


def test_a_members_mistake_is_not_repeated_and_its_answer_goes(bot, group, owner, member):
    bot.set_rules(group, owner)
    answers = [
        bot.ask(group, member, text)
        for text in (
            "/relate @cheap_coins friend",
            "/relate @owner_account cheap.coins!",
            "/relate @owner_account friend " + "CHEAP <coins> & more " * 9,
            "/profile set cheap-coins! 1",
            f"/cheap_coins@{bot.telegram.bot.username}",
        )
    ]
    assert not [answer.text for answer in answers if "cheap" in answer.text.lower()]
    bot.wait(MINUTE)
    assert all(answer.deleted for answer in answers)
    answer = bot.ask(group, member, "/relate @owner_account friend!")
    assert "cannot use that as a type" in answer.text and "such as friend or colleague" in answer.text


def test_calling_the_admins_on_a_reply_is_a_report(bot, group, owner, member, newcomer):
    bot.set_rules(group, owner)
    first, second, third = (bot.post(group, newcomer, f"{CHAT} {n}") for n in range(3))
    assert "as a reply" in bot.ask(group, member, "@admin").text

    call = bot.post(group, member, "@Admin", reply_to=first)
    assert call.deleted and "Reported by 1 member" in owner.private.bot_messages[-1].text
    remark = bot.post(group, member, "please look at this, @admins", reply_to=second)
    assert not remark.deleted and "passed that on" in group.bot_messages[-1].text

    tip = bot.post(group, owner, "@admin is how you call us", reply_to=third)
    for text in ("@admin thank you", "me@admin.example"):
        assert bot.ask(group, member, text, reply_to=tip) is None
    assert bot.ask(group, member, "ask @admin_of_roses", reply_to=third) is None
    assert not third.deleted
    bot.post(group, owner, "@admin", reply_to=third)
    assert third.deleted
