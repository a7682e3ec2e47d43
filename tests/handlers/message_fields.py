"""Every field that can be reached from a message, and what the bot makes of it.

A dict is an object, with the fields of all its subtypes; a list is an array. Numbers and flags hold no words,
and are not listed. `test_message_fields.py` holds this to the reader, and to the Bot API's description.
"""

from dataclasses import dataclass

# Judged as the sender's text, as a link or as a picture, or with the sender's name.
WORDS, LINK, PICTURE, SENDER = "words", "link", "picture", "sender"
# Judged apart from the sender's words: it can cost the message, but not its sender.
BORROWED_NAME = "borrowed name"


@dataclass(frozen=True)
class LeftOut:
    """The field, with all that is below it."""

    reason: str


def left_out(reason, names):
    return dict.fromkeys(names.split(), LeftOut(reason))


CODE = "An identifier or a fixed value, which nobody reads as words"
UNSHOWN = "Apps do not show it with the message"
OTHERS = "Another member, who is judged for what they do themselves"
EARLIER = "An earlier message, which was judged when it was sent"
NOTICE = "A notice in Telegram's own words"
PRIVATE = "Sent only in a private chat, or in a channel's direct messages"
REPEATED = "It repeats the text that it marks, which is read"

# In any object.
CODES = left_out(
    CODE,
    """type file_id file_unique_id mime_type id custom_emoji_id icon_custom_emoji_id date_time_format
    country_codes currency language_code""",
)

ENTITIES = [{"url": LINK, "language": WORDS, "user": LeftOut(OTHERS)}]
PLACE = {}
CHAT_TITLE = {"title": WORDS, **left_out(UNSHOWN, "username first_name last_name")}
FILE = {"thumbnail": PICTURE, "file_name": WORDS}
MEDIA = {
    "photo": [PICTURE],
    "animation": FILE,
    "document": FILE,
    "audio": {**FILE, "title": WORDS, "performer": WORDS},
    "video": {**FILE, "cover": [PICTURE], "qualities": LeftOut("The same film at other sizes")},
    "live_photo": {"photo": [PICTURE]},
    "sticker": {
        "thumbnail": PICTURE,
        "set_name": WORDS,
        **left_out("It decorates the picture, which is read", "emoji premium_animation mask_position"),
    },
}
VENUE = {
    "title": WORDS,
    "address": WORDS,
    "location": PLACE,
    **left_out(CODE, "foursquare_id foursquare_type google_place_id google_place_type"),
}

POLL_MEDIA = {**MEDIA, "link": {"url": LINK}, "location": PLACE, "venue": VENUE}
POLL = {
    **dict.fromkeys(("question", "explanation", "description"), WORDS),
    **dict.fromkeys(("question_entities", "explanation_entities", "description_entities"), ENTITIES),
    **dict.fromkeys(("media", "explanation_media"), POLL_MEDIA),
    "options": [
        {"text": WORDS, "text_entities": ENTITIES, "media": POLL_MEDIA, "persistent_id": LeftOut(CODE)}
        | left_out(OTHERS, "added_by_user added_by_chat")
    ],
}
TASKS = [{"text": WORDS, "text_entities": ENTITIES} | left_out(OTHERS, "completed_by_user completed_by_chat")]

# Rich text is a string, an array of rich text, or an object like this.
RICH_TEXT = {
    "url": LINK,
    **dict.fromkeys(("alternative_text", "expression", "email_address", "phone_number", "username"), WORDS),
    "user": LeftOut(OTHERS),
    **left_out(REPEATED, "bank_card_number hashtag cashtag bot_command"),
    **left_out(UNSHOWN, "name anchor_name reference_name"),
}
RICH_TEXT["text"] = RICH_TEXT
RICH_BLOCK = {
    **{name: MEDIA[name] for name in ("photo", "animation", "audio", "video")},
    **dict.fromkeys(("text", "credit", "summary"), RICH_TEXT),
    **dict.fromkeys(("language", "expression", "name"), WORDS),
    # A table's caption is rich text, and any other block's has a credit too.
    "caption": {**RICH_TEXT, "credit": RICH_TEXT},
    "cells": [[{"text": RICH_TEXT, **left_out(CODE, "align valign")}]],
    "location": PLACE,
    "voice_note": {},
}
RICH_BLOCK["blocks"] = [RICH_BLOCK]
RICH_BLOCK["items"] = [{"blocks": [RICH_BLOCK], "label": LeftOut("A bullet or a number")}]

BUTTON = {
    "text": WORDS,
    "url": LINK,
    "web_app": {"url": LINK},
    "login_url": {"url": LINK, "forward_text": WORDS, "bot_username": LeftOut(UNSHOWN)},
    "copy_text": {"text": WORDS},
    "callback_game": {},
    "style": LeftOut(CODE),
    **left_out(UNSHOWN, "callback_data switch_inline_query switch_inline_query_current_chat"),
    "switch_inline_query_chosen_chat": LeftOut(UNSHOWN),
}

