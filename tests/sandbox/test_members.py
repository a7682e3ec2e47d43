import pytest

from sandbox.standin import NotAllowed
from sandbox.state.membership import PERMISSIONS

DAY = 86400
EVERYTHING = dict.fromkeys(PERMISSIONS, True)


@pytest.fixture
def target(group, member):
    return {"chat_id": group.id, "user_id": member.id}


@pytest.mark.parametrize(("term", "lapses"), [(10, False), (60, True), (365 * DAY, True), (367 * DAY, False)])
def test_too_short_or_too_long_a_ban_is_for_ever(telegram, api, group, member, target, term, lapses):
    api.banChatMember(**target, until_date=int(telegram.now()) + term)
    with pytest.raises(NotAllowed):
        group.join(member)
    telegram.advance(term + 1)
    assert api.getChatMember(**target)["status"] == ("left" if lapses else "kicked")


def test_the_bot_hears_of_its_own_ban_and_posts_stay(telegram, api, group, member, target):
    post = group.post(member, "Hello")
    api.banChatMember(**target, revoke_messages=True)
    change = dict(api.news())["chat_member"]
    assert (change["from"]["id"], change["new_chat_member"]["status"]) == (telegram.bot.id, "kicked")
    assert not post.deleted


def test_unbanning_a_member_throws_them_out(api, group, member, target):
    api.unbanChatMember(**target, only_if_banned=True)
    assert group.status(member) == "member"
    api.unbanChatMember(**target)
    assert group.status(member) == "left"


def test_a_restriction_replaces_a_ban(api, group, member, target):
    group.ban(member)
    api.restrictChatMember(**target, permissions={})
    assert api.getChatMember(**target)["is_member"] is False
    group.join(member)
    assert (group.status(member), group.can_post(member)) == ("restricted", False)


def test_a_mute_lapses_without_an_update(telegram, api, group, member, target):
    api.restrictChatMember(**target, permissions={}, until_date=int(telegram.now()) + 600)
    with pytest.raises(NotAllowed):
        group.post(member, "Hello")
    api.news()
    telegram.advance(601)
    assert (group.status(member), api.news()) == ("member", [])


def test_only_every_permission_lifts_a_restriction(api, group, member, target):
    api.restrictChatMember(**target, permissions={**EVERYTHING, "can_change_info": False})
    assert (group.status(member), group.can_post(member)) == ("restricted", True)
    api.restrictChatMember(**target, permissions=EVERYTHING)
    assert group.status(member) == "member"


@pytest.mark.parametrize("independent", [True, False])
def test_allowing_polls_allows_text_unless_independent(api, group, member, target, independent):
    api.restrictChatMember(
        **target, permissions={"can_send_polls": True}, use_independent_chat_permissions=independent
    )
    assert group.can_post(member) is not independent


def test_who_cannot_be_banned(telegram, api, group, owner, member, target):
    assert api.refusal("banChatMember", chat_id=group.id, user_id=owner.id) == "can't remove chat owner"
    assert api.refusal("banChatMember", chat_id=group.id, user_id=telegram.bot.id) == "can't restrict self"
    group.promote(member)
    assert api.refusal("banChatMember", **target) == "user is an administrator of the chat"
    group.demote(member)
    group.add_bot(can_restrict_members=False)
    assert api.refusal("banChatMember", **target) == "not enough rights to restrict/unrestrict chat member"
    group.ban(telegram.bot)
    assert api.refusal("banChatMember", **target) == "Forbidden: bot was kicked from the supergroup chat"


def test_a_basic_group_only_removes_until_it_is_upgraded(telegram, api, make_group, member):
    group = make_group(supergroup=False)
    target = {"chat_id": group.id, "user_id": member.id}
    assert (
        api.refusal("restrictChatMember", **target, permissions={})
        == "method is available only for supergroups"
    )
    assert "supergroup and channel chats only" in api.refusal("unbanChatMember", **target)
    api.banChatMember(**target, until_date=int(telegram.now()) + DAY)
    group.join(member)
    api.news()

    group.upgrade()
    (_, farewell), (_, welcome) = api.news()
    assert (farewell["chat"]["id"], farewell["migrate_to_chat_id"]) == (target["chat_id"], group.id)
    assert (welcome["chat"]["id"], welcome["migrate_from_chat_id"]) == (group.id, target["chat_id"])
    assert api.http.post("getChatMember", json=target).json()["parameters"] == {
        "migrate_to_chat_id": group.id
    }
    assert api.getChatMember(chat_id=group.id, user_id=member.id)["status"] == "member"


def test_chats_post_behind_placeholders(telegram, api, group, owner, member):
    news, adverts = telegram.channel("News", owner), telegram.channel("Adverts", member)
    group.link(news)
    group.post(owner, "Admin", anonymous=True)
    news.post(owner, "Post")
    group.post(member, "Advert", as_chat=adverts)
    senders = [(message["from"]["id"], message["sender_chat"]["id"]) for _, message in api.news()]
    assert senders == [(1087968824, group.id), (777000, news.id), (136817688, adverts.id)]
    assert group.post(telegram.person("Reader"), "Comment", reply_to=group.messages[1]).text == "Comment"
    with pytest.raises(NotAllowed):
        group.post(member, "Admin", anonymous=True)


def test_banning_a_channel_bans_its_owners_others(telegram, api, group, member):
    first, second = telegram.channel("First", member), telegram.channel("Second", member)
    api.banChatSenderChat(chat_id=group.id, sender_chat_id=first.id)
    with pytest.raises(NotAllowed):
        group.post(member, "Advert", as_chat=second)
    api.unbanChatSenderChat(chat_id=group.id, sender_chat_id=first.id)
    assert (group.status(second), group.status(member)) == ("left", "member")


def test_privacy_mode_hides_ordinary_talk(api, group, member):
    group.add_bot(admin=False)
    api.sendMessage(chat_id=group.id, text="Hello")
    api.news()
    group.post(member, "Answer", reply_to=group.bot_messages[0])
    for text in ("Talk", "/help", "/help@other_bot", "not /help"):
        group.post(member, text)
    assert [message["text"] for _, message in api.news()] == ["Answer", "/help"]


def test_other_bots_are_unseen_unless_summoned_as_guests(telegram, api, group, member):
    other = telegram.person("Other", username="other_bot", is_bot=True)
    group.post(other, "Guest", guest_bot_caller_user=member.raw)
    group.promote(other)
    group.post(other, "Resident")
    assert [message["text"] for _, message in api.news() if "text" in message] == ["Guest"]
    assert len(api.getChatAdministrators(chat_id=group.id)) == 2
    assert len(api.getChatAdministrators(chat_id=group.id, return_bots=True)) == 3


def test_a_channel_takes_posts_from_the_bot_only_with_the_right(telegram, api, owner):
    channel = telegram.channel("News", owner, username="garden_news")
    assert api.refusal("getChat", chat_id=channel.id) == "chat not found"
    channel.add_bot(can_post_messages=False)
    assert "need administrator rights" in api.refusal("sendMessage", chat_id=channel.id, text="x")
    channel.add_bot()
    assert "from" not in api.sendMessage(chat_id="@Garden_News", text="x")
    assert (api.getChat(chat_id=channel.id)["type"], api.getChatMemberCount(chat_id=channel.id)) == (
        "channel",
        2,
    )
    api.leaveChat(chat_id=channel.id)
    assert api.refusal("getChat", chat_id=channel.id) == "Forbidden: bot is not a member of the channel chat"
