"""`/setrules` and `/welcome`."""

from dataclasses import replace

from handlers.registry import Right, command
from handlers.request import Request, UserError, wall_name
from handlers.routing.admins import require
from handlers.routing.mistakes import is_known_admin
from handlers.screens.own_texts import greeting_for, message_params, unknown_blanks
from handlers.telegram.command_text import written_in
from handlers.telegram.content import topic_of
from handlers.telegram.entities import Formatted
from handlers.telegram.posts import answered_message, read_sender
from handlers.telegram.sending import call, place_params
from handlers.texts import general, inert, lines, paragraphs, shorten
from handlers.texts.commands import own_texts as words
from moderation.core.deeds import Deed
from moderation.door.greetings import GREETING_SECONDS
from moderation.walls.own_texts import OwnText, Slot, store_text, stored_text
from rules.language.durations import duration
from translation.phrases import phrase

# With its heading or its names, each still fits one message.
LONGEST: dict[Slot, int] = {"house_rules": 3900, "greeting": 2000}
_DEEDS = {
    "house_rules": (Deed.HOUSE_RULES_REMOVED, Deed.HOUSE_RULES_SET),
    "greeting": (Deed.GREETING_REMOVED, Deed.GREETING_SET),
}
_SWITCHES = {
    **dict.fromkeys(("on", "yes"), True),
    **dict.fromkeys(("off", "no", "none", "clear", "remove", "delete", "reset"), False),
}
# Telegram finds links and @names again by itself, and a bot may not send custom emoji.
_FORMATTING = frozenset(
    {"bold", "italic", "underline", "strikethrough", "spoiler", "code", "pre", "text_link", "text_mention"}
    | {"blockquote", "expandable_blockquote"}
)
# Translators: TEXT stands for a text in the usage of a command. off is typed in English.
_USAGE = phrase("TEXT or off", context="usage")


@command(
    "setrules", phrase("write the house rules that /rules shows"), Right.ADMIN, usage=_USAGE, topic="settings"
)
def set_house_rules(request: Request) -> None:
    own = _change(request, "house_rules")
    if own is None:
        request.reply(paragraphs(words.HOW_TO_SET_RULES, words.NOT_ENFORCED))
    else:
        request.reply(
            paragraphs(words.RULES_ARE_ON, words.NOT_ENFORCED) if own.is_on else words.RULES_ARE_OFF
        )


@command("welcome", phrase("greet newcomers"), Right.ADMIN, usage=_USAGE, topic="settings")
def set_greeting(request: Request) -> None:
    wall, own = request.wall, _change(request, "greeting", usual=OwnText("", [], is_on=False))
    how = words.HOW_TO_GREET.format(name=inert("{name}"), group=inert("{group}"))
    if own is None or not own.is_on:
        request.reply(paragraphs(words.GREETING_IS_OFF if own and own.text else words.NO_GREETING, how))
        return
    unknown = unknown_blanks(own)
    heading = lines(
        general.IN_GROUP.format(title=wall_name(wall)) if request.is_private else None,
        paragraphs(
            words.GREETING_IS_ON.format(period=duration(GREETING_SECONDS.of(wall))),
            words.UNKNOWN_BLANKS.format(blanks=inert(" ".join(unknown))) if unknown else None,
            how if unknown or not own.text else None,
        ),
    )
    params = message_params(heading + "\n", greeting_for(request.uow, wall, own, [request.user]))
    place = place_params(topic_of(request.message), request.comments)
    call(request.uow, request.chat_id, "sendMessage", **params, **place)


def _change(request: Request, slot: Slot, usual: OwnText | None = None) -> OwnText | None:
    """Does what the command asks, and gives the text as it then is. `usual` is what "on" starts with."""
    wall, written = request.wall, _given_text(request)
    if wall.is_personal:
        raise UserError(words.GROUPS_ONLY)
    old = stored_text(wall, slot) or usual
    if not written.text:
        return old
    require(request, wall, Right.DELETE)
    if len(written.text) > LONGEST[slot]:
        raise UserError(words.TOO_LONG.format(count=LONGEST[slot]))
    if (is_on := _SWITCHES.get(request.text.casefold().rstrip("."))) is not None:
        new = old and replace(old, is_on=is_on)
    else:
        new = OwnText(written.text, [each for each in written.entities if each["type"] in _FORMATTING])
    if new is not None and new != old:
        store_text(wall, slot, new)
        request.uow.audit(
            wall, request.user.id, _DEEDS[slot][new.is_on], shorten(new.text, 200) if new.is_on else ""
        )
    return new


def _given_text(request: Request) -> Formatted:
    """What follows the command or, if nothing does, the admin's message that it answers."""
    if request.text:
        whole = written_in(request.message)
        return whole.replacing(0, whole.text.rindex(request.text), Formatted())
    answered = answered_message(request.message)
    author = read_sender(answered) if answered else None
    # Answering a newcomer with /welcome must not make their words the greeting.
    if answered is None or author is None or author.id == request.context.me.id:
        return Formatted()
    return written_in(answered) if is_known_admin(replace(request, user=author)) else Formatted()
