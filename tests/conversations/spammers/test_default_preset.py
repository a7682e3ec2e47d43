from rules.presets import CAPTCHA_RULE, DEFAULT_PRESET, PRESETS
from storage.tables.walls import wall_of_chat
from tests.conversations.door.answering import arrive, prompts, solve
from tests.harness import ABUSE, CHAT, DAY, SPAM

INVITE = "t.me/+AbCdEfGhIjKl"
LINE = "The purple walrus convention starts behind the old cinema after midnight"


def rules_in(bot, group):
    return bot.read(lambda uow: wall_of_chat(uow.session, group.id).rules)


def test_a_new_accounts_sure_spam_is_a_ban_for_a_day(bot, group, newcomer):
    assert bot.post(group, newcomer, SPAM).deleted and group.status(newcomer) == "kicked"
    bot.wait(DAY + 60)
    assert group.status(newcomer) == "left"


def test_an_honest_newcomer_chats_and_links_freely(bot, group, newcomer):
    for text in (f"{CHAT} https://example.com/tomatoes", CHAT):
        assert not bot.post(group, newcomer, text).deleted


def test_an_old_member_is_not_punished_on_one_grade(bot, group, owner, member):
    assert not bot.post(group, member, ABUSE).deleted
    assert not bot.post(group, member, INVITE).deleted
    assert bot.post(group, member, SPAM).deleted and group.can_post(member)
    assert "Approve" in " ".join(owner.private.bot_messages[-1].labels)


def test_farming_trust_does_not_get_a_sure_scam_through(bot, group, newcomer):
    for _ in range(21):
        bot.post(group, newcomer, CHAT)
        bot.telegram.advance(DAY)
    assert bot.post(group, newcomer, SPAM).deleted and group.can_post(newcomer)


def test_invites_advert_bios_and_namesakes_are_held_and_nobody_is_put_out(bot, telegram, group):
    group.promote(arrive(bot, group, "Ingrid", last_name="Holm"))
    for text, profile in (
        (INVITE, {}),
        ("Hello", {"bio": SPAM}),
        ("Good morning", {"name": "Ingrid", "last_name": "Holm"}),
    ):
        person = arrive(bot, group, **profile)
        assert bot.post(group, person, text).deleted and group.can_post(person), profile


def test_an_advert_as_a_name_neither_joins_freely_nor_reacts(bot, telegram, group, member):
    name = {"name": SPAM[:60], "last_name": SPAM[60:]}
    assert not group.can_post(arrive(bot, group, **name))
    message, lurker = bot.post(group, member, CHAT), telegram.person(**name)
    group.seat(lurker)
    for person in (lurker, member):
        group.react(person, message, "👍")
    bot.settle()
    assert set(message.reactions) == {member.id}


def test_a_chorus_goes_and_its_singers_too_unless_they_answer(bot, group, member):
    original = bot.post(group, member, LINE)
    singers = [arrive(bot, group, f"Singer {number}") for number in range(12)]
    copies = [group.post(singer, LINE) for singer in singers]
    bot.settle()
    assert all(copy.deleted for copy in copies) and not original.deleted
    bot.wait(301)
    assert {group.status(singer) for singer in singers} == {"left"}


def test_a_passed_captcha_lets_no_doubtful_message_stay(bot, group, owner):
    bot.post(group, owner, "/captcha on")
    person = arrive(bot, group)
    solve(bot, person, group)
    for _ in range(4):
        assert bot.post(group, person, INVITE).deleted
    assert group.can_post(person) and not prompts(group)
    assert not [message for message in group.bot_messages if INVITE in message.text]


def test_a_passed_captcha_is_no_reversal(bot, group, owner, newcomer):
    bot.set_rules(group, owner, 'challenge if text has "walrus"')
    bot.post(group, newcomer, LINE)
    solve(bot, newcomer, group)
    assert "– 1 (0 reversed)" in bot.dm(owner, "/stats").text


def test_a_preset_keeps_the_captcha(bot, group, owner):
    assert rules_in(bot, group) == list(PRESETS[DEFAULT_PRESET].rules)
    for command in ("/captcha on", "/rule add block if link", "/rule preset cautious"):
        bot.post(group, owner, command)
    assert rules_in(bot, group) == [*PRESETS["cautious"].rules, CAPTCHA_RULE]
