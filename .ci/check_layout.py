"""Refuses import circles, and folders of over 20 modules. Run it from the repository's root."""

import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import grimp

MOST_MODULES = 20


def import_circles(packages: Sequence[str]) -> Iterator[str]:
    """The first one found. Imports inside functions and under TYPE_CHECKING count like any other."""
    graph = grimp.build_graph(*packages, cache_dir=None)
    needs = {}
    for module in graph.modules:
        imported = graph.find_modules_directly_imported_by(module)
        # Importing `a.b` first runs `a/__init__.py`, unless the importer is inside `a` itself.
        needs[module] = imported | (
            {package for name in imported for package in _parents(name)} - {module, *_parents(module)}
        )
    try:
        TopologicalSorter(needs).prepare()
    except CycleError as error:
        yield "Import circle: " + " -> ".join(reversed(error.args[1]))


def full_folders(packages: Sequence[str]) -> Iterator[str]:
    counts = Counter(path.parent for package in packages for path in Path(package).rglob("*.py"))
    for folder, count in sorted(counts.items()):
        if count > MOST_MODULES:
            yield f"{folder} has {count} modules; at most {MOST_MODULES} are allowed. Group them by feature."


def _parents(module: str) -> list[str]:
    parts = module.split(".")
    return [".".join(parts[:length]) for length in range(1, len(parts))]


def main() -> None:
    sys.path.insert(0, str(Path.cwd()))
    packages = sorted(path.parent.name for path in Path().glob("*/__init__.py"))
    if not packages:
        sys.exit("There is no package here. Run this from the repository's root.")
    if problems := [*import_circles(packages), *full_folders(packages)]:
        sys.exit("\n".join(problems))
    print(f"No import circle and no overfull folder in {len(packages)} packages.")


if __name__ == "__main__":
    main()
