"""House rules and greetings."""

from tests.conversations.door.answering import arrive, solve
from tests.harness import HOUR, MINUTE


def greetings(group):
    return [message for message in group.bot_messages if message.text.startswith("Hi ")]


def test_house_rules_stay_text_and_cannot_flood(telegram, bot, group, owner, member):
    assert "no house rules" in bot.ask(group, member, "/rules").text
    assert "/rule." in bot.dm(owner, "/rules").text
    typed = '/setrules 🌹 Be <b>kind</b>.\n&lt;i&gt;{0} &amp; see <a href="https://example.com/faq">this</a>'
    bot.dm(owner, typed, html=True)
    assert "at most 3" in bot.dm(owner, "/setrules " + "a" * 4000).text

    first = bot.ask(group, member, "/rules")
    assert first.text.endswith("🌹 Be kind.\n<i>{0} & see this")
    units = first.text.encode("utf-16-le")
    marked = {
        units[2 * e["offset"] :][: 2 * e["length"]].decode("utf-16-le"): e["type"] for e in first.entities
    }
    assert (marked["kind"], marked["this"]) == ("bold", "text_link")
    assert bot.ask(group, member, "/rules") is None
    bot.wait(MINUTE + 1)
    second = bot.ask(group, member, "/rules")
    assert first.deleted and not second.deleted

    stranger = telegram.person("Stranger")
    for person in (member, stranger):
        person.open_link(second.buttons[0].url)
    bot.wait(HOUR)
    assert second.deleted and "Be kind" in member.private.bot_messages[-1].text
    assert "no house rules" in stranger.private.bot_messages[-1].text

    bot.post(group, owner, "/setrules off")
    assert "no house rules" in bot.ask(group, member, "/rules").text
    bot.post(group, owner, "/setrules on")
    assert "Be kind" in bot.dm(member, "/rules").text
    bot.post(group, owner, "/setrules", reply_to=bot.post(group, owner, "No adverts."))
    assert "No adverts." in bot.ask(group, owner, "/rules").text
    assert "under /rule" in bot.ask(group, owner, "/rules add block if link").text


def test_a_greeting_names_only_a_plain_name_and_tidies_itself(telegram, bot, group, owner, english_watch):
    if english_watch:
        # What admins type in a greeting.
        english_watch.also_typed.append("name group")
    bot.set_rules(group, owner)
    answer = bot.ask(group, owner, "/welcome Hi {first}, this is <u>{group}</u> {count}")
    assert "Hi Owner, this is <u>Gardening</u>" in answer.text and "do not fill in {count}" in answer.text

    nina = arrive(bot, group, "Nina")
    [first] = greetings(group)
    assert first.text == "Hi Nina, this is <u>Gardening</u> {count}"
    arrive(bot, group, "Cheap coins at coins.example.com")
    [second] = greetings(group)
    assert second.text.startswith("Hi newcomer,")
    assert "Hi Owner" in bot.ask(group, owner, "/welcome", reply_to=bot.post(group, nina, "hello")).text
    bot.wait(6 * MINUTE)
    group.leave(nina)
    group.join(nina)
    bot.settle()
    assert not greetings(group)

    bot.post(group, owner, "/welcome off")
    arrive(bot, group, "Olga")
    assert not greetings(group)
    bot.post(group, owner, "/welcome on")
    arrive(bot, group, "Pia")
    assert greetings(group)


def test_nobody_is_greeted_in_a_raid_or_on_being_turned_away(telegram, bot, group, owner):
    bot.set_rules(group, owner, 'on join kick if name has "Rex"')
    bot.post(group, owner, "/welcome Hi {name}")
    arrive(bot, group, "Rex")
    bot.stop()
    for _ in range(8):
        group.join(telegram.person("Raider"))
    bot.start()
    assert not greetings(group)

    bot.wait(2 * MINUTE)
    arrive(bot, group, "Nina")
    assert [message.text for message in greetings(group)] == ["Hi Nina"]


def test_a_greeting_waits_for_the_captcha(bot, group, owner):
    bot.post(group, owner, "/captcha on")
    bot.post(group, owner, "/welcome Hi {name}")
    arrive(bot, group, "Silent")
    nina = arrive(bot, group, "Nina")
    assert not greetings(group)

    solve(bot, nina, group)
    assert [message.text for message in greetings(group)] == ["Hi Nina"]
    bot.wait(HOUR)
    assert not greetings(group)
