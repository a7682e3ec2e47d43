import io

import httpx
import pytest
from PIL import Image


class Api:
    """The Bot API from outside: `api.getMe()` gives the result, `api.refusal("getMe")` the error."""

    def __init__(self, telegram):
        self.http = httpx.Client(
            base_url=f"{telegram.url}/bot{telegram.token}/", trust_env=False, verify=False
        )
        self.offset = 0

    def __getattr__(self, method):
        def call(**params):
            answer = self.http.post(method, json=params).json()
            assert answer["ok"], answer
            return answer["result"]

        return call

    def refusal(self, method, **params):
        response = self.http.post(method, json=params)
        assert response.status_code == response.json().get("error_code"), response.json()
        return response.json()["description"].removeprefix("Bad Request: ")

    def news(self, **params):
        """The updates since the last look, each as (kind, payload)."""
        updates = self.getUpdates(offset=self.offset, **params)
        self.offset = max([self.offset, *(update.pop("update_id") + 1 for update in updates)])
        return [next(iter(update.items())) for update in updates]


@pytest.fixture
def api(telegram):
    client = Api(telegram)
    yield client
    client.http.close()


@pytest.fixture
def owner(telegram):
    return telegram.person("Owner", username="owner")


@pytest.fixture
def member(telegram):
    return telegram.person("Member", username="member", language="it", premium=True)


@pytest.fixture
def make_group(telegram, api, owner, member):
    """A group with the member and the bot as its admin, and no news left to read."""

    def make(**options):
        group = telegram.group("Garden", owner, **options)
        group.seat(member)
        group.add_bot()
        kinds = [
            "message",
            "edited_message",
            "channel_post",
            "callback_query",
            "my_chat_member",
            "chat_member",
        ]
        api.news(allowed_updates=kinds)
        api.news()
        return group

    return make


@pytest.fixture
def group(make_group):
    return make_group()


@pytest.fixture(scope="session")
def picture():
    png = io.BytesIO()
    Image.linear_gradient("L").resize((1000, 500)).save(png, "PNG")
    return png.getvalue()
