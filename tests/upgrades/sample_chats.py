"""The people and chats of the kept databases. Those hold their ids, so new ones go last."""

from pathlib import Path
from types import SimpleNamespace

SCHEMAS = Path(__file__).parent / "schemas"
BEGINNING = 1_796_126_400
RULES = (
    'block if text has "casino"',
    'ban 400d if text has "scam"',
    'notify if text has "tickets"',
    "block if reported",
    "block if image.cat >= 0.7",
    'block if profile.age < 18 and text has "beer" when unknown pass',
    'block if friend(owner) and text has "secret"',
)
ADVERT = "Discount garden furniture warehouse closing forever, teak benches and parasols delivered overnight"
LESSON = "Привет 😀 these aphids must die"
WALL_POST = "The tomatoes on my balcony ripened"


def create_chats(telegram, at=BEGINNING):
    telegram.advance(at - telegram.now())
    owner, member, reporter, raider, visitor = (
        telegram.person(name, username=f"{name.lower()}_account")
        for name in ("Owner", "Member", "Reporter", "Raider", "Visitor")
    )
    group, staff = telegram.group("Gardening", owner), telegram.group("Staff", owner)
    group.seat(member, reporter, raider)
    for chat in (group, staff):
        chat.add_bot(by=owner)
    for person in (owner, member, visitor):
        person.say("/start")
    return SimpleNamespace(
        owner=owner,
        member=member,
        reporter=reporter,
        raider=raider,
        visitor=visitor,
        group=group,
        staff=staff,
    )
