"""A perceptual hash: alike for copies of one picture, and no way back to the picture."""

from dataclasses import dataclass

from PIL import Image

_FORMAT = 1


@dataclass(frozen=True)
class PictureHash:
    signature: bytes  # its first byte is the format

    @property
    def bands(self) -> tuple[int, ...]:
        """Keys for an index: copies share one, nearly always. `same_picture` has the last word."""
        return tuple(i << 16 | int.from_bytes(self.signature[1 + 2 * i : 3 + 2 * i]) for i in range(16))


def hash_picture(picture: Image.Image) -> PictureHash | None:
    import imagehash

    return PictureHash(bytes([_FORMAT]) + bytes.fromhex(str(imagehash.phash(picture, 16))))


def same_picture(a: PictureHash, b: PictureHash) -> bool:
    return (int.from_bytes(a.signature) ^ int.from_bytes(b.signature)).bit_count() <= 48
