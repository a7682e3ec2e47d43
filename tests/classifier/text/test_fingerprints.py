from hashlib import sha256

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from classifier.text.fingerprints import fingerprint, same_message
from classifier.text.stable_words import common_words

KEY = b"a key for tests"
ADVERT = (
    "Anna here! Earn 500 dollars daily with our crypto signals, "
    "join https://gains.example/ref/a1 before midnight"
)
RUSSIAN = "Набираю людей в команду, удалённый заработок от 300 долларов в неделю, пишите в личку"
CHINESE = "诚招兼职人员在家即可操作每天轻松赚取佣金有意者请私聊了解详情"


def matches(text, other, other_key=KEY):
    one, two = fingerprint(text, KEY), fingerprint(other, other_key)
    return bool(set(one.bands) & set(two.bands)) and same_message(one.signature, two.signature)


@pytest.mark.parametrize(
    ("text", "copy"),
    [
        (ADVERT, ADVERT.upper()),
        (ADVERT, ADVERT.replace("Anna", "Marco")),
        (ADVERT, ADVERT.replace("500", "7,250").replace("ref/a1", "x?y=2")),
        (ADVERT, "@bob_77 " + ADVERT.replace(" ", " 🔥")),
        (ADVERT, ADVERT.replace("crypto signals", "сryрtо s1gn\u200bals")),
        (ADVERT, ADVERT.replace("daily ", "") + " friends"),
        (RUSSIAN, RUSSIAN.replace("а", "a").replace("о", "o").upper()),
        (CHINESE, f"你好{CHINESE[1:]}💰"),
    ],
)
def test_a_lightly_changed_copy_matches(text, copy):
    assert matches(text, copy)


@pytest.mark.parametrize(
    "other",
    [
        RUSSIAN,
        "Anna lost 500 dollars with those crypto signals, so please warn everybody before midnight",
        f"Admins, somebody keeps sending this to my inbox and I suspect a scam, could you ban them? {ADVERT}",
    ],
)
def test_a_different_message_does_not(other):
    assert not matches(ADVERT, other)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "🔥" * 40,
        "buy crypto",
        "spam " * 50,
        "https://example.com/a/very/long/path/with/many/words",
        "Good morning everyone, have a wonderful day!",
        "Thank you very much for your help, I really appreciate it",
        "Happy birthday, I wish you all the best",
        "Всем привет, как у вас дела сегодня?",
    ],
)
def test_a_short_or_common_phrase_has_no_fingerprint(text):
    assert fingerprint(text, KEY) is None


def test_another_key_gives_an_unrelated_fingerprint():
    one, two = fingerprint(ADVERT, KEY), fingerprint(ADVERT, b"another" * 20)
    assert not set(one.bands) & set(two.bands)
    assert not same_message(one.signature, two.signature)


def test_a_signature_of_another_format_never_matches():
    signature = fingerprint(ADVERT, KEY).signature
    assert not same_message(signature, b"\x02" + signature[1:])
    assert not same_message(signature, signature[:-1])
    assert not same_message(b"", b"")


def test_stored_fingerprints_keep_their_values():
    """If this fails, every catalogue in use stops matching: add a format instead."""
    ones = [fingerprint(text, KEY) for text in (ADVERT, RUSSIAN.replace("о", "o"), CHINESE)]
    stored = repr([(one.signature, one.bands) for one in ones])
    assert sha256(stored.encode()).hexdigest()[:16] == "28691fe9d284783b"
    assert sha256(" ".join(sorted(common_words())).encode()).hexdigest()[:16] == "4ed5365ee25e9e21"


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.text(max_size=40))
def test_bands_fit_a_signed_64_bit_column(text):
    bands = fingerprint(f"{ADVERT} {text}", KEY).bands
    assert len(bands) == 12
    assert all(type(band) is int and -(2**63) <= band < 2**63 for band in bands)
