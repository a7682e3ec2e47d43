"""Who may post in a channel."""

from storage.engine.base import Json


def may_post(state: Json | None) -> bool:
    """`state` is Telegram's answer to getChatMember, or `None` if it refused."""
    if state is None:
        return False
    is_posting_admin = state["status"] == "administrator" and bool(state.get("can_post_messages"))
    return state["status"] == "creator" or is_posting_admin
