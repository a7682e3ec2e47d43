import asyncio
import json

import pytest

from handlers.services.opinion import grades_of
from handlers.services.requests import ServiceError
from handlers.services.spammer_list import is_listed
from moderation.services.offered import Endpoint
from rules.evaluation.facts import Content
from tests.fake_services import GRADED_AS_SPAM, KEY, FakeServices


@pytest.fixture
def services():
    with FakeServices() as services:
        yield services


def check(services):
    return asyncio.run(is_listed(Endpoint(services.url, 60, KEY), 5012345678))


def grade(services, text="hello"):
    return asyncio.run(grades_of(Endpoint(f"{services.url}/v1", 60, model="small"), Content(text)))


@pytest.mark.parametrize(
    ("body", "listed"),
    [
        ({"ok": True, "result": {"offenses": 1}}, True),
        ({"ok": True, "result": {"offenses": 0}}, False),
        ({"ok": True, "result": {"banned": False}}, False),
        ({"ok": False, "description": "Record not found."}, False),
        ({"ok": False, "error": "Record not found."}, False),
    ],
)
def test_a_list_answers(services, body, listed):
    services.fault = (200, json.dumps(body))
    assert check(services) is listed


@pytest.mark.parametrize(
    "fault",
    [
        (200, '{"ok": true}'),
        (200, '{"ok": "true", "result": {"offenses": 1}}'),
        (200, '{"ok": false, "description": "Too many requests"}'),
        (200, "<html>Sign in</html>"),
        (200, "[" * 100_000),
        (200, '{"ok": true, "result": {"offenses": 1}}' + " " * 1_000_000),
        (401, f"bad key {KEY}"),
        (302, ""),
        (500, '{"ok": true, "result": {"offenses": 1}}'),
    ],
    ids=lambda fault: f"{fault[0]} {fault[1][:40]}",
)
def test_anything_else_from_a_list_is_no_answer(services, fault):
    services.fault = fault
    with pytest.raises(ServiceError) as failure:
        check(services)
    assert KEY not in str(failure.value) and len(services.checked) == 1


@pytest.mark.parametrize("form", ["{}", "```json\n{}\n```", '<think>{{"spam": 0, "abuse": 0}}</think>\n{}'])
def test_a_model_answers(services, form):
    services.says = form.format(GRADED_AS_SPAM)
    assert grade(services, "half a character: \ud83d") == {"spam": 0.97, "abuse": 0.02}
    assert services.authorizations == [None]


@pytest.mark.parametrize(
    "said",
    [
        None,
        "spam",
        '{"spam": 0.9}',
        '{"spam": 97, "abuse": 0}',
        '{"spam": true, "abuse": 0}',
        '{"spam": NaN, "abuse": 0}',
        f"The message says {GRADED_AS_SPAM}",
    ],
)
def test_anything_else_from_a_model_is_no_answer(services, said):
    services.says = said
    with pytest.raises(ServiceError, match="grades from 0 to 1"):
        grade(services)


@pytest.mark.parametrize("body", ["{}", '{"choices": []}', '{"choices": [{"message": "hi"}]}'])
def test_another_kind_of_server_is_named_as_such(services, body):
    services.fault = (200, body)
    with pytest.raises(ServiceError, match="chat completions"):
        grade(services)


def test_a_server_that_takes_no_schema_is_asked_without_one(services):
    services.takes_schemas = False
    assert grade(services)["spam"] == 0.97
    assert ["response_format" in request for request in services.completions] == [True, False]
