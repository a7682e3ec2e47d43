"""Every command, button, link and question, in the pseudo-language.

The people here write Russian, so that hardly an English word can pass as theirs.
"""

import re
from collections import Counter
from dataclasses import replace

import pytest

from handlers import registry
from handlers.commands.rules.rule import VERBS
from handlers.screens.help.pages import TOPICS
from handlers.telegram.sending import send
from storage.tables.walls import wall_of_chat
from tests.harness import DAY
from tests.pictures import photo, saved

pytestmark = pytest.mark.pseudo

TABLES = ("COMMANDS", "BUTTONS", "DEEP_LINKS", "ANSWERS")
# Each of these handlers draws several screens. Any other is pressed once.
PRESSES = {
    "help": 10,
    "helptopic": 8,
    "helphome": 3,
    "option": 6,
    "decide": 4,
    "mywall": 5,
    "banhow": 3,
    "ruleshow": 2,
    "buildedit": 2,
}
PICTURE = saved(photo("chelsea"))


class Tour:
    def __init__(self, bot, shown):
        self.bot, self.shown, self.pressed, self.counts = bot, shown, set(), Counter()
        self.owner, self.member, self.guest = map(bot.telegram.person, ("Ольга", "Миша", "Галя"))
        for person in (self.owner, self.member, self.guest):
            person.say("/start")
        self.group = self.new_group("Сад")
        self.group.seat(self.member, self.guest)
        self.wall_id = bot.read(lambda uow: wall_of_chat(uow.session, self.group.id).id)

    def new_group(self, title):
        group = self.bot.telegram.group(title, self.owner)
        group.add_bot(by=self.owner)
        self.bot.settle()
        return group

    def dm(self, person, *texts):
        for text in texts:
            self.explore(person, self.bot.dm(person, text))

    def say(self, person, *texts, **options):
        for text in texts:
            self.explore(person, self.bot.ask(self.group, person, text, **options))

    def explore(self, person, message):
        """Presses the message's buttons, and those of whatever they lead to."""
        for button in message.buttons if message else ():
            name = button.data.partition(":")[0] if button.data else re.sub("_[^=]*$", "", button.url)
            if (name, button.label) in self.pressed or self.counts[name] >= PRESSES.get(name, 1):
                continue
            self.pressed.add((name, button.label))
            self.counts[name] += 1
            if button.data:
                self.explore(person, self.press(person, message, button.data))
            elif person.open_link(button.url):
                self.bot.settle()
                self.explore(person, last(person))

    def press(self, person, message, data):
        """The screen that the press led to."""
        known = len(person.private.history)
        self.bot.forge(person, message, data)
        return last(person) if len(person.private.history) > known else message

    def follow(self, person, message, *handlers):
        """Presses one button after another, each named by its handler."""
        for handler in handlers:
            found = [b.data for b in message.buttons if f"{b.data}:".startswith(f"{handler}:")]
            assert found, f"no {handler} among {message.buttons}"
            message = self.press(person, message, found[0])
        return message

    def open_link(self, person, *payload):
        self.dm(person, "/start " + "_".join(map(str, payload)))


def last(person):
    return person.private.bot_messages[-1]


def basics(tour):
    bot, owner = tour.bot, tour.owner
    tour.explore(owner, tour.group.bot_messages[-1])
    tour.dm(tour.member, "/helpp", "привет", "/cancel", "/report", "/rule")
    tour.say(tour.member, "/ban")
    tour.new_group("Огород")
    tour.follow(owner, tour.press(owner, bot.dm(owner, "/group"), "groups:0"), "pick")
    assert "Ẇḣȧṫ Ị ċȧṅ ḋȯ" in tour.shown, "the command menus were looked at"


def help(tour):
    tour.bot.dm(tour.owner, " ".join(VERBS))  # They are typed in English.
    tour.dm(tour.owner, "/help", "/help ban", "/help stats", "/help report")
    tour.dm(tour.member, "/help", "/help rules")
    tour.dm(tour.bot.telegram.person("Вера"), "/help")
    tour.say(tour.owner, "/help")
    for topic in TOPICS:
        tour.press(tour.owner, last(tour.owner), f"helptopic:{topic}")


