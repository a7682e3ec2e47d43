import io
import re

import pytest
from PIL import Image

from moderation.judging.judge import judge_again
from moderation.pictures.needs import READS_PICTURES
from storage.tables.posts import find_post
from storage.tables.walls import wall_of_chat
from tests.harness import ABUSE, CHAT, DAY, HOUR, MINUTE
from tests.pictures import photo, saved


def picture(colour):
    file = io.BytesIO()
    image = Image.new("RGB", (200, 200), colour)
    image.paste("white", (20, 20, 90, 140))
    image.save(file, "JPEG")
    return file.getvalue()


def last(person):
    return person.private.bot_messages[-1]


def link_in(message):
    return re.search(r"https://\S+", message.text)[0]


def has_seen(person, words):
    return any(words in (message.text or "") for message in person.private.bot_messages)


def visit(bot, person, link):
    person.open_link(link)
    bot.settle()
    return last(person)


def read(bot, person, link):
    page = visit(bot, person, link)
    bot.press(person, page, "Read")
    return page


@pytest.fixture
def link(bot, owner):
    link = link_in(bot.dm(owner, "/wall"))
    bot.read(lambda uow: READS_PICTURES.set(wall_of_chat(uow.session, owner.id), False))
    return link


@pytest.fixture
def visitor(telegram, bot, link):
    visitor = telegram.person("Vera", username="vera")
    visit(bot, visitor, link)
    return visitor


@pytest.fixture
def reader(telegram):
    return telegram.person("Reader", username="reader")


@pytest.fixture
def channel(telegram, bot, owner, link):
    channel = telegram.channel("Owner's news", owner, username="owners_news")
    channel.add_bot(by=owner)
    assert "From now on" in bot.dm(owner, "/wall channel @owners_news").text
    return channel


def test_what_passes_reaches_the_owner_readers_and_the_channel(bot, owner, link, visitor, reader, channel):
    assert "Published on Owner’s wall" in bot.dm(visitor, CHAT).text
    for text in (last(owner).text, read(bot, reader, link).text, channel.messages[-1].text):
        assert CHAT in text and "Vera" in text


def test_what_is_refused_is_shown_to_no_reader(bot, owner, link, visitor, reader, channel):
    bot.set_rules(owner.private, owner, "block if abuse")
    assert "Refused" in bot.dm(visitor, ABUSE).text
    assert "no posts yet" in read(bot, reader, link).text
    assert channel.messages == []


@pytest.mark.parametrize(("decision", "told"), [("Approve", "now published"), ("Reject", "not approved")])
def test_a_held_post_waits_for_the_owner(bot, owner, link, visitor, reader, channel, decision, told):
    assert "Held" in bot.dm(visitor, "My seeds are at example.com").text
    assert "seeds" not in read(bot, reader, link).text and channel.messages == []

    bot.press(owner, last(owner), decision)
    assert told in last(visitor).text
    assert ("seeds" in read(bot, reader, link).text) == (decision == "Approve") == bool(channel.messages)


def test_the_visitor_hears_when_a_held_post_expires(bot, visitor):
    bot.dm(visitor, "My seeds are at example.com")
    bot.wait(4 * DAY)
    assert "not approved" in last(visitor).text


def test_undoing_a_refusal_publishes_the_post(bot, owner, link, visitor, reader):
    bot.set_rules(owner.private, owner, 'block if text has "tomatoes"')
    bot.dm(visitor, CHAT)
    bot.press(owner, last(owner), "Undo")
    assert CHAT in read(bot, reader, link).text


def test_the_owners_rules_know_friends_and_the_blacklist(bot, owner, visitor):
    bot.dm(owner, "/relate @vera friend")
    assert "Published" in bot.dm(visitor, "My seeds are at example.com").text
    bot.dm(owner, "/ban @vera 1h")
    assert "cannot write on this wall for" in bot.dm(visitor, "let me in").text
    assert not has_seen(owner, "let me in")
    bot.wait(HOUR + 1)
    bot.press(visitor, bot.dm(visitor, "sorry"), "Write")
    assert "Published" in bot.dm(visitor, "sorry").text


def test_a_ban_stands_while_the_wall_only_watches(telegram, bot):
    host, visitor = telegram.person("Host"), telegram.person("Visitor")
    link = link_in(bot.dm(host, "/wall"))
    bot.dm(host, f"/ban {visitor.id}")
    bot.dm(host, "/mode watch")
    visit(bot, visitor, link)
    assert "cannot write" in bot.dm(visitor, CHAT).text


