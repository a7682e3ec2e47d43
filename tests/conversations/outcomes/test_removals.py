"""What is called removed is gone."""

import pytest

from tests.conversations.review.test_review import last_card
from tests.harness import CHAT, DAY

BLOCK = 'block if text has "casino"'


def statistics(bot, group, owner):
    return bot.ask(group, owner, "/stats").text


@pytest.mark.parametrize("is_hidden", [False, True])
def test_a_message_too_old_to_delete_is_never_called_removed(telegram, bot, group, owner, member, is_hidden):
    group.hides_old_messages = is_hidden
    bot.set_rules(group, owner, BLOCK)
    old = bot.post(group, member, CHAT)
    bot.wait(2 * DAY + 1)
    bot.stop()
    old.edit("casino, as it now says")
    young = [group.post(member, f"casino {number}") for number in range(2)]
    bot.start()

    assert not old.deleted and all(message.deleted for message in young)
    card = next(card for card in owner.private.bot_messages if "as it now says" in card.text)
    assert "could not remove" in card.text and "48 hours" in card.text
    assert "could not remove" in bot.ask(group, owner, "/why", reply_to=old).text
    counted = statistics(bot, group, owner)
    assert "2 removed" in counted and "1 could not be removed" in counted


def test_an_admin_hears_when_what_they_removed_stays(bot, group, owner, member):
    bot.set_rules(group, owner, 'notify if text has "casino"')
    old = bot.post(group, member, CHAT)
    bot.post(group, member, "casino")
    held = last_card(owner)
    bot.press(owner, held, "Approve")
    repost = group.bot_messages[-1]
    bot.wait(2 * DAY)

    bot.press(owner, held, "Remove after all")
    assert not repost.deleted and "could not remove" in held.text and "48 hours" in held.text
    bot.post(group, owner, "/warn", reply_to=old)
    assert CHAT in last_card(owner).text and "48 hours" in last_card(owner).text


def test_a_removal_that_waits_is_not_counted(telegram, bot, group, owner, member, monkeypatch):
    monkeypatch.setattr("bot.runtime.outbox_worker._STEP_ASIDE_SECONDS", 600)
    monkeypatch.setattr("bot.runtime.outbox_worker.backoff", lambda _: 0.01)
    bot.set_rules(group, owner, BLOCK)
    telegram.faults.fail(502, "deleteMessage", times=6)
    advert = bot.post(group, member, "casino")
    assert not advert.deleted and "0 removed" in statistics(bot, group, owner)
    assert "eing removed" in bot.ask(group, owner, "/why", reply_to=advert).text
    bot.wait(601)
    assert advert.deleted and "1 removed" in statistics(bot, group, owner)


def test_a_poll_option_stays_until_its_poll_goes(telegram, bot, group, owner, member, newcomer):
    bot.set_rules(group, owner, BLOCK, "mute 1h if blocked(1d) >= 2")
    poll = group.poll(member, "Which bulbs?", "Tulips", "Crocuses")
    announced = group.add_option(newcomer, poll, "casino")
    bot.settle()
    first = last_card(owner)
    assert announced.deleted and not poll.deleted
    assert "still in the poll" in first.text and "Removed" not in first.text
    assert "0 removed" in statistics(bot, group, owner)

    group.add_option(newcomer, poll, "casino again")
    bot.settle()
    second, notice = last_card(owner), group.bot_messages[-1]
    assert not group.can_post(newcomer) and "muted for 1 hour" in notice.text and notice.buttons
    assert not any("was removed" in message.text for message in group.history)

    bot.press(owner, second, "Delete the poll")
    question = owner.private.bot_messages[-1]
    assert not poll.deleted
    bot.press(owner, question, "Yes")
    assert poll.deleted and "deleted" in question.text
    assert "Removed" in first.text and "Removed" in second.text


def test_an_option_goes_with_a_poll_that_is_removed_for_it(bot, group, owner, member, newcomer):
    bot.set_rules(group, owner, BLOCK)
    poll = group.poll(member, "Which bulbs?", "Tulips", "Crocuses")
    group.add_option(newcomer, poll, "casino")
    bot.settle()
    card = last_card(owner)
    poll.edit()
    bot.settle()
    assert poll.deleted and "Removed" in card.text and not any("poll" in label for label in card.labels)


def test_words_outlast_the_message_that_announces_them(bot, forum, owner, member):
    bot.set_rules(forum, owner, BLOCK)
    task = {"tasks": [{"id": 2, "text": "casino"}]}
    for fields, topic, cause, button in (
        ({"checklist_tasks_added": task}, None, "still in the checklist", []),
        ({"new_chat_title": "casino"}, None, "group's name", []),
        (
            {"forum_topic_edited": {"name": "casino"}},
            forum.topic("Roses"),
            "topic's name",
            ["🗑 Delete the topic"],
        ),
    ):
        assert bot.post(forum, member, topic=topic, **fields).deleted
        card = last_card(owner)
        assert cause in card.text and "Removed" not in card.text
        assert [label for label in card.labels if "Delete" in label] == button


def test_a_topic_with_an_advert_for_a_name_can_be_deleted(telegram, bot, forum, owner, member):
    bot.set_rules(forum, owner, BLOCK)
    roses, topic = forum.topic("Roses"), forum.topic("Best casino", by=member)
    inside, elsewhere = (bot.post(forum, member, CHAT, topic=each) for each in (topic, roses))
    card = last_card(owner)
    assert "topic's name" in card.text and "48 hours" not in card.text

    bot.press(owner, card, "Delete the topic")
    question = owner.private.bot_messages[-1]
    assert bot.forge(member, bot.dm(member, "/start"), question.button("Yes").data).alert
    bot.press(owner, question, "No")
    assert not inside.deleted

    forum.add_bot(by=owner, can_delete_messages=False)
    bot.press(owner, card, "Delete the topic")
    question = owner.private.bot_messages[-1]
    bot.press(owner, question, "Yes")
    assert "refused" in question.text and "Removed" not in card.text

    forum.add_bot(by=owner)
    bot.settle()
    bot.press(owner, card, "Delete the topic")
    bot.press(owner, owner.private.bot_messages[-1], "Yes")
    assert forum.find(topic).deleted and inside.deleted and not elsewhere.deleted
    assert "Removed" in card.text
    bot.press(owner, bot.dm(owner, "/audit"), "Allotments")
    assert owner.private.bot_messages[-1].text.count("deleted a topic") == 1
