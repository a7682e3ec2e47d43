import asyncio
import io

import pytest
from PIL import Image
from telegram import Bot, InputMediaPhoto, Update
from telegram.error import BadRequest, InvalidToken

from sandbox.standin import NotAllowed


def keyboard(*keys):
    return {"inline_keyboard": [[{"text": label, "callback_data": data} for label, data in keys]]}


def with_library(telegram, conversation, token=None):
    async def run():
        urls = {"base_url": f"{telegram.url}/bot", "base_file_url": f"{telegram.url}/file/bot"}
        async with Bot(token or telegram.token, **urls) as bot:
            return await conversation(bot)

    return asyncio.run(run())


def test_the_bot_cannot_write_first_nor_once_blocked(api, member):
    hello = {"chat_id": member.id, "text": "Hello"}
    assert api.refusal("sendMessage", **hello) == "Forbidden: bot can't initiate conversation with a user"
    member.say("/start")
    api.sendMessage(**hello)
    member.block_bot()
    assert api.refusal("sendMessage", **hello) == "Forbidden: bot was blocked by the user"
    assert api.news()[-1][1]["new_chat_member"]["status"] == "kicked"
    assert api.refusal("sendMessage", chat_id="@member", text="Hello") == "chat not found"
    assert [message.text for message in member.private.bot_messages] == ["Hello"]


def test_lengths_count_characters_after_markup(api, group):
    api.sendMessage(chat_id=group.id, text=f"<b>{'😀' * 4096}</b>", parse_mode="HTML")
    assert api.refusal("sendMessage", chat_id=group.id, text="x" * 4097) == "message is too long"
    assert api.refusal("sendMessage", chat_id=group.id, text="") == "message text is empty"
    beyond = [{"type": "bold", "offset": 1, "length": 2}]
    assert "ends after the end" in api.refusal("sendMessage", chat_id=group.id, text="ab", entities=beyond)


def test_a_press_is_answered_once_and_only_in_time(telegram, api, group, member):
    too_long = keyboard(("Go", "é" * 33))
    assert (
        api.refusal("sendMessage", chat_id=group.id, text="?", reply_markup=too_long) == "BUTTON_DATA_INVALID"
    )
    api.sendMessage(chat_id=group.id, text="?", reply_markup=keyboard(("Unban", "u"), ("🚫 Ban", "b")))
    (card,) = group.bot_messages
    press = member.press(card, "Ban")
    assert api.news()[0][1]["data"] == "b"
    assert (
        api.refusal("answerCallbackQuery", callback_query_id=press.id, text="x" * 201) == "MESSAGE_TOO_LONG"
    )
    assert press.answer is None
    api.answerCallbackQuery(callback_query_id=press.id, text="Admins only", show_alert=True)
    assert (press.answer, press.alert) == ("Admins only", True)
    assert "too old" in api.refusal("answerCallbackQuery", callback_query_id=press.id)

    card.delete()
    with pytest.raises(NotAllowed):
        member.press(card, "Ban")
    late = member.forge_press(card, "anything")
    assert api.news()[0][1]["message"]["date"] == 0
    telegram.advance(151)
    assert "too old" in api.refusal("answerCallbackQuery", callback_query_id=late.id)


def test_a_deep_link_starts_the_private_chat(telegram, api, group, member):
    link = {"text": "Open", "url": f"https://t.me/{telegram.bot.username}?start=setup-1"}
    api.sendMessage(chat_id=group.id, text="?", reply_markup={"inline_keyboard": [[link]]})
    member.press(group.bot_messages[0], "open")
    assert member.private.messages[0].text == "/start setup-1"


def test_editing(api, group, member):
    api.sendMessage(chat_id=group.id, text="One", reply_markup=keyboard(("Go", "g")))
    (card,) = group.bot_messages
    where = {"chat_id": group.id, "message_id": card.id}
    unchanged = api.refusal("editMessageText", **where, text="One", reply_markup=keyboard(("Go", "g")))
    assert unchanged.startswith("message is not modified")
    api.editMessageReplyMarkup(**where, reply_markup=keyboard(("Stop", "s")))
    assert (card.text, card.labels) == ("One", ["Stop"])
    api.editMessageText(**where, text="Two")
    assert (card.text, card.labels) == ("Two", [])
    assert (
        api.refusal("editMessageCaption", **where, caption="x")
        == "there is no caption in the message to edit"
    )

    theirs = group.post(member, "see example.com")
    where["message_id"] = theirs.id
    assert api.refusal("editMessageText", **where, text="x") == "message can't be edited"
    theirs.edit("nothing to see")
    (_, before), (kind, after) = api.news()
    assert (kind, before["text"], after["text"]) == ("edited_message", "see example.com", "nothing to see")
    assert "entities" not in after


def test_deleting_needs_the_right_and_a_young_message(telegram, api, group, member):
    old = group.post(member, "old", date=telegram.now() - 48 * 3600 - 1)
    new = group.post(member, "new")
    assert (
        api.refusal("deleteMessages", chat_id=group.id, message_ids=[new.id, old.id])
        == "message can't be deleted"
    )
    assert "too many" in api.refusal("deleteMessages", chat_id=group.id, message_ids=[new.id] * 101)
    group.add_bot(can_delete_messages=False)
    assert api.refusal("deleteMessage", chat_id=group.id, message_id=new.id) == "message can't be deleted"
    assert not new.deleted

    group.add_bot()
    api.deleteMessages(chat_id=group.id, message_ids=[new.id, 999])
    assert group.messages == [old]
    assert api.refusal("deleteMessage", chat_id=group.id, message_id=new.id) == "message to delete not found"


