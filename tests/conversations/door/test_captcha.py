"""`/captcha on`, and the action `challenge`."""

import pytest

from handlers.telegram.sending import ANSWER
from handlers.telegram.updates import as_arrival
from moderation.door.challenges import end_overdue_challenges
from storage.queues.inbox import store_arrivals
from tests.conversations.door.answering import answer_to, arrive, prompts, solve
from tests.harness import HOUR, MINUTE


def notices_about(group, person):
    about = [m for m in group.history if m.is_service and not m.deleted]
    return [
        m for m in about if person.raw in (m.raw.get("left_chat_member"), *m.raw.get("new_chat_members", ()))
    ]


def test_a_newcomer_passes_with_one_tap_and_nobody_answers_for_them(bot, guarded, owner, member):
    cards = len(owner.private.bot_messages)
    ann = arrive(bot, guarded, "Buy casino chips")
    (prompt,) = prompts(guarded)
    assert not guarded.can_post(ann) and "casino" not in prompt.text
    assert "someone else" in solve(bot, member, guarded).answer
    assert not guarded.can_post(ann)
    solve(bot, ann, guarded)
    assert guarded.status(ann) == "member" and prompt.deleted
    assert len(owner.private.bot_messages) == cards

    bot.ask(guarded, owner, "/captcha off")
    assert guarded.can_post(arrive(bot, guarded, "Bob"))


def test_the_first_button_fails_and_the_third_failure_brings_a_pause(bot, guarded):
    ann = bot.telegram.person("Ann")
    for status in ("left", "left", "kicked"):
        guarded.join(ann)
        bot.settle()
        bot.press(ann, prompts(guarded)[0], "1")
        assert guarded.status(ann) == status and not prompts(guarded)
    assert not notices_about(guarded, ann)
    bot.wait(HOUR + 1)
    guarded.join(ann)
    bot.settle()
    solve(bot, ann, guarded)
    assert guarded.can_post(ann)


def test_pressing_every_button_fails_even_with_the_right_one_first(bot, guarded):
    ann = arrive(bot, guarded)
    (prompt,) = prompts(guarded)
    for button in sorted(prompt.buttons, key=lambda button: button.label != answer_to(prompt.text)):
        ann.forge_press(prompt, button.data)
    bot.settle()
    assert guarded.status(ann) == "left"


def test_a_deadline_survives_a_restart(bot, guarded):
    ann = arrive(bot, guarded)
    bot.restart()
    bot.wait(4 * MINUTE)
    assert guarded.status(ann) == "restricted"
    bot.wait(MINUTE + 1)
    assert guarded.status(ann) == "left" and not prompts(guarded) and not notices_about(guarded, ann)


@pytest.mark.parametrize("mute", ["before", "during", "command", "before a failure"])
def test_passing_never_lifts_an_admins_mute(bot, guarded, owner, mute):
    ann = bot.telegram.person("Ann")
    if mute.startswith("before"):
        guarded.restrict(ann, until=bot.telegram.now() + HOUR)
    guarded.join(ann)
    bot.settle()
    if mute == "during":
        guarded.restrict(ann)
    elif mute == "command":
        bot.ask(guarded, owner, f"/mute {ann.id} 1h")
    elif mute == "before a failure":
        bot.press(ann, prompts(guarded)[0], "1")
        guarded.join(ann)
    bot.settle()
    solve(bot, ann, guarded)
    assert guarded.membership(ann).is_member and not guarded.can_post(ann)
    bot.wait(HOUR + 2)
    assert guarded.can_post(ann) == (mute != "during")


def test_an_admin_can_let_someone_in_or_ban_them_meanwhile(bot, guarded, owner):
    ann, bob, added = arrive(bot, guarded), arrive(bot, guarded, "Bob"), bot.telegram.person("Cy")
    guarded.unban(ann)
    guarded.ban(bob)
    guarded.join(added, by=owner)
    bot.wait(HOUR)
    assert [guarded.status(each) for each in (ann, bob, added)] == ["member", "kicked", "member"]
    assert not prompts(guarded)


def test_unmuting_or_switching_off_frees_those_who_wait(bot, guarded, owner):
    ann, bob = arrive(bot, guarded), arrive(bot, guarded, "Bob")
    bot.ask(guarded, owner, f"/unmute {ann.id}")
    assert guarded.can_post(ann) and not guarded.can_post(bob)
    bot.ask(guarded, owner, "/captcha off")
    assert guarded.can_post(bob) and not prompts(guarded)


def test_a_crowd_shares_a_prompt_and_each_has_their_own_question(bot, guarded):
    crowd = [bot.telegram.person(f"Guest {number}") for number in range(80)]
    for person in crowd:
        guarded.join(person)
    bot.settle()
    assert len(prompts(guarded)) <= 5 and not any(map(guarded.can_post, crowd))
    # Whoever was handled apart from the crowd may have a prompt of their own.
    shared = next(prompt for prompt in prompts(guarded) if "Show my question" in prompt.labels)
    named = "".join(str(prompt.entities) for prompt in prompts(guarded))
    *others, guesser, honest = sorted(crowd, key=lambda person: str(person.id) not in named)
    question = bot.press(honest, shared, "Show my question")
    assert question.alert
    bot.press(honest, shared, answer_to(question.answer))
    bot.press(guesser, shared, answer_to(question.answer))
    assert (guarded.status(honest), guarded.status(guesser), shared.deleted) == ("member", "left", False)
    bot.wait(6 * MINUTE)
    assert {guarded.status(person) for person in others} == {"left"} and not prompts(guarded)


