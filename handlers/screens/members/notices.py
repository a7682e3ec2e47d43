"""A notice to a sender: whom it means, why in general terms, and what follows."""

from handlers.routing.targets import sender_of
from handlers.texts import Text, mention
from handlers.texts.members import notices as words
from moderation.core.post import Post
from moderation.core.unit_of_work import UnitOfWork
from moderation.people.safe_names import safe_name
from moderation.sanctions.ladder import step_of
from rules.evaluation.evidence import Evidence, read_evidence
from rules.language.parser import parse_rule
from storage.tables.people import Member
from storage.tables.posts import PostRecord
from storage.tables.sanctions import Sanction, count_later_warnings, sanctions_for_post
from translation.phrases import Words


def notice_for(uow: UnitOfWork, record: PostRecord) -> Text:
    who = _addressee(uow, record)
    if record.is_held:
        return words.HELD.format(who=who)
    given = [s for s in sanctions_for_post(uow.session, record.sender_id, record.id) if s.state != "lifted"]
    warning = next((sanction for sanction in given if sanction.kind == "warn"), None)
    entry = words.NOT_ALLOWED if record.fate == "stuck" else words.REMOVED
    sentences: list[Words] = [entry.format(who=who, reason=reason_for(record))]
    sentences += say_warning(uow, warning) if warning else []
    sanction = uow.session.get(Sanction, record.sanction_id) if record.sanction_id else None
    if sanction is not None and sanction.kind == "kick" and sanction.state == "served":
        sentences.append(words.KICKED)
    elif sanction is not None and sanction.state == "active":
        # Before what the next warning brings.
        sentences.insert(2, words.SANCTIONED.in_full(sanction))
        member = uow.session.get(Member, (record.wall_id, record.sender_id))
        if member and member.is_silenced_by_bot and uow.wall(record.wall_id).bot_can_delete:
            sentences.insert(3 if warning else 2, words.BY_REMOVAL)
    return Text(" ").join(sentences)


def say_warning(uow: UnitOfWork, warning: Sanction) -> list[Words]:
    """Which warning it is and, after the latest, what is to come. It suits any reader."""
    step = step_of(uow, uow.wall(warning.wall_id), sender_of(uow, warning.person_id), warning)
    if step.limit is None or step.action is None:
        return [words.WARNING_NUMBER.format(number=step.number) if step.number else words.WARNED]
    said: list[Words] = [words.WARNING_OF.format(number=step.number, limit=step.limit)]
    if step.number == step.limit or count_later_warnings(uow.session, warning):
        return said
    if step.action.kind == "kick":
        return [*said, words.WARNING_BRINGS_KICK.format(limit=step.limit)]
    return [*said, words.WARNING_BRINGS.lasting(step.action.kind, step.action.seconds, limit=step.limit)]


def reason_for(record: PostRecord) -> Words:
    """In general terms: the rule itself would teach a spammer how to get round it."""
    if record.class_name is not None:
        return words.CLASS_REASONS[record.class_name]
    terms = _terms_that_held(record)
    return next((reason for term, reason in words.TERM_REASONS.items() if term in terms), words.OTHER_REASON)


def _terms_that_held(record: PostRecord) -> frozenset[str]:
    """Of every rule that removed it, as a ladder's rule says nothing of the message."""
    matches = [m for m in (record.reasons or {}).get("matches", ()) if m["action"] != "flag"]
    found = [item for match in matches for item in read_evidence(match["evidence"])]
    if clauses := [item for item in found if isinstance(item, Evidence)]:
        return frozenset(item.clause.term.name for item in clauses if not item.negated)
    # With the evidence purged, only a rule of one clause leaves no doubt.
    rule = parse_rule(record.rule) if record.rule else None
    return rule.term_names if rule and len(rule.clauses) == 1 else frozenset()


def _addressee(uow: UnitOfWork, record: PostRecord) -> Text:
    sender = Post.from_json(record.body).sender if record.body else sender_of(uow, record.sender_id)
    neutral = (words.CHANNEL if sender.is_channel else words.MEMBER).format(digits=str(sender.id)[-4:])
    return mention(sender.id, safe_name(uow, uow.wall(record.wall_id), sender) or neutral)
