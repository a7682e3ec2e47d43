"""Holding, deciding, undoing and appealing."""

import io

import pytest
from PIL import Image

from moderation.people.trust import trust_of
from moderation.review.decisions import HOLD_HOURS
from storage.tables.people import Member
from storage.tables.walls import wall_of_chat
from tests.harness import DAY, HOUR, MINUTE


def picture(shade):
    file = io.BytesIO()
    Image.new("RGB", (40, 40), (shade, 90, 20)).save(file, "JPEG")
    return file.getvalue()


def last_card(admin):
    return admin.private.bot_messages[-1]


def trust(bot, group, person):
    def read(uow):
        member = uow.session.get(Member, (wall_of_chat(uow.session, group.id).id, person.id))
        return trust_of(uow, member, uow.now)

    return bot.read(read)


def covered(message, entity):
    units = message.text.encode("utf-16-le")
    return units[2 * entity["offset"] : 2 * (entity["offset"] + entity["length"])].decode("utf-16-le")


@pytest.fixture
def admin(telegram, bot, group):
    admin = telegram.person("Ada")
    group.seat(admin)
    group.promote(admin)
    bot.settle()
    bot.dm(admin, "/start")
    return admin


def test_an_approved_message_comes_back_in_its_topic_with_its_formatting(telegram, bot, owner):
    forum, sender = telegram.group("Forum", owner, forum=True), telegram.person("Zoë 🌻")
    forum.add_bot(by=owner)
    forum.seat(sender)
    bot.set_rules(forum, owner, "notify if link")
    topic = forum.topic("Seeds")

    written = '🍅 <b>great</b> <a href="https://example.com/seeds">seeds</a>'
    assert bot.post(forum, sender, written, html=True, topic=topic).deleted
    notice, card = forum.bot_messages[-1], last_card(owner)
    assert "waiting for an admin" in notice.text and notice.labels == ["Why?"]
    assert "Held for review" in card.text and "https://example.com/seeds" in card.text

    bot.press(owner, card, "Approve")

    repost = forum.bot_messages[-1]
    assert (repost.text, repost.topic) == ("Zoë wrote:\n🍅 great seeds", topic)
    formatting = {(e["type"], covered(repost, e)) for e in repost.entities}
    assert formatting >= {("bold", "great"), ("text_link", "seeds")}
    assert "Approved by Owner, and posted again" in card.text
    assert notice.deleted


def test_a_held_album_is_shown_whole_and_comes_back_as_an_album(bot, group, owner, member):
    bot.set_rules(group, owner, "notify if link")
    photos = [picture(shade) for shade in (0, 100, 200)]
    parts = group.album(member, photos, "see example.com", captioned=1)
    bot.settle()
    card = last_card(owner)
    assert all(part.deleted for part in parts) and "album of 3" in card.text

    bot.press(owner, card, "Show it whole")
    assert [message.file for message in owner.private.bot_messages[-3:]] == photos
    bot.press(owner, card, "Approve")

    back = [message for message in group.bot_messages if message.media_kind]
    assert [message.file for message in back] == photos
    assert len({message.raw["media_group_id"] for message in back}) == 1
    assert back[1].text == "Member wrote:\nsee example.com"

    bot.press(owner, card, "Remove after all")
    assert all(message.deleted for message in back)
    bot.press(owner, card, "Undo")
    assert [message.file for message in group.bot_messages if message.media_kind] == photos


