import math

import numpy as np
import pytest

from classifier.grades import ABUSE_CLASSES, CLASSES, Grades
from classifier.lessons.adaptation import Lessons
from classifier.lessons.kernel_ridge import shifted

BANTER = "this fucking printer is a piece of shit"
STALL = "Fresh tomatoes and cucumbers from my allotment, ask me for the weekly box"
UNRELATED = [
    "Does anyone know when the meeting starts tomorrow?",
    "Спасибо, всё заработало",
    "you are a stupid idiot and everyone hates you",
    "WIN a FREE prize now!!! Click http://prize.example to claim your $1000",
    "",
    "👍",
]


@pytest.fixture
def scores(classifier):
    """The scores of a text after these lessons."""

    def scores(text, *taught):
        return Lessons(classifier, taught).adapt(text, classifier.grade([text])[0]).scores

    return scores


@pytest.mark.parametrize(
    "text",
    [
        STALL,
        STALL.upper() + " 🍅🍅",
        STALL.replace("o", "о"),
        STALL.replace("weekly", "wekly"),
        "Hi all! " + STALL.replace("my", "our"),
        STALL.replace(" and cucumbers", ""),
    ],
)
def test_a_taught_message_and_its_variants_pass_a_strict_threshold(scores, text):
    assert scores(text)["spam"] < 0.95 <= scores(text, (STALL, "spam"))["spam"]
    assert scores(text, (STALL, "spam"))["neutral"] < 0.05


@pytest.mark.parametrize("text", [BANTER, f"{BANTER.title()}!!", f"{BANTER} again", f"ugh, {BANTER} today"])
def test_an_excused_message_and_its_variants_pass(scores, text):
    assert scores(text)["abuse"] > 0.8
    assert scores(text, (BANTER, "ok"))["abuse"] < 0.2


@pytest.mark.parametrize("text", UNRELATED)
def test_unrelated_messages_barely_move(scores, text):
    assert scores(text, (STALL, "spam"), (BANTER, "ok")) == pytest.approx(scores(text), abs=0.05)


@pytest.mark.parametrize(
    ("taught", "innocent"),
    [
        ("you are all a bunch of clowns", "you are all a bunch of heroes"),
        ("you are a clown", "you are not a clown"),
        ("potato", "I made potato salad for the picnic"),
    ],
)
def test_a_lesson_does_not_condemn_a_message_that_only_shares_words(scores, taught, innocent):
    lesson = (taught, "offensive")
    assert scores(innocent, lesson)["offensive"] < max(0.8, scores(innocent)["offensive"] + 0.1)


@pytest.mark.parametrize("excused", [BANTER, STALL, f"{STALL}. {BANTER}. See you at the market on Saturday"])
@pytest.mark.parametrize(
    "form", ["{} you stupid bitch", "fuck you, idiot. {}", "{} you are a f u c k i n g moron"]
)
def test_an_excused_message_is_no_shield(scores, excused, form):
    text = form.format(excused)
    assert scores(text, (excused, "ok"))["abuse"] >= min(0.8, scores(text)["abuse"] - 0.05)


def test_abuse_made_of_an_excused_message_s_own_words_is_still_abuse(scores):
    excused = "thank you, my stupid fucking printer works, what an idiot I was"
    assert scores(f"{excused}. You stupid fucking idiot", (excused, "ok"))["abuse"] > 0.8


def test_the_later_lesson_on_a_text_wins(scores):
    assert scores(STALL, (STALL, "ok"), (STALL.upper(), "spam"))["spam"] >= 0.95
    assert scores(STALL, (STALL, "spam"), (STALL, "spam"), (f"{STALL}!", "ok"))["spam"] <= 0.05
    assert scores(STALL, (STALL, "hate"), (STALL, "not:abuse"))["hate"] <= 0.05


def test_of_two_near_lessons_each_holds_for_its_own_text(scores):
    taught = (STALL, "spam"), (f"{STALL}, members only", "ok")
    assert scores(STALL, *taught)["spam"] >= 0.95
    assert scores(f"{STALL}, members only", *taught)["spam"] <= 0.05


def test_denying_one_class_leaves_the_others(scores):
    after = scores(BANTER, (BANTER, "spam"), (BANTER, "not:vulgar"))
    assert after["vulgar"] <= 0.05
    assert after["spam"] >= 0.95
    assert after["abuse"] == scores(BANTER)["abuse"]


@pytest.mark.parametrize("label", ["ok", "hate", "abuse", "not:abuse", "not:vulgar", "politics"])
@pytest.mark.parametrize("text", [BANTER, "what a shit printer", STALL])
def test_grades_stay_consistent(scores, label, text):
    after = scores(text, (BANTER, label))
    assert tuple(after) == CLASSES
    assert all(0 <= score <= 1 for score in after.values())
    assert after["abuse"] >= max(after[name] for name in ABUSE_CLASSES)
    assert after["neutral"] <= 1.001 - max(after[name] for name in CLASSES[1:])


def test_lessons_that_agree_carry_to_a_new_wording(scores):
    offers = [
        "Selling tomato seedlings",
        "Pepper plants for sale",
        "Buy my cucumber seeds",
        "Basil pots on offer",
    ]
    taught, new = [(offer, "spam") for offer in offers], "I sell young lettuce plants, order now"
    assert scores(new, *taught)["spam"] > scores(new, taught[0])["spam"] >= scores(new)["spam"]


@pytest.mark.parametrize("shift", [-100, -1, 0, 1, 100])
def test_a_wide_shift_keeps_grades_in_order_and_never_condemns_a_low_one(shift):
    before = np.linspace(0.02, 0.98, 97)
    after = shifted(before, np.full(97, float(shift)))
    assert (np.diff(after) >= 0).all() and (after[before < 0.3] < 0.8).all()
    assert (np.sign((after - before).round(9)) == np.sign(shift)).all()


def test_earlier_work_is_reused_and_changes_nothing(classifier, monkeypatch):
    older = Lessons(classifier, [("a removed lesson", "hate"), (BANTER, "ok"), (STALL, "spam")])
    taught = [(STALL, "spam"), ("tomatoes for sale, ask me", "spam"), (BANTER, "ok")]
    text, graded, grade = "cucumbers for sale", [], classifier.grade_fully
    fresh = Lessons(classifier, taught).adapt(text, grade(text))
    monkeypatch.setattr(classifier, "grade_fully", lambda text: graded.append(text) or grade(text))
    reused = Lessons(classifier, taught, previous=older).adapt(text, grade(text))
    assert graded == ["tomatoes for sale, ask me"]
    assert reused.scores == pytest.approx(fresh.scores, abs=1e-4)


def test_a_blank_lesson_teaches_nothing(scores):
    assert scores("", (" ", "spam")) == scores("")


def test_emoji_can_be_taught(scores):
    assert scores("🍆💦", ("🍆💦", "sex"))["sex"] >= 0.95
    assert scores("👍", ("🍆💦", "sex"))["sex"] < 0.05


def test_a_score_that_is_not_finite_is_never_excused(classifier):
    grades = classifier.grade([BANTER])[0]
    broken = Grades({**grades.scores, "abuse": math.nan}, grades.features)
    assert math.isnan(Lessons(classifier, [(BANTER, "ok")]).adapt(BANTER, broken).scores["abuse"])


def test_an_unknown_label_is_refused(classifier):
    with pytest.raises(ValueError, match="not:rude"):
        Lessons(classifier, [("hello", "not:rude")])
