"""`python -m translation` rewrites the catalogue's template, and brings each language's file in line."""

import argparse
import sys
from pathlib import Path

from translation.checks.files import faults_in_file
from translation.extraction import TEMPLATE, EntryError, catalogue_of, render_template
from translation.languages import LOCALES, LanguageFileError
from translation.limits import help_screens
from translation.scope import stale_names
from translation.sources import Sources
from translation.updating import update_file

_FAULTS_SHOWN = 10


def main() -> None:
    parser = argparse.ArgumentParser(description="Updates the files in translation/locales from the source.")
    parser.add_argument("--check", action="store_true", help="write nothing, and fail on any fault")
    only_checks = parser.parse_args().check
    sources, paths = Sources(Path(__file__).resolve().parents[1]), sorted(LOCALES.glob("*.po"))
    try:
        catalogue = catalogue_of(sources)
        if not only_checks:
            TEMPLATE.write_text(render_template(catalogue), encoding="utf-8")
            for path in paths:
                update_file(path, catalogue)
    except (EntryError, LanguageFileError) as error:
        sys.exit(str(error))
    complaints = [f"translation/scope.py names {each}, which is no entry." for each in stale_names(sources)]
    if not TEMPLATE.exists() or TEMPLATE.read_text(encoding="utf-8") != render_template(catalogue):
        complaints.append(f"{TEMPLATE.name} is out of date. Run: make catalogue")
    screens = help_screens(sources)
    for path in paths:
        faults = faults_in_file(path, catalogue, screens)
        complaints += faults[:_FAULTS_SHOWN]
        if len(faults) > _FAULTS_SHOWN:
            complaints.append(f"{path.name}: and {len(faults) - _FAULTS_SHOWN} more.")
    if complaints:
        print("Every entry is well formed, but:", *complaints, sep="\n", file=sys.stderr)
        sys.exit(1 if only_checks else 0)
    print(f"{TEMPLATE.name} has all {len(catalogue)} entries, and {len(paths)} languages have all of theirs.")


if __name__ == "__main__":
    main()
