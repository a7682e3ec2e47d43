"""Effects are data: stored with the decision that calls for them, and carried out later by `handlers`."""

from dataclasses import dataclass
from typing import Any

from moderation.core.unit_of_work import UnitOfWork
from storage.queues.outbox import Effect, Lane, has_effect

# Telegram limits sending far more than acting, so a chat's sends wait in a lane of their own.
ACTING = "act"
SENDING = "send"

# For answers to presses of buttons.
ANSWERING = "answer"


@dataclass(frozen=True)
class EffectKind:
    name: str
    lane: str
    priority: int  # lower goes first

    def emit(
        self, uow: UnitOfWork, chat_id: int, /, *, delay: float = 0, key: str | None = None, **payload: Any
    ) -> None:
        """With a `key`, nothing is added while an effect with the same key waits."""
        if key is not None and has_effect(uow.session, key):
            return
        uow.session.add(
            Effect(
                kind=self.name,
                chat_id=chat_id,
                lane=self.lane,
                priority=self.priority,
                payload=payload,
                key=key,
                created_at=uow.now,
                due_at=uow.now + delay,
            )
        )
        if delay <= 0:
            uow.lanes_to_wake.add(Lane(chat_id, self.lane))


# post_id, message_id, in_chat
REMOVE = EffectKind("remove", ACTING, 0)
# wall_id, person_id: make Telegram's state match the person's sanctions
RESTRICT = EffectKind("restrict", ACTING, 1)
# post_id: tell the sender and the admins. It follows the two above, so it can say what really happened.
ANNOUNCE = EffectKind("announce", ACTING, 2)
# post_id: make its repost and its cards match the post
REFRESH = EffectKind("refresh", ACTING, 3)
# post_id, message_id, person_id
REMOVE_REACTION = EffectKind("remove reaction", ACTING, 0)
# person_id, is_approved
ANSWER_REQUEST = EffectKind("answer request", ACTING, 1)
