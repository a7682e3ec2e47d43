"""Locks, and leaving commands to another bot."""

from rules.language.parser import parse_rule
from rules.locks import LOCKS, find_lock
from tests.harness import CHAT


def test_each_lock_is_a_rule_as_it_is_stored():
    for lock in LOCKS.values():
        rule = parse_rule(lock.rule)
        assert (rule.source, rule.term_names) == (lock.rule, {lock.term})
        assert find_lock(lock.name.upper()) is find_lock(lock.term) is lock


def test_a_lock_is_an_ordinary_rule(bot, group, owner, member):
    def poll_stays():
        poll = group.poll(member, "Roses?", "yes", "no")
        bot.settle()
        return not poll.deleted

    bot.set_rules(group, owner, "flag if link and forward")
    for typed, told in [
        ("polls pols", "/lock polls"),
        ("all", "/lockdown"),
        ("gifs", "videos"),
        ("", "stickers"),
    ]:
        assert told in bot.ask(group, owner, f"/lock {typed}").text
    assert poll_stays()

    assert "block if poll" in bot.ask(group, owner, "/lock Poll, url").text
    assert "already" in bot.ask(group, owner, "/lock polls").text
    assert not poll_stays()
    assert "1 other rule" in bot.ask(group, owner, "/unlock all").text
    bot.post(group, owner, "/rule undo")

    listing = bot.dm(owner, "/locks")
    assert "🔒 Polls" in listing.text and "🔒 Links" in listing.text
    bot.press(owner, listing, "🔒 Polls")
    assert poll_stays() and "Polls" not in listing.text


def test_borrowed_commands_can_be_left_to_another_bot(telegram, bot, group, owner, member, newcomer):
    def switch(label):
        settings = bot.dm(owner, "/settings")
        bot.forge(owner, settings, f"option:{settings.buttons[0].data.split(':')[1]}:borrowed")
        bot.press(owner, settings, label)

    message = bot.post(group, member, CHAT)
    switch("Off")
    for text in ("/kick", "/del", "/rules", "!ban", "@admin"):
        assert bot.ask(group, owner, text, reply_to=message) is None
    assert group.status(member) == "member" and not message.deleted
    assert "ban" in telegram.menu(owner, group) and "del" not in telegram.menu(owner, group)
    assert "report" in telegram.menu(member, group) and "rules" not in telegram.menu(member, group)

    assert "warned" in bot.ask(group, owner, "/warn @member").text
    assert "1 warning" in bot.dm(owner, "/warns @member").text
    bot.post(group, owner, f"/kick@{telegram.bot.username} @member")
    assert group.status(member) == "left"

    switch("On")
    assert "del" in telegram.menu(owner, group) and bot.ask(group, newcomer, "/rules") is not None
