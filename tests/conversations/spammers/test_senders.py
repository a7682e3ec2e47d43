from tests.harness import SPAM


def test_posts_counts_only_earlier_messages_that_stayed_here(bot, telegram, group, owner, member):
    elsewhere = telegram.group("Elsewhere", owner)
    elsewhere.add_bot(by=owner)
    elsewhere.seat(member)
    bot.post(elsewhere, member, "hello")
    bot.set_rules(group, owner, 'block if text has "offer" and posts < 2', 'flag if text has "odd"')
    first = bot.post(group, member, "hello")
    assert all(bot.post(group, member, f"offer {number}").deleted for number in range(3))
    assert "has 1 earlier message that stayed" in owner.private.bot_messages[-1].text
    bot.post(group, member, "odd")
    assert not bot.post(group, member, "offer").deleted
    first.edit("offer")
    bot.settle()
    assert first.deleted


def test_what_watch_mode_would_have_removed_did_not_stay(bot, group, owner, member):
    bot.set_rules(group, owner, 'block if text has "offer" and posts = 0')
    bot.post(group, owner, "/mode watch")
    bot.post(group, member, "offer")
    bot.post(group, owner, "/mode enforce")
    assert bot.post(group, member, "offer again").deleted


def test_the_regular_of_a_rule_test_has_posts(bot, group, owner):
    bot.set_rules(group, owner, "block if posts = 0", "flag if posts > 10")
    answer = bot.dm(owner, "/rule test hello").text
    assert answer.index("block if posts = 0") < answer.index("flag if posts > 10")


def test_disguised_words(bot, group, owner, member):
    bot.set_rules(group, owner, "block if disguised")
    assert bot.post(group, member, "Gеt frее mоnеy frоm оur сhаnnеl").deleted
    assert not bot.post(group, member, "Привет, я купил новый iPhone и MacBook").deleted


def test_an_advert_as_a_name(bot, telegram, group, owner, member):
    bot.set_rules(group, owner, "block if name.spam >= 0.9")
    advertiser = telegram.person(SPAM[:60], last_name=SPAM[60:])
    group.seat(advertiser)
    assert bot.post(group, advertiser, "hello").deleted
    assert not bot.post(group, member, SPAM).deleted


def test_copies_of_an_admin_or_the_group_go_and_namesakes_stay(bot, telegram, group, owner):
    def is_removed(name, **profile):
        person = telegram.person(name, **profile)
        group.seat(person)
        return bot.post(group, person, "hello").deleted

    admins = [telegram.person("Rose", last_name="Miller"), telegram.person("Anna")]
    for admin in admins:
        group.seat(admin)
        group.promote(admin)
    bot.set_rules(group, owner, "block if impersonates")
    assert is_removed("Rоse", last_name="MiIler")
    assert "imitates an admin's" in owner.private.bot_messages[-1].text
    assert is_removed("Gardening Support")
    assert not is_removed("Anna") and not is_removed("Rose", last_name="Baker")
    assert not bot.post(group, admins[0], "hello").deleted


def test_a_relationship_may_be_spelled_like_a_term(bot, group, owner, member, newcomer):
    bot.post(group, owner, "/relate copies 0.9", reply_to=bot.post(group, member, "hi"))
    bot.set_rules(group, owner, f"block if copies({owner.id})")
    assert bot.post(group, member, "hello").deleted
    assert not bot.post(group, newcomer, "hello").deleted
