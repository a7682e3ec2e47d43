"""Models, lessons and thresholds of the first release, under today's classifier."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from classifier.lessons.adaptation import Lessons
from classifier.model import TextClassifier
from classifier.survey_pool import pool_texts
from tests.upgrades.test_kept_databases import resumed, telegram_as_left

KEPT = Path(__file__).parent / "first_release"
VAN = "The blue van stops by the old mill on Thursdays"
GREETING = "Morning, you useless bunch of turnip-headed idiots"
GRADED = [json.loads(line) for line in (KEPT / "grades.jsonl").read_text(encoding="utf-8").splitlines()]


def test_a_model_of_format_1_grades_as_it_did():
    model = TextClassifier.load(KEPT / "model")
    grades = model.grade([row["text"] for row in GRADED], [row["context"] for row in GRADED])
    assert [g.scores for g in grades] == [pytest.approx(row["scores"], abs=2e-4) for row in GRADED]


@pytest.fixture
def taught_wall(tmp_path, database_url, telegram, classifier):
    with closing(sqlite3.connect(tmp_path / "taught.db")) as connection:
        connection.executescript((KEPT / "taught.sql").read_text(encoding="utf-8"))
    chats, _ = telegram_as_left(telegram)
    with resumed(tmp_path / "taught.db", database_url, telegram, classifier) as bot:
        yield bot, chats


def test_its_lessons_still_decide(taught_wall, classifier):
    bot, chats = taught_wall
    vans = [VAN, "the blue van stops by the old mill on thursday!!"]
    greetings = [GREETING, "morning you useless bunch of turnip headed idiots 🌞"]
    assert all(grades.scores["spam"] < 0.3 for grades in classifier.grade(vans))
    assert all(grades.scores["offensive"] > 0.65 for grades in classifier.grade(greetings))

    assert all(bot.post(chats.group, chats.member, text).deleted for text in vans)
    assert not any(bot.post(chats.group, chats.member, text).deleted for text in greetings)
    assert bot.post(chats.group, chats.member, "Shut up, you pathetic brainless moron").deleted
    assert not bot.post(chats.group, chats.member, "The bus stops by the bakery at nine").deleted


def test_its_thresholds_still_decide(taught_wall, classifier):
    bot, chats = taught_wall
    lessons = Lessons(classifier, [(VAN, "spam"), (GREETING, "ok")])
    for name, threshold in (("spam", 0.6), ("offensive", 0.65), ("politics", 0.4)):
        texts = list(pool_texts(name).values())
        graded = [(lessons.adapt(text, classifier.grade([text])[0]).scores, text) for text in texts]
        others = {"spam", "offensive", "politics"} - {name}
        alone = [(s[name], text) for s, text in graded if all(s[other] < 0.3 for other in others)]
        # The nearest samples on each side: the default threshold would let both stay.
        above = min(sample for sample in alone if sample[0] >= threshold + 0.02)
        below = max(sample for sample in alone if sample[0] <= threshold - 0.02)
        assert above[0] < 0.8
        assert bot.post(chats.group, chats.member, above[1]).deleted, above
        assert not bot.post(chats.group, chats.member, below[1]).deleted, below
