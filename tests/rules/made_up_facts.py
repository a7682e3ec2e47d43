"""Facts that a test states outright, and a record of which ones the rules asked for."""

import math
import re
from dataclasses import dataclass, field

from rules.evaluation.facts import Content, Sender, UnknownPersonError
from rules.evaluation.verdict import decide
from rules.language.parser import parse_rule


@dataclass
class MadeUpFacts:
    content: Content = field(default_factory=Content)
    sender: Sender = field(default_factory=lambda: Sender(7, "Ann", "ann"))
    grades: dict = field(default_factory=dict)
    thresholds: dict = field(default_factory=dict)
    trusted: float = 0.1
    joined: float = math.inf
    attributes: dict = field(default_factory=dict)
    relations: dict = field(default_factory=dict)
    counts: dict = field(default_factory=dict)
    spent: bool = False
    earlier_posts: int = 0
    disguised: bool = False
    copiers: int = 1
    about: str | None = ""
    spam_grades: dict = field(default_factory=dict)
    imitated: str | None = None
    awaited: tuple = ()
    reported: bool = False
    contested: bool = False
    reporters: int = 0
    pictures: dict = field(default_factory=dict)
    listed: bool | None = False
    opinions: dict = field(default_factory=dict)
    asked: list = field(default_factory=list)

    def grade(self, class_name):
        return self.grades.get(class_name, 0.0)

    def threshold(self, class_name):
        return self.thresholds.get(class_name, 0.8)

    def has_phrase(self, text, phrase):
        return bool(re.search(rf"(?<!\w){re.escape(phrase)}(?!\w)", text.lower()))

    def scan(self, search, text, wanted, *, is_long=False):
        return search(text, wanted)

    def check_long_rule(self, source, check):
        return check()

    def trust(self):
        self.asked.append("trust")
        return self.trusted

    def seconds_since_joining(self):
        return self.joined

    def profile(self, attribute):
        return self.attributes.get(attribute)

    def is_person(self, person):
        return person in (f"@{self.sender.username}", str(self.sender.id))

    def relation(self, person, edge_type):
        self.asked.append("relation")
        if person == "@nobody":
            raise UnknownPersonError(person)
        paths = self.relations.items()
        return next(
            (path for (start, kind), path in paths if start == person and edge_type in (kind, None)), None
        )

    def count(self, counter, seconds, everywhere):
        self.asked.append((counter, seconds, everywhere))
        return self.counts.get(counter, 0)

    def joins(self, seconds):
        return self.count("joins", seconds, False)

    def evidence_is_spent(self):
        return self.spent

    def posts(self, most):
        return self.earlier_posts if most is None else min(self.earlier_posts, most)

    def is_disguised(self):
        return self.disguised

    def copies(self, seconds):
        return self.copiers

    def bio(self):
        self.asked.append("bio")
        return self.about

    def spam_grade_of(self, text):
        return self.spam_grades.get(text, 0.0)

    def impersonated(self):
        return self.imitated

    def is_awaited(self, term_name):
        return term_name in self.awaited

    def is_reported(self):
        return self.reported

    def is_contested(self):
        return self.contested

    def reports(self):
        return self.reporters

    def is_listed_spammer(self):
        self.asked.append("list")
        return self.listed

    def is_doubtful(self, class_name):
        return 0.3 <= (self.grade(class_name) or 0) <= 0.95

    def opinion(self, class_name):
        self.asked.append("opinion")
        return self.opinions.get(class_name)

    def picture_grade(self, label):
        self.asked.append("picture")
        return self.pictures.get(label, 0.0)


def judge(*rules, pictures_pending=False, **facts):
    return decide(
        [parse_rule(rule) for rule in rules], MadeUpFacts(**facts), pictures_pending=pictures_pending
    )


def truth(condition, **facts):
    """True, False, or None for undecided."""
    matches = judge(f"block if {condition}", **facts).matches
    return (None if matches[0].undecided else True) if matches else False
