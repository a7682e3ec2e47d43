"""Checks recorded traffic against the Bot API specification, which is kept beside the repository."""

import json
import re
from functools import cache
from pathlib import Path

import pytest

from sandbox.wire import Upload

SPEC_PATH = Path(__file__).resolve().parents[2].parent / "shared" / "telegram" / "telegram-api.json"
ABSENT = "the Bot API specification is not at ../shared/telegram/telegram-api.json"

PRIMITIVES = {
    "String": (str,),
    "Boolean": (bool,),
    "Integer": (int,),
    "Float": (int, float),
    "InputFile": (Upload,),
}
FIXED_VALUE = re.compile(r'always "(\w+)"|, must be (\w+)$')


def available():
    return SPEC_PATH.is_file()


@cache
def specification():
    return json.loads(SPEC_PATH.read_text(encoding="utf-8"))


def violations(telegram):
    """What broke the specification, each once. Without the specification, the test is skipped."""
    if not available():
        pytest.skip(ABSENT)
    found = [problem for call in list(telegram.calls) for problem in call_violations(call)]
    for delivery in telegram.updates:
        if not delivery.handmade:
            found += mismatches(delivery.update, ["Update"], "update")
    return list(dict.fromkeys(found))


def call_violations(call):
    method = specification()["methods"].get(call.method)
    if method is None:
        return [f"{call.method}: no such method"]
    attached = set(re.findall(r"attach://([\w-]+)", repr(call.params)))
    params = {name: value for name, value in call.params.items() if name not in attached}
    found = field_mismatches(params, method, call.method)
    # Updates are checked from their own log, where the hand-made ones can be told apart.
    if call.status == 200 and call.method != "getUpdates":
        found += mismatches(call.result, method["returns"], f"result of {call.method}")
    return found


def mismatches(value, type_names, path):
    """Nothing if the value is one of the types; else its problems as the type that it is nearest to."""
    attempts = []
    for name in type_names:
        if not (problems := type_mismatches(value, name, path)):
            return []
        attempts.append(problems)
    return min(attempts, key=len)


def type_mismatches(value, name, path):
    wrong = [f"{path}: expected {name}, got {value!r:.60}"]
    if name in PRIMITIVES:
        return [] if type(value) in PRIMITIVES[name] else wrong
    if name.startswith("Array of "):
        if not isinstance(value, list):
            return wrong
        # The items of an album may be of any of the kinds that the parameter lists.
        item = "InputMedia" if name.startswith("Array of InputMedia") else name.removeprefix("Array of ")
        return [problem for element in value for problem in type_mismatches(element, item, f"{path}[]")]
    described = specification()["types"][name]
    if "subtypes" in described:
        return mismatches(value, described["subtypes"], path)
    return field_mismatches(value, described, path) if isinstance(value, dict) else wrong


def field_mismatches(value, described, path):
    fields = {field["name"]: field for field in described.get("fields", ())}
    found = [f"{path}.{name}: not in {described['name']}" for name in value if name not in fields]
    for name, field in fields.items():
        if name not in value:
            found += [f"{path}.{name}: required by {described['name']}"] * field["required"]
            continue
        found += mismatches(value[name], field["types"], f"{path}.{name}")
        fixed = (
            "subtype_of" in described
            and name in ("type", "status")
            and FIXED_VALUE.search(field["description"])
        )
        if fixed and value[name] != (expected := fixed[1] or fixed[2]):
            found.append(f"{path}.{name}: expected {expected!r}, got {value[name]!r}")
    return found
