"""Where the captcha, kicks and joins meet the rest of the bot."""

import pytest
from sqlalchemy import func, select

from moderation.people.members import member_of
from moderation.people.trust import offence_ages
from moderation.statistics.counting import begin_counting, count_step
from moderation.walls.lifecycle import follow_upgrade
from storage.tables.bios import Bio
from storage.tables.challenges import Challenge
from storage.tables.posts import PostRecord
from storage.tables.walls import wall_of_chat
from tests.conversations.door.answering import answer_to, arrive, prompts, solve
from tests.harness import DAY, HOUR, MINUTE

LINE = "An offer from our marble warehouse, bring a friend and collect your voucher at the gate"
OFFERS = 'challenge if text has "offer"'


def card_of(owner):
    return owner.private.bot_messages[-1]


def reposts(group):
    return [message for message in group.bot_messages if " wrote:" in message.text]


def post_and_pass(bot, group, person, text=LINE):
    bot.post(group, person, text)
    solve(bot, person, group)


def count_rows(bot, table, *conditions):
    return bot.read(
        lambda uow: uow.session.scalar(select(func.count()).select_from(table).where(*conditions))
    )


def test_an_answer_given_while_the_bot_was_down_counts(telegram, bot, guarded):
    ann, silent = arrive(bot, guarded), arrive(bot, guarded, "Bob")
    prompt = prompts(guarded)[0]
    bot.wait(4 * MINUTE)
    bot.stop()
    ann.press(prompt, answer_to(prompt.text))
    telegram.advance(2 * MINUTE)
    bot.start()
    telegram.wait_until(lambda: guarded.status(silent) == "left", 60)
    bot.settle()
    assert guarded.status(ann) == "member"


def test_a_wrong_answer_costs_nothing_once_the_bot_only_watches(bot, guarded, owner):
    ann = arrive(bot, guarded)
    bot.post(guarded, owner, "/mode watch")
    bot.press(ann, prompts(guarded)[0], "1")
    assert guarded.status(ann) == "member"


def test_a_captcha_can_be_passed_in_a_lockdown_and_does_not_end_it(bot, guarded, owner):
    bot.post(guarded, owner, "/lockdown 1h")
    ann, bob = arrive(bot, guarded), arrive(bot, guarded, "Bob")
    solve(bot, bob, guarded)
    assert guarded.status(bob) == "member" and not guarded.can_post(bob)
    bot.post(guarded, owner, "/lockdown off")
    assert guarded.can_post(bob) and not guarded.can_post(ann)


def test_an_admins_approval_counts_when_the_join_notice_comes_first(telegram, bot, guarded, owner):
    ann = telegram.person("Ann")
    before = guarded.member_json(ann)
    guarded.seat(ann)
    guarded.tell_bot(guarded.append(ann, {"new_chat_members": [ann.raw]}, is_service=True))
    guarded.tell_bot_of_change("chat_member", owner, before, guarded.member_json(ann), via_join_request=True)
    bot.wait(MINUTE)
    assert guarded.can_post(ann) and not prompts(guarded)


def test_a_bio_that_comes_during_the_captcha_keeps_the_message_back(bot, group, owner):
    bot.set_rules(group, owner, OFFERS, 'block if bio has "casino"')
    post_and_pass(bot, group, arrive(bot, group, bio="the best casino"))
    assert not reposts(group) and "Held" in card_of(owner).text and "casino" in card_of(owner).text


def test_a_ban_takes_what_a_captcha_let_through_and_undo_brings_it_back(bot, group, owner, newcomer):
    bot.set_rules(group, owner, OFFERS, 'ban 1d if text has "casino"')
    post_and_pass(bot, group, newcomer)
    assert len(reposts(group)) == 1
    bot.post(group, newcomer, "casino")
    assert not reposts(group)
    bot.press(owner, card_of(owner), "Undo")
    assert len(reposts(group)) == 2


@pytest.mark.parametrize("action", ["block", "ban 1d"])
def test_a_chorus_goes_though_its_first_singers_passed_a_captcha(bot, group, owner, action):
    bot.set_rules(group, owner, OFFERS, f"{action} if copies(10m) >= 3")
    for name in ("Ann", "Bob"):
        post_and_pass(bot, group, arrive(bot, group, name))
    assert len(reposts(group)) == 2
    assert bot.post(group, arrive(bot, group, "Cy"), LINE).deleted
    assert not reposts(group)


def test_a_mute_outlasts_a_kick_whose_answer_was_lost(telegram, bot, guarded, owner):
    ann = arrive(bot, guarded)
    bot.post(guarded, owner, "/captcha off")
    bot.set_rules(guarded, owner, "kick if warnings(1d) >= 1")
    bot.post(guarded, owner, f"/mute {ann.id} 1h")
    telegram.faults.fail("drop", "unbanChatMember")
    bot.post(guarded, owner, f"/warn {ann.id}")
    assert not guarded.membership(ann).is_member
    guarded.join(ann)
    bot.settle()
    assert not guarded.can_post(ann)