def test_a_blacklist_rule_shuts_a_visitor_out(bot, owner, visitor):
    bot.set_rules(owner.private, owner, "block if link", "ban 1d if blocked(1d) >= 2")
    bot.dm(visitor, "example.com")
    assert "cannot write there" in bot.dm(visitor, "example.com").text
    assert "Refused" in bot.dm(visitor, CHAT).text


def test_an_owner_of_a_group_picks_the_wall_first(bot, group, owner, visitor):
    bot.press(owner, bot.dm(owner, "/wall"), "Rules and bans")
    bot.dm(owner, '/rule add block if text has "tomatoes"')
    assert "Refused" in bot.dm(visitor, CHAT).text
    group.seat(visitor)
    assert not bot.post(group, visitor, CHAT).deleted


def test_a_picture_is_published_with_its_caption(bot, owner, link, visitor, reader, channel):
    assert "Published" in bot.dm(visitor, "My balcony", photo=picture("green")).text
    bot.press(reader, read(bot, reader, link), "Show 1")
    for shown in (last(owner), last(reader), channel.messages[-1]):
        assert shown.media_kind == "photo" and "My balcony" in shown.text


def test_nothing_is_shown_until_the_picture_is_judged(telegram, bot, group, owner, link, visitor, channel):
    from moderation.core.post import Post
    from moderation.learning.picture_lessons import teach_picture

    taught = bot.post(visitor.private, visitor, photo=picture("red"))

    def teach(uow):
        post = Post.from_json(find_post(uow.session, visitor.id, taught.id).body)
        teach_picture(uow, wall_of_chat(uow.session, owner.id), owner.id, post, "alarm", answer_in=owner.id)

    bot.read(teach)
    bot.settle()
    bot.press(owner, bot.dm(owner, "/wall"), "Rules and bans")
    bot.set_rules(owner.private, owner, "block if image.alarm >= 0.7")
    assert "Refused" in bot.dm(visitor, "second", photo=picture("#fe0000")).text
    assert "Published" in bot.dm(visitor, "third", photo=saved(photo("coffee"))).text
    assert [message.text.split()[-1] for message in channel.history if message.text][1:] == ["third"]


@pytest.mark.parametrize(
    ("caption", "told", "copies"), [("Spring", "Published", 3), ("Casino", "Refused", 0)]
)
def test_an_album_stands_or_falls_whole(bot, owner, visitor, channel, caption, told, copies):
    bot.set_rules(owner.private, owner, 'block if text has "casino"')
    visitor.private.album(visitor, [picture(c) for c in ("red", "green", "blue")], caption, captioned=2)
    bot.wait(3)
    assert sum(told in message.text for message in visitor.private.bot_messages) == 1
    assert len([message for message in channel.history if message.media_kind]) == copies


def test_other_kinds_of_message_and_edits_do_not_reach_the_wall(bot, link, visitor, reader):
    assert "only text and pictures" in bot.dm(visitor, document=b"%PDF", file_name="a.pdf").text
    bot.post(visitor.private, visitor, CHAT).edit(ABUSE)
    assert "1 post," in (page := read(bot, reader, link)).text and CHAT in page.text


def test_a_wall_is_read_page_by_page_and_outlives_the_purge(bot, link, visitor, reader):
    for number in range(6):
        bot.dm(visitor, f"Greeting <{number}>")
    bot.dm(visitor, f"{CHAT}. " * 50 + "The end")
    bot.wait(400 * DAY)

    page = read(bot, reader, link)
    assert "Greeting <2>" in page.text and "Greeting <1>" not in page.text and "The end" not in page.text
    bot.press(reader, page, "Show 1")
    assert last(reader).text.endswith("The end")
    bot.press(reader, page, "Next")
    assert "7. Vera" in page.text and "Greeting <0>" in page.text


def test_the_owner_and_the_author_alone_remove_a_post(bot, owner, link, visitor, reader, channel):
    bot.dm(visitor, "first")
    bot.dm(visitor, "second")
    delivered = last(owner)
    page = read(bot, reader, link)
    assert bot.forge(
        reader, page, delivered.button("Remove").data.replace("unpost", "dounpost") + ":ban"
    ).alert

    bot.press(visitor, read(bot, visitor, link), "🗑 2")
    bot.press(visitor, last(visitor), "Remove")
    assert ["second" in message.text for message in channel.messages] == [True]
    bot.press(owner, delivered, "Remove")
    bot.press(owner, last(owner), "Remove and ban")
    assert "no posts yet" in read(bot, reader, link).text and channel.messages == []
    visit(bot, visitor, link)
    assert "until its owner allows it" in bot.dm(visitor, "third").text


