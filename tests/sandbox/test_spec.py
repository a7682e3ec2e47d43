import pytest

from sandbox.api.params import STRING_PARAMETERS
from sandbox.methods import METHODS
from sandbox.standin import StandIn
from tests.sandbox import spec

pytestmark = pytest.mark.skipif(not spec.available(), reason=spec.ABSENT)


@pytest.fixture
def telegram():
    """Without the usual check at the end: these tests break the specification on purpose."""
    with StandIn() as stand_in:
        yield stand_in


@pytest.mark.parametrize(
    ("method", "params", "complaint"),
    [
        ("sendMessage", {"text": "x", "parse_mod": "HTML"}, "sendMessage.parse_mod: not in sendMessage"),
        ("sendMessage", {"text": "x", "message_thread_id": "1"}, "message_thread_id: expected Integer"),
        ("sendMessage", {"text": "x", "reply_parameters": {"id": 1}}, "reply_parameters.id: not in"),
        ("banChatMember", {}, "banChatMember.user_id: required"),
        ("banChatMember", {"user_id": 1, "until_date": 1.5}, "until_date: expected Integer"),
        ("getMyCommands", {"scope": {"type": "everyone"}}, "scope.type: expected 'default'"),
        ("kickChatMember", {}, "kickChatMember: no such method"),
    ],
)
def test_a_wrong_request_is_caught(telegram, api, group, method, params, complaint):
    assert spec.violations(telegram) == []
    api.http.post(method, json={"chat_id": group.id, **params})
    assert any(complaint in violation for violation in spec.violations(telegram)), spec.violations(telegram)


def test_a_wrong_result_is_caught(telegram, api):
    api.getMe()
    del telegram.calls[-1].result["is_bot"]
    assert spec.violations(telegram) == ["result of getMe.is_bot: required by User"]


def test_a_wrong_update_is_caught_unless_it_was_pushed_by_hand(telegram, api, member):
    telegram.push_update({"message": {"nonsense": True}})
    api.news()
    assert spec.violations(telegram) == []
    member.say(contact={"first_name": "Shop"})
    assert spec.violations(telegram) == ["update.message.contact.phone_number: required by Contact"]


def test_forms_are_decoded_by_the_specified_types():
    methods = [*METHODS, "getUpdates", "setWebhook", "deleteWebhook"]
    for method in methods:
        for field in spec.specification()["methods"][method].get("fields", ()):
            only_text = set(field["types"]) - {"InputFile"} == {"String"}
            assert (field["name"] in STRING_PARAMETERS) == only_text, (method, field["name"])