def test_coming_back_from_a_kick_that_was_undone_makes_nobody_new(bot, group, owner, member):
    bot.set_rules(group, owner, 'kick if text has "casino"', "block if link and joined < 1d")
    bot.post(group, member, "casino")
    bot.press(owner, card_of(owner), "Undo")
    group.join(member)
    assert not bot.post(group, member, "example.com").deleted


def test_a_rejected_reaction_is_no_offence_and_is_listed_as_a_reaction(bot, group, owner, member):
    bot.set_rules(group, owner, "on reaction flag if not bot")
    group.react(member, bot.post(group, owner, "hello"))
    bot.settle()
    card = card_of(owner)
    assert "reacted" in bot.dm(owner, "/review").text
    bot.press(owner, card, "Reject")
    assert not bot.read(
        lambda uow: offence_ages(uow, member_of(uow, wall_of_chat(uow.session, group.id), member.id), uow.now)
    )


def test_statistics_take_no_join_for_a_message_and_no_pass_for_a_reversal(bot, guarded, owner):
    solve(bot, arrive(bot, guarded), guarded)
    bot.set_rules(guarded, owner, "on join flag if not bot")
    arrive(bot, guarded, "Bob")

    def count(uow):
        wall = wall_of_chat(uow.session, guarded.id)
        statistics = begin_counting(uow, wall, "week")
        for posts in count_step(uow, wall, 0, uow.now + 1)[0]:
            statistics.add(posts)
        return statistics

    found = bot.read(count)
    assert (found.by_rule.total(), found.reversed_by_rule.total(), found.flagged, found.removed) == (
        2,
        0,
        0,
        0,
    )


def test_undo_all_on_captchas_takes_the_right_to_ban(telegram, bot, guarded, owner, member):
    crowd = [telegram.person(f"Guest {number}") for number in range(18)]
    for person in crowd:
        guarded.join(person)
    guarded.promote(member, can_restrict_members=False)
    bot.settle()
    card = card_of(owner)
    assert "Ban users" in bot.forge(member, card, card.button("Undo all").data).answer
    assert not any(map(guarded.can_post, crowd))


def test_the_question_is_put_again_after_an_upgrade(telegram, bot, owner):
    group = telegram.group("Small", owner, supergroup=False)
    group.add_bot()
    bot.ask(group, owner, "/captcha on")
    ann = arrive(bot, group)
    bot.wait(4 * MINUTE)
    group.upgrade()
    bot.wait(2 * MINUTE)
    assert group.status(ann) == "restricted"
    solve(bot, ann, group)
    assert group.can_post(ann)


def test_a_lockdown_and_a_captcha_from_before_the_news_of_an_upgrade_still_end(telegram, bot, owner):
    group = telegram.group("Small", owner, supergroup=False)
    group.add_bot()
    ann, old_id, permissions = arrive(bot, group), group.id, group.permissions
    group.leave(ann)
    bot.settle()
    group.upgrade(announce=False)
    group.raw["title"] = "No longer small"
    bot.post(group, owner, "/captcha on")
    group.join(ann)
    bot.post(group, owner, "/lockdown 1h")

    bot.read(lambda uow: follow_upgrade(uow, old_id, group.id))
    bot.wait(1)
    solve(bot, ann, group)
    bot.wait(HOUR)
    assert group.permissions == permissions and group.can_post(ann) and not prompts(group)


def test_forgetme_erases_the_bio_the_pass_and_the_name_on_a_join(bot, group, owner):
    bot.set_rules(group, owner, 'on join challenge if bio has "seeds"')
    ann = arrive(bot, group, bio="I swap seeds")
    solve(bot, ann, group)
    kept = ((Bio,), (Challenge,), (PostRecord, PostRecord.event == "join", PostRecord.body.is_not(None)))
    assert [count_rows(bot, *rows) for rows in kept] == [1, 1, 1]
    assert all(words in bot.dm(ann, "/privacy").text for words in ("captcha", "reacted", "bio"))
    bot.press(ann, bot.dm(ann, "/forgetme"), "Yes")
    assert [count_rows(bot, *rows) for rows in kept] == [0, 0, 0]


def test_forgetme_neither_ends_a_captcha_nor_declines_a_request(bot, guarded):
    ann, bob = arrive(bot, guarded), bot.telegram.person("Bob")
    guarded.request_to_join(bob)
    bot.settle()
    for person in (ann, bob):
        bot.press(person, bot.dm(person, "/forgetme"), "Yes")
    solve(bot, bob, bob.private)
    bot.wait(6 * MINUTE)
    assert guarded.status(ann) == "left" and guarded.join_requests == {bob.id}


def test_bios_names_on_joins_and_captchas_are_purged_in_turn(bot, group, owner):
    bot.set_rules(group, owner, 'on join challenge if bio has "seeds"')
    solve(bot, arrive(bot, group, bio="I swap seeds"), group)
    kept = ((Bio,), (PostRecord, PostRecord.event == "join", PostRecord.body.is_not(None)), (Challenge,))
    for days, left in ((0, [1, 1, 1]), (2, [0, 1, 1]), (6, [0, 0, 1]), (23, [0, 0, 0])):
        bot.wait(days * DAY)
        assert [count_rows(bot, *rows) for rows in kept] == left
