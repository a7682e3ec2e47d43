"""`python -m translation` rewrites the catalogue's template."""

import argparse
import sys
from pathlib import Path

from translation.extraction import TEMPLATE, EntryError, collect, render_template


def main() -> None:
    parser = argparse.ArgumentParser(description="Writes translation/locales/messages.pot from the source.")
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if it is out of date")
    only_checks = parser.parse_args().check
    try:
        catalogue = collect(Path(__file__).resolve().parents[1])
    except EntryError as error:
        sys.exit(str(error))
    template = render_template(catalogue)
    if not only_checks:
        TEMPLATE.write_text(template, encoding="utf-8")
    elif not TEMPLATE.exists() or TEMPLATE.read_text(encoding="utf-8") != template:
        sys.exit(f"Every entry is well formed, but {TEMPLATE.name} is out of date. Run: make catalogue")
    print(f"{TEMPLATE.name} has all {len(catalogue)} entries.")


if __name__ == "__main__":
    main()
