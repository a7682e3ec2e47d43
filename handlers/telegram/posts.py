"""A Telegram message becomes a `Post`, once, here."""

from handlers.telegram.content import (
    answers_another_chat,
    borrowed_names,
    full_name,
    number,
    part,
    read_content,
    word,
)
from handlers.telegram.picture_files import attached_file_id, pictures_in
from moderation.core.post import Post
from rules.evaluation.facts import Sender
from storage.engine.base import Json

_SERVICE_FIELDS = frozenset(
    """new_chat_members left_chat_member chat_owner_left chat_owner_changed new_chat_photo delete_chat_photo
    group_chat_created supergroup_chat_created channel_chat_created message_auto_delete_timer_changed
    migrate_to_chat_id migrate_from_chat_id pinned_message successful_payment refunded_payment users_shared
    chat_shared unique_gift gift_upgrade_sent connected_website write_access_allowed passport_data
    proximity_alert_triggered boost_added chat_background_set checklist_tasks_done forum_topic_closed
    direct_message_price_changed forum_topic_reopened general_forum_topic_hidden giveaway_created
    general_forum_topic_unhidden giveaway_completed managed_bot_created poll_option_deleted
    paid_message_price_changed suggested_post_approved suggested_post_approval_failed suggested_post_declined
    suggested_post_paid suggested_post_refunded video_chat_scheduled video_chat_started video_chat_ended
    video_chat_participants_invited web_app_data""".split()  # noqa: SIM905
)
_NOT_KEPT = frozenset({"chat", "from", "sender_chat", "reply_to_message", "message_id", "date"})


def read_post(message: Json) -> Post | None:
    """`None` for a service message that carries nobody's words."""
    sender = read_sender(message)
    if sender is None or not _SERVICE_FIELDS.isdisjoint(message):
        return None
    content, pictures = read_content(message), pictures_in(message)
    # A rich message without words is its first picture, to those who teach or report it.
    media_id = attached_file_id(message) or (None if content.text else next(iter(pictures), None))
    answered = pictures_in(message.get("external_reply")) if answers_another_chat(message) else {}
    # A private chat has its user's id too, and a visitor to a personal wall is not exempt.
    is_the_group = sender.is_channel and sender.id == message["chat"]["id"]
    return Post(
        chat_id=int(message["chat"]["id"]),
        message_id=int(message["message_id"]),
        sender=sender,
        content=content,
        sent_at=float(message["date"]),
        edited_at=float(message["edit_date"]) if "edit_date" in message else None,
        sender_tag=word(message, "sender_tag") or "",
        album_id=word(message, "media_group_id"),
        replied_to=_answered_person(message),
        is_exempt=is_the_group or bool(message.get("is_automatic_forward")),
        is_blameless="edit_date" in message and _holds_others_words(message),
        media_id=media_id,
        has_picture=media_id in pictures,
        more_pictures=tuple(key for key in pictures if key != media_id),
        borrowed_names=borrowed_names(message),
        borrowed_pictures=tuple(key for key in answered if key not in pictures),
        original={field: value for field, value in message.items() if field not in _NOT_KEPT},
    )


def read_sender(message: Json) -> Sender | None:
    """`from` is only a placeholder when a chat is the sender. A guest bot speaks for whoever summoned it."""
    if "guest_bot_caller_user" in message:
        return read_user(message["guest_bot_caller_user"])
    chat = message.get("guest_bot_caller_chat") or message.get("sender_chat")
    if chat is not None:
        return Sender(int(chat["id"]), str(chat.get("title", "")), word(chat, "username"), is_channel=True)
    return read_user(message["from"]) if "from" in message else None


def read_user(user: Json) -> Sender:
    return Sender(
        id=int(user["id"]),
        name=full_name(user),
        username=word(user, "username"),
        is_premium=bool(user.get("is_premium")),
        language=word(user, "language_code"),
        is_bot=bool(user.get("is_bot")),
    )


def answered_message(message: Json) -> Json | None:
    """Telegram makes a message in a topic, or under a channel's post, a reply to it. Those are left out."""
    answered = part(message, "reply_to_message")
    if not answered or "forum_topic_created" in answered or answered.get("is_automatic_forward"):
        return None
    return answered


def _answered_person(message: Json) -> int | None:
    """An answered message of an odd shape must not keep the answer from being judged."""
    answered = answered_message(message) or {}
    if part(answered, "from").get("is_bot"):
        return None
    return number(part(answered, "sender_chat") or part(answered, "from"), "id")


def _holds_others_words(message: Json) -> bool:
    """Other members can add to a poll or a checklist, and that arrives as an edit by its author."""
    options = part(message, "poll").get("options")
    return bool(part(message, "checklist").get("others_can_add_tasks")) or any(
        isinstance(option, dict) and ("added_by_user" in option or "added_by_chat" in option)
        for option in (options if isinstance(options, list) else ())
    )
