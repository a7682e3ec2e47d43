"""Fetching pictures."""

from handlers.line import Line, carrier
from moderation.desk import Desk
from moderation.judge import judge_again
from moderation.picture_lessons import TEACH
from moderation.pictures import SEE, tell_seen
from storage.pictures import open_sighting
from storage.posts import PostRecord


@carrier(SEE)
async def see(line: Line) -> None:
    def give_up(desk: Desk) -> None:
        sighting = open_sighting(desk.session, line.payload["media_id"], desk.now)
        sighting.tried, sighting.model = 7, desk.policy.image_model
        if record := desk.session.get(PostRecord, line.payload["post_id"]):
            judge_again(desk, record)
            tell_seen(desk, desk.wall(record.wall_id), record)

    await line.finish(give_up)


@carrier(TEACH)
async def teach(line: Line) -> None:
    await line.finish()