def test_every_kind_of_message_comes_back_with_nothing_cut_off(bot, group, owner, member):
    bot.set_rules(group, owner, "notify if length >= 0")

    def after_approval(sent):
        bot.wait(MINUTE + 1)
        assert sent.deleted
        bot.press(owner, last_card(owner), "Approve")
        return [message for message in group.bot_messages if message.id > sent.id]

    longest = "word " * 819 + "!"
    assert [m.text for m in after_approval(group.post(member, longest))] == ["Member wrote:", longest]

    caption = "x" * 1024
    heading, photo = after_approval(group.post(member, caption, photo=picture(1)))
    assert (heading.text, photo.text, photo.file) == ("Member wrote:", caption, picture(1))

    *_, photo, words = after_approval(group.post(member, photo=picture(2), caption="y" * 2000))
    assert (photo.file, words.text) == (picture(2), "y" * 2000)

    _, poll = after_approval(group.poll(member, "Best bean?", "Broad", "Runner"))
    assert [option["text"] for option in poll.raw["poll"]["options"]] == ["Broad", "Runner"]

    _, sticker = after_approval(group.post(member, sticker=picture(3)))
    assert sticker.media_kind == "sticker"

    _, contact = after_approval(group.post(member, contact={"phone_number": "+1555", "first_name": "Bo"}))
    assert contact.raw["contact"]["phone_number"] == "+1555"

    block = {
        "type": "paragraph",
        "text": ["Look ", {"type": "url", "text": "here", "url": "https://a.example"}],
    }
    (rich,) = after_approval(group.post(member, rich_message={"blocks": [block]}))
    assert rich.text.endswith("Look here\nhttps://a.example")


def test_a_name_that_is_an_advert_is_not_repeated_above_a_repost(telegram, bot, group, owner):
    bot.set_rules(group, owner, 'notify if text has "seeds"')
    for name in ("<b>Win</b>", "Visit casino.com", "DM @cheap_bot", "Call 0800 123 456"):
        sender = telegram.person(name)
        group.seat(sender)
        bot.post(group, sender, "seeds")
        bot.press(owner, last_card(owner), "Approve")
        assert group.bot_messages[-1].text == "A member wrote:\nseeds"


def test_a_repost_survives_a_rate_limit_and_a_refusal(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "notify if poll")
    group.poll(member, "Best bean?", "Broad", "Runner")
    bot.settle()
    card = last_card(owner)

    refusal = telegram.faults.fail(403, "sendMessage", chat=group, times=2)
    bot.press(owner, card, "Approve")
    assert refusal.struck == 2 and "could not post it again" in card.text

    limit = telegram.faults.fail(429, "sendPoll", chat=group, times=1, retry_after=1)
    bot.press(owner, card, "Try posting again")
    assert limit.struck == 1 and "and posted again" in card.text
    assert [message.text for message in group.bot_messages].count("Member wrote:") == 1
    assert "poll" in group.bot_messages[-1].raw


def test_undo_takes_back_the_ban_the_warning_the_trust_and_the_clearing(bot, group, owner, member):
    bot.set_rules(
        group, owner, "warn if link", "ban 2d if link and spam >= 0", "mute 1h if warnings(1w) >= 2"
    )
    bot.post(group, owner, "/teach spam seeds at example.com")
    earlier = bot.post(group, member, "hi")
    before = trust(bot, group, member)

    bot.post(group, member, "seeds at example.com")
    card = last_card(owner)
    assert earlier.deleted and group.status(member) == "kicked" and trust(bot, group, member) < before
    assert "banned for 2 days" in card.text and "1 other message of theirs went with it" in card.text

    bot.press(owner, card, "Undo")

    assert [m.text for m in group.bot_messages[-2:]] == [
        "Member wrote:\nhi",
        "Member wrote:\nseeds at example.com",
    ]
    assert group.status(member) == "left" and trust(bot, group, member) >= before
    assert "The ban was lifted" in card.text and "warning was taken back" in card.text
    assert "no warning to take back" in bot.ask(group, owner, "/unwarn @member").text


