import pytest

from tests.harness import SPAM

SUSPECTS = {
    "name.spam >= 0.9": {"name": SPAM[:60], "last_name": SPAM[60:]},
    "bio.spam >= 0.9": {"name": "Sam", "bio": SPAM},
    'bio has "casino"': {"name": "Sam", "bio": "The best casino"},
    "impersonates": {"name": "Gardening Support"},
}


@pytest.fixture
def people(telegram):
    """One whom each term describes, and then one whom none does."""
    suspects = [telegram.person(**profile) for profile in SUSPECTS.values()]
    return [*suspects, telegram.person("Ann", bio="I grow tomatoes")]


def rule_on(event):
    return f"on {event} ban 1d if posts = 0 and ({' or '.join(SUSPECTS)})"


@pytest.mark.parametrize("way_in", ["join", "request_to_join"])
def test_the_terms_judge_whoever_joins_or_asks_to(bot, group, owner, people, way_in):
    bot.set_rules(group, owner, rule_on("join"))
    for person in people:
        getattr(group, way_in)(person)
    bot.settle()
    assert [group.status(person) == "kicked" for person in people] == [True, True, True, True, False]


def test_the_terms_judge_whoever_reacts(bot, telegram, group, owner, people):
    bot.set_rules(group, owner, rule_on("reaction"))
    regular = telegram.person("Reg", bio="I work in a casino")
    everyone = [*people, regular]
    for person in everyone:
        group.seat(person)
    message = bot.post(group, regular, "hello")
    for person in everyone:
        group.react(person, message)
    bot.settle()
    assert [group.status(person) == "kicked" for person in everyone] == [True] * 4 + [False] * 2


def test_a_bio_that_comes_after_the_captcha_still_bans(bot, group, owner, people):
    bot.set_rules(group, owner, rule_on("join"), "on join challenge if posts = 0")
    gambler, honest = people[2], people[-1]
    for person in (gambler, honest):
        group.join(person)
    bot.settle()
    assert (group.status(gambler), group.status(honest)) == ("kicked", "restricted")


def test_the_first_copies_are_challenged_with_the_rest(bot, group, owner, people):
    bot.set_rules(group, owner, "challenge if copies(10m) >= 3")
    for person in people[:3]:
        group.join(person)
    messages = [bot.post(group, person, "cheap marble vouchers here") for person in people[:3]]
    assert all(message.deleted and not group.can_post(message.author) for message in messages)
