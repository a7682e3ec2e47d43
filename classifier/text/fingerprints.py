"""A keyed MinHash of a message, by which its lightly changed copies are recognised.

Signatures and bands are stored, so they depend on nothing but BLAKE2 and integer arithmetic.
datasketch and rensa have each changed their hash values between releases, which is why neither is used.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from hashlib import blake2b, sha256, shake_128
from itertools import compress, pairwise

import numpy as np
from numpy.typing import NDArray

from classifier.text.stable_words import common_words, words_of

_FORMAT = b"\x01"  # the first byte of a signature; signatures of different formats never match
_HASHES = 256
_BANDS, _HASHES_PER_BAND = 12, 3
_LEAST_OVERLAP = 0.6
_CHANCE_AGREEMENT = 1 / 16  # a signature keeps four bits of each minimum

_FEWEST_WORDS = 6
_FEWEST_UNCOMMON_WORDS = 2
_LONGEST_STOCK_PHRASE = 12


@dataclass(frozen=True)
class Fingerprint:
    """Look candidates up by any of `bands`, then confirm each with `same_message`."""

    signature: bytes
    bands: tuple[int, ...]


def fingerprint(text: str, key: bytes) -> Fingerprint | None:
    """None for a short or common phrase, which many people could write independently."""
    words = words_of(text)
    distinct = set(words)
    uncommon = distinct - common_words()
    is_stock_phrase = len(distinct) <= _LONGEST_STOCK_PHRASE and len(uncommon) < _FEWEST_UNCOMMON_WORDS
    if len(distinct) < _FEWEST_WORDS or is_stock_phrase:
        return None
    hasher, multipliers = _keyed(key)
    features = np.frombuffer(b"".join(_digest(hasher, f.encode()) for f in _features(words, uncommon)), "<u8")
    # Multiplying by an odd number permutes the 64-bit integers.
    minima = (features[:, None] * multipliers).min(axis=0).astype("<u8")
    nibbles = (minima >> np.uint64(32)).astype(np.uint8) & 15
    rows = minima[: _BANDS * _HASHES_PER_BAND].reshape(_BANDS, _HASHES_PER_BAND)
    return Fingerprint(
        signature=_FORMAT + (nibbles[::2] << 4 | nibbles[1::2]).tobytes(),
        bands=tuple(np.bitwise_xor.reduce(rows * multipliers[-_HASHES_PER_BAND:], 1).view(np.int64).tolist()),
    )


def same_message(signature_a: bytes, signature_b: bytes) -> bool:
    """Whether two signatures made with one key come from the same message, give or take small changes."""
    return bool(like_among(signature_a, [signature_b]))


def like_among(signature: bytes, others: Iterable[bytes]) -> list[bytes]:
    """Those of `others` that come from the same message."""
    comparable = list(filter(_is_comparable, others)) if _is_comparable(signature) else []
    if not comparable:
        return []
    rows = np.frombuffer(b"".join(comparable), np.uint8).reshape(len(comparable), -1)
    difference = (rows ^ np.frombuffer(signature, np.uint8))[:, 1:]
    agreement = ((difference < 16).sum(1) + (difference & 15 == 0).sum(1)) / _HASHES
    is_alike = (agreement - _CHANCE_AGREEMENT) / (1 - _CHANCE_AGREEMENT) >= _LEAST_OVERLAP
    return list(compress(comparable, is_alike.tolist()))


def _is_comparable(signature: bytes) -> bool:
    return len(signature) == 1 + _HASHES // 2 and signature[:1] == _FORMAT


def _features(words: list[str], uncommon: set[str]) -> set[str]:
    """Pairs of words tell messages apart; uncommon words survive an edit and say most, so count twice."""
    return {*uncommon, *(f"{word}!" for word in uncommon), *map(" ".join, pairwise(words))}


def _digest(keyed: blake2b, data: bytes) -> bytes:
    hasher = keyed.copy()
    hasher.update(data)
    return hasher.digest()


@lru_cache(maxsize=4)
def _keyed(key: bytes) -> tuple[blake2b, NDArray[np.uint64]]:
    multipliers = np.frombuffer(shake_128(_FORMAT + key).digest(8 * _HASHES), "<u8") | np.uint64(1)
    return blake2b(key=sha256(key).digest(), digest_size=8), multipliers
