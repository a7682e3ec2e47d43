"""An operator gives the stream a limit, and it fills while no worker runs."""

import asyncio
import json
from functools import partial
from random import Random

import nats as nats_library
import pytest

from bot.cluster.broker import Broker
from handlers.telegram.api import TryLaterError
from handlers.telegram.retry import keep_trying
from storage.queues.inbox import Arrival

STREAM = "filteredwall-1"


@pytest.mark.parametrize("limit", [{"max_bytes": 5000}, {"max_msgs": 2}, {"max_msgs_per_subject": 2}])
def test_new_updates_are_refused_and_tried_again_and_none_is_lost(nats, limit):
    random = Random(1)
    sent = [Arrival(number, -1, random.randbytes(600).hex()) for number in range(24)]
    batches = [sent[:2], sent[2:4], sent[4:]]
    stored = []

    async def store(arrivals):
        stored.extend(arrivals)

    async def run():
        client, receiver, worker = (
            await nats_library.connect(nats.url),
            Broker(nats.url, 1),
            Broker(nats.url, 1),
        )
        # As the first release made it, with the default policy of dropping the oldest.
        config = {"name": STREAM, "subjects": ["filteredwall.1.updates.1"], "retention": "workqueue", **limit}
        await client.request(f"$JS.API.STREAM.CREATE.{STREAM}", json.dumps(config).encode())
        await receiver.publish(batches[0])
        await receiver.publish(batches[1])
        with pytest.raises(TryLaterError, match="no room"):
            await receiver.publish(batches[2])

        consuming = asyncio.create_task(worker.consume(store))
        await keep_trying("store updates", partial(receiver.publish, batches[2]))
        while sent[-1] not in stored:  # noqa: ASYNC110
            await asyncio.sleep(0.01)
        consuming.cancel()
        kept = (await client.jetstream().stream_info(STREAM)).config.as_dict()
        for connection in (client, receiver, worker):
            await connection.close()
        return kept

    assert limit.items() <= asyncio.run(asyncio.wait_for(run(), 100)).items()
    assert stored == sent
