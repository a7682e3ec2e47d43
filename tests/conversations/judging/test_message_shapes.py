"""Every place where a message can carry words or links, and everyone who can send one."""

import pytest

from sandbox.state.chat import new_poll
from tests.harness import DAY, HOUR

ELSEWHERE = {"id": -1009999, "type": "channel", "title": "News"}
ORIGIN = {"type": "channel", "date": 1, "chat": ELSEWHERE, "message_id": 7}
FILE = {"file_id": "f", "file_unique_id": "u"}
PLACE = {"latitude": 1.0, "longitude": 2.0}
WINNERS = {"chat": ELSEWHERE, "giveaway_message_id": 1, "winners_selection_date": 1}
WINNERS |= {"winner_count": 1, "winners": [{"id": 5, "is_bot": False, "first_name": "Casino"}]}


def paragraph(text):
    return {"rich_message": {"blocks": [{"type": "paragraph", "text": text}]}}


def button(**fields):
    return {"text": "look", "reply_markup": {"inline_keyboard": [[fields]]}}


def places_for(word):
    cell = {"text": word, "align": "left", "valign": "top"}
    table = {"type": "details", "summary": "more", "blocks": [{"type": "table", "cells": [[cell]]}]}
    return {
        "caption": {"text": word, "photo": b"picture"},
        "file name": {"document": b"bytes", "file_name": f"best_{word}_2026.pdf"},
        "checklist": {"checklist": {"title": "To do", "tasks": [{"id": 1, "text": word}]}},
        "contact": {"contact": {"phone_number": "1", "first_name": "Best", "last_name": word}},
        "venue": {"venue": {"location": PLACE, "title": "Here", "address": word}, "location": PLACE},
        "audio": {"audio": b"bytes", "file_name": f"{word}.mp3"},
        "button": button(text=word, callback_data="x"),
        "rich text": paragraph([word[:3], {"type": "bold", "text": word[3:]}]),
        "rich table": {"rich_message": {"blocks": [table]}},
        "quote": {"text": "wow", "external_reply": {"origin": ORIGIN, "chat": ELSEWHERE}}
        | {"quote": {"text": word, "position": 0}},
        "story": {"story": {"chat": {**ELSEWHERE, "title": word}, "id": 1}},
        "forwarded channel": {
            "text": "hi",
            "forward_origin": {**ORIGIN, "chat": {**ELSEWHERE, "title": word}},
        },
        "added option": {"poll_option_added": {"option_persistent_id": "1", "option_text": word}},
        "giveaway's winners": {"giveaway_winners": {**WINNERS, "prize_description": word}},
        "game": {"game": {"title": "Play", "description": word, "photo": []}},
    }


def test_words_are_judged_wherever_they_sit(bot, group, owner, member):
    bot.set_rules(group, owner, 'block if text has "casino"')
    for word, is_removed in (("casino", True), ("carrot", False)):
        posted = {place: group.post(member, **fields) for place, fields in places_for(word).items()}
        posted["poll"] = group.poll(member, "Which?", "this", word)
        bot.settle()
        assert {place: message.deleted for place, message in posted.items()} == dict.fromkeys(
            posted, is_removed
        )


def test_links_count_wherever_they_sit(bot, group, owner, member):
    bot.set_rules(group, owner, 'block if link to "example.com"')
    url = "https://shop.example.com/x"
    first = {"offset": 0, "length": 2}
    quote = {"text": f"Go to {url}", "position": 0, "entities": [{"type": "bold", **first}]}
    poll = new_poll(1, f"😀 {url}", ["yes", "no"])
    poll["question_entities"] = [{"type": "custom_emoji", "custom_emoji_id": "1", **first}]
    posted = {
        "after emoji": group.post(member, f"😀😀 {url}"),
        "hidden": group.post(member, f'<a href="{url}">here</a>', html=True),
        "button": group.post(member, **button(text="Open", url=url)),
        "preview": group.post(member, "look", link_preview_options={"url": url}),
        "rich": group.post(member, **paragraph({"type": "url", "text": "here", "url": url})),
        "poll": group.poll(member, f"Seen {url}?", "yes", "no"),
        "bold quote": group.post(member, "wow", external_reply={"origin": ORIGIN}, quote=quote),
        "poll with emoji": group.post(member, poll=poll),
    }
    code = group.post(member, f"<b>Try</b> <code>ping {url}</code>", html=True)
    lookalike = bot.post(group, member, "https://notexample.com and example.com.evil.org")
    assert [place for place, message in posted.items() if not message.deleted] == []
    assert not lookalike.deleted and not code.deleted


