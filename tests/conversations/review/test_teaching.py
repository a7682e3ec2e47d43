"""A wall learns from /teach and from decisions."""

from moderation.learning import text_lessons
from storage.tables.walls import wall_of_chat
from tests.harness import ABUSE, CHAT, DAY, SPAM

PITCH = "The allotment society meets on Thursday at seven in the village hall"


def test_a_lesson_applies_at_once_here_only_across_restarts_until_removed(
    telegram, bot, group, owner, member
):
    other_owner = telegram.person("Other owner")
    other = telegram.group("Chess", other_owner)
    other.add_bot(by=other_owner)
    other.seat(member)
    bot.set_rules(other, other_owner, "block if spam")
    bot.set_rules(group, owner, "block if spam")
    first = bot.post(group, member, PITCH)
    assert "Only an admin" in bot.ask(group, member, "/teach spam", reply_to=first).text

    learned = bot.ask(group, owner, "/teach SPAM", reply_to=first)
    assert "to 0.99" in learned.text and not first.deleted
    bot.press(owner, learned, "Remove the message")
    assert first.deleted

    assert bot.post(group, member, PITCH.lower() + " tonight!").deleted
    assert "taught me raised the spam grade" in owner.private.bot_messages[-1].text
    assert not bot.post(group, member, CHAT).deleted
    assert not bot.post(other, member, PITCH).deleted
    bot.restart()
    assert bot.post(group, member, PITCH).deleted

    page = bot.dm(owner, "/lessons")
    assert PITCH in page.text
    bot.press(owner, page, "Remove 1")
    assert "no lessons" in page.text and not bot.post(group, member, PITCH).deleted


def test_an_undone_removal_is_not_repeated_whichever_class_would_catch_it(bot, group, owner, member):
    bot.set_rules(group, owner, "block if vulgar >= 0.6", "block if offensive >= 0.6")
    assert bot.post(group, member, ABUSE).deleted
    card = owner.private.bot_messages[-1]

    bot.press(owner, card, "Undo")
    assert "I learned that texts like this are “ok”" in card.text
    assert not bot.post(group, member, ABUSE + "!!").deleted
    assert bot.post(group, member, "you are a fucking idiot and a disgusting moron").deleted

    bot.press(owner, card, "Remove after all")
    assert bot.post(group, member, ABUSE + "!").deleted
    assert "Lessons: 1" in bot.dm(owner, "/lessons").text


def test_a_decision_teaches_nothing_when_no_grade_decided(bot, group, owner, member):
    bot.set_rules(group, owner, "notify if link", "flag if spam")
    bot.post(group, member, f"{SPAM} example.com")
    bot.press(owner, owner.private.bot_messages[-1], "Approve")

    assert "no lessons" in bot.dm(owner, "/lessons").text


def test_learning_from_decisions_can_be_turned_off(bot, group, owner, member):
    bot.set_rules(group, owner, "block if abuse >= 0.6")
    bot.read(lambda uow: text_lessons.LEARNS_FROM_DECISIONS.set(wall_of_chat(uow.session, group.id), False))
    bot.post(group, member, ABUSE)
    card = owner.private.bot_messages[-1]

    bot.press(owner, card, "Undo")

    assert "I learned" not in card.text and bot.post(group, member, ABUSE).deleted


def test_teach_works_on_a_notice_a_card_and_a_typed_text(bot, group, owner, member):
    bot.set_rules(group, owner, "block if spam >= 0.6")
    notice = bot.ask(group, member, SPAM)
    card = owner.private.bot_messages[-1]

    learned = bot.ask(group, owner, "/teach not spam", reply_to=notice)
    assert "Earn" not in learned.text and not bot.post(group, member, SPAM).deleted
    bot.dm(owner, "/teach spam", reply_to=card)
    assert bot.post(group, member, SPAM).deleted

    assert "/rule add flag if politics" in bot.dm(owner, f"/teach politics {PITCH}").text
    assert "Lessons: 2" in bot.dm(owner, "/lessons").text


def test_mistakes_in_teaching_store_nothing(bot, group, owner, member, monkeypatch):
    message = bot.post(group, member, CHAT)
    assert "/teach LABEL" in bot.ask(group, owner, "/teach").text
    assert "/teach LABEL" in bot.ask(group, owner, "/teach spam").text
    assert "not a label" in bot.ask(group, owner, "/teach rude", reply_to=message).text
    assert "no words" in bot.ask(group, owner, "/teach spam", reply_to=bot.post(group, member, "🍅")).text
    assert "no lessons" in bot.dm(owner, "/lessons").text

    monkeypatch.setattr(text_lessons, "MOST_LESSONS", 1)
    bot.dm(owner, f"/teach ok {CHAT}")
    assert "at most 1 lesson." in bot.dm(owner, f"/teach ok {PITCH}").text


def test_undoing_a_ladders_mute_corrects_the_grade_that_set_it_off(bot, group, owner, member):
    bot.set_rules(group, owner, "warn if abuse >= 0.6", "mute 1h if warnings(1w) >= 1")
    bot.post(group, member, ABUSE)
    card = owner.private.bot_messages[-1]
    assert "Rule: mute 1h" in card.text

    bot.press(owner, card, "Undo")

    assert not bot.post(group, member, ABUSE).deleted


def test_undo_after_the_purge_takes_back_what_the_rejection_taught(bot, group, owner, member):
    bot.set_rules(group, owner, "flag if spam >= 0.6")
    bot.post(group, member, SPAM)
    card = owner.private.bot_messages[-1]
    bot.press(owner, card, "Reject")
    bot.wait(8 * DAY)
    assert "Lessons: 1" in bot.dm(owner, "/lessons").text

    bot.press(owner, card, "Undo")

    assert "no lessons" in bot.dm(owner, "/lessons").text
    assert "Write them after the label" in bot.dm(owner, "/teach ok", reply_to=card).text
    assert "Learned" in bot.dm(owner, f"/teach ok {SPAM}", reply_to=card).text


def test_a_decision_that_agrees_with_teach_leaves_that_lesson(bot, group, owner, member):
    bot.set_rules(group, owner, "block if spam >= 0.6")
    notice = bot.ask(group, member, SPAM)
    learned = bot.ask(group, owner, "/teach ok", reply_to=notice)

    bot.press(owner, learned, "Restore the message")

    assert "1. ok, taught" in bot.dm(owner, "/lessons").text
    bot.press(owner, learned, "Forget this lesson")
    assert "no lessons" in bot.dm(owner, "/lessons").text