def test_undo_before_the_removal_went_out_leaves_one_copy(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "mute 1h if link")
    telegram.faults.fail(429, "deleteMessage", chat=group, times=1, retry_after=3)
    message = group.post(member, "see example.com")
    telegram.wait_until(lambda: telegram.calls_to("deleteMessage"))
    owner.say("/why @member")
    card = telegram.wait_until(
        lambda: next((m for m in owner.private.bot_messages if "Undo" in str(m.labels)), None)
    )
    assert "Being removed" in card.text

    bot.press(owner, card, "Undo")

    assert message.deleted and group.can_post(member)
    assert [m.text for m in group.bot_messages if m.id > message.id] == ["Member wrote:\nsee example.com"]


def test_a_card_says_when_a_message_is_stuck_and_undo_does_not_double_it(bot, group, owner, member):
    bot.set_rules(group, owner, "block if link")
    group.add_bot(by=owner, can_delete_messages=False)
    pardoned = bot.post(group, member, "see example.com")
    first = last_card(owner)
    doomed = bot.post(group, member, "see example.org")
    second = last_card(owner)
    assert "could not remove" in first.text and "Delete messages" in first.text

    bot.press(owner, first, "Undo")
    group.add_bot(by=owner)
    bot.settle()

    assert not pardoned.deleted and doomed.deleted
    assert not [message for message in group.bot_messages if "wrote:" in message.text]
    assert "Removed" in second.text and "could not" not in second.text


def test_two_admins_pressing_at_once_act_once(bot, group, owner, admin, member):
    bot.set_rules(group, owner, "notify if link")
    for second_choice in ("Approve", "Reject", "Ban"):
        sent = bot.post(group, member, f"see example.com/{second_choice}")
        cards = last_card(owner), last_card(admin)
        late_data = cards[1].button(second_choice).data

        presses = owner.press(cards[0], "Approve"), bot.forge(admin, cards[1], late_data)

        # Chats take turns, so either press may be the first to be handled.
        [late] = [press for press in presses if "has already decided" in press.answer]
        winner, choice = (owner, "Approve") if late is presses[1] else (admin, second_choice)
        reposts = [m for m in group.bot_messages if m.id > sent.id and "wrote:" in m.text]
        assert len(reposts) == (choice == "Approve")
        assert winner.name in late.answer and all(f"by {winner.name}" in card.text for card in cards)
        assert group.status(member) == ("kicked" if choice == "Ban" else "member")


def test_reject_and_ban_remove_a_flagged_message(bot, group, owner, member):
    bot.set_rules(group, owner, "flag if link")
    first = bot.post(group, member, "see example.com")
    before = trust(bot, group, member)
    bot.press(owner, last_card(owner), "Reject")
    assert first.deleted and trust(bot, group, member) < before

    second = bot.post(group, member, "see example.org")
    card = last_card(owner)
    bot.press(owner, card, "Ban")
    assert second.deleted and group.status(member) == "kicked"
    assert card.labels == ["↩️ Undo"]

    bot.press(owner, card, "Undo")
    assert group.status(member) == "left"
    audit = bot.dm(owner, "/audit").text
    assert all(
        deed in audit for deed in ("rejected a message of Member", "banned Member", "undid the removal")
    )


def test_a_press_does_not_count_for_an_edit_that_the_admin_never_saw(bot, group, owner, member):
    bot.set_rules(group, owner, "flag if link")
    message = bot.post(group, member, "see example.com")
    card = last_card(owner)
    approval = card.button("Approve").data
    message.edit("see scam.example.org")
    bot.settle()

    assert "has changed" in bot.forge(owner, card, approval).answer
    assert "scam.example.org" in card.text and "Flagged" in card.text


def test_buttons_need_the_right_and_the_right_group(telegram, bot, group, owner, admin, member):
    bot.set_rules(group, owner, "mute 1h if link")
    bot.post(group, member, "see example.com")
    card = last_card(admin)
    undo = card.button("Undo").data

    assert "Only an admin" in bot.forge(member, group.bot_messages[-1], undo).answer
    group.promote(admin, can_restrict_members=False)
    bot.settle()
    assert "Ban users" in bot.press(admin, card, "Undo").answer
    assert "Ban users" in bot.press(admin, card, "Ban").answer

    other = telegram.group("Other", member)
    other.add_bot(by=member)
    bot.settle()
    own_page = bot.dm(member, "/review")
    name, _, *rest = undo.split(":")
    own_wall = own_page.buttons[0].data.split(":")[1]
    assert "no longer have" in bot.forge(member, own_page, ":".join([name, own_wall, *rest])).answer
    assert not group.can_post(member)


