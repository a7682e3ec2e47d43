"""Fuzzing the update reader, through the real bot."""

import copy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.harness.fuzz_targets import TARGETS, places_in
from handlers.telegram import content
from storage.queues.inbox import count_arrivals

ODD_TEXT = st.text(max_size=20) | st.sampled_from(
    ["", "\0", "\\u0000", "\\\0", "\ud83d", "😀" * 5, "\u202e", "<b>", "/ban", "http://[", "a" * 5000]
)
FIELDS = sorted(
    {*content._CONTENT_FIELDS, *content._WORD_FIELDS, *content._KINDS, "type", "url", "id", "entities"}
)
ANYTHING = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.sampled_from([2**63, -(2**70)]) | ODD_TEXT,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(FIELDS), inner, max_size=3),
    max_leaves=8,
)
EXTRAS = sorted(
    {
        *content._CONTENT_FIELDS,
        *content._KINDS,
        "caption",
        "entities",
        "caption_entities",
        "external_reply",
        "quote",
    }
    | {"reply_to_story", "via_bot", "reply_to_message", "media_group_id", "sender_tag", "is_topic_message"}
)


@pytest.mark.parametrize("reader", TARGETS)
def test_the_fuzzers_promises_hold_for_seeded_mutations(reader):
    target = TARGETS[reader]
    samples = target.samples()
    for seed in range(500 if reader in ("rules", "updates") else 25):
        data = samples[seed % len(samples)]
        for step in range(4):
            data = target.mutate(data, 4 * seed + step)
            target.check(data)


def test_no_damaged_update_stops_the_bot(telegram, bot, group, owner, member, newcomer):
    bot.expects_errors = True
    other = telegram.group("Fuzzed", owner)
    other.add_bot(by=owner)
    other.join(member)
    other.post(member, "see example.com", reply_to=other.post(owner, "hello")).edit("or @member")
    bot.forge(owner, bot.ask(other, owner, "/rule"), "groups:0")
    samples = [delivery.event for delivery in telegram.updates if str(other.id) in str(delivery.event)]
    bot.set_rules(group, owner, "block if link")

    @settings(max_examples=200)
    @given(st.data())
    def push(data):
        update = copy.deepcopy(data.draw(st.sampled_from(samples)))
        if "message" in update:
            update["message"]["message_id"] = 1000 + telegram.last_update_id
        holder, key = data.draw(st.sampled_from(list(places_in(update))))
        if data.draw(st.booleans()):
            holder[key] = data.draw(ANYTHING)
        else:
            del holder[key]
        telegram.push_update(update)

    # Python 3.11 can fail when two threads parse at once: Hypothesis loading, and the bot logging an error.
    bot.stop()
    push()
    bot.start()
    assert bot.post(group, newcomer, "example.com").deleted
    assert not bot.post(group, newcomer, "hello").deleted
    # The stand-in's check of the traffic is not for answers to nonsense.
    telegram.calls.clear()


def test_no_odd_part_lets_a_message_slip_past_the_rules(telegram, bot, group, owner, member):
    """Telegram adds and reshapes fields. The words that can be read are judged all the same."""
    bot.set_rules(group, owner, 'block if text has "casino"')
    bot.stop()
    messages = []

    @settings(max_examples=200)
    @given(st.dictionaries(st.sampled_from(EXTRAS), ANYTHING, min_size=1, max_size=3), ODD_TEXT, ODD_TEXT)
    def push(extras, words, name):
        message = group.post(member, "casino")
        with telegram.world.lock:
            telegram.world.updates.discard(telegram.updates[-1])
        sender = {**member.raw, "first_name": name}
        telegram.push_update(
            {"message": {**message.raw, **extras, "text": f"casino {words}", "from": sender}}
        )
        messages.append((message, extras))

    push()
    bot.start()
    assert [extras for message, extras in messages if not message.deleted] == []
    assert bot.read(lambda uow: count_arrivals(uow.session, "set_aside")) == 0
