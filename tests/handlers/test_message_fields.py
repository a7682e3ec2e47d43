"""No field that can carry words, a link or a picture goes unlisted, and those listed as read are read."""

import copy

import pytest

from handlers.telegram.picture_files import picture_file
from handlers.telegram.posts import read_post
from moderation.pictures.needs import Need
from tests.handlers.message_fields import (
    BORROWED_NAME,
    CODES,
    ENTITIES,
    LINK,
    MESSAGE,
    PICTURE,
    SENDER,
    WORDS,
    LeftOut,
)
from tests.sandbox import spec

needs_description = pytest.mark.skipif(not spec.available(), reason=spec.ABSENT)

SAMPLES = {PICTURE: {"file_id": "shown", "file_unique_id": "shown", "width": 9, "height": 9}}
SAMPLES |= {LINK: "https://example.com/x"} | dict.fromkeys((WORDS, SENDER, BORROWED_NAME), "best casino")
ENVELOPE = {"message_id": 1, "date": 1, "chat": {"id": -1}, "from": {"id": 5}}
NUMBERS = ("Integer", "Float", "Boolean", "Array of Integer")


def fields_read(listed, path=(), above=()):
    """Each field's path and use, and the smallest value that has a sample in that field."""
    if isinstance(listed, str):
        yield path, listed, SAMPLES[listed]
    elif isinstance(listed, list):
        yield from ((at, use, [value]) for at, use, value in fields_read(listed[0], path, above))
    elif isinstance(listed, dict):
        if listed.get("text") is listed or ("credit" in listed and "blocks" not in listed):
            yield path, WORDS, SAMPLES[WORDS]  # rich text can be a bare string
        if above.count(id(listed)) < 2:
            for name, below in listed.items():
                for at, use, value in fields_read(below, (*path, name), (*above, id(listed))):
                    yield at, use, {**companions(listed, name), name: value}


def companions(listed, name):
    """What Telegram never sends the field without."""
    if listed is ENTITIES[0]:
        return {"type": "text_link" if name == "url" else "pre", "offset": 0, "length": 1}
    if listed[name] is ENTITIES:
        return {"text" if name == "entities" else name.removesuffix("_entities"): "a"}
    if listed is MESSAGE:
        return {"external_reply": {"origin": {}}} if name == "quote" else {}
    return {"id": 7, "file_unique_id": "file"} | ({"text": "a"} if "email_address" in listed else {})


def is_read(use, path, post):
    if use == PICTURE:
        pictures = post.borrowed_pictures if path[0] == "external_reply" else post.own_pictures
        return SAMPLES[PICTURE] in [picture_file(post.showing(each), Need.LOOKS) for each in pictures]
    found = {
        WORDS: post.content.text,
        LINK: post.content.links,
        SENDER: (post.sender.name, post.sender.username, post.sender_tag),
        BORROWED_NAME: "" if SAMPLES[use] in post.content.text else post.borrowed_names,
    }
    return SAMPLES[use] in found[use]


def test_every_field_that_is_listed_as_read_is_read():
    fields = list(fields_read(MESSAGE))
    unread = [
        ".".join(path)
        for path, use, message in fields
        if not ((post := read_post(ENVELOPE | message)) and is_read(use, path, post))
    ]
    assert unread == [] and len(fields) > 300


def differences(types):
    """Where the list and a description of the Bot API disagree."""
    found, reached, used = [], {}, set()

    def visit(type_name, listed, path):
        if isinstance(listed, LeftOut):
            return
        if type_name == "String":
            found.extend([f"{path} is a string"] * (listed == PICTURE or isinstance(listed, list)))
        elif type_name.startswith("Array of "):
            visit(
                type_name.removeprefix("Array of "), listed[0] if isinstance(listed, list) else listed, path
            )
        elif not isinstance(listed, dict):
            found.extend([f"{path} is a {type_name}"] * (listed != PICTURE or type_name != "PhotoSize"))
        elif (type_name, id(listed)) not in used:
            used.add((type_name, id(listed)))
            _, _, described = reached.setdefault(id(listed), (listed, path, set()))
            for subtype in types[type_name].get("subtypes", ()):
                visit(subtype, listed, path)
            for field in types[type_name].get("fields", ()):
                name = field["name"]
                described.add(name)
                for kind in set(field["types"]).difference(NUMBERS):
                    if name in listed:
                        visit(kind, listed[name], f"{path}.{name}")
                    elif name not in CODES or kind.removeprefix("Array of ") != "String":
                        found.append(f"{path}.{name} is not listed")

    visit("Message", MESSAGE, "message")
    for listed, path, described in reached.values():
        found += [f"{path}.{name} is not described" for name in listed.keys() - described]
    return sorted(set(found))


@needs_description
def test_every_field_of_the_bot_api_is_read_or_left_out_by_name():
    assert differences(spec.specification()["types"]) == []


@needs_description
def test_a_field_that_is_new_in_a_later_description_shows_up():
    types = copy.deepcopy(spec.specification()["types"])
    types["Message"]["fields"].append({"name": "banner", "types": ["Array of PhotoSize"]})
    types["Invoice"]["fields"].append({"name": "slogan", "types": ["String"]})
    types["RichBlock"]["subtypes"].append("RichBlockSign")
    types["RichBlockSign"] = {"fields": [{"name": "motto", "types": ["RichText"]}]}
    assert differences(types) == [
        "message.banner is not listed",
        "message.external_reply.invoice.slogan is not listed",
        "message.rich_message.blocks.motto is not listed",
    ]