def test_a_held_message_expires_by_the_setting_and_can_still_be_restored(bot, group, owner, member):
    bot.set_rules(group, owner, "notify if link")
    bot.read(lambda uow: HOLD_HOURS.set(wall_of_chat(uow.session, group.id), 6))
    bot.post(group, member, "see example.com")
    card, before = last_card(owner), trust(bot, group, member)
    assert "6 hours" in card.text

    bot.wait(5 * HOUR)
    assert "Held" in card.text
    bot.restart()
    bot.wait(2 * HOUR)
    assert "Expired" in card.text and trust(bot, group, member) == before
    assert "Nothing is waiting" in bot.dm(owner, "/review").text

    bot.press(owner, card, "Undo")
    assert group.bot_messages[-1].text == "Member wrote:\nsee example.com"


def test_undo_after_the_purge_lifts_the_ban_and_says_that_the_words_are_gone(bot, group, owner, member):
    bot.set_rules(group, owner, "ban forever if link")
    bot.post(group, member, "see example.com")
    card = last_card(owner)
    bot.wait(8 * DAY)

    bot.press(owner, card, "Undo")

    assert group.status(member) == "left"
    assert "could not post it again" in card.text and "no longer keep its words" in card.text


def test_the_queue_puts_the_most_urgent_first_and_pages(bot, group, owner, member, newcomer):
    bot.set_rules(group, owner, 'flag if text has "slug"', "notify if link", 'block if text has "casino"')
    for number in range(9):
        reported = group.post(member, f"slug number {number}")
    bot.post(group, member, "see example.com")
    bot.wait(MINUTE + 1)
    bot.press(member, bot.ask(group, member, "casino royale"), "Appeal")
    bot.dm(member, "It is a film")
    bot.post(group, newcomer, "/report", reply_to=reported)

    page = bot.dm(owner, "/review")
    order = [page.text.index(words) for words in ("number 8", "casino royale", "example.com", "number 0")]
    assert order == sorted(order) and "Waiting for you: 11" in page.text
    bot.press(owner, page, "Next")
    assert "number 7" in page.text
    bot.press(owner, page, "Previous")

    bot.press(owner, page, "1")
    bot.press(owner, page, "Reject")
    assert reported.deleted
    bot.press(owner, page, "Next in the queue")
    assert "Appeal" in page.text and "casino royale" in page.text
    assert "slug" not in bot.ask(group, owner, "/review").text


def test_only_the_sender_appeals_and_only_once(bot, group, owner, member, newcomer):
    bot.set_rules(group, owner, "block if link")
    bot.dm(member, "/start")
    notice = bot.ask(group, member, "see example.com")
    first = last_card(owner)

    bot.press(newcomer, notice, "Appeal")
    assert "Only the sender" in last_card(newcomer).text and last_card(owner) is first
    # The button as earlier releases sent it.
    in_one_tap = "appeal:" + notice.button("Appeal").url.rpartition("_p")[2]
    assert "with the admins" in bot.forge(member, notice, in_one_tap).answer
    card = last_card(owner)
    assert card is not first and "Appeal" in card.text and "no words" in card.text
    bot.press(member, bot.dm(member, "/why"), "Add my words")
    bot.dm(member, "It is my own blog")
    assert "It is my own blog" in card.text

    bot.press(member, bot.ask(group, member, "see example.org"), "Appeal")
    assert "other appeal" in last_card(member).text
    bot.press(owner, card, "Reject")
    assert "stays removed" in last_card(member).text and "Rejected" in first.text
    assert "already appealed" in bot.forge(member, notice, in_one_tap).answer


