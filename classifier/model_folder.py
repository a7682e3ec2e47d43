"""A model on disk: a folder of plain arrays and ONNX graphs, with a manifest. Nothing is pickled."""

import hashlib
import json
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from classifier.encoder import ENCODER_FILES, FORMAT_1_FILES
from classifier.stage import Stage

FORMAT = 2
MANIFEST = "model.json"
SHIPPED = Path(__file__).parent / "weights"


class ModelError(ValueError):
    """A model that cannot be read or written; the message says why, in one line."""


def damaged(folder: Path, cause: str) -> ModelError:
    remedy = "Install Filtered Wall again" if folder == SHIPPED else "Copy it again, or train it again"
    return ModelError(f"The model in {folder} is damaged: {cause}. {remedy}.")


def _stage_file(number: int) -> str:
    return f"stage-{number}.npz"


def _checksum(path: Path) -> str:
    checksum = 0
    with path.open("rb") as file:
        while block := file.read(2**18):
            checksum = zlib.crc32(block, checksum)
    return f"{checksum:08x}"


def _read_manifest(folder: Path) -> tuple[int, dict[str, object]]:
    """The format, and the checksum of each file."""
    if not (folder / MANIFEST).is_file():
        state = f"is not a folder with a {MANIFEST}" if folder.exists() else "does not exist"
        raise ModelError(
            f"No model found: {folder} {state}. Give the folder that `filteredwall train` wrote."
        )
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
        version = int(manifest["format"])
        checksums = dict(manifest["files"]) if version <= FORMAT else {}
    except (ValueError, KeyError, TypeError, OverflowError, RecursionError):
        raise damaged(folder, f"{MANIFEST} cannot be read") from None
    if version > FORMAT:
        raise ModelError(
            f"The model in {folder} was made by a newer Filtered Wall (format {version}; this one reads "
            f"up to {FORMAT}). Upgrade Filtered Wall, or train the model again."
        )
    return version, checksums


def read_model(folder: Path) -> tuple[str, list[Stage]]:
    """Check every file, and give the model's id and its stages."""
    try:
        version, checksums = _read_manifest(folder)
        encoder_files = FORMAT_1_FILES if version == 1 else ENCODER_FILES
        stage_files = [_stage_file(n) for n in range(max(1, len(checksums) - len(encoder_files)))]
        for name in (*encoder_files, *stage_files):
            if not (folder / name).is_file():
                raise damaged(folder, f"{name} is missing")
            if _checksum(folder / name) != checksums.get(name):
                raise damaged(folder, f"{name} has changed since it was written")
        stages = [_read_stage(folder / name) for name in stage_files]
    except OSError as error:
        raise ModelError(f"The model in {folder} cannot be read: {error.strerror}.") from None
    return hashlib.sha256(json.dumps(checksums, sort_keys=True).encode()).hexdigest()[:12], stages


def _read_stage(path: Path) -> Stage:
    try:
        with np.load(path, allow_pickle=False) as arrays:
            return Stage.from_arrays(arrays)
    except (ValueError, KeyError, TypeError, EOFError, zipfile.BadZipFile, zlib.error):
        raise damaged(path.parent, f"{path.name} does not hold a model's arrays") from None


def check_destination(folder: Path) -> None:
    """Refuse to replace anything but an empty folder or an earlier model."""
    if folder.is_file():
        raise ModelError(f"{folder} is a file, and a model is a folder. Choose another name.")
    names = {path.name for path in folder.iterdir()} if folder.is_dir() else set()
    if names - {MANIFEST, *ENCODER_FILES, *map(_stage_file, range(len(names)))}:
        raise ModelError(f"{folder} holds files that are no part of a model. Choose a new or empty folder.")


def write_model(folder: Path, encoder_folder: Path, stages: Sequence[Stage]) -> None:
    """Write it all beside `folder` first, so that a full disk leaves an earlier model as it was."""
    try:
        check_destination(folder)
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder, prefix=".writing-") as name:
            draft = Path(name)
            for file in ENCODER_FILES:
                shutil.copyfile(encoder_folder / file, draft / file)
            for number, stage in enumerate(stages):
                np.savez_compressed(draft / _stage_file(number), allow_pickle=False, **stage.arrays())
            files = {path.name: _checksum(path) for path in sorted(draft.iterdir())}
            (draft / MANIFEST).write_text(json.dumps({"format": FORMAT, "files": files}, indent=2) + "\n")
            # Renamed and not overwritten: a running bot has the old embeddings mapped.
            for file in (*files, MANIFEST):
                (draft / file).replace(folder / file)
    except OSError as error:
        raise ModelError(f"The model cannot be written to {folder}: {error.strerror}.") from None