def stats(tour):
    tour.bot.set_rules(
        tour.group, tour.owner, "block if spam >= 0", *(f"flag if length > {n}" for n in range(9))
    )
    tour.bot.post(tour.group, tour.member, "купите семена")
    tour.dm(tour.owner, "/stats", "/stats year", "/stats ой")
    assert "Ṁėṡṡȧġėṡ ṗėṙ ḋȧẏ" in tour.shown, "the chart was looked at"


def rules(tour):
    bot, owner = tour.bot, tour.owner
    bot.post(tour.group, tour.member, "помидоры созрели")
    tour.follow(owner, bot.dm(owner, "/rule"), "buildnew", "buildgroup", "buildterm", "buildtype")
    draft = tour.follow(owner, bot.dm(owner, "0.7"), "buildjoin")
    draft = tour.press(owner, draft, f"buildgroup:{tour.wall_id}:Behaviour")
    draft = tour.follow(owner, draft, "buildterm", "buildpick", "buildscope", "builddrop")
    draft = tour.follow(owner, tour.press(owner, draft, f"buildevent:{tour.wall_id}:message"), "buildactions")
    draft = tour.follow(owner, draft, "buildshow", "buildactions", "buildaction")
    draft = tour.press(owner, draft, f"buildready:{tour.wall_id}")
    tour.follow(owner, draft, "buildtry", "buildsave")
    tour.follow(owner, bot.dm(owner, "/rule"), "buildnew", "buildcancel")
    tour.follow(owner, bot.dm(owner, "/rule try block if length > 3"), "savetried")
    bot.set_rules(tour.group, owner, "block if profile.возраст < 18")
    tour.follow(owner, bot.dm(owner, "/rule"), "ruleshow", "ruleunknown", "unknown")
    tour.follow(owner, bot.dm(owner, "/rule"), "ruleshow", "buildedit")
    tour.follow(owner, bot.dm(owner, "/rule"), "ruleshow", "ruletry")
    tour.follow(owner, bot.dm(owner, "/rule"), "ruleshow", "ruledrop", "ruleundo")
    tour.press(owner, last(owner), f"rules:{tour.wall_id}:0")
    tour.follow(owner, bot.dm(owner, "/bans"), "banrules")
    tour.say(owner, "/rule", "/lock", "/lock polls", "/locks", "/unlock polls")
    bot.read(lambda uow: setattr(uow.wall(tour.wall_id), "is_due_an_offer", True))
    bot.wait(10)
    tour.follow(owner, last(owner), "takeoffer")
    for verb in (
        "add",
        "add блок if спам",
        "test купите семена",
        "list",
        "remove 1",
        "undo",
        "preset",
        "export",
        "ой",
    ):
        tour.dm(owner, f"/rule {verb}")
    bot.dm(owner, "/rule import")
    for content in (b"%PDF-1.7", "блок if спам".encode(), b"block if invite\nthreshold spam = 0.9"):
        owner.send_file("правила.txt", content)
        bot.settle()


