"""`/del` and `/purge`."""

from handlers.commands.sanctions import deleting
from tests.harness import CHAT, DAY, MINUTE


def test_del_removes_one_message_costs_nothing_and_can_be_undone(telegram, bot, group, owner, member):
    kept, message = bot.post(group, member, "hello"), bot.post(group, member, CHAT)
    how = bot.ask(group, owner, "/del")
    order = bot.post(group, owner, "/del", reply_to=message)
    answer = group.bot_messages[-1]
    assert "as a reply" in how.text and message.deleted and order.deleted and not kept.deleted
    assert "counted against" not in bot.dm(owner, "/info @member").text
    bot.press(owner, answer, "Undo")
    assert any(CHAT in each.text for each in group.bot_messages)

    bot.post(group, owner, "/del", reply_to=how)
    old = bot.post(group, member, "long ago", date=telegram.now() - 3 * DAY)
    assert "48 hours" in bot.ask(group, owner, "/del", reply_to=old).text
    bot.wait(MINUTE)
    assert how.deleted and answer.deleted

    telegram.faults.fail(400, "deleteMessage", times=9)
    assert "did not let me" in bot.ask(group, owner, "/del", reply_to=kept).text


def test_purge_takes_everything_from_the_reply_on_but_a_captcha(telegram, bot, group, owner, member):
    before, first = bot.post(group, member, "before"), bot.post(group, member, "first")
    bot.post(group, owner, "/captcha on")
    group.join(telegram.person("Nina"))
    bot.settle()
    prompt = group.bot_messages[-1]
    assert "nothing after it" in bot.ask(group, owner, "/purge 2", reply_to=first).text

    answer = bot.ask(group, owner, "/purge", reply_to=first)

    assert [m for m in group.history if m.id >= before.id and not m.deleted] == [before, prompt, answer]
    bot.wait(MINUTE)
    assert answer.deleted and "a run of messages" in bot.dm(owner, "/audit").text


def test_purge_tells_its_limits(telegram, bot, group, owner, member, monkeypatch):
    old = bot.post(group, member, "long ago")
    bot.wait(3 * DAY)
    assert "removed nothing" in bot.ask(group, owner, "/purge", reply_to=old).text
    recent = [group.post(member, f"line {number}") for number in range(3)]
    with monkeypatch.context() as patch:
        patch.setattr(deleting, "MOST_PURGED", 2)
        assert "at most 2 messages" in bot.ask(group, owner, "/purge", reply_to=recent[0]).text
    assert not any(message.deleted for message in recent)

    assert "older ones stay" in bot.ask(group, owner, "/purge", reply_to=old).text
    assert all(message.deleted for message in recent) and not old.deleted

    group.add_bot(by=owner, can_delete_messages=False)
    assert "removed nothing" in bot.ask(group, owner, "/purge", reply_to=bot.post(group, member, "x")).text


def test_purge_keeps_to_its_topic(telegram, bot, owner, member):
    forum = telegram.group("Forum", owner, forum=True)
    forum.add_bot(by=owner)
    forum.seat(member)
    roses, pears = forum.topic("Roses"), forum.topic("Pears")
    posts = [forum.post(member, f"line {n}", topic=topic) for n, topic in enumerate([roses, None, pears] * 2)]

    answer = bot.ask(forum, owner, "/purge", reply_to=posts[0], topic=roses)
    assert [post.deleted for post in posts] == [True, False, False] * 2
    assert answer.topic == roses and "this thread" in answer.text

    bot.post(forum, owner, "/purge", reply_to=posts[1])
    assert [post.deleted for post in posts] == [True, True, False] * 2


def test_purge_spares_a_channels_posts_and_other_posts_comments(telegram, bot, group, owner, member):
    channel = telegram.channel("News", owner)
    group.link(channel)
    chat = bot.post(group, member, "before the news")
    news = []
    for text in ("first news", "second news"):
        bot.post(channel, owner, text)
        news.append(group.messages[-1])
    comments = [bot.post(group, member, f"comment {n}", reply_to=news[n % 2]) for n in range(4)]

    bot.post(group, owner, "/purge", reply_to=comments[0])
    assert [comment.deleted for comment in comments] == [True, False] * 2
    bot.post(group, owner, "/purge", reply_to=chat)
    assert chat.deleted and comments[1].deleted and not any(each.deleted for each in news)