def test_a_banned_sender_appeals_in_private(bot, group, owner, member, newcomer):
    bot.set_rules(group, owner, "ban 1d if link")
    bot.dm(member, "/start")
    bot.post(group, member, "see example.com")
    assert "banned for 1 day" in last_card(member).text
    bot.press(member, last_card(member), "Appeal")
    bot.press(member, last_card(member), "without words")
    bot.press(owner, last_card(owner), "Undo")
    told = last_card(member).text
    assert "agreed with your appeal" in told and "join the group again" in told
    assert group.status(member) == "left"

    bot.post(group, newcomer, "see example.org")
    bot.dm(newcomer, "/appeal It is my blog")
    assert "Appeal" in last_card(owner).text and "example.org" in last_card(owner).text
    assert "already appealed" in bot.dm(newcomer, "/appeal").text


def test_an_unanswered_appeal_expires_and_its_sender_hears_of_it(bot, group, owner, member):
    bot.set_rules(group, owner, "block if link")
    bot.dm(member, "/start")
    bot.post(group, member, "see example.com")
    bot.wait(6 * DAY)
    bot.dm(member, "/appeal It is my blog")
    card = last_card(owner)
    assert "With no answer in 3 days" in card.text

    bot.wait(2 * DAY)
    assert "see example.com" in bot.dm(owner, "/review").text
    bot.wait(DAY + HOUR)
    assert "Expired" in card.text and "answered your appeal in time" in last_card(member).text


def test_undo_leaves_a_ban_for_something_else_and_offers_to_lift_it(bot, group, owner, member):
    bot.set_rules(group, owner, "block if link", 'ban 1d if text has "casino"')
    bot.dm(member, "/start")
    bot.post(group, member, "see example.com")
    first = last_card(owner)
    bot.post(group, member, "casino royale")
    assert "🚫 Ban for good" in last_card(owner).labels

    bot.press(owner, first, "Undo")
    assert group.status(member) == "kicked" and "still banned" in first.text
    assert "join the group again" not in last_card(member).text

    bot.press(owner, first, "Lift the ban")
    assert group.status(member) == "left" and "still banned" not in first.text


def test_forgetme_takes_a_persons_words_off_cards_and_lessons(bot, group, owner, member):
    bot.set_rules(group, owner, "flag if link")
    message = bot.post(group, member, "my seeds are at example.com")
    card = last_card(owner)
    bot.post(group, owner, "/teach ok", reply_to=message)

    question = bot.dm(member, "/forgetme")
    bot.press(member, question, question.labels[0])
    bot.wait(MINUTE)

    assert "my seeds" not in card.text
    assert "no lessons" in bot.dm(owner, "/lessons").text


def test_an_old_lift_button_does_not_lift_a_ban_given_since(bot, group, owner, member):
    bot.set_rules(group, owner, "block if link")
    bot.post(group, member, "see example.com")
    card = last_card(owner)
    bot.post(group, owner, "/mute @member 1h")
    bot.press(owner, card, "Undo")
    bot.post(group, owner, "/ban @member")

    assert "has changed" in bot.press(owner, card, "Lift the mute").answer
    assert group.status(member) == "kicked" and "Lift the ban" in card.labels


def test_lifting_a_mute_through_another_part_of_an_album_needs_the_right(bot, group, owner, admin, member):
    bot.set_rules(group, owner, "flag if photo", "mute 1h if link")
    group.promote(admin, can_restrict_members=False)
    group.album(member, [picture(0), picture(100)], "see example.com", captioned=1)
    bot.settle()
    card = next(each for each in admin.private.bot_messages if "along with another" in each.text)

    assert "Ban users" in bot.press(admin, card, "Undo").answer
    assert not group.can_post(member)
