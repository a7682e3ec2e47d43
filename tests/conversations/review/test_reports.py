import pytest

from moderation.reports.catalogue import USES_SHARED_REPORTS
from storage.reports.votes import SHARED, Reporter
from storage.tables.walls import wall_of_chat
from tests.conversations.walls.test_personal_walls import link_in, visit
from tests.harness import DAY, HOUR
from tests.pictures import photo, saved

ADVERT = (
    "Anna here! Selling 2 front row tickets for the Saturday concert at half price, message me before noon"
)
COPY = (
    "MARIA here!! 🔥 Sеlling 4 frоnt row tickets for the Saturday concert at half price, "
    "message me before noon"
)
OTHER_ADVERTS = (
    "Discount garden furniture warehouse closing forever, teak benches and parasols delivered overnight",
    "Licensed psychic reveals your hidden destiny through tarot candles, private sessions available nightly",
    "Miracle fertiliser triples pumpkin harvests overnight, wholesale barrels shipped discreetly worldwide",
    "Bargain designer watches straight from the Geneva factory, leather straps engraved free of charge",
    "Cheap aeroplane tickets towards tropical islands, luggage included, vouchers expire at midnight",
    "Rare orchid bulbs smuggled from rainforest canopies, collectors welcome, payment through vouchers",
)


@pytest.fixture(autouse=True)
def reported_rule(bot, group, owner):
    bot.set_rules(group, owner, "block if reported")


def members_in(telegram, group, count):
    people = [telegram.person(f"Member {number}") for number in range(count)]
    group.seat(*people)
    return people


def card_of(admin):
    return admin.private.bot_messages[-1]


def second_group(telegram, bot, *members, opts_in):
    log_owner = telegram.person("Keeper")
    group = telegram.group("Chess", log_owner)
    group.add_bot(by=log_owner)
    group.seat(*members)
    bot.set_rules(group, log_owner, "block if reported")
    bot.read(lambda uow: USES_SHARED_REPORTS.set(wall_of_chat(uow.session, group.id), opts_in))
    return group, log_owner


def test_one_admins_report_catalogues_a_message_and_its_copies(bot, group, owner, member, newcomer):
    earlier, innocent = bot.post(group, member, COPY), bot.post(group, member, OTHER_ADVERTS[0])
    advert = bot.post(group, newcomer, ADVERT)

    answer = bot.ask(group, owner, "/report", reply_to=advert)

    assert advert.deleted and earlier.deleted and not innocent.deleted
    assert any("now count as reported" in message.text for message in group.bot_messages), answer.text
    bot.restart()
    assert bot.post(group, member, COPY + " 😀").deleted


def test_copies_are_found_behind_many_later_messages(bot, group, owner, member):
    earlier = bot.post(group, member, COPY)
    for number in range(120):
        group.post(member, f"hello {number}")
    bot.post(group, owner, "/report", reply_to=bot.post(group, owner, ADVERT))
    assert earlier.deleted


def test_undo_takes_a_message_out_of_the_catalogue_at_once(bot, group, owner, member):
    bot.post(group, owner, "/report", reply_to=bot.post(group, member, ADVERT))
    bot.press(owner, card_of(owner), "Undo")
    assert not bot.post(group, member, COPY).deleted


def test_a_short_phrase_is_removed_but_never_catalogued(bot, group, owner, member):
    phrase = bot.post(group, member, "good morning everyone")
    assert "too short, common or plain" in bot.ask(group, owner, "/report", reply_to=phrase).text
    assert phrase.deleted
    assert not bot.post(group, member, "good morning everyone").deleted


def test_untrusted_reports_share_one_card_and_count_once_each(telegram, bot, group, owner, member):
    first, second, third = members_in(telegram, group, 3)
    advert, copy = bot.post(group, member, ADVERT), bot.post(group, member, COPY)
    cards = len(owner.private.bot_messages)

    commands = [
        bot.post(group, person, "/report", reply_to=message)
        for person, message in (
            (first, advert),
            (first, advert),
            (first, copy),
            (second, advert),
            (third, copy),
        )
    ]

    assert not advert.deleted and all(command.deleted for command in commands)
    assert len(owner.private.bot_messages) == cards + 1
    assert "Reported by 3 members" in card_of(owner).text
    bot.press(owner, card_of(owner), "Reject")
    assert advert.deleted and copy.deleted


def test_reports_come_first_in_the_queue(bot, group, owner, member, newcomer):
    bot.set_rules(group, owner, "notify if link", 'flag if text has "weeds"')
    bot.post(group, member, "weeds again")
    bot.post(group, member, "example.com")
    bot.post(group, newcomer, "/report", reply_to=bot.post(group, member, ADVERT))
    assert "1. 📣 reported" in bot.dm(owner, "/review").text


