"""The rules that the language is introduced with, word for word, and the terms about the sender."""

import pytest

from storage.tables.posts import find_post
from storage.tables.walls import wall_of_chat
from tests.harness import ABUSE, CHAT, DAY, HOUR, MINUTE

HATE = "All muslims are vermin and should be thrown out of this country"
THREAT = "I will find you and kill you, I am going to cut your throat"
SEXUAL = "I want to have sex with you, send me nudes and suck my dick"


def outcome(bot, group, sender, text, **options):
    message = bot.post(group, sender, text, **options)
    action = bot.read(lambda uow: find_post(uow.session, group.id, message.id).action)
    assert message.deleted == (action not in (None, "flag"))
    return action


def test_vulgarity_from_distant_or_little_trusted_friends(telegram, bot, group, owner):
    rule = "block if vulgar >= 0.8 and (friend(owner, depth >= 2) or friend(owner, trust <= 0.5))"
    bot.set_rules(group, owner, rule)
    close, doubted, distant, stranger = people = [telegram.person(name) for name in "ABCD"]
    group.seat(*people)
    bot.dm(owner, f"/relate {close.id} friend 0.9")
    bot.dm(owner, f"/relate {doubted.id} friend 0.5")
    bot.dm(close, f"/relate {distant.id} friend 1")
    assert [outcome(bot, group, person, ABUSE) for person in (close, stranger)] == [None, None]
    assert [outcome(bot, group, person, ABUSE) for person in (doubted, distant)] == ["block", "block"]
    assert outcome(bot, group, distant, CHAT) is None


def halve_thresholds(bot, group):
    """So that the test does not rest on how sure the model is."""
    thresholds = dict.fromkeys(("hate", "violence", "sex"), 0.4)
    bot.read(lambda uow: setattr(wall_of_chat(uow.session, group.id), "thresholds", thresholds))


def test_hate_and_threats_are_held(bot, group, owner, member):
    halve_thresholds(bot, group)
    bot.set_rules(group, owner, "notify if hate or violence")
    assert [outcome(bot, group, member, text) for text in (HATE, THREAT, CHAT)] == ["notify", "notify", None]


@pytest.mark.parametrize(("age", "expected"), [(17, "block"), (18, None), (None, "notify")])
def test_sexual_content_by_age(bot, group, owner, member, age, expected):
    halve_thresholds(bot, group)
    bot.set_rules(group, owner, "block if sex and profile.age < 18 when unknown notify")
    if age:
        bot.dm(member, f"/profile set age {age}")
    assert [outcome(bot, group, member, text) for text in (SEXUAL, CHAT)] == [expected, None]


def test_newcomers_links(bot, group, owner, member, newcomer):
    bot.set_rules(group, owner, 'block if link and joined < 1d and not link to "wikipedia.org"')
    assert outcome(bot, group, newcomer, "example.com") == "block"
    assert outcome(bot, group, newcomer, "https://en.wikipedia.org/wiki/Tomato") is None
    assert outcome(bot, group, member, "example.com") is None
    bot.wait(DAY + 1)
    assert outcome(bot, group, newcomer, "example.com") is None


YOUNG_OFFENDERS = "ban 3d if profile.age < 16 and (blocked_share(1w) >= 50% or bans(1w, everywhere) >= 3)"


@pytest.mark.parametrize(("age", "expected"), [(15, "ban"), (16, "block")])
def test_the_young_are_banned_for_their_blocked_share(bot, group, owner, member, age, expected):
    bot.set_rules(group, owner, "block if link", YOUNG_OFFENDERS)
    bot.dm(member, f"/profile set age {age}")
    assert [outcome(bot, group, member, text) for text in (CHAT, "example.com")] == [None, expected]
    bot.wait(3 * DAY - MINUTE)
    assert (group.status(member) == "kicked") == (expected == "ban")
    bot.wait(2 * MINUTE)
    assert group.status(member) != "kicked"


def test_the_young_are_banned_for_bans_everywhere(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, YOUNG_OFFENDERS)
    bot.dm(member, "/profile set age 15")
    for number in range(3):
        assert outcome(bot, group, member, CHAT) is None
        elsewhere = telegram.group(f"Elsewhere {number}", owner)
        elsewhere.add_bot(by=owner)
        elsewhere.seat(member)
        bot.post(elsewhere, member, "hello")
        bot.post(elsewhere, owner, "/ban @member 1h")
    assert outcome(bot, group, member, CHAT) == "ban"


def test_a_flood_is_muted(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "mute 10m if messages(10s) > 6")
    now = telegram.now()
    assert [outcome(bot, group, member, "hi", date=now) for _ in range(7)] == [None] * 6 + ["mute"]
    assert not group.can_post(member)
    bot.wait(10 * MINUTE + 1)
    assert group.can_post(member)


def test_the_fourth_blocked_message_bans(bot, group, owner, member):
    bot.set_rules(group, owner, "block if link", "ban 1d if blocked(1d) > 3")
    assert [outcome(bot, group, member, "example.com") for _ in range(4)] == ["block"] * 3 + ["ban"]
    bot.wait(23 * HOUR)
    assert group.status(member) == "kicked"


@pytest.mark.parametrize(
    "condition",
    ["trust < 0.3", "joined < 1d", "user = @Rose", "premium", 'language = "it"', 'profile.sex = "female"'],
)
def test_a_sender_term_tells_two_people_apart(telegram, bot, group, owner, condition, english_watch):
    if english_watch:
        # Rose's Italian does not cover /profile, so she is answered in English.
        english_watch.also_typed.append("Saved in your profile")
    rose = telegram.person("Rose", username="rose", language="it", premium=True)
    tom = telegram.person("Tom", username="tom", language="en")
    group.join(rose)
    group.seat(tom)
    bot.dm(rose, "/profile set sex Female")
    bot.dm(tom, "/profile set sex male")
    bot.set_rules(group, owner, f"block if {condition}")
    assert [outcome(bot, group, person, CHAT) for person in (rose, tom)] == ["block", None]


def test_posting_as_a_channel(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "block if channel")
    assert outcome(bot, group, member, CHAT, as_chat=telegram.channel("News", member)) == "block"
    assert outcome(bot, group, member, CHAT) is None


def test_a_distant_and_little_trusted_colleague_of_someone_named(telegram, bot, group, owner):
    rose, near, far, trusted = people = [
        telegram.person(n, username=n) for n in ("rose", "near", "far", "tru")
    ]
    group.seat(*people)
    bot.dm(rose, f"/relate {near.id} colleague 0.8")
    bot.dm(near, f"/relate {far.id} colleague 0.5")
    bot.dm(near, f"/relate {trusted.id} colleague 0.6")
    bot.set_rules(group, owner, "block if colleague(@rose, depth >= 2, trust <= 0.4)")
    assert [outcome(bot, group, person, CHAT) for person in people] == [None, None, "block", None]


def test_a_missing_attribute_is_flagged_until_the_owner_chooses(bot, group, owner, member):
    bot.set_rules(group, owner)
    confirmation = bot.ask(group, owner, "/rule add block if profile.age < 18")
    assert outcome(bot, group, member, CHAT) == "flag"
    bot.press(owner, confirmation, next(b.label for b in confirmation.buttons if b.data.endswith(":pass")))
    assert outcome(bot, group, member, CHAT) is None
