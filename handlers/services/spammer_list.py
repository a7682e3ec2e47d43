"""Asking a list that speaks the API of CAS (cas.chat/api) about one account."""

from handlers.services.requests import ServiceError, request_json
from moderation.services.offered import Endpoint


async def is_listed(endpoint: Endpoint, person_id: int) -> bool:
    answer = await request_json(endpoint, "GET", "/check", params={"user_id": person_id})
    if answer.get("ok") is True:
        # "ok" says only that the request worked. The record is what puts someone on the list.
        record = answer.get("result")
        if not isinstance(record, dict) or not record:
            raise ServiceError("its answer has no record, so it does not answer like CAS")
        return record.get("offenses") != 0 and record.get("banned") is not False
    # CAS reports a clean account as a failed request; any other failure says nothing about them.
    reason = answer.get("description") or answer.get("error")
    if answer.get("ok") is False and "record not found" in str(reason).lower():
        return False
    raise ServiceError("it reported a failure, or does not answer like CAS")