def test_evidence_is_copied_before_it_is_deleted(api, group, owner, member, picture):
    owner.say("/start")
    group.protected = True
    post = group.post(member, "Look", photo=picture)
    evidence = {"chat_id": owner.id, "from_chat_id": group.id, "message_id": post.id}
    assert api.refusal("forwardMessage", **evidence) == "the message can't be forwarded"
    assert api.refusal("copyMessage", **evidence, caption="x" * 1025) == "message caption is too long"
    api.copyMessage(**evidence, caption="Held")
    assert [(copy.text, copy.file) for copy in owner.private.bot_messages] == [("Held", picture)]
    post.delete()
    assert api.refusal("copyMessage", **evidence) == "message to copy not found"


def test_topics_reply_to_their_opening_message(api, make_group, member):
    forum = make_group(forum=True)
    roses, weeds = forum.topic("Roses"), forum.topic("Weeds")
    bare = forum.post(member, "/ban", topic=roses)
    assert "forum_topic_created" in bare.raw["reply_to_message"]
    assert bare.reply_to is None
    assert forum.post(member, "Yes", reply_to=bare).topic == roses
    assert (
        forum.post(member, "Yes", reply_to=bare, topic=weeds).raw["external_reply"]["chat"]["id"] == forum.id
    )
    assert api.sendMessage(chat_id=forum.id, text="x", message_thread_id=weeds)["is_topic_message"]
    assert (
        api.refusal("sendMessage", chat_id=forum.id, text="x", message_thread_id=1)
        == "message thread not found"
    )
    assert api.refusal("deleteMessage", chat_id=forum.id, message_id=roses) == "message can't be deleted"


def test_a_reply_thread_is_no_topic(api, group, member):
    first = group.post(member, "First")
    reply = group.post(member, "Second", reply_to=first)
    assert (reply.raw["message_thread_id"], reply.topic) == (first.id, None)
    first.delete()
    answer = {"chat_id": group.id, "text": "x", "reply_parameters": {"message_id": first.id}}
    assert api.refusal("sendMessage", **answer) == "message to be replied not found"
    answer["reply_parameters"]["allow_sending_without_reply"] = True
    assert "reply_to_message" not in api.sendMessage(**answer)


def test_the_library_reads_every_kind_of_post_and_sends_it_back(telegram, group, member, picture):
    kinds = ["photo", "animation", "video", "audio", "document", "voice", "video_note", "sticker"]
    for kind in kinds:
        group.post(member, **{kind: picture})
    group.poll(member, "Tea?", "Yes", "No")
    group.album(member, [picture, picture], "Two", captioned=1)

    async def conversation(bot):
        *media, poll, first, second = [
            u.message for u in await bot.get_updates(allowed_updates=Update.ALL_TYPES)
        ]
        assert (poll.poll.question, first.caption, second.caption) == ("Tea?", None, "Two")
        assert first.media_group_id == second.media_group_id
        for kind, message in zip(kinds, media, strict=True):
            sent = message.photo[0] if kind == "photo" else message[kind]
            await getattr(bot, f"send_{kind}")(group.id, sent.file_id)
        with pytest.raises(BadRequest, match="use file of type"):
            await bot.send_video(group.id, first.photo[0].file_id)
        await bot.send_media_group(
            group.id, [InputMediaPhoto(picture), InputMediaPhoto(first.photo[0].file_id)]
        )
        await bot.send_poll(group.id, "123", ["1", "2"])
        await bot.send_contact(group.id, "123", "456")
        await bot.send_location(group.id, 1.5, 2)
        await bot.send_venue(group.id, 1.5, 2, "7", "8")
        await bot.send_dice(group.id)
        await bot.forward_message(group.id, group.id, poll.id)
        await bot.send_document(group.id, b"block if link", filename="rules.txt", caption="123")

    with_library(telegram, conversation)
    assert [message.media_kind for message in group.bot_messages[:8]] == kinds
    last = group.bot_messages[-1]
    assert (last.file_name, last.file, last.raw["caption"]) == ("rules.txt", b"block if link", "123")


def test_photos_download_in_several_sizes(telegram, group, member, picture):
    sizes = group.post(member, photo=picture).raw["photo"]
    huge = group.post(member, document=bytes(20 * 1024 * 1024 + 1)).raw["document"]
    assert [size["width"] for size in sizes] == [90, 320, 800, 1000]

    async def conversation(bot):
        with pytest.raises(BadRequest, match="too big"):
            await bot.get_file(huge["file_id"])
        with pytest.raises(BadRequest, match=r"(?i)image_process_failed"):
            await bot.send_photo(group.id, b"no picture")
        return await (await bot.get_file(sizes[1]["file_id"])).download_as_bytearray()

    assert Image.open(io.BytesIO(with_library(telegram, conversation))).size == (320, 160)


def test_a_wrong_token_is_rejected(telegram):
    with pytest.raises(InvalidToken):
        with_library(telegram, Bot.get_me, token="1:wrong")


def test_the_narrowest_menu_is_shown(telegram, api, group, owner, member):
    api.setMyCommands(commands=[{"command": "help", "description": "Help"}])
    for_admins = {"type": "all_chat_administrators"}
    api.setMyCommands(commands=[{"command": "ban", "description": "Ban"}], scope=for_admins)
    assert (telegram.menu(owner, group), telegram.menu(member, group)) == ({"ban": "Ban"}, {"help": "Help"})
    api.deleteMyCommands(scope=for_admins)
    assert api.getMyCommands(scope=for_admins) == []
    assert (
        api.refusal("setMyCommands", commands=[{"command": "Ban", "description": "x"}])
        == "BOT_COMMAND_INVALID"
    )
    assert api.refusal("setMyShortDescription", short_description="x" * 121) == "BOT_SHARETEXT_INVALID"
