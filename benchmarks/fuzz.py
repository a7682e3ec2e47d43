"""Coverage-guided fuzzing of the project's parsers. Needs the `fuzz` extra.

python -m benchmarks.fuzz READER [--runs 100000] [--seconds N] [--seed 1] [--again FILE]

An input that breaks a promise, or takes over 20 seconds or 2 GB, is saved here as crash-…,
and `--again` runs it alone.
"""

import argparse
import sys
import tempfile
from pathlib import Path

_INSTRUMENTED = ["bot", "classifier", "handlers", "moderation", "rules", "translation"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("reader", help="rules, updates, periods, exports…; any other word lists them all")
    parser.add_argument("--seconds", type=int, default=0, help="stop after this long")
    parser.add_argument("--runs", type=int, default=100_000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--again", type=Path, metavar="FILE")
    options = parser.parse_args()
    try:
        import atheris
    except ImportError:
        sys.exit('Fuzzing needs an extra: pip install ".[fuzz]"')
    with atheris.instrument_imports(include=_INSTRUMENTED):
        from benchmarks.harness.fuzz_targets import TARGETS

    if options.reader not in TARGETS:
        parser.error(f"the readers are {', '.join(TARGETS)}")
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
        flags += [f"-max_total_time={options.seconds}", "-rss_limit_mb=2048"]
        atheris.Setup([sys.argv[0], folder, *flags], target.check, custom_mutator=mutate)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
