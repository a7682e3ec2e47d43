"""Coverage-guided fuzzing of the two readers of strangers' input. Needs the `fuzz` extra.

python -m benchmarks.fuzz rules|updates [--runs 100000] [--seed 1] [--again FILE]

An input that breaks a promise is saved here as crash-…, and `--again` runs it alone.
"""

import argparse
import sys
import tempfile
from pathlib import Path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("reader", choices=("rules", "updates"))
    parser.add_argument("--runs", type=int, default=100_000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--again", type=Path, metavar="FILE")
    options = parser.parse_args()
    try:
        import atheris
    except ImportError:
        sys.exit('Fuzzing needs an extra: pip install ".[fuzz]"')
    with atheris.instrument_imports(include=["handlers", "moderation", "rules"]):
        from benchmarks.harness.fuzz_targets import TARGETS

    target = TARGETS[options.reader]
    if options.again:
        target.check(options.again.read_bytes())
        print("That input is read correctly.")
        return

    def mutate(data: bytes, largest: int, seed: int) -> bytes:
        changed = atheris.Mutate(data, largest) if seed % 4 == 0 else target.mutate(data, seed)
        return bytes(changed[:largest])

    with tempfile.TemporaryDirectory() as folder:
        for number, sample in enumerate(target.samples()):
            Path(folder, str(number)).write_bytes(sample)
        flags = [f"-runs={options.runs}", f"-seed={options.seed}", "-max_len=8000", "-timeout=20"]
        atheris.Setup([sys.argv[0], folder, *flags], target.check, custom_mutator=mutate)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
