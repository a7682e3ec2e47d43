"""An account as Telegram describes it. `people.Person` adds what its holder can do."""

from sandbox.wire import Json, present


class User:
    def __init__(
        self,
        user_id: int,
        name: str,
        *,
        last_name: str | None = None,
        username: str | None = None,
        language: str | None = None,
        premium: bool = False,
        is_bot: bool = False,
        bio: str | None = None,
    ) -> None:
        self.id = user_id
        self.name = name
        self.username = username
        self.is_bot = is_bot
        self.bio = bio
        self.names = present(first_name=name, last_name=last_name, username=username)
        self.raw: Json = {"id": user_id, "is_bot": is_bot, **self.names}
        self.raw |= present(language_code=language, is_premium=premium or None)

    def __repr__(self) -> str:
        return f"<{self.name} {self.id}>"