def test_the_owner_hears_when_a_copy_is_too_old_to_remove(bot, owner, visitor, channel):
    bot.dm(visitor, CHAT)
    delivered = last(owner)
    bot.wait(3 * DAY)
    bot.press(owner, delivered, "Remove")
    bot.press(owner, last(owner), "Remove")
    assert has_seen(owner, "by hand")


def test_a_post_that_is_judged_again_and_fails_leaves_the_wall(bot, owner, link, visitor, reader, channel):
    sent = bot.post(visitor.private, visitor, CHAT)
    bot.set_rules(owner.private, owner, 'block if text has "tomatoes"')
    bot.read(lambda uow: judge_again(uow, find_post(uow.session, visitor.id, sent.id)))
    bot.wait(MINUTE)
    assert "no posts yet" in read(bot, reader, link).text and channel.messages == []


def test_a_closed_wall_and_an_old_link_let_nobody_in(bot, owner, link, visitor):
    menu = bot.dm(owner, "/wall close")
    assert "closed" in bot.dm(visitor, CHAT).text and "closed" in visit(bot, visitor, link).text
    bot.press(owner, menu, "Reopen")
    bot.press(owner, menu, "New link")
    assert "new link" in visit(bot, visitor, link).text
    visit(bot, visitor, link_in(menu))
    assert "Published" in bot.dm(visitor, CHAT).text


def test_walls_lists_public_walls_and_those_of_people_who_call_one_a_friend(bot, owner, link, reader):
    bot.dm(reader, "/relate @owner_account friend")
    bot.dm(owner, "/relate @reader rival")
    assert bot.dm(reader, "/walls").labels == []
    bot.dm(owner, "/wall public")
    assert bot.dm(reader, "/walls").labels == ["🌍 Owner"]
    bot.dm(owner, "/wall unlisted")
    bot.dm(owner, "/relate @reader friend")
    bot.press(reader, bot.dm(reader, "/walls"), "👥 Owner")
    assert "Published" in bot.dm(reader, CHAT).text
    bot.dm(owner, "/wall close")
    assert bot.dm(reader, "/walls").labels == []


def test_only_a_channel_that_one_runs_can_be_connected(telegram, bot, owner, link, visitor, reader):
    theirs = telegram.channel("Theirs", reader, username="their_news")
    bot.press(owner, bot.dm(owner, "/wall"), "Connect a channel")
    assert "cannot find" in bot.dm(owner, "@their_news").text
    theirs.add_bot(by=reader, can_post_messages=False)
    assert "Post messages" in bot.dm(owner, "t.me/their_news").text
    theirs.add_bot(by=reader)
    theirs.promote(owner, can_post_messages=False)
    news = theirs.post(reader, "News")
    assert "you are an admin who may post" in bot.dm(owner, forward=news).text
    theirs.promote(owner)
    assert "From now on" in bot.dm(owner, forward=news).text

    theirs.demote(owner)
    assert "Published" in bot.dm(visitor, CHAT).text
    assert theirs.messages == [news] and has_seen(owner, "I have disconnected")


def test_one_visitor_cannot_flood_the_owner(bot, owner, visitor):
    for number in range(14):
        visitor.say(f"Greeting number {number}")
    bot.settle()
    assert has_seen(visitor, "at most 10 posts in 10 minutes")
    assert sum("Greeting" in message.text for message in owner.private.bot_messages) == 10
    bot.wait(11 * MINUTE)
    assert "Published" in bot.dm(visitor, CHAT).text


def test_many_visitors_cannot_flood_the_owner_or_lock_out_their_friends(telegram, bot, owner, link, visitor):
    bot.set_rules(owner.private, owner)
    for number in range(6):
        account = telegram.person(f"Account {number}")
        account.open_link(link)
        for _ in range(10):
            account.say("hello")
    bot.settle()
    assert "this wall takes at most 60 posts" in bot.dm(visitor, CHAT).text
    bot.dm(owner, "/relate @vera friend")
    assert "Published" in bot.dm(visitor, CHAT).text


def test_the_operator_can_switch_walls_off(bot, owner, link, visitor):
    bot.restart(personal_walls=False)
    answers = [
        bot.dm(visitor, CHAT),
        bot.dm(owner, "/wall"),
        bot.dm(owner, "/walls"),
        visit(bot, visitor, link),
    ]
    assert all("switched personal walls off" in answer.text for answer in answers)