# What a message can be, and an answer to it in another chat shows.
ATTACHMENTS = {
    **MEDIA,
    "video_note": {"thumbnail": PICTURE},
    "voice": {},
    "paid_media": {"paid_media": [{name: MEDIA[name] for name in ("photo", "video", "live_photo")}]},
    "link_preview_options": {"url": LINK},
    "story": {"chat": CHAT_TITLE},
    "checklist": {"title": WORDS, "title_entities": ENTITIES, "tasks": TASKS},
    "contact": dict.fromkeys(("phone_number", "first_name", "last_name", "vcard"), WORDS),
    "dice": {"emoji": LeftOut("One of Telegram's few dice")},
    "game": dict.fromkeys(("title", "description", "text"), WORDS)
    | {"text_entities": ENTITIES, "photo": [PICTURE], "animation": FILE},
    "giveaway": {"chats": [CHAT_TITLE], "prize_description": WORDS},
    "giveaway_winners": {
        "chat": CHAT_TITLE,
        "prize_description": WORDS,
        "winners": LeftOut("Telegram draws them by lot"),
    },
    "invoice": {"title": WORDS, "description": WORDS, "start_parameter": LeftOut(CODE)},
    "location": PLACE,
    "poll": POLL,
    "venue": VENUE,
}


def origin(chat):
    names = dict.fromkeys(("first_name", "last_name"), BORROWED_NAME)
    return {
        "sender_user": {**names, "username": LeftOut(UNSHOWN)},
        **dict.fromkeys(("sender_user_name", "author_signature"), BORROWED_NAME),
        **dict.fromkeys(("chat", "sender_chat"), chat),
    }


SENDING_USER = dict.fromkeys(("first_name", "last_name", "username"), SENDER)
SENDING_CHAT = {"title": SENDER, "username": SENDER, **left_out(PRIVATE, "first_name last_name")}
TOPIC = {"name": WORDS}

MESSAGE = {
    **ATTACHMENTS,
    **dict.fromkeys(("text", "caption", "new_chat_title"), WORDS),
    **dict.fromkeys(("entities", "caption_entities"), ENTITIES),
    "rich_message": {"blocks": [RICH_BLOCK]},
    "reply_markup": {"inline_keyboard": [[BUTTON]]},
    "via_bot": {"username": WORDS, **left_out(UNSHOWN, "first_name last_name")},
    "forward_origin": origin(CHAT_TITLE),
    # These three are read when what is answered is in another chat.
    "external_reply": {
        **ATTACHMENTS,
        "chat": CHAT_TITLE,
        "origin": origin({**CHAT_TITLE, "title": BORROWED_NAME}),
    },
    "quote": {"text": WORDS, "entities": ENTITIES},
    "reply_to_story": {"chat": CHAT_TITLE},
    **dict.fromkeys(("from", "guest_bot_caller_user"), SENDING_USER),
    **dict.fromkeys(("sender_chat", "guest_bot_caller_chat"), SENDING_CHAT),
    "sender_tag": SENDER,
    **dict.fromkeys(("forum_topic_created", "forum_topic_edited"), TOPIC),
    "checklist_tasks_added": {"tasks": TASKS, "checklist_message": LeftOut(EARLIER)},
    "poll_option_added": {
        "option_text": WORDS,
        "option_text_entities": ENTITIES,
        "option_persistent_id": LeftOut(CODE),
        "poll_message": LeftOut(EARLIER),
    },
    "gift": {
        "text": WORDS,
        "entities": ENTITIES,
        "owned_gift_id": LeftOut(CODE),
        "gift": LeftOut("Telegram designs its gifts"),
    },
    "chat": LeftOut("The group itself"),
    "author_signature": LeftOut("Only the group's or its channel's admins sign, and they are exempt"),
    "new_chat_members": LeftOut("Each is judged as a join, by the rules for joins"),
    **left_out(
        "Removing the notice would not undo it; the group's permissions say who may change it",
        "new_chat_photo chat_background_set",
    ),
    **left_out(
        CODE, "guest_query_id business_connection_id reply_to_poll_option_id media_group_id effect_id"
    ),
    **left_out(EARLIER, "reply_to_message pinned_message checklist_tasks_done poll_option_deleted"),
    **left_out(
        NOTICE,
        """left_chat_member chat_owner_left chat_owner_changed message_auto_delete_timer_changed unique_gift
        proximity_alert_triggered boost_added forum_topic_closed forum_topic_reopened giveaway_created
        general_forum_topic_hidden general_forum_topic_unhidden giveaway_completed paid_message_price_changed
        video_chat_scheduled video_chat_started video_chat_ended video_chat_participants_invited""",
    ),
    **left_out(
        PRIVATE,
        """direct_messages_topic sender_business_bot successful_payment refunded_payment users_shared
        chat_shared gift_upgrade_sent connected_website write_access_allowed passport_data web_app_data
        managed_bot_created direct_message_price_changed suggested_post_info suggested_post_approved
        suggested_post_approval_failed suggested_post_declined suggested_post_paid suggested_post_refunded""",
    ),
}
