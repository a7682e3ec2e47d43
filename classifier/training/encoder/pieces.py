"""Choosing the word pieces that the encoder keeps: a quarter of a million would not fit the package."""

import base64
import json
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import regex
from huggingface_hub import hf_hub_download
from sentencepiece import SentencePieceProcessor, sentencepiece_model_pb2

BASE = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
VOCABULARY = 128_000
_SPECIAL = 4  # <s>, <pad>, </s>, <unk>
# Scripts that many groups write in and that our training texts show less than their share.
_FAVOURED = regex.compile(r"[\p{Cyrillic}\p{Devanagari}\p{Arabic}\p{Han}]")


def _base_pieces() -> tuple[list[tuple[str, float]], bytes]:
    tokenizer = json.loads(Path(hf_hub_download(BASE, "tokenizer.json")).read_text(encoding="utf-8"))
    pieces = [(piece, score) for piece, score in tokenizer["model"]["vocab"]]
    return pieces, base64.b64decode(tokenizer["normalizer"]["precompiled_charsmap"])


def _piece_model(pieces: list[tuple[str, float]], character_map: bytes) -> bytes:
    model = sentencepiece_model_pb2.ModelProto()  # type: ignore[attr-defined, unused-ignore]
    model.normalizer_spec.precompiled_charsmap = character_map
    for index, (piece, score) in enumerate(pieces):
        kind = "NORMAL" if index >= _SPECIAL else "UNKNOWN" if piece == "<unk>" else "CONTROL"
        model.pieces.add(piece=piece, score=score, type=kind)
    return bytes(model.SerializeToString())


def choose_pieces(texts: Iterable[str]) -> bytes:
    """A sentencepiece model of the pieces that are common in any language or seen in `texts`."""
    pieces, character_map = _base_pieces()
    whole = SentencePieceProcessor(model_proto=_piece_model(pieces, character_map))
    seen = Counter(token for text in texts for token in whole.encode(text))

    def worth(index: int) -> float:
        piece, score = pieces[index]
        if piece != piece.lower():  # the model only ever sees lower case
            return -1e9
        bonus = 0.9 * bool(_FAVOURED.search(piece)) + 2.5 * (len(piece) == 1)  # letters spell the rest
        return float(score + bonus + 10 * (seen[index] >= 3) + 0.5 * min(seen[index], 2))

    ranked = sorted(range(_SPECIAL, len(pieces) - 1), key=worth, reverse=True)
    kept = [*range(_SPECIAL), *sorted(ranked[: VOCABULARY - _SPECIAL])]
    return _piece_model([pieces[index] for index in kept], character_map)


def rows_in_base(pieces: SentencePieceProcessor) -> list[int]:
    """Where each kept piece is in the base model's table of embeddings."""
    numbers = {piece: number for number, (piece, _) in enumerate(_base_pieces()[0])}
    return [numbers[pieces.id_to_piece(number)] for number in range(pieces.get_piece_size())]
