from tests.harness import ABUSE, CHAT, DAY, MINUTE, SPAM


def test_an_owner_adds_the_bot_types_a_rule_and_abuse_disappears(bot, group, owner, member):
    bot.post(group, owner, "/rule clear")
    assert not bot.post(group, member, ABUSE).deleted

    saved = bot.ask(group, owner, "/rule add block if abuse >= 0.8")

    assert "Rule 1 saved" in saved.text
    assert bot.post(group, member, ABUSE).deleted
    assert not bot.post(group, member, CHAT).deleted


def test_the_default_preset_is_useful_with_no_typing(bot, group, newcomer):
    assert bot.post(group, newcomer, ABUSE).deleted
    assert not bot.post(group, newcomer, CHAT).deleted
    assert group.can_post(newcomer)
    assert bot.post(group, newcomer, SPAM).deleted
    assert group.status(newcomer) == "kicked"


def test_small_talk_is_left_alone_by_the_default_preset(bot, group, newcomer):
    for text in ("hi all", "lol same", "I had to kill the process twice", "what time is the meeting?", "👍"):
        assert not bot.post(group, newcomer, text).deleted


def test_the_greeting_says_what_the_bot_will_do(group):
    (greeting,) = group.bot_messages
    assert "With no set-up, I ban newcomers" in greeting.text and len(greeting.text) < 280
    assert "tap Set me up" in greeting.text and greeting.labels == ["Set me up"]
    assert "Make me an admin" not in greeting.text


def test_the_greeting_names_missing_rights_and_their_arrival_is_confirmed(telegram, bot, owner):
    group = telegram.group("Chess", owner)
    group.add_bot(by=owner, admin=False)
    bot.settle()
    assert "Delete messages, Ban users and Invite users via link" in group.bot_messages[0].text

    group.add_bot(by=owner)
    bot.settle()

    assert len(group.bot_messages) == 2
    assert "I have the rights" in group.bot_messages[1].text


def test_rules_outlast_the_bot_being_thrown_out(telegram, bot, group, owner):
    bot.set_rules(group, owner, "block if poll")
    group.ban(telegram.bot)
    bot.settle()
    group.unban(telegram.bot)
    group.add_bot(by=owner)
    bot.settle()

    assert "Hello again" in group.bot_messages[-1].text
    assert "block if poll" in bot.ask(group, owner, "/rule list").text


def test_each_group_has_its_own_rules(telegram, bot, group, owner, member):
    other = telegram.group("Chess", owner)
    other.add_bot(by=owner)
    other.seat(member)
    bot.set_rules(group, owner, 'block if text has "rook"')

    assert bot.post(group, member, "my rook").deleted
    assert not bot.post(other, member, "my rook").deleted


def test_the_sender_gets_a_notice_that_tidies_itself_away(bot, group, owner, member):
    bot.set_rules(group, owner, "block if link")

    notice = bot.ask(group, member, "see example.com")

    assert ", your message was removed: it has a link" in notice.text
    bot.wait(MINUTE + 1)
    assert notice.deleted


def test_admins_get_a_card_with_the_reason(bot, group, owner, member):
    bot.set_rules(group, owner, 'flag if text has "weedkiller"')

    assert not bot.post(group, member, "which weedkiller is best?").deleted
    assert 'flag if text has "weedkiller"' in owner.private.bot_messages[-1].text


def test_a_mistyped_command_gets_a_suggestion_in_private_only(bot, group, owner):
    assert "Did you mean /purge?" in bot.dm(owner, "/prge").text
    assert bot.ask(group, owner, "/prge") is None
    assert bot.ask(group, owner, "/help@some_other_bot") is None


def test_the_operator_can_limit_which_groups_are_served(telegram, bot, group, owner, member):
    bot.restart(allowed_chats=frozenset({group.id}))
    stray = telegram.group("Stray", owner)
    stray.add_bot(by=owner)
    bot.settle()

    assert str(stray.id) in stray.bot_messages[0].text
    assert stray.status(telegram.bot) == "left"
    assert bot.ask(group, owner, "/rule list") is not None


def test_texts_are_purged_after_seven_days_and_their_records_stay(bot, group, member):
    from storage.tables.posts import find_post

    message = bot.post(group, member, CHAT)

    def record():
        return bot.read(lambda uow: find_post(uow.session, group.id, message.id))

    bot.wait(6 * DAY)
    assert record().body["content"]["text"] == CHAT
    bot.wait(DAY + 1)
    assert record().body is None
    bot.wait(360 * DAY)
    assert record() is None


def test_a_card_says_a_presets_rule_in_words_and_why_gives_its_formula(bot, group, owner, newcomer):
    bot.dm(owner, "/start")
    bot.post(group, newcomer, "Earn $500 a day from home! Free crypto signals, join now t.me/+fastprofit")
    card = owner.private.bot_messages[-1].text
    assert "Rule: Ban a newcomer for a day for blatant spam." in card and ">=" not in card
    assert "Rule: ban 1d if" in bot.dm(owner, f"/why {newcomer.id}").text
