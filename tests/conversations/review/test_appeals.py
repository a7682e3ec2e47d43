"""What a sanctioned member can see in private, and their appeal."""

from storage.tables.appeals import appeals_by
from tests.harness import DAY, HOUR, MINUTE


def last(person):
    return person.private.bot_messages[-1]


def appeal(bot, person, words):
    """The bot's answer to the words."""
    bot.press(person, bot.dm(person, "/why"), "Appeal")
    return bot.dm(person, words)


def kept_words(bot, person):
    return bot.read(lambda uow: [found.words for found in appeals_by(uow.session, person.id)])


def test_an_admins_ban_is_explained_appealed_once_and_lifted(telegram, bot, group, owner, member, newcomer):
    assert "no recent removal" in bot.dm(member, "/why").text
    bot.post(group, member, "HELLO")
    bot.post(group, owner, "/ban @member 2d shouting")
    assert "You are banned" in last(member).text
    shown = bot.dm(member, "/start")
    assert "You are banned for 2 days more" in shown.text and "shouting" in shown.text
    assert "Owner" not in shown.text
    assert "someone else" in bot.forge(newcomer, bot.dm(newcomer, "/why"), shown.button("Appeal").data).answer

    bot.press(member, shown, "Appeal")
    assert "too long" in bot.dm(member, "x" * 501).text
    assert "only text" in bot.dm(member, photo=b"picture").text
    assert "with the admins" in bot.dm(member, "<b>Sorry</b>,\n\n\nsee evil.com or @spam_bot /ban").text
    card = last(owner)
    assert "Appeal against a ban" in card.text and "Reason: shouting" in card.text
    assert "<b>Sorry</b>, see evil.com or @spam_bot /ban" in card.text
    assert not {entity["type"] for entity in card.entities} & {"url", "mention", "bot_command"}

    accept = card.button("Accept").data
    assert "Only an admin" in bot.forge(member, shown, accept).answer
    bot.press(owner, card, "Reject")
    assert "said no" in last(member).text and "rejected by Owner" in card.text
    assert "changed" in bot.forge(owner, card, accept).answer and group.status(member) == "kicked"
    assert "already appealed" in bot.press(member, shown, "Appeal").answer

    bot.press(member, bot.dm(member, "/forgetme"), "Yes")
    assert "Sorry" not in card.text and kept_words(bot, member) == [""]
    assert "already appealed" in bot.dm(member, "/appeal let me in").text

    bot.press(owner, card, "Accept")
    assert group.status(member) == "left" and "join the group again" in last(member).text


def test_notices_count_warnings_and_lifting_a_mute_leaves_the_message_removed(bot, group, owner, member):
    bot.set_rules(group, owner, 'warn if text has "casino"')
    assert bot.ask(group, member, "casino 1").text == (
        "Member, your message was removed: it has words that are not allowed here. This is warning 1."
    )
    for rule in ("mute 1h if warnings(1w) > 2", "kick if warnings(1w) >= 2 and channel"):
        bot.post(group, owner, f"/rule add {rule}")
    answer = bot.ask(group, owner, "/warn @member")
    assert "Member has been warned" in answer.text and answer.labels == ["Ask why, or appeal"]
    assert "This is warning 2 of 3. Warning 3 means a mute for 1 hour." in answer.text
    notice = bot.ask(group, member, "casino 3")
    assert notice.text.endswith("This is warning 3 of 3. You are muted for 1 hour.")

    bot.press(member, notice, "Why?")
    shown = last(member).text
    assert "muted for 1 hour more" in shown and "too many warnings" in shown and "casino 3" in shown
    assert "text has" not in shown and "warnings(" not in shown
    bot.press(member, notice, "Appeal")
    bot.dm(member, "It is the name of a film")
    card = last(owner)
    assert "casino 3" in card.text and "name of a film" in card.text

    said = len(group.bot_messages)
    bot.press(owner, card, "lift the mute")
    assert group.can_post(member) and len(group.bot_messages) == said
    assert "You can post again.\nYour message stays removed." in last(member).text
    assert "warning 3 of 3" in bot.ask(group, member, "casino 4").text


