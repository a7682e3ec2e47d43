"""Whether a name imitates an admin's or the group's. Namesakes are common, so a first name is not enough."""

import unicodedata
from functools import lru_cache

import regex

from classifier.disguises import plain_form
from classifier.disguises.lookalikes import is_mixed
from classifier.text.stable_words import skeleton
from moderation.core.unit_of_work import UnitOfWork
from rules.evaluation.facts import Imitated, Sender
from storage.tables.people import admin_names
from storage.tables.walls import Wall

_WORD = regex.compile(r"[\p{L}\p{N}][\p{L}\p{M}\p{N}]*")
_UNSEEN = regex.compile(r"\p{DI}|(?<=[\p{Latin}\p{Cyrillic}\p{Greek}])\p{M}+")
_ALIKE = str.maketrans("l10", "iio")
# "R0se", "AIex", or an invisible character between two letters.
_ODD_LETTER = regex.compile(r"\p{L}[01]+\p{Ll}|\p{L}I\p{Ll}|\p{Ll}I|\p{LC}\p{DI}+\p{LC}")
# One word that is nobody's first name: "CryptoWhale", "dev_null", or a whole Chinese or Korean name.
_COINED = regex.compile(r"\p{L}{3,}\p{Ll}\p{Lu}\p{L}{3,}|\p{L}{2,}_\p{L}{2,}|[\p{Han}\p{Hangul}]{3,}")
# In a shorter @name, one letter's difference makes another real name: @alla and @alia.
_SHORTEST_TELLING_USERNAME = 7
_TITLES = """
    admin admins administrator moderator mod owner support official team staff help helpdesk desk service
    customer manager bot админ администратор администрация модератор поддержка техподдержка адмін підтримка
    soporte suporte supporto oficial administrador amministratore destek yönetici resmi ادمین مدیر پشتیبانی
    الدعم مشرف 管理员 客服 官方
"""


def impersonated_by(uow: UnitOfWork, wall: Wall, sender: Sender, tag: str = "") -> Imitated | None:
    names = {sender.name, f"{sender.name} {tag}".strip()}
    for admin_id, name, username in admin_names(uow.session, wall):
        admin = Sender(admin_id, name, username)
        if admin_id != sender.id and any(imitates(own, sender.username, admin) for own in names):
            return "admin"
    # A personal wall's title is its owner's name.
    if not wall.is_personal and any(imitates_title(own, wall.title) for own in names):
        return "group"
    return None


def imitates(name: str, username: str | None, admin: Sender) -> bool:
    has_same_name = _is_same(name, admin.name)
    if has_same_name and (_is_distinctive(admin.name) or _is_forged(name, admin.name)):
        return True
    if _adds_a_title(name, admin.name):
        return True
    if admin.username is None:
        return False
    own, theirs = (username or "").lower(), admin.username.lower()
    if _adds_a_title(own, theirs) or (name.startswith("@") and _is_same(name, theirs)):
        return True
    is_respelt = own.replace("_", "") != theirs.replace("_", "") and len(theirs) >= _SHORTEST_TELLING_USERNAME
    return _is_same(own, theirs) and (has_same_name or is_respelt)


def imitates_title(name: str, title: str) -> bool:
    return _is_same(name, title) or _adds_a_title(name, title)


@lru_cache(maxsize=4096)
def _words(name: str) -> tuple[str, ...]:
    """As they look at a glance."""
    bare = _UNSEEN.sub("", unicodedata.normalize("NFKD", plain_form(name)))
    return tuple(word.replace("rn", "m") for word in _WORD.findall(skeleton(bare).translate(_ALIKE)))


@lru_cache(maxsize=1)
def _titles() -> frozenset[str]:
    return frozenset(word for title in _TITLES.split() for word in _words(title))


def _is_same(name: str, other: str) -> bool:
    return bool(_words(name)) and "".join(_words(name)) == "".join(_words(other))


def _untitled(name: str) -> str:
    return "".join(word for word in _words(name) if word not in _titles())


def _has_title(name: str) -> bool:
    return not _titles().isdisjoint(_words(name))


def _adds_a_title(name: str, other: str) -> bool:
    """As in "Rose | Support", where "Rose" alone would be a namesake."""
    return _has_title(name) and bool(_untitled(name)) and _untitled(name) == _untitled(other)


def _is_distinctive(name: str) -> bool:
    """An initial is no surname, and "Jean-Luc" is one name."""
    parts = [part for part in name.split() if len("".join(_words(part))) > 1]
    return len(parts) > 1 or _has_title(name) or _COINED.search(name) is not None


def _is_forged(name: str, original: str) -> bool:
    return name != original and (any(map(is_mixed, _WORD.findall(name))) or bool(_ODD_LETTER.search(name)))
