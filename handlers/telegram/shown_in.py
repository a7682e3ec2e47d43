"""Messages that only announce words: deleting one leaves the words where they were put."""

from handlers.telegram.content import number, part, topic_of
from storage.engine.base import Json
from storage.tables.posts import PostRecord

_ADDITIONS = {"poll_option_added": "poll", "checklist_tasks_added": "checklist"}


def note_where_shown(record: PostRecord, message: Json) -> None:
    for field, place in _ADDITIONS.items():
        if field in message:
            added_to = part(part(message, field), f"{place}_message")
            record.shown_in, record.place_id = place, number(added_to, "message_id")
    if "forum_topic_created" in message:
        record.shown_in, record.place_id = "topic", record.message_id
    elif "name" in part(message, "forum_topic_edited"):
        record.shown_in, record.place_id = "topic", topic_of(message)
    elif "new_chat_title" in message:
        record.shown_in = "title"
