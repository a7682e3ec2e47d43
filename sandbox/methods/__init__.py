"""The Bot API methods that act on the world at once. Each takes the world and the decoded parameters."""

from collections.abc import Callable
from typing import Any

from sandbox.methods import editing, members, profile, sending
from sandbox.state.world import World
from sandbox.wire import Json

METHODS: dict[str, Callable[[World, Json], Any]] = {
    **sending.METHODS,
    **editing.METHODS,
    **members.METHODS,
    **profile.METHODS,
}