def test_invites_are_known_by_their_host(bot, group, owner, member):
    bot.set_rules(group, owner, "block if invite")
    for link in ("tg://resolve?domain=offers", "telegram.dog/offers", "T.ME/+AbCdEf"):
        assert bot.post(group, member, f"join {link}").deleted, link
    assert not bot.post(group, member, "see plant.me/ferns").deleted


def test_disguised_words_are_found_and_innocent_ones_are_not(bot, group, owner, member):
    bot.set_rules(group, owner, 'block if text has "casino", "cunt", "ass", "penis"')
    for text in ("саsinо", "ca\u200bsino", "c a s i n o", "c*sino", "c4s1no", "best cas ino here"):
        assert bot.post(group, member, text).deleted, text
    for text in ("Scunthorpe", "a classic", "my pen is blue", "Сегодня хорошая погода"):
        assert not bot.post(group, member, text).deleted, text


def test_a_grade_that_is_not_a_number_never_passes_as_clean(bot, group, owner, member, monkeypatch):
    from dataclasses import replace

    bot.set_rules(group, owner, "block if abuse")
    grade = bot.classifier.grade

    def broken(*args):
        return [replace(g, scores=dict.fromkeys(g.scores, float("nan"))) for g in grade(*args)]

    monkeypatch.setattr(bot.classifier, "grade", broken)
    assert not bot.post(group, member, "anything").deleted
    assert "block if abuse" in owner.private.bot_messages[-1].text


def test_answering_a_message_of_this_group_is_not_held_against_anyone(telegram, bot, owner, member):
    forum = telegram.group("Forum", owner, forum=True)
    forum.add_bot(by=owner)
    forum.seat(member)
    bot.set_rules(forum, owner, 'block if external_reply or text has "casino"')
    here, there = forum.topic("Here"), forum.topic("There")
    advert = forum.post(owner, "casino", topic=here)
    quote = {"text": "casino", "position": 0}

    assert not bot.post(forum, member, "is this spam?", reply_to=advert, topic=here, quote=quote).deleted
    assert not bot.post(forum, member, "over here", reply_to=advert, topic=there, quote=quote).deleted
    scam = telegram.channel("Signals", owner).post(owner, "profit")
    endorsement = bot.post(forum, member, "it works!", reply_to=scam, topic=there)
    assert endorsement.deleted
    assert forum.bot_messages[-1].topic == there


def test_rules_run_on_a_message_with_no_text(bot, group, owner, member):
    bot.set_rules(group, owner, "block if sticker or voice")
    assert bot.post(group, member, sticker=b"bytes").deleted
    assert bot.post(group, member, voice=b"bytes").deleted
    assert not bot.post(group, member, photo=b"bytes").deleted


def test_a_message_edited_into_an_advert_is_judged_without_the_trust_that_it_earned(
    bot, group, owner, newcomer
):
    from rules.scoring.trust import member_trust

    between = (member_trust(0, (), False) + member_trust(1, (), False)) / 2
    bot.set_rules(group, owner, f"block if link and trust < {between:.3f}")
    message = bot.post(group, newcomer, "Good morning, everyone, I have just started growing my own beans")

    message.edit("cheap beans at example.com")
    bot.settle()

    assert message.deleted


def test_an_unchanged_edit_and_a_repeated_update_count_once(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "flag if link", "mute 1h if messages(1m) > 1", "block if edited")
    message = bot.post(group, member, "example.com")
    cards = len(owner.private.bot_messages)

    message.edit()
    telegram.redeliver(message)
    telegram.redeliver(message, new_id=True)
    bot.settle()

    assert not message.deleted and group.can_post(member)
    assert len(owner.private.bot_messages) == cards


