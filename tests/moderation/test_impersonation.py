import pytest

from moderation.spammers.impersonation import imitates, imitates_title
from rules.evaluation.facts import Sender


@pytest.mark.parametrize(
    ("name", "admin"),
    [
        ("Rose Miller", "Rose Miller"),
        ("rose miller ✅", "Rose Miller"),
        ("R0se MiIIer", "Rose Miller"),
        ("Rosé Mil\u200bler", "Rose Miller"),
        ("𝐑𝐨𝐬𝐞 𝐌𝐢𝐥𝐥𝐞𝐫", "Rose Miller"),
        ("Torn Baker", "Tom Baker"),
        ("Ивaн Пeтpoв", "Иван Петров"),
        ("Аnna", "Anna"),
        ("AIex", "Alex"),
        ("Anna | Support", "Anna"),
        ("Анна (админ)", "Анна"),
        ("CryptoWhale", "CryptoWhale"),
        ("王小明", "王小明"),
    ],
)
def test_imitations(name, admin):
    assert imitates(name, None, Sender(1, admin))


@pytest.mark.parametrize(
    ("name", "admin"),
    [
        ("Anna", "Anna"),
        ("ANNA", "Anna"),
        ("𝓐𝓷𝓷𝓪 🌸", "Anna 🌸"),
        ("Anna K.", "Anna K"),
        ("Anna", "Anna Berg"),
        ("Anna", "Anna (admin)"),
        ("Anna Berg", "Anna"),
        ("Anna Borg", "Anna Berg"),
        ("Alia", "Alla"),
        ("Тома", "Toma"),
        ("Jean-Luc", "Jean-Luc"),
        ("McKenzie", "McKenzie"),
        ("Support", "Admin"),
        ("🌸", "🌵"),
        ("", ""),
    ],
)
def test_namesakes(name, admin):
    assert not imitates(name, None, Sender(1, admin))


@pytest.mark.parametrize(
    ("name", "username", "is_imitation"),
    [
        ("Sam", "rose_miIler", True),
        ("Sam", "rose_miller_support", True),
        ("Rose", "rose_miller_", True),
        ("@rose_miller", None, True),
        ("Sam", "rosemiller", False),
        ("Rose", "rose_miller92", False),
    ],
)
def test_usernames(name, username, is_imitation):
    assert imitates(name, username, Sender(1, "Rose", "rose_miller")) == is_imitation


def test_titles():
    assert imitates_title("Chess Club", "♟ Chess Club") and imitates_title("Chess Club Admin", "Chess Club")
    assert not imitates_title("Chess", "Chess Club") and not imitates_title("Chess Club fan", "Chess Club")
