"""The lanes that may have something due, and which of them this process serves."""

from collections import Counter, OrderedDict, defaultdict
from collections.abc import Iterable

from storage.queues.outbox import Lane


class WokenLanes:
    """No step looks at more lanes than it is given or gives, so a backlog of lanes costs nothing."""

    def __init__(self, most_of_a_name: float) -> None:
        self._most = most_of_a_name
        # By name, the longest waiting first. True if this process stored the effect itself.
        self._waiting: defaultdict[str, OrderedDict[Lane, bool]] = defaultdict(OrderedDict)
        # True if it was woken after its last look.
        self._busy: dict[Lane, bool] = {}
        self._busy_names: Counter[str] = Counter()
        self._put_off: set[Lane] = set()

    def wake(self, lanes: Iterable[Lane], *, are_own: bool) -> None:
        for lane in lanes:
            if lane in self._busy:
                self._busy[lane] = True
            elif lane not in self._put_off:
                waiting = self._waiting[lane.name]
                waiting[lane] = are_own or waiting.get(lane, False)

    def take(self) -> dict[Lane, bool]:
        """As many as there is room for, each with whether it is this process's own."""
        taken: dict[Lane, bool] = {}
        for name, waiting in self._waiting.items():
            room = min(len(waiting), self._most - self._busy_names[name])
            taken.update(waiting.popitem(last=False) for _ in range(int(room)))
        return taken

    def put_off(self, lanes: Iterable[Lane]) -> None:
        """Until `try_again`, however often they are woken."""
        self._put_off.update(lanes)

    def try_again(self) -> None:
        lanes, self._put_off = self._put_off, set()
        self.wake(lanes, are_own=True)

    def begin(self, lane: Lane) -> None:
        self._waiting[lane.name].pop(lane, None)
        self._busy[lane] = False
        self._busy_names[lane.name] += 1

    def note_look(self, lane: Lane) -> None:
        self._busy[lane] = False

    def is_crowded(self, name: str) -> bool:
        return self._busy_names[name] >= self._most and bool(self._waiting[name])

    def end(self, lane: Lane) -> bool:
        """Whether a lane of its name waits, which may be this one again."""
        self._busy_names[lane.name] -= 1
        if self._busy.pop(lane):
            self.wake([lane], are_own=True)
        return bool(self._waiting[lane.name])
