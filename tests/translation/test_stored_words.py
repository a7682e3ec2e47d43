"""Reasons, notes and the audit log are stored as data. Rows that were stored as English still work."""

import re

import pytest
from sqlalchemy import select

from handlers.texts.audit import DEEDS
from moderation.core.deeds import Deed
from storage.tables.audit import AuditEntry
from storage.tables.lessons import Lesson
from storage.tables.posts import PostRecord, find_post
from tests.harness import SPAM


def rewrite(bot, message, **fields):
    def change(uow):
        record = find_post(uow.session, message.chat.id, message.id)
        for name, value in fields.items():
            setattr(record, name, value)

    bot.read(change)


def old_reasons(rule, *evidence):
    match = {"rule": rule, "action": "notify", "undecided": False, "evidence": list(evidence)}
    return {"action": "notify", "offence": False, "matches": [match]}


def open_card(bot, owner):
    queue = bot.dm(owner, "/review")
    bot.press(owner, queue, "1")
    return owner.private.bot_messages[-1]


def test_every_deed_has_its_sentence():
    assert set(DEEDS) == set(Deed)


@pytest.mark.pseudo
def test_no_words_are_stored_and_a_decision_teaches_in_any_language(bot, group, owner, member):
    bot.set_rules(group, owner, "notify if spam >= 0.5 and length > 10")
    bot.post(group, member, SPAM)
    card = open_card(bot, owner)
    assert re.search(
        r"Because the text has \d+ characters \(more than 10\); spam is [\d.]+ \(at least", card.text
    )
    bot.press(owner, card, "Reject")

    assert bot.read(lambda uow: uow.session.scalars(select(Lesson.label)).all()) == ["spam"]
    reasons = bot.read(lambda uow: uow.session.scalars(select(PostRecord.reasons)).all())
    (match,) = next(filter(None, reasons))["matches"]
    assert match["evidence"][0] == {"clause": "length > 10", "negated": False, "found": {"value": len(SPAM)}}
    actions = bot.read(
        lambda uow: uow.session.scalars(select(AuditEntry.action).order_by(AuditEntry.id)).all()
    )
    assert actions == ["rules_cleared", "rule_added", "post_rejected"]


@pytest.mark.parametrize(
    ("evidence", "lessons"), [("spam is 0.99 (at least 0.5)", ["spam"]), ("the text has “crypto”", [])]
)
def test_an_old_card_shows_its_english_and_teaches_what_decided(bot, group, owner, member, evidence, lessons):
    rule = 'notify if spam >= 0.5 or text has "crypto"'
    bot.set_rules(group, owner, rule)
    rewrite(bot, bot.post(group, member, SPAM), reasons=old_reasons(rule, evidence))
    card = open_card(bot, owner)
    assert f"Because {evidence}." in card.text
    bot.press(owner, card, "Reject")
    assert bot.read(lambda uow: uow.session.scalars(select(Lesson.label)).all()) == lessons


def test_a_profile_stays_out_of_the_group_in_new_rows_and_old(bot, group, owner, member):
    bot.dm(member, "/profile set age 15")
    bot.set_rules(group, owner, "flag if profile.age < 18")
    message = bot.post(group, member, "hello there")
    assert "the age in the sender's profile is 15" in open_card(bot, owner).text
    hidden = "Because a detail of the sender's profile."
    assert hidden in bot.ask(group, owner, "/why", reply_to=message).text
    old = old_reasons("flag if profile.age < 18", "the age in the sender's profile is 15 (below 18)")
    rewrite(bot, message, reasons=old)
    assert hidden in bot.ask(group, owner, "/why", reply_to=message).text


@pytest.mark.pseudo
def test_an_old_note_is_read_as_data(bot, group, owner, member):
    bot.set_rules(group, owner, "notify if length > 3")
    rewrite(bot, bot.post(group, member, "привет"), note="Reported by 3 members; 2 vouched for it")
    assert "Reported by 3 members; 2 vouched for it" in open_card(bot, owner).text


def test_old_lines_of_the_audit_log_show_beside_new_ones(bot, group, owner, member):
    bot.post(group, member, "hello")
    bot.set_rules(group, owner, "block if link")

    def add_old_lines(uow):
        wall_id = uow.session.scalars(select(AuditEntry.wall_id)).first()
        common = {"wall_id": wall_id, "at": uow.now, "admin_id": owner.id}
        uow.session.add(AuditEntry(**common, action="imported rules", detail="3 rules"))
        uow.session.add(AuditEntry(**common, action="muted", detail="mute 1h <rude>", subject_id=member.id))

    bot.read(add_old_lines)
    log = bot.dm(owner, "/audit").text
    assert "Owner added a rule\nblock if link" in log and "Owner imported rules\n3 rules" in log
    assert re.search("Owner muted Member.*\nmute 1h <rude>", log)
