"""Pictures inside a message, and what a message shows of other people."""

from sqlalchemy import select

from moderation.privacy.erasers import erase_from_features
from sandbox.state.chat import new_poll
from storage.tables.lessons import lessons_of
from storage.tables.pictures import SeenPicture
from storage.tables.posts import find_post
from storage.tables.walls import wall_of_chat
from tests.harness import SPAM
from tests.pictures import photo, saved

CAT, COFFEE = saved(photo("chelsea")), saved(photo("coffee"))


def record_of(bot, message):
    return bot.read(lambda uow: find_post(uow.session, message.chat.id, message.id))


def rich(chat, *pictures):
    blocks = [{"type": "photo", **chat.world.files.attach("photo", picture)} for picture in pictures]
    return {"rich_message": {"blocks": [{"type": "paragraph", "text": "Look"}, *blocks]}}


def places_for(chat, picture):
    poll = new_poll(1, "Which?", ["this", "that"])
    poll["options"][1]["media"] = chat.world.files.attach("photo", picture)
    cover = chat.world.files.attach("photo", picture)["photo"]
    harmless = chat.world.files.attach("photo", COFFEE)["photo"]

    def video(thumbnail, cover):
        return {
            "video": chat.world.files.attach("video", b"film", None, thumbnail)["video"] | {"cover": cover}
        }

    return {
        "rich message, after a harmless one": rich(chat, COFFEE, picture),
        "poll": {"poll": poll},
        "cover": video(COFFEE, cover),
        "behind a cover": video(picture, harmless),
    }


def test_a_known_picture_is_found_wherever_it_sits(bot, group, owner, member):
    bot.set_rules(group, owner, "block if image.cat")
    taught = bot.ask(group, owner, "/teach cat", reply_to=bot.post(group, owner, **rich(group, CAT)))
    assert "this picture is cat" in taught.text

    for picture in (CAT, COFFEE):
        posted = {place: group.post(member, **each) for place, each in places_for(group, picture).items()}
        bot.settle()
        assert {place: each.deleted for place, each in posted.items()} == dict.fromkeys(
            posted, picture is CAT
        )

    posted["rich message, after a harmless one"].edit(**rich(group, COFFEE, CAT))
    bot.settle()
    assert posted["rich message, after a harmless one"].deleted

    bot.read(lambda uow: erase_from_features(uow, member.id))
    # The two that the edit replaced are no longer known as theirs, and expire.
    assert len(bot.read(lambda uow: uow.session.scalars(select(SeenPicture)).all())) == 2


def test_answering_a_bad_picture_elsewhere_costs_only_the_message(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "ban 1d if reported", "ban 1d if blocked(1d) >= 1")
    spammer = telegram.person("Spammer")
    group.seat(spammer)
    bot.post(group, owner, "/report", reply_to=bot.post(group, spammer, **rich(group, CAT)))
    ours, theirs = telegram.channel("Ours", owner), telegram.channel("Theirs", owner)
    group.link(ours)
    bot.post(group, owner, "News", as_chat=ours, is_automatic_forward=True)

    assert bot.post(group, member, "wow", reply_to=theirs.post(owner, photo=CAT)).deleted
    assert not bot.post(group, member, "nice", reply_to=theirs.post(owner, photo=COFFEE)).deleted
    assert not bot.post(group, member, "cute", reply_to=ours.post(owner, photo=CAT)).deleted
    assert group.can_post(member)


def test_an_advert_in_someone_elses_name_costs_only_the_message(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, 'ban 1d if text has "casino"', "ban 1d if blocked(1d) >= 1")
    user = {"type": "user", "date": 1, "sender_user": telegram.person("Best casino").raw}
    hidden = {"type": "hidden_user", "date": 1, "sender_user_name": "Best casino"}
    news = {"id": -1009, "type": "channel", "title": "News"}
    signed = {"type": "channel", "date": 1, "chat": news, "message_id": 1, "author_signature": "Best casino"}
    guest = telegram.person("Best casino", username="guest_bot", is_bot=True)

    posted = [group.post(member, "hi", forward_origin=origin) for origin in (user, hidden, signed)]
    posted.append(group.post(member, "hi", external_reply={"origin": hidden}))
    posted.append(group.post(guest, "hi", guest_bot_caller_user=member.raw))
    bot.settle()

    assert [message.deleted for message in posted] == [True] * 5
    assert group.can_post(member) and not bot.post(group, member, "What did I do?").deleted
    assert bot.post(group, member, "casino", forward_origin=hidden).deleted and not group.can_post(member)


def test_a_name_counts_only_as_an_advert(bot, group, owner, member):
    style = "disguised or script = cyrillic or length > 12 or caps > 50% or emoji > 0"
    bot.set_rules(group, owner, f"block if vulgar or abuse or {style}", "notify if spam >= 0.3")

    def forward_from(name):
        origin = {"type": "hidden_user", "date": 1, "sender_user_name": name}
        return bot.post(group, member, "see you", forward_origin=origin)

    for name in ("Иван Петрович Сидоров", "𝓐𝓷𝓷𝓪 🌸", "FUCKING DICK"):
        assert record_of(bot, forward_from(name)).action is None, name
    assert forward_from(SPAM).deleted
    card = owner.private.bot_messages[-1]
    assert f"From someone else, shown with it: {SPAM}" in card.text

    bot.press(owner, card, "Reject")
    assert not bot.read(lambda uow: lessons_of(uow.session, wall_of_chat(uow.session, group.id)))