def test_a_name_that_is_an_advert_is_not_repeated(telegram, bot, group, owner):
    bot.set_rules(group, owner, "block if link", 'flag if name has "tips" or text has "poker"')
    adverts = ("cheap.example", "Ask @rich_bot", "Заработок в лс", "Саsinо", "Daily Tips", "Poker Pete")
    people = [telegram.person(name) for name in (*adverts, "Buy casino chips", "<b>Ann</b>")]
    group.seat(*people)
    for person in people:
        notice = bot.ask(group, person, "see example.com")
        assert notice.text.startswith(f"Member {str(person.id)[-4:]}, your message"), person
    assert "This member is muted" in bot.ask(group, owner, f"/mute {people[4].id}").text

    bot.wait(2 * MINUTE)
    honest = telegram.person("Ann Lee 🌸"), telegram.person("Juan de la Cruz")
    group.seat(*honest)
    for person in honest:
        group.post(person, "see example.com")
    bot.settle()
    assert [m.text.partition(",")[0] for m in group.bot_messages[-2:]] == ["Ann Lee", "Juan"]


def test_cases_in_several_groups_and_appeals_that_are_overtaken(telegram, bot, group, owner, member):
    chess = telegram.group("Chess", owner)
    chess.add_bot(by=owner)
    chess.seat(member)
    bot.dm(member, "/wall")
    bot.post(group, owner, f"/mute {member.id} 10m")
    bot.post(chess, owner, f"/mute {member.id}")
    shown = bot.dm(member, "/why")
    assert shown.text.index("Chess") < shown.text.index("Gardening") and "10 minutes more" in shown.text
    for label in ("Appeal 1", "Appeal 2"):
        bot.press(member, shown, label)
        bot.dm(member, "That was my cat")
    from_chess, from_garden = owner.private.bot_messages[-2:]

    bot.wait(11 * MINUTE)
    assert "ended by itself" in last(member).text and "Appeal closed" in from_garden.text
    assert "has ended" in bot.press(member, shown, "Appeal 2").answer
    bot.post(chess, owner, f"/unmute {member.id}")
    bot.wait(MINUTE)
    assert "taken back" in last(member).text and not from_chess.buttons

    assert kept_words(bot, member) == ["That was my cat"] * 2
    bot.wait(8 * DAY)
    assert kept_words(bot, member) == ["", ""]


def test_appeals_cannot_bury_the_admins(telegram, bot, group, owner, member):
    banned = [telegram.person(f"Raider {number}") for number in range(7)]
    group.seat(*banned)
    for raider in banned:
        group.post(owner, f"/ban {raider.id}")
    bot.settle()
    before = len(owner.private.bot_messages)
    for raider in banned:
        raider.say("/appeal buy my coin")
    bot.settle()
    cards = owner.private.bot_messages[before:]
    assert len(cards) == 5

    page = bot.dm(owner, "/review")
    assert "7 appeals" in page.text and "Nothing is waiting" not in page.text
    bot.press(owner, page, "Appeals (7)")
    bot.press(owner, page, "Reject")
    assert "rejected" in cards[0].text and "Next appeal ›" in page.labels
    bot.wait(MINUTE)
    assert len(owner.private.bot_messages) == before + 7
    bot.wait(3 * DAY + HOUR)
    assert "Appeal expired" in cards[1].text
    assert sum("answered your appeal in time" in last(raider).text for raider in banned) == 5

    for _ in range(3):
        bot.post(group, owner, f"/warn {member.id}")
        bot.press(member, bot.dm(member, "/appeal"), "without words")
        bot.press(owner, last(owner), "take back the warning")
    assert "no longer counts" in last(member).text
    bot.post(group, owner, f"/warn {member.id}")
    assert "too many appeals" in bot.dm(member, "/appeal again").text
    bot.post(group, owner, f"/mute {member.id}")
    bot.press(member, bot.dm(member, "/why"), "Appeal 1")
    assert "with the admins" in bot.dm(member, "please").text


def test_a_reported_message_that_an_admin_removed_names_no_reporter(bot, group, owner, member, newcomer):
    bot.set_rules(group, owner, 'kick if text has "casino"')
    message = bot.post(group, member, "slugs are nice")
    bot.post(group, newcomer, "/report", reply_to=message)
    bot.press(owner, last(owner), "Reject")
    shown = bot.dm(member, "/why").text
    assert "An admin removed your message" in shown and "Newcomer" not in shown and "report" not in shown

    appeal(bot, member, "But they are")
    assert "Owner had removed it" in last(owner).text and "But they are" in last(owner).text
    bot.press(owner, last(owner), "Undo")
    assert "agreed with your appeal" in last(member).text and "slugs" in group.bot_messages[-1].text

    bot.post(group, newcomer, "casino royale")
    assert "kicked from the group" in bot.dm(newcomer, "/why").text
    appeal(bot, newcomer, "A film")
    bot.press(owner, last(owner), "Undo it all")
    assert "casino royale" in group.bot_messages[-1].text and "is undone" in last(newcomer).text