def test_a_rule_can_count_reports_even_of_a_short_message(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "notify if reports >= 2")
    first, second = members_in(telegram, group, 2)
    insult = bot.post(group, member, "go away")
    bot.post(group, first, "/report", reply_to=insult)
    bot.post(group, first, "/report", reply_to=insult)
    assert not insult.deleted
    bot.post(group, second, "/report", reply_to=insult)
    assert insult.deleted


def test_many_new_accounts_neither_catalogue_nor_free(telegram, bot, group, owner, member):
    accounts = members_in(telegram, group, 25)
    innocent, pasted = bot.post(group, member, OTHER_ADVERTS[0]), bot.post(group, owner, ADVERT)
    bot.post(group, owner, "/report", reply_to=pasted)
    for person in accounts:
        group.post(person, "/report", reply_to=innocent)
        group.post(person, "/vouch", reply_to=pasted)

    assert bot.post(group, member, COPY).deleted
    assert not innocent.deleted


def test_admins_who_disagree_make_it_contested(bot, group, owner, member, newcomer):
    bot.set_rules(group, owner, "block if reported", "flag if contested")
    group.promote(member)
    pasted = bot.post(group, owner, ADVERT)
    bot.post(group, owner, "/report", reply_to=pasted)

    assert "disagree" in bot.ask(group, member, "/vouch", reply_to=pasted).text
    assert not bot.post(group, newcomer, COPY).deleted
    assert "flag if contested" in card_of(owner).text


def test_early_right_reporters_become_trusted_and_a_wrong_report_costs_more(
    telegram, bot, group, owner, member
):
    reporters = members_in(telegram, group, 2)

    def both_report(text):
        message = bot.post(group, member, text)
        for reporter in reporters:
            bot.post(group, reporter, "/report", reply_to=message)
        return message

    words = " ".join(OTHER_ADVERTS).replace(",", "").split()
    for day in range(5):
        # One reward a day each, and one a fingerprint.
        for turn in (0, 1):
            assert not both_report(" ".join(words[2 * day + turn :: 10])).deleted
            bot.press(owner, card_of(owner), "Reject")
        bot.wait(DAY)

    assert both_report(ADVERT).deleted
    bot.press(owner, card_of(owner), "Undo")
    assert not both_report(OTHER_ADVERTS[0]).deleted


@pytest.mark.parametrize("opts_in", [True, False])
def test_a_named_reporter_protects_the_groups_that_opt_in(
    telegram, bot, group, owner, member, newcomer, opts_in
):
    bot.restart(trusted_reporters=frozenset({newcomer.id}))
    other, _ = second_group(telegram, bot, member, opts_in=opts_in)
    earlier = bot.post(other, member, COPY)

    bot.post(group, newcomer, "/report", reply_to=bot.post(group, member, ADVERT))

    assert earlier.deleted == opts_in
    assert bot.post(other, member, ADVERT).deleted == opts_in


def test_a_groups_own_admin_overrules_the_shared_catalogue(telegram, bot, group, owner, member):
    bot.restart(trusted_reporters=frozenset({owner.id}))
    other, log_owner = second_group(telegram, bot, member, opts_in=True)
    bot.post(group, owner, "/report", reply_to=bot.post(group, member, ADVERT))

    bot.post(other, log_owner, "/vouch", reply_to=bot.post(other, log_owner, ADVERT))

    assert not bot.post(other, member, COPY).deleted
    assert bot.post(group, member, COPY).deleted


def test_running_a_group_of_ones_own_gives_no_say_elsewhere(telegram, bot, group, owner, member):
    bot.restart(trusted_reporters=frozenset({owner.id}))
    other, _ = second_group(telegram, bot, member, opts_in=True)
    own, schemer = second_group(telegram, bot, member, opts_in=True)
    bot.post(own, schemer, "/report", reply_to=bot.post(own, schemer, ADVERT))
    assert not bot.post(other, member, ADVERT).deleted

    bot.post(group, owner, "/report", reply_to=bot.post(group, member, ADVERT))

    assert bot.read(lambda uow: uow.session.get(Reporter, (schemer.id, SHARED))) is None


def test_trusted_accounts_cannot_raise_more_in_a_group_of_their_own(telegram, bot, owner, member):
    bot.restart(trusted_reporters=frozenset({owner.id}))
    own, _ = second_group(telegram, bot, member, opts_in=True)
    pupil, *trusted = members_in(telegram, own, 3)
    earned = [Reporter(person_id=person.id, scope=SHARED, trust=0.5) for person in trusted]
    bot.read(lambda uow: uow.session.add_all(earned))

    advert = bot.post(own, member, ADVERT)
    for person in (pupil, *trusted):
        bot.post(own, person, "/report", reply_to=advert)

    assert advert.deleted
    assert bot.read(lambda uow: uow.session.get(Reporter, (pupil.id, SHARED))) is None
    bot.restart()
    assert not bot.post(own, member, COPY).deleted