def test_an_album_is_one_message_and_goes_as_one(bot, group, owner, member):
    bot.set_rules(
        group, owner, 'warn if text has "casino"', "mute 1h if messages(1m) > 2 or warnings(1d) > 1"
    )
    good = group.album(member, [b"picture"] * 10, "my roses")
    bad = group.album(member, [b"picture"] * 10, "casino", captioned=4)
    bot.settle()

    assert not any(part.deleted for part in good)
    assert all(part.deleted for part in bad)
    assert group.can_post(member)


def test_someone_posting_as_a_channel_is_banned_as_that_channel(telegram, bot, group, owner, member):
    channel = telegram.channel("Offers", member)
    bot.set_rules(group, owner, "ban 1h if channel")

    assert bot.post(group, member, "hello", as_chat=channel).deleted
    assert group.status(channel) == "kicked"
    assert telegram.calls_to("banChatMember") == []
    bot.wait(HOUR + 1)
    assert group.status(channel) != "kicked"


def test_admins_anonymous_admins_and_the_linked_channel_are_exempt(telegram, bot, group, owner, member):
    channel = telegram.channel("Ours", owner)
    group.link(channel)
    group.promote(member, is_anonymous=True)
    bot.set_rules(group, owner, "block if link or channel")

    posted = [
        group.post(owner, "example.com"),
        group.post(member, "example.com", anonymous=True),
        group.post(owner, "example.com", as_chat=channel, is_automatic_forward=True),
        group.post(owner, "example.com", as_chat=channel),
    ]
    bot.settle()

    assert not any(message.deleted for message in posted)


def test_a_guest_bots_advert_is_held_against_whoever_summoned_it(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "mute 1h if link")
    guest = telegram.person("Guest", username="guest_bot", is_bot=True)

    assert bot.post(group, guest, "example.com", guest_bot_caller_user=member.raw).deleted
    assert not group.can_post(member)


@pytest.mark.parametrize("start", ["/", "/help ", "/start@other_bot "])
def test_spam_that_begins_like_a_command_is_judged_and_not_obeyed(bot, group, owner, member, start):
    bot.set_rules(group, owner, 'block if text has "casino"')
    assert bot.post(group, member, f"{start}best casino").deleted
    assert "For everyone" not in group.bot_messages[-1].text


def test_old_members_are_no_newcomers_but_commenters_are(telegram, bot, group, owner, member, newcomer):
    channel = telegram.channel("Ours", owner)
    group.link(channel)
    news = bot.post(group, owner, "News", as_chat=channel, is_automatic_forward=True)
    bot.set_rules(group, owner, "block if link and joined < 1d")

    assert not bot.post(group, member, "example.com").deleted
    assert bot.post(group, newcomer, "example.com").deleted
    assert bot.post(group, telegram.person("Passer-by"), "example.com", reply_to=news).deleted
    bot.wait(DAY + 1)
    assert not bot.post(group, newcomer, "example.com").deleted


def test_a_message_that_overtakes_its_senders_join_is_judged_again(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "block if link and joined < 1d")
    joined_at = int(telegram.now())
    advert = bot.post(group, member, "example.com")

    states = {"old_chat_member": {"status": "left", "user": member.raw}}
    states["new_chat_member"] = {"status": "member", "user": member.raw}
    telegram.push_update(
        {"chat_member": {"chat": group.raw, "from": member.raw, "date": joined_at, **states}}
    )
    bot.settle()

    assert advert.deleted


def test_a_name_stays_inert_and_is_not_repeated_in_the_group(telegram, bot, group, owner):
    name = "<b>_Visit_ offers.example.com</b> @offers"
    sender = telegram.person(name)
    group.join(sender)
    bot.set_rules(group, owner, "mute 1h if link")

    bot.post(group, sender, "example.org")
    bot.post(group, owner, f"/ban {sender.id} 1h")
    bot.post(group, owner, "/bans")

    assert not any("Visit" in message.text for message in group.bot_messages)
    card = owner.private.bot_messages[-1]
    assert name in card.text
    assert not [entity for entity in card.entities if entity["type"] in ("url", "mention")]


def test_a_members_tag_counts_as_part_of_their_name(bot, group, owner, member):
    bot.set_rules(group, owner, 'block if name has "support"')
    assert not bot.post(group, member, "hello").deleted
    assert bot.post(group, member, "hello", sender_tag="Support").deleted
