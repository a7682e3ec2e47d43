"""The source files, read without being run, to tell where each entry is declared and used."""

import ast
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from translation.languages import Key

_PACKAGES = ("bot", "handlers", "moderation", "rules", "translation")


class Sources:
    """A module goes by its path, such as handlers/texts/general.py."""

    def __init__(self, root: Path) -> None:
        paths = sorted(path for package in _PACKAGES for path in (root / package).rglob("*.py"))
        self.texts = {path.relative_to(root).as_posix(): path.read_text(encoding="utf-8") for path in paths}
        self._trees = {module: ast.parse(text) for module, text in self.texts.items()}
        self._calls: dict[str, list[tuple[str, ast.Call]]] = defaultdict(list)
        self._attributes: dict[str, list[tuple[str, ast.expr]]] = defaultdict(list)
        for module, tree in self._trees.items():
            for node in ast.walk(tree):
                if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
                    self._calls[node.func.id].append((module, node))
                elif isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Attribute):
                    self._attributes[node.targets[0].attr].append((module, node.value))

    def calls_of(self, function: str) -> list[tuple[str, ast.Call]]:
        return self._calls[function]

    def assigned_to(self, attribute: str) -> list[tuple[str, ast.expr]]:
        return self._attributes[attribute]

    def named(self, module: str, name: str) -> list[Key]:
        """The entries that are declared in that constant, function or class."""
        statements = self._trees[module].body if module in self._trees else ()
        return [key for each in statements if name in _names_given(each) for key in _declared_in(each)]

    def used_in(self, module: str, expression: ast.expr) -> list[Key]:
        """The entries that it declares or names, but for those that only fill their placeholders."""
        match expression:
            case ast.Call(func=ast.Name(id="phrase" | "html")):
                return list(_declared_in(expression))[:1]
            case (
                ast.Call(func=ast.Attribute(value=inner, attr="format" | "fill")) | ast.Subscript(value=inner)
            ):
                return self.used_in(module, inner)
            case ast.IfExp(body=first, orelse=second):
                return self.used_in(module, first) + self.used_in(module, second)
            case ast.Attribute(value=ast.Name(id=alias), attr=name):
                return self.named(f"{self._imports(module).get(alias)}.py", name)
            case ast.Name(id=name):
                origin, _, there = self._imports(module).get(name, "").rpartition("/")
                return self.named(f"{origin}.py", there) if origin else self.named(module, name)
        return []

    def _imports(self, module: str) -> dict[str, str]:
        return {
            alias.asname or alias.name: f"{statement.module}.{alias.name}".replace(".", "/")
            for statement in self._trees[module].body
            if isinstance(statement, ast.ImportFrom)
            for alias in statement.names
        }


def key_in(call: ast.Call) -> Key:
    """Raises `ValueError` unless its strings are literals."""
    context = [_literal(keyword.value) for keyword in call.keywords if keyword.arg == "context"]
    return (context[0] if context else None), tuple(map(_literal, call.args))


def _literal(node: ast.expr) -> str:
    if not isinstance(node, ast.Constant) or not isinstance(node.value, str):
        raise ValueError("an entry must be a literal string; put what varies in a {placeholder}")
    return node.value


def _declared_in(tree: ast.AST) -> Iterator[Key]:
    for node in ast.walk(tree):
        if (
            isinstance(node, ast.Call)
            and isinstance(node.func, ast.Name)
            and node.func.id in ("phrase", "html")
        ):
            yield key_in(node)


def _names_given(statement: ast.stmt) -> list[str]:
    match statement:
        case ast.FunctionDef(name=name) | ast.ClassDef(name=name) | ast.AnnAssign(target=ast.Name(id=name)):
            return [name]
        case ast.Assign(targets=[target]):
            return [node.id for node in ast.walk(target) if isinstance(node, ast.Name)]
    return []