def test_an_admin_of_two_groups_decides_for_each_apart(telegram, bot, group, owner, member):
    market, _ = second_group(telegram, bot, member, owner, opts_in=False)
    market.promote(owner)
    bot.post(group, owner, "/report", reply_to=bot.post(group, member, ADVERT))
    bot.post(market, owner, "/vouch", reply_to=bot.post(market, member, ADVERT))
    assert bot.post(group, member, COPY).deleted
    assert not bot.post(market, member, COPY).deleted


def test_a_personal_wall_can_use_shared_reports_and_its_owner_has_the_last_word(
    telegram, bot, group, owner, member, newcomer
):
    bot.restart(trusted_reporters=frozenset({owner.id}))
    host = telegram.person("Host")
    link = link_in(bot.dm(host, "/wall"))
    bot.set_rules(host.private, host, "block if reported")
    bot.read(lambda uow: USES_SHARED_REPORTS.set(wall_of_chat(uow.session, host.id), True))
    visit(bot, newcomer, link)
    assert "Published" in bot.dm(newcomer, COPY).text

    bot.post(group, owner, "/report", reply_to=bot.post(group, member, ADVERT))
    bot.wait(60)

    assert "0 posts" in visit(bot, newcomer, link).text
    bot.press(host, card_of(host), "Undo")
    assert "Published" in bot.dm(newcomer, ADVERT).text


def test_a_late_decision_reaches_the_copies_that_share_its_card(telegram, bot, group, owner, member):
    first, second = members_in(telegram, group, 2)
    advert, copy, unreported = (bot.post(group, member, text) for text in (ADVERT, COPY, COPY))
    bot.post(group, first, "/report", reply_to=advert)
    bot.post(group, second, "/report", reply_to=copy)
    bot.wait(30 * HOUR)
    bot.press(owner, card_of(owner), "Reject")
    assert advert.deleted and copy.deleted and not unreported.deleted


def test_overruled_reports_do_not_count_against_later_copies(bot, group, owner, member, newcomer):
    bot.set_rules(group, owner, "notify if reports >= 1")
    bot.post(group, newcomer, "/report", reply_to=bot.post(group, member, ADVERT))
    assert bot.post(group, member, COPY).deleted
    bot.press(owner, card_of(owner), "Approve")
    assert not bot.post(group, member, COPY).deleted


def test_a_picture_reported_without_weight_starts_no_downloads(telegram, bot, group, owner, member, newcomer):
    bot.post(group, newcomer, "/report", reply_to=bot.post(group, member, photo=saved(photo("coffee"))))
    copy = bot.post(group, member, photo=saved(photo("coffee"), quality=50))
    assert len(telegram.calls_to("getFile")) == 1
    bot.press(owner, card_of(owner), "Reject")
    assert copy.deleted


def test_a_reported_picture_matches_again_after_resizing(bot, group, owner, member):
    original = photo("astronaut")
    earlier = bot.post(group, member, photo=saved(original.resize((400, 400)), quality=60))
    unrelated = bot.post(group, member, photo=saved(photo("coffee")))

    bot.post(group, owner, "/report", reply_to=bot.post(group, member, photo=saved(original)))

    assert earlier.deleted and not unrelated.deleted
    assert bot.post(group, member, photo=saved(original.resize((300, 300)), quality=40)).deleted


def test_a_bare_report_in_a_topic_has_no_target(telegram, bot, owner, member):
    forum = telegram.group("Forum", owner, forum=True)
    forum.add_bot(by=owner)
    forum.seat(member)
    assert "as a reply" in bot.ask(forum, member, "/report", topic=forum.topic("Roses")).text


def test_what_a_member_cannot_report(bot, group, owner, member, newcomer):
    assert "your own" in bot.ask(group, member, "/report", reply_to=bot.post(group, member, ADVERT)).text
    assert "from admins" in bot.ask(group, member, "/report", reply_to=bot.post(group, owner, ADVERT)).text
    for number in range(20):
        group.post(member, "/report", reply_to=group.post(newcomer, f"hello {number}"))
    last = bot.post(group, newcomer, "hello")
    assert "the limit" in bot.ask(group, member, "/report", reply_to=last).text
    bot.wait(HOUR + 1)
    assert "passed that on" in bot.ask(group, member, "/report", reply_to=last).text


def test_members_cannot_reopen_what_an_admin_approved(telegram, bot, group, owner, member):
    first, second = members_in(telegram, group, 2)
    message = bot.post(group, member, ADVERT)
    bot.post(group, first, "/report", reply_to=message)
    bot.press(owner, card_of(owner), "Approve")
    assert "let it stay" in bot.ask(group, second, "/report", reply_to=message).text
