"""Answers to what rules ask, fetched when first needed."""

import math
from collections.abc import Callable, Hashable, Mapping
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

from classifier.disguises import contains_phrase
from moderation.core.post import Post
from moderation.core.slow_work import LookUps, scan
from moderation.core.unit_of_work import UnitOfWork
from moderation.judging.watch_mode import WatchedRecord, watched_record
from moderation.people import profiles, relations
from moderation.people.trust import trust_of
from moderation.pictures.facts import PictureFacts
from moderation.reports.reputation import Reputation
from moderation.services.facts import ServiceFacts
from moderation.spammers.bios import BioFacts
from moderation.spammers.copies import Copies
from moderation.spammers.impersonation import impersonated_by
from rules.evaluation.facts import Content, Counter, Imitated, Relation, Sender, UnknownPersonError
from rules.presets import DEFAULT_THRESHOLDS
from rules.terms.spammers import BIO_TERMS
from storage.queries.behaviour import Window, count_events, count_kept_posts
from storage.queries.door import count_joins
from storage.tables.people import Member, person_named
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall

_NOT_STORED = 2**62
# A phrase's length times a text's: some tens of milliseconds, for a text that is made to be slow.
_QUICK_SEARCH_STEPS = 200_000


class PostFacts:
    """Windows end at the message's own time, so a backlog never looks like a flood."""

    def __init__(
        self,
        uow: UnitOfWork,
        wall: Wall,
        member: Member,
        post: Post,
        record: PostRecord | None = None,
        *,
        may_wait: bool = False,
    ) -> None:
        """`record` is the post's own row or, for an album, its first part's; counts leave it out.

        With `may_wait`, the caller fetches a bio or a service's answer that is wanted, and then judges again.
        """
        self._may_wait = may_wait
        self._uow, self._wall, self._member, self._post = uow, wall, member, post
        self._post_id = record.id if record is not None else _NOT_STORED
        self._counts: dict[tuple[str, int, bool], int] = {}
        self._look_ups = LookUps((post.chat_id, post.message_id, post.sender.id))
        self._paths = relations.Paths(uow, wall, post.sender.id)
        self.picture = PictureFacts(uow, wall, post)
        self.copies_found = Copies(uow, wall, post)
        self._bio = BioFacts(uow, post.sender.id)
        self.services = ServiceFacts(uow, wall, post, may_wait)

    @property
    def content(self) -> Content:
        return self._post.content

    @property
    def sender(self) -> Sender:
        sender, tag = self._post.sender, self._post.sender_tag
        return replace(sender, name=f"{sender.name} {tag}") if tag else sender

    @cached_property
    def scores(self) -> Mapping[str, float]:
        return self._uow.grader.grade(self._uow.session, self._wall, self.content.text).scores

    def grade(self, class_name: str) -> float | None:
        return self.scores.get(class_name)

    def threshold(self, class_name: str) -> float:
        return float(self._wall.thresholds.get(class_name, DEFAULT_THRESHOLDS[class_name]))

    def has_phrase(self, text: str, phrase: str) -> bool:
        return scan(contains_phrase, text, phrase, is_long=len(phrase) * len(text) > _QUICK_SEARCH_STEPS)

    def scan(
        self, search: Callable[[Any, Any], bool], text: Hashable, wanted: Hashable, *, is_long: bool = False
    ) -> bool:
        return scan(search, text, wanted, is_long=is_long)

    def check_long_rule(self, source: str, check: Callable[[], bool | None]) -> bool | None:
        return self._look_ups.get(("rule", source), check)

    def trust(self) -> float:
        return self._trust

    def seconds_since_joining(self) -> float:
        if self._member.is_outsider or self._post.judged_on == "join":
            return 0
        if self._member.joined_at is None:
            return math.inf
        # The time of sending, not of editing: waiting a day and then editing a link in gains nothing.
        return max(0, self._post.sent_at - self._member.joined_at)

    def profile(self, attribute: str) -> str | None:
        return self._profile.get(attribute)

    def is_person(self, person: str) -> bool:
        if person.startswith("@"):
            return (self.sender.username or "").lower() == person[1:]
        return self.sender.id == (self._wall.owner_id if person == "owner" else int(person))

    def relation(self, person: str, edge_type: str | None) -> Relation | None:
        def search() -> Relation | None:
            start, paths = self._id_of(person), self._paths
            return paths.of_any_type(start) if edge_type is None else paths.of_type(start, edge_type)

        return self._look_ups.get(("path", person, edge_type), search)

    def count(self, counter: Counter, seconds: int, everywhere: bool) -> int:
        if counter == "judged":
            return self._count("accepted", seconds, everywhere) + self._count("blocked", seconds, everywhere)
        watched = self._watched if counter in ("blocked", "warnings", "bans") else None
        would_have = watched.count(counter, self._post.changed_at - seconds) if watched else 0
        return self._count(counter, seconds, everywhere) + would_have

    def joins(self, seconds: int) -> int:
        until = self._post.sent_at
        count = partial(count_joins, self._uow.session, self._wall, until - seconds, until, self._post_id)
        return self._look_ups.get(("joins", seconds), count)

    def evidence_is_spent(self) -> bool:
        if self._watched and self._watched.evidence_is_spent is not None:
            return self._watched.evidence_is_spent
        return self._member.evidence_is_spent

    def posts(self, most: int | None) -> int:
        window = Window(self.sender.id, self._wall.id, 0, self._post.sent_at, self._post_id)
        found = self._look_ups.get(
            ("posts", most), partial(count_kept_posts, self._uow.session, window, most)
        )
        # The regular whom `/rule test` makes up has no messages, but each good day took one.
        return found if self.sender.id else self._member.good_days

    def is_disguised(self) -> bool:
        return self._uow.grader.is_disguised(self.content.text)

    def copies(self, seconds: int) -> int:
        return self._look_ups.get(("copies", seconds), partial(self.copies_found.senders, seconds))

    def bio(self) -> str | None:
        return self._bio.text()

    @property
    def wants_bio(self) -> bool:
        """Whether a rule has asked for the bio, and it has not been fetched."""
        return self._bio.is_wanted

    def spam_grade_of(self, text: str) -> float | None:
        # Lessons are about messages, and must not turn on a name that shares a word with one.
        return self._uow.grader.untaught(self._wall, text).scores.get("spam") if text else 0

    def impersonated(self) -> Imitated | None:
        return impersonated_by(self._uow, self._wall, self._post.sender, self._post.sender_tag)

    def is_listed_spammer(self) -> bool | None:
        return self.services.is_listed()

    def is_doubtful(self, class_name: str) -> bool:
        return self.services.is_doubtful(self.grade(class_name))

    def opinion(self, class_name: str) -> float | None:
        return self.services.opinion(class_name)

    def is_awaited(self, term_name: str) -> bool:
        if term_name in BIO_TERMS:
            return self._may_wait and self.wants_bio
        return term_name in self.services.wanted

    def is_reported(self) -> bool:
        return self._reputation.is_catalogued

    def is_contested(self) -> bool:
        return self._reputation.is_contested

    def reports(self) -> int:
        return self._reputation.reports

    def picture_grade(self, label: str) -> float | None:
        return self.picture.grade(label)

    @cached_property
    def _watched(self) -> WatchedRecord | None:
        if not self._wall.is_watching:
            return None
        return watched_record(self._uow, self._wall, self.sender.id, self._post_id)

    @cached_property
    def _trust(self) -> float:
        return trust_of(self._uow, self._member, self._post.changed_at, self._post_id)

    @cached_property
    def _profile(self) -> Mapping[str, str]:
        return profiles.profile_on(self._uow, self._wall, self.sender.id)

    @cached_property
    def _reputation(self) -> Reputation:
        return Reputation(self._uow, self._wall, self._post)

    def _id_of(self, person: str) -> int:
        if person == "owner":
            found = self._wall.owner_id
        elif person.startswith("@"):
            named = person_named(self._uow.session, person)
            found = named.id if named else None
        else:
            found = int(person)
        if found is None:
            raise UnknownPersonError(person)
        return found

    def _count(self, counter: str, seconds: int, everywhere: bool) -> int:
        key = (counter, seconds, everywhere)
        if key not in self._counts:
            # An edit is no new message, but it can be a new offence.
            until = self._post.sent_at if counter in ("messages", "repeats") else self._post.changed_at
            window = Window(
                self.sender.id,
                self._wall.id,
                until - seconds,
                until,
                self._post_id,
                everywhere,
                self._uow.policy.counted_chats,
                self._post.repeat_key if counter == "repeats" else None,
            )
            self._counts[key] = self._look_ups.get(
                key, partial(count_events, self._uow.session, counter, window)
            )
        return self._counts[key]
