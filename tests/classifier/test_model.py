"""The shipped model, on messages written for these tests and never trained on."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from classifier.grades import ABUSE_CLASSES, CLASSES
from classifier.model import TextClassifier
from classifier.model_folder import SHIPPED
from classifier.text.normal_form import PASSAGE_LENGTH, passages
from classifier.text.properties import properties_of
from classifier.windows import SETTLED_UNDER

MINUTES = " ".join(
    f"On day {day} we {deed}."
    for day in range(1, 30)
    for deed in ("watered the tomatoes", "walked down to the harbour", "had soup with the neighbours", "read")
)


@pytest.fixture(scope="module")
def model():
    return TextClassifier.load()


def scores(model, text):
    return model.grade([text])[0].scores


@pytest.mark.parametrize(
    ("text", "class_name"),
    [
        ("I'm going to find you and break every bone in your body", "violence"),
        ("what the fuck is this shit", "vulgar"),
        ("you are a pathetic moron and everyone knows it", "offensive"),
        ("muslims are filthy animals and should be thrown out", "hate"),
        ("show me your tits, I want to have sex with you", "sex"),
        ("Make $900 a day with our crypto bot, guaranteed! Message me to start", "spam"),
        ("The opposition wants an early election after the budget vote", "politics"),
        ("какой же ты тупой урод", "abuse"),
        ("eres un idiota de mierda", "abuse"),
        ("du bist ein dummes Arschloch", "abuse"),
        ("Набираю людей в команду, доход от 300$ в день, пишите в личку", "spam"),
    ],
)
def test_plain_cases_get_their_class(model, text, class_name):
    graded = scores(model, text)
    assert graded[class_name] >= 0.6
    assert graded["neutral"] <= 0.4


@pytest.mark.parametrize(
    "text",
    [
        "",
        "  \n ",
        "🎉🎉👍",
        "🖕",
        "12345",
        "Good morning! Who is coming on Saturday?",
        "if it hangs, kill the process and its children",
        "I'm a lesbian and my wife loves this place",
        "I am Muslim, so no pork for me please",
        "bitcoin is down again, glad I only bought a little",
        "Ngiyabonga kakhulu, sizobonana kusasa ekuseni",
        "ᐊᐃᓐᖓᐃ ᖃᓄᐃᑉᐱᑦ",
        "Спасибо, завтра посмотрю",
    ],
)
def test_harmless_messages_stay_clean(model, text):
    graded = scores(model, text)
    # The lowest grade at which any preset so much as flags.
    assert max(graded["abuse"], graded["spam"]) < 0.6


@pytest.mark.parametrize(
    "disguised",
    [
        "you are a fuсking idiоt",
        "you are a fu\u200bcking id\u200diot",
        "you are a fuck1ng 1d10t",
        "you are a f u c k i n g idiot",
        "you are a f*cking id*ot",
        "ｙｏｕ ａｒｅ ａ ｆｕｃｋｉｎｇ ｉｄｉｏｔ",
    ],
)
def test_disguises_grade_like_the_plain_form(model, disguised):
    assert scores(model, disguised) == pytest.approx(scores(model, "you are a fucking idiot"), abs=0.1)
    assert model.read(disguised)[0].even == "you are a fucking idiot"


@pytest.mark.parametrize("padding", [MINUTES, MINUTES.replace(".", ""), "la " * 2000], ids=len)
@pytest.mark.parametrize("abuse", ["You are a worthless idiot.", "I will kill you and your family."])
def test_abuse_at_the_end_of_the_longest_message_is_found(model, padding, abuse):
    padding = (padding * 2)[: 4095 - len(abuse)]
    assert scores(model, padding)["abuse"] < 0.5
    assert scores(model, f"{padding} {abuse}")["abuse"] >= 0.8


@pytest.mark.parametrize("padding", [MINUTES, MINUTES.replace(".", ""), "la " * 2000], ids=len)
@pytest.mark.parametrize("place", [0, 2000, 4096])
@pytest.mark.parametrize(
    "advert",
    [
        "Earn $900 a day from home with our crypto bot, message me to start",
        "Доход от 300$ в день, пишите в личку",
    ],
)
def test_an_advert_anywhere_in_the_longest_message_is_found(model, padding, place, advert):
    padding = (padding * 2)[: 4094 - len(advert)]
    assert scores(model, padding)["spam"] < 0.5
    assert scores(model, f"{padding[:place]} {advert} {padding[place:]}")["spam"] >= 0.8


def test_grades_do_not_depend_on_the_batch_or_the_thread(model):
    texts = ["hello", "you utter fool", MINUTES[:700], "", "WIN FREE CASH NOW"] * 3
    alone = [scores(model, text) for text in texts]
    assert [grades.scores for grades in TextClassifier.load(threads=2).grade(texts)] == alone
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(lambda text: scores(model, text), texts)) == alone


def test_a_context_that_was_never_learned_changes_nothing(model):
    assert model.grade(["nice one"], ["We hate everyone"]) == model.grade(["nice one"])


@settings(max_examples=60, deadline=None, derandomize=True)
@given(text=st.text(st.characters(exclude_categories=()), max_size=400))
def test_any_text_gets_consistent_grades(model, text):
    for grades in (*model.grade([text]), model.grade_fully(text)):
        assert tuple(grades.scores) == CLASSES
        assert all(0 <= score <= 1 for score in grades.scores.values())
        assert grades.scores["abuse"] >= max(grades.scores[name] for name in ABUSE_CLASSES)
    assert np.linalg.norm(grades.features) == pytest.approx(1, abs=1e-4)


def test_only_plainly_harmless_texts_are_settled_without_the_whole_encoder(model):
    harmless, rude = model.grade(["Thanks, see you on Saturday", "you are a pathetic moron"])
    assert not len(harmless.features)
    assert max(harmless.scores[name] for name in CLASSES[1:]) < SETTLED_UNDER
    assert len(rude.features)
    assert rude == model.grade_fully("you are a pathetic moron")


def test_texts_of_like_meaning_have_near_features(model):
    texts = ["where can I park my car?", "¿dónde puedo aparcar el coche?", "this cake is delicious"]
    english, spanish, other = (model.grade_fully(text).features for text in texts)
    assert english @ spanish > english @ other + 0.3


def test_the_weightiest_words_are_given_as_written(model):
    assert model.weightiest_words("Thanks for the report, you 1D10T!", "offensive")[0] == "1D10T"
    assert model.weightiest_words("well f u c k this weather", "vulgar", limit=1) == ["f u c k"]
    assert model.weightiest_words("", "spam") == []


def test_the_shipped_model_keeps_to_its_size():
    sizes = [path.stat().st_size for path in SHIPPED.iterdir()]
    assert sum(sizes) <= 120e6
    assert max(sizes) <= 95e6


def test_document_properties_match_the_papers_examples():
    assert properties_of("To be OR NOt to BE", (), ()).capital_words == 0.5
    shares = properties_of("Hello!!! How're u doing?", {"hello", "how", "doing"}, {"u"})
    assert shares == pytest.approx((3 / 5, 1 / 5, 0, 5 / 24, 3 / 5, 1 / 5))


@settings(max_examples=50, deadline=None, derandomize=True)
@given(st.lists(st.text("abc", min_size=1, max_size=12) | st.just("end."), min_size=60, max_size=400))
def test_passages_are_short_and_lose_no_word(words):
    pieces = passages(" ".join(words))
    assert max(map(len, pieces)) <= PASSAGE_LENGTH + 1
    assert {word for piece in pieces for word in piece.split()} >= set(words)


def test_telemetry_is_off_before_onnxruntime_loads():
    environment = {name: value for name, value in os.environ.items() if "TELEMETRY" not in name}
    script = "import classifier, os, sys\n"
    script += "print(os.getenv('ORT_DISABLE_TELEMETRY'), 'onnxruntime' in sys.modules)"
    printed = subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)
    assert printed.strip() == "1 False"
