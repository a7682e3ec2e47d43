"""Reads the parameters of a Bot API request, in any of the encodings that Telegram takes."""

import json
from typing import Any
from urllib.parse import parse_qsl

from aiohttp import web

from sandbox.state.files import MEDIA_KINDS
from sandbox.wire import Json, Upload, bad_request

# Forms carry strings raw and all else as JSON, so only the name says that the text `123` is no number.
STRING_PARAMETERS = frozenset(
    {
        *MEDIA_KINDS,
        *("text", "caption", "question", "explanation", "description", "short_description", "title"),
        *("first_name", "last_name", "phone_number", "vcard", "address", "performer", "emoji", "type"),
        *("url", "secret_token", "ip_address", "language_code", "action", "thumbnail", "cover"),
        *("parse_mode", "question_parse_mode", "explanation_parse_mode", "description_parse_mode"),
        *("file_id", "callback_query_id", "inline_message_id", "business_connection_id", "message_effect_id"),
        *("foursquare_id", "foursquare_type", "google_place_id", "google_place_type"),
    }
)


async def read_params(request: web.Request) -> Json:
    params = {name: _decode(name, value) for name, value in request.query.items()}
    if request.content_type == "application/json":
        try:
            params.update(json.loads(await request.read() or "{}"))
        except (ValueError, TypeError):
            raise bad_request("can't parse JSON object") from None
    elif request.content_type == "multipart/form-data":
        for name, part in (await request.post()).items():
            if isinstance(part, web.FileField):
                with part.file:
                    params[name] = Upload(part.filename, part.file.read())
            else:
                params[name] = _decode(name, part if isinstance(part, str) else part.decode())
    else:
        for name, value in parse_qsl(await request.text(), keep_blank_values=True):
            params[name] = _decode(name, value)
    return params


def _decode(name: str, value: str) -> Any:
    if name in STRING_PARAMETERS:
        return value
    try:
        return json.loads(value)
    except ValueError:
        return value