def review(tour):
    bot, group, owner, member, guest = tour.bot, tour.group, tour.owner, tour.member, tour.guest
    bot.set_rules(group, owner, 'notify if text has "стоп"', 'warn if text has "яд"', "ban 2h if emoji")
    plain = bot.post(group, member, "помидоры на балконе наконец созрели")
    tour.say(guest, "/vouch", "/report", reply_to=plain)
    tour.say(owner, "/why", "/teach", "/teach spam", reply_to=plain)
    tour.say(owner, "/teach кот", reply_to=bot.post(group, owner, photo=PICTURE))
    bot.post(group, member, "стоп", photo=PICTURE)
    tour.follow(owner, last(owner), "whole")
    bot.post(group, member, "яд")
    bot.press(member, bot.ask(group, member, "/why"), "Open private chat")
    tour.follow(member, tour.press(member, last(member), "cases:0"), "plead")
    tour.dm(member, "я" * 600, "простите")
    tour.follow(owner, bot.dm(owner, "/review"), "appeals", "hear")
    notice = bot.ask(group, member, "яд опять")
    bot.press(member, notice, "Appeal")
    tour.follow(member, bot.dm(member, "/appeal"), "plead", "appeal")
    tour.dm(member, "/start")
    bot.post(group, member, "стоп снова")
    tour.follow(owner, bot.dm(owner, "/review"), "open", "decide", "next")
    tour.dm(owner, "/review", "/lessons", "/audit")
    raider = bot.telegram.person("Рома")
    group.join(raider)
    for number in range(12):
        group.post(raider, f"стоп {number}")
    bot.settle()
    rush = next(
        b.data for m in owner.private.bot_messages for b in m.buttons if f"{b.data}".startswith("rush:")
    )
    for data in (rush, f"lessons:{tour.wall_id}:0", f"audit:{tour.wall_id}:0", f"queue:{tour.wall_id}:r:0"):
        tour.press(owner, last(owner), data)
    tour.open_link(owner, *rush.split(":"))
    tour.open_link(owner, "cards", tour.wall_id)
    for verb in ("banall", "undoall"):
        tour.press(owner, last(owner), rush.replace("rush", verb))
    bot.wait(DAY / 2)
    group.add_option(member, group.poll(owner, "Какие цветы?", "Розы", "Астры"), "стоп")
    bot.settle()
    tour.follow(owner, last(owner), "place", "place")
    bot.post(group, guest, "🌵")
    bot.wait(4 * DAY)


def sanctions(tour):
    bot, owner, member = tour.bot, tour.owner, tour.member
    bot.post(tour.group, member, "привет")
    for text in (
        "/warn {}",
        "/unwarn {}",
        "/mute {} 2дд",
        "/mute {}",
        "/unmute {}",
        "/ban {} 2d",
        "/unban {}",
    ):
        tour.say(owner, text.format(member.id))
    tour.say(owner, *(f"/{name} {member.id}" for name in ("warn", "warns", "info", "id", "tmute")), "/id")
    for text in ("/del", "/purge", "/kick", "/tmute 1h", "/tban 1h", "/dban", "/sban", "/spam"):
        tour.group.join(passer := bot.telegram.person("Паша"))
        bot.post(tour.group, owner, text, reply_to=bot.post(tour.group, passer, "привет"))
    tour.say(owner, "/lockdown ой", "/lockdown off", "/lockdown 30m", "/lockdown", "/lockdown off")
    tour.follow(owner, bot.dm(owner, "/bans"), "banwho")
    tour.follow(owner, bot.dm(owner, str(member.id)), "banhow", "banhow")
    tour.dm(owner, "/bans")
    tour.press(owner, last(owner), f"bans:{tour.wall_id}:0")


def people(tour):
    owner, member = tour.owner, tour.member
    tour.dm(member, "/profile set возраст 17", "/profile", f"/relate {owner.id} друг", "/relate")
    tour.press(member, last(member), "edges:0")
    tour.say(member, "/profile", "/trust", f"/relate {owner.id} друг", f"/unrelate {owner.id}")
    for text in ("/trust {}", "/trust {} 0.9", "/profile {} set город Рим", "/profile {}"):
        tour.say(owner, text.format(member.id))
    tour.dm(owner, f"/trust {member.id}")
    tour.dm(member, "/privacy", "/forgetme")


def captcha(tour):
    bot, group, owner = tour.bot, tour.group, tour.owner
    bot.set_rules(group, owner, "on reaction kick if not bot", "challenge if emoji")
    tour.say(owner, "/captcha", "/captcha ой", "/captcha on")
    group.react(tour.guest, bot.post(group, owner, "привет"))
    tour.explore(tour.member, bot.ask(group, tour.member, "🌵"))
    crowd = [bot.telegram.person("Нина") for _ in range(6)]
    group.request_to_join(crowd[0])
    for person in crowd[1:]:
        group.join(person)
    bot.settle()
    tour.follow(crowd[-1], group.bot_messages[-1], "question")
    tour.dm(owner, "/rule try on join kick if not bot", f"/why {crowd[1].id}")
    bot.wait(DAY)


