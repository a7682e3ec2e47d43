from bot.runtime.woken_lanes import WokenLanes
from storage.queues.outbox import Lane

FIRST, SECOND, ACTING = Lane(1, "send"), Lane(2, "send"), Lane(1, "act")


def test_lanes_of_a_name_queue_for_room_and_no_waking_is_lost():
    lanes = WokenLanes(most_of_a_name=1)
    lanes.wake([FIRST, SECOND], are_own=False)
    lanes.wake([ACTING], are_own=True)
    assert lanes.take() == {FIRST: False, ACTING: True}
    lanes.begin(FIRST)
    assert lanes.take() == {} and lanes.is_crowded("send")

    lanes.wake([FIRST], are_own=True)
    assert lanes.end(FIRST)
    assert [lanes.take(), lanes.take()] == [{SECOND: False}, {FIRST: True}]

    lanes.begin(FIRST)
    lanes.wake([FIRST], are_own=True)
    lanes.note_look(FIRST)
    assert not lanes.end(FIRST)


def test_a_lane_that_another_worker_has_is_not_asked_for_at_each_waking():
    lanes = WokenLanes(most_of_a_name=1)
    lanes.put_off([FIRST])
    lanes.wake([FIRST], are_own=True)
    assert lanes.take() == {}
    lanes.try_again()
    assert lanes.take() == {FIRST: True}
