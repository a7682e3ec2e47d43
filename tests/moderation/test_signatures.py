import pytest

from moderation.core.post import Post
from moderation.spammers.copies import signature_of
from rules.evaluation.facts import Content, Sender


def signature(text, *links, kind="", media_id=None):
    return signature_of(Post(1, 1, Sender(1), Content(text, links, frozenset({kind})), 0, media_id=media_id))


@pytest.mark.parametrize(
    "text",
    [
        "",
        "+1",
        "👍👍👍",
        "I have the same problem",
        "Thank you so much for sharing this, very helpful",
        "Happy birthday @rose! Many happy returns of the day",
        "Merry Christmas and a happy new year to you all",
        "So sorry for your loss, my deepest condolences to your family",
        "С днём рождения, Марина! Желаю счастья, здоровья и любви!",
        "Feliz cumpleaños, que cumplas muchos más",
        "Herzlichen Glückwunsch zum Geburtstag, alles Gute!",
        "祝你生日快乐",
        "新年快乐，万事如意",
    ],
)
def test_everyday_phrases_have_no_copies(text):
    assert not signature(text)


@pytest.mark.parametrize(
    "text",
    [
        "Thanks to Mrs Harlow I withdrew my forex profit within hours",
        "Who wants to make some money with me today",
        "Нужны люди на удалённую подработку, пишите в лс",
    ],
)
def test_an_advert_has_however_plain_or_polite(text):
    assert signature(text)


def test_a_link_is_no_pleasantry():
    assert signature("thanks", "https://t.me/a") != signature("thanks", "https://t.me/b")


def test_photos_are_compared_and_stickers_are_not():
    assert signature("", kind="photo", media_id="a") != signature("", kind="photo", media_id="b")
    assert not signature("", kind="sticker", media_id="a")
