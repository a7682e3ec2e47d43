"""Importing the `classifier` package from a program that may have a module of that name."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from pathlib import Path
from threading import RLock
from types import ModuleType

_PACKAGE = "classifier"
_ROOT = Path(__file__).resolve().parents[1]
_lock = RLock()
_own_modules: dict[str, ModuleType] = {}


@contextmanager
def own_classifier_package() -> Iterator[None]:
    """Within this, `classifier` is Filtered Wall's. Before and after, it is the program's if it has one."""
    with _lock:
        if not _is_name_taken():
            yield
            return
        theirs = _unregister()
        try:
            sys.modules.update(_own_modules)
            if not _own_modules:
                _import_package()
            yield
        finally:
            _own_modules.update(_unregister())
            sys.modules.update(theirs)


def _is_name_taken() -> bool:
    if _PACKAGE in sys.modules:
        file = getattr(sys.modules[_PACKAGE], "__file__", None)
    else:
        file = spec.origin if (spec := find_spec(_PACKAGE)) else None
    return file is None or Path(file).resolve().parent != _ROOT / _PACKAGE


def _unregister() -> dict[str, ModuleType]:
    names = [name for name in list(sys.modules) if name.partition(".")[0] == _PACKAGE]
    return {name: sys.modules.pop(name) for name in names}


def _import_package() -> None:
    spec = PathFinder.find_spec(_PACKAGE, [str(_ROOT)])
    if spec is None or spec.loader is None:
        raise ImportError(f"Filtered Wall's {_PACKAGE} package is not in {_ROOT}. Install it again.")
    sys.modules[_PACKAGE] = package = module_from_spec(spec)
    spec.loader.exec_module(package)
