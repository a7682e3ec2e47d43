import pytest

from moderation.people import profiles


def test_a_profile_is_declared_used_and_unset(bot, group, owner, member):
    bot.set_rules(group, owner, "block if profile.age < 18", 'block if profile.city = "new york"')
    for command, is_removed in {
        "set age 17": True,
        "set Age = １８": False,
        "set city: “New  York”": True,
        "unset city": False,
    }.items():
        assert "✅" in bot.dm(member, f"/profile {command}").text
        assert bot.post(group, member, "hello").deleted == is_removed, command
    assert "age: 18" in bot.dm(member, "/profile").text


def test_an_admins_entry_overrides_in_that_group_only(telegram, bot, group, owner, member):
    elsewhere = telegram.group("Elsewhere", owner)
    elsewhere.add_bot(by=owner)
    elsewhere.seat(member)
    for chat in (group, elsewhere):
        bot.set_rules(chat, owner, "block if profile.age < 18")
    bot.dm(member, "/start")
    bot.post(group, owner, "/profile @member set age 15")
    bot.dm(member, "/profile set age 30")
    assert [bot.post(chat, member, "hello").deleted for chat in (group, elsewhere)] == [True, False]
    assert "15" not in bot.dm(member, "/profile").text

    bot.press(owner, bot.dm(owner, "/profile @member"), "Gardening")
    assert "age: 15 (set by an admin; they say 30)" in owner.private.bot_messages[-1].text
    bot.dm(owner, "/profile @member unset age")
    assert not bot.post(group, member, "hello").deleted


def test_nothing_of_a_profile_stays_in_the_group(bot, group, owner, member):
    assert bot.post(group, member, "/profile set city Ravenna").deleted
    bot.press(member, bot.ask(group, member, "/profile"), "Open private chat")
    invitation = bot.ask(group, owner, "/profile @member")
    bot.press(owner, invitation, "Open private chat")
    assert all("city: Ravenna" in person.private.bot_messages[-1].text for person in (member, owner))
    assert not any("Ravenna" in message.text for message in group.messages)


def test_members_neither_see_nor_change_others_profiles(bot, group, owner, member, newcomer):
    bot.post(group, member, "/profile set city Ravenna")
    assert "Only an admin" in bot.ask(group, newcomer, "/profile @member set city Oslo").text
    bot.press(newcomer, bot.ask(group, owner, "/profile @member"), "Open private chat")
    assert "Only an admin" in newcomer.private.bot_messages[-1].text
    assert "city: Ravenna" in bot.dm(owner, "/profile @member").text


def test_making_a_group_does_not_reveal_a_strangers_profile(telegram, bot, group, owner):
    outsider = telegram.person("Outsider", username="outsider")
    bot.dm(outsider, "/profile set city Ravenna")
    shown = bot.dm(owner, "/profile @outsider").text
    assert "have not posted here" in shown and "Ravenna" not in shown


def test_changing_an_entry_takes_the_right_to_delete(bot, group, member, newcomer):
    group.promote(member, can_delete_messages=False)
    assert "Delete messages" in bot.ask(group, member, "/profile @newcomer set age 15").text


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("set age seventeen", "number of years"),
        ("set age 1990", "number of years"),
        ("set age", "/profile set age 17"),
        ("set <b> x", "as an attribute"),
        ("set bio " + "x" * 65, "at most 64"),
        ("unset age", "no such entry"),
    ],
)
def test_a_slip_is_explained_and_saves_nothing(bot, owner, typed, said):
    assert said in bot.dm(owner, f"/profile {typed}").text
    assert "Nothing yet" in bot.dm(owner, "/profile").text


def test_a_profile_is_capped(bot, owner, monkeypatch):
    monkeypatch.setattr(profiles, "MAX_ATTRIBUTES", 2)
    answers = [bot.dm(owner, f"/profile set {name} x").text for name in ("a", "b", "c", "a")]
    assert ["at most 2" in answer for answer in answers] == [False, False, True, False]
