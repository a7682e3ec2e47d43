import re

from handlers.registry import COMMANDS
from handlers.routing.borrowed import ANSWERS_BORROWED
from storage.tables.menus import note_published, published_menus
from storage.tables.walls import wall_of_chat
from tests.harness import CHAT


def commands_on(message):
    return re.findall(r"^/(\w+)", message.text, re.MULTILINE)


def test_the_first_screen_is_short_and_fits_its_reader(telegram, bot, group, owner, member):
    bot.post(group, member, CHAT)
    visitor = bot.dm(telegram.person("Visitor"), "/help")
    admins = bot.ask(group, owner, "/help"), bot.dm(owner, "/help")
    members = bot.ask(group, member, "/help"), bot.dm(member, "/help")

    assert all(len(screen.text) <= 700 for screen in (visitor, *admins, *members))
    assert visitor.labels[0] == "Add me to a group"
    assert [commands_on(screen)[0] for screen in (*admins, *members)] == ["ban", "review", "report", "why"]
    assert not any({"ban", "rule", "settings"} & {*commands_on(screen)} for screen in (visitor, *members))

    bot.press(member, members[1], "For admins")
    assert members[1].text == admins[1].text
    bot.press(member, members[1], "Back")
    assert "/appeal" in members[1].text


def test_every_command_is_behind_exactly_one_button(bot, group, owner, english_watch):
    if english_watch:
        # The verbs of /rule.
        english_watch.also_typed.append("add clear export import list preset remove test try undo")
    page, found = bot.dm(owner, "/help"), {}
    for way in ((), ("For members",)):
        for label in way:
            bot.press(owner, page, label)
        for button in [each for each in page.buttons if each.data.startswith("helptopic")]:
            bot.forge(owner, page, button.data)
            found[button.label] = [
                line.split()[0][1:] for line in re.findall("^/.*", page.text.split("\n\n")[0], re.M)
            ]
        bot.press(owner, page, "Back")

    assert sorted(name for names in found.values() for name in names) == sorted(COMMANDS)
    assert found["Bans and warnings"][:3] == ["ban", "mute", "warn"]
    assert "purge" in found["Messages and review"] and "lock" in found["Rules and locks"]
    assert bot.forge(owner, page, "helptopic:nothing").alert


def test_help_on_one_command_and_on_the_rule_language(bot, owner, english_watch):
    if english_watch:
        # The verbs of /rule.
        english_watch.also_typed.append("add clear export import list preset remove test try undo")
    ban = bot.dm(owner, "/help /Ban").text
    assert "/ban WHO [2d] [reason]" in ban and "Ban users" in ban and "WHO is the message" in ban
    assert "/rule undo" in bot.dm(owner, "/help /rule").text

    page = bot.dm(owner, "/help rules")
    for topic in page.labels[:-1]:
        bot.press(owner, page, topic)
        assert page.text.startswith(topic)
        bot.press(owner, page, "Back")
    assert "ACTION if CONDITION" in page.text


def test_a_command_left_to_another_bot_is_shown_as_this_one_takes_it(bot, group, owner):
    bot.read(lambda uow: ANSWERS_BORROWED.set(wall_of_chat(uow.session, group.id), False))
    assert bot.ask(group, owner, "/help kick").text.startswith("/kick@")
    assert "/del" not in bot.ask(group, owner, "/help").text


def test_a_start_with_new_menus_gives_admins_theirs_unasked(telegram, bot, group, owner, member):
    for person in (owner, member):
        bot.dm(person, "/privacy")
    telegram.wait_until(lambda: bot.read(lambda uow: "" in published_menus(uow.session)))
    bot.read(lambda uow: note_published(uow.session, "", None))
    before = len(telegram.calls_to("setMyCommands"))
    bot.restart()

    own = {"type": "chat", "chat_id": owner.id}
    telegram.wait_until(
        lambda: own in [call.params["scope"] for call in telegram.calls_to("setMyCommands")[before:]]
    )
    assert "review" in telegram.menu(owner, owner.private)
    assert "review" not in telegram.menu(member, member.private)


def test_menus_offer_each_person_a_few_commands_in_order(telegram, bot, group, owner, member):
    telegram.wait_until(lambda: "ban" in telegram.menu(owner, group))
    group.promote(member)
    bot.settle()
    bot.dm(member, "/start")
    as_admin = list(telegram.menu(member, member.private))
    group.demote(member)
    bot.settle()
    bot.dm(member, "/help")

    places = (owner, group), (member, group), (member, member.private)
    menus = [as_admin, *(list(telegram.menu(*place)) for place in places)]
    assert [menu[0] for menu in menus] == ["review", "ban", "report", "help"]
    assert all(len(menu) <= 12 and "help" in menu for menu in menus)
    assert not {"ban", "rule"} & {*menus[2], *menus[3]}