@pytest.mark.parametrize("ahead", [0, 250])
def test_an_answer_that_waits_in_the_bots_backlog_is_in_time(bot, guarded, owner, ahead):
    ann = arrive(bot, guarded)
    (prompt,) = prompts(guarded)

    def fall_behind(uow):
        with bot.telegram.world.lock:
            for _ in range(ahead):
                guarded.post(owner, "hello")
            ann.press(prompt, answer_to(prompt.text))
        updates = [{"update_id": sent.id, **sent.event} for sent in bot.telegram.updates[-ahead - 1 :]]
        store_arrivals(uow.session, list(map(as_arrival, updates)), uow.now)
        uow.now += HOUR
        end_overdue_challenges(uow)

    bot.read(fall_behind)
    bot.settle()
    assert guarded.status(ann) == "member"


def test_a_question_that_is_shown_at_the_deadline_can_still_be_answered(bot, guarded):
    *_, last = (arrive(bot, guarded, name) for name in ("Ann", "Bob", "Cy", "Di"))
    shared = prompts(guarded)[-1]
    bot.wait(4 * MINUTE + 40)
    question = bot.press(last, shared, "Show my question")
    bot.wait(30)
    bot.press(last, shared, answer_to(question.answer))
    assert guarded.status(last) == "member"


def test_time_does_not_run_out_while_the_answers_to_presses_are_held_up(bot, guarded):
    silent, *_, last = (arrive(bot, guarded, name) for name in ("Ann", "Bob", "Cy", "Di"))
    shared = prompts(guarded)[-1]
    question = bot.press(last, shared, "Show my question")
    bot.read(lambda uow: ANSWER.emit(uow, guarded.id, delay=HOUR, query_id="1", text="", is_alert=False))
    bot.wait(6 * MINUTE)
    bot.press(last, shared, answer_to(question.answer))
    assert (guarded.status(last), guarded.status(silent)) == ("member", "left")


def test_nobody_is_put_out_for_a_question_that_could_not_be_posted(bot, guarded):
    bot.telegram.faults.fail(400, "sendMessage", chat=guarded.id)
    ann = arrive(bot, guarded)
    bot.wait(2 * HOUR)
    assert guarded.status(ann) == "member"


def test_a_challenged_message_comes_back_unless_another_rule_removes_it(bot, group, owner, member):
    bot.set_rules(group, owner, 'challenge if text has "offer"', 'block if text has "casino"')
    sent = [group.post(member, text) for text in ("an offer of seeds", "and some pots", "a casino offer")]
    bot.settle()
    assert all(message.deleted for message in sent) and not group.can_post(member)
    assert "pass a captcha" in owner.private.bot_messages[-1].text
    solve(bot, member, group)
    showing = " ".join(message.text for message in group.bot_messages)
    assert "offer of seeds" in showing and "some pots" in showing and "a casino offer" not in showing
    assert not bot.post(group, member, "another offer").deleted


def test_undo_frees_a_challenged_sender(bot, group, owner, member):
    bot.set_rules(group, owner, 'challenge if text has "offer"')
    bot.post(group, member, "an offer of seeds")
    bot.press(owner, owner.private.bot_messages[-1], "Undo")
    assert group.can_post(member) and not prompts(group)
    assert "offer of seeds" in group.bot_messages[-1].text


def test_in_a_basic_group_messages_wait_for_the_answer(bot, owner):
    group = bot.telegram.group("Small", owner, supergroup=False)
    group.add_bot()
    bot.ask(group, owner, "/captcha on")
    ann, bob = arrive(bot, group), arrive(bot, group, "Bob")
    assert bot.post(group, bob, "hello from Bob").deleted
    solve(bot, bob, group)
    assert "hello from Bob" in group.bot_messages[-1].text
    bot.wait(6 * MINUTE)
    assert (group.status(ann), group.status(bob)) == ("left", "member")


def test_join_requests_get_the_test_in_private(bot, guarded):
    people = ann, bob, silent = [bot.telegram.person(name) for name in ("Ann", "Bob", "Cy")]
    for person in people:
        guarded.request_to_join(person)
    bot.settle()
    solve(bot, ann, ann.private)
    bot.press(bob, prompts(bob.private)[0], "1")
    assert guarded.can_post(ann) and guarded.join_requests == {silent.id}
    bot.wait(6 * MINUTE)
    assert not guarded.join_requests and guarded.status(silent) == "left" and guarded.can_post(ann)
    assert "declined" in silent.private.bot_messages[-1].text
    assert not any(prompts(chat) for chat in (guarded, *(person.private for person in people)))


def test_a_request_that_cannot_be_tested_goes_to_the_admins(bot, guarded, owner):
    ann = bot.telegram.person("Ann")
    ann.block_bot()
    guarded.request_to_join(ann)
    bot.settle()
    bot.press(owner, owner.private.bot_messages[-1], "Approve")
    assert guarded.can_post(ann)