def settings(tour):
    bot, owner = tour.bot, tour.owner
    steps = "tick warn start answer skip back stop cancel resume"
    tour.follow(owner, bot.dm(owner, "/setup"), *(f"setup{step}" for step in steps.split()))
    steps = "new tick warn start stop more"
    screen = tour.follow(owner, bot.dm(owner, "/setup"), *(f"setup{step}" for step in steps.split()))
    while "· question" in screen.text:
        screen = tour.follow(owner, screen, "setupanswer")
    screen = tour.follow(owner, screen, "setupadjust", "setupagain")
    while "· question" in screen.text:
        screen = tour.follow(owner, screen, "setupanswer")
    screen = tour.press(owner, screen, f"setupchanges:{tour.wall_id}:0")
    steps = "show adjust nudge action show save"
    tour.follow(owner, screen, *(f"setup{step}" for step in steps.split()))
    tour.dm(owner, "/setrules", "/setrules не шуметь", "/rules")
    tour.dm(owner, "/welcome Привет, {name} из {group} {ой}", "/welcome off", "/welcome on")
    tour.say(tour.member, "/rules")
    tour.press(owner, last(owner), f"houserules:{tour.wall_id}")
    tour.dm(owner, "/mode", "/settings")
    tour.say(owner, "/language")
    tour.follow(owner, bot.dm(owner, "/language"), "language")
    tour.dm(owner, "/language auto", "/start language")
    tour.follow(owner, bot.dm(owner, "/language"), "walllanguage")
    log = tour.new_group("Журнал")
    tour.follow(owner, bot.ask(log, owner, "/log here"), "logto")
    tour.press(owner, bot.dm(owner, "/group"), f"pick:{tour.wall_id}")
    tour.follow(owner, bot.dm(owner, "/log"), "logchannel")
    tour.dm(owner, "привет", str(log.id), "/log", "/audit")


def personal_walls(tour):
    bot, owner, guest = tour.bot, tour.owner, tour.guest
    link = re.search(r"start=(\S+)", bot.dm(owner, "/wall").text)[1]
    bot.dm(guest, f"/start {link}")
    bot.dm(guest, "с днём рождения", photo=PICTURE)
    tour.open_link(guest, link)
    tour.press(guest, bot.dm(guest, "/walls"), "walls:0")
    channel = bot.telegram.channel("Заметки", owner)
    channel.add_bot(by=owner)
    tour.follow(owner, bot.dm(owner, "/wall"), "wallchannel")
    tour.dm(owner, "привет", str(channel.id), "/wall", "/audit")


# By the module or folder of handlers/commands that each one covers.
TOURS = {
    each.__name__: each
    for each in (basics, help, stats, rules, review, sanctions, people, captcha, settings, personal_walls)
}


def feature_of(handler):
    return handler.handle.__module__.split(".")[2]


def test_every_feature_has_a_tour(bot):
    handlers = [handler for table in TABLES for handler in getattr(registry, table).values()]
    assert set(map(feature_of, handlers)) == set(TOURS)


@pytest.mark.parametrize("feature", TOURS)
def test_a_feature_speaks_from_the_catalogue(bot, english_watch, monkeypatch, feature):
    unfinished = set()

    def watched(table, handler):
        def handle(request):
            handler.handle(request)
            unfinished.discard(f"{table} {handler.name}")

        unfinished.add(f"{table} {handler.name}")
        return replace(handler, handle=handle)

    for table in TABLES:
        for name, handler in list(getattr(registry, table).items()):
            if feature_of(handler) == feature:
                monkeypatch.setitem(getattr(registry, table), name, watched(table, handler))
    TOURS[feature](Tour(bot, english_watch.shown))
    assert not unfinished, f"The tour did not reach {sorted(unfinished)}"


def test_english_from_outside_the_catalogue_is_noticed(bot, owner, english_watch):
    bot.read(lambda uow: send(uow, owner.id, "Owner, that was spam"))
    bot.settle()
    assert english_watch.leaks() == {"Owner, that was spam": ["spam", "that", "was"]}
    english_watch.shown.clear()
