"""One thing that a person asked of the bot: a command, a press, a link or an answer to a question."""

from dataclasses import dataclass, field

from handlers.routing.update_context import UpdateContext
from handlers.telegram.content import topic_of
from handlers.telegram.sending import Keyboard, edit, place_params, send, text_params
from handlers.telegram.threads import comment_thread_of
from handlers.texts import Text, general, inert, lines
from moderation.core.unit_of_work import UnitOfWork
from moderation.people.members import remember
from rules.evaluation.facts import Sender
from storage.engine.base import Json
from storage.tables.people import Person
from storage.tables.walls import Wall
from translation.phrases import Words


class UserError(Exception):
    """Undoes whatever the handler has done, and tells the person why."""

    def __init__(self, text: Words, buttons: Keyboard = ()) -> None:
        self.text, self.buttons = text, buttons


@dataclass
class Request:
    context: UpdateContext
    user: Sender
    # The person's message or, for a press, the bot's message that has the button.
    message: Json
    name: str = ""
    # What follows a command; the whole text of an answer.
    text: str = ""
    # What a button, link or question carries, after its name and the wall's id.
    args: list[str] = field(default_factory=list)
    is_press: bool = False
    # The group that it was sent in or, for a handler that needs a right, the wall that it applies to.
    found_wall: Wall | None = None
    # Shown briefly on the presser's screen.
    toast: Words = ""
    # The toast stays until it is dismissed.
    is_alert: bool = False

    @property
    def uow(self) -> UnitOfWork:
        return self.context.uow

    @property
    def wall(self) -> Wall:
        if self.found_wall is None:
            raise UserError(general.GROUP_ONLY.format(name=self.name))
        return self.found_wall

    @property
    def chat_id(self) -> int:
        return int(self.message["chat"]["id"])

    @property
    def is_private(self) -> bool:
        return bool(self.message["chat"]["type"] == "private")

    @property
    def comments(self) -> int | None:
        """The channel's post that it was sent under. An answer stays there only as a reply to that."""
        return comment_thread_of(self.uow, self.chat_id, self.message)

    @property
    def person(self) -> Person:
        return remember(self.uow, self.user)

    def arg(self, index: int) -> str:
        """Anyone can forge a button's data or a link's, so nothing about it is taken for granted."""
        if index >= len(self.args):
            raise UserError(general.STALE_BUTTON)
        return self.args[index]

    def number(self, index: int) -> int:
        digits = self.arg(index).removeprefix("-")
        if not (digits.isascii() and digits.isdigit() and len(digits) <= 18):
            raise UserError(general.STALE_BUTTON)
        return int(self.arg(index))

    def reply(
        self, text: Words, buttons: Keyboard = (), *, tidy_after: float | None = None, key: str | None = None
    ) -> None:
        """A new message. `tidy_after` applies in groups only."""
        send(
            self.uow,
            self.chat_id,
            self._headed(text),
            buttons,
            topic=topic_of(self.message),
            reply_to=self._reply_to,
            tidy_after=None if self.is_private else tidy_after,
            key=key,
        )

    def reply_params(self, text: Words) -> Json:
        """For a reply that an effect is to send later."""
        return text_params(self._headed(text)) | place_params(topic_of(self.message), self._reply_to)

    def show(self, text: Words, buttons: Keyboard = ()) -> None:
        """Replaces the pressed message where it can, so that a menu stays in one place."""
        if self.is_press and "text" in self.message:
            edit(self.uow, self.chat_id, self.message["message_id"], self._headed(text), buttons)
        else:
            self.reply(text, buttons)

    def expect(self, handler: str, *args: str | int) -> None:
        """The person's next private message goes to the `answer` handler of that name."""
        self.person.prompt = {"handler": handler, "args": [str(arg) for arg in args], "at": self.uow.now}

    @property
    def _reply_to(self) -> int | None:
        """A command may be removed first, and an answer to it would then leave its comments."""
        return self.comments or (None if self.is_private or self.is_press else self.message["message_id"])

    def _headed(self, text: Words) -> Text:
        """In private chat, it must always be plain which group is meant."""
        wall = self.found_wall
        if wall is None or not self.is_private:
            return lines(text)
        return lines(general.IN_GROUP.format(title=wall_name(wall)), text)


def wall_name(wall: Wall) -> Words:
    return general.PERSONAL_WALL if wall.is_personal else inert(wall.title)
