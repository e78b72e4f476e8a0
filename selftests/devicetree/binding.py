# SPDX-License-Identifier: GPL-2.0-only
"""Generate random nodes that the schemas allow. Supports only the JSON Schema that they use."""

import functools
import importlib
from collections.abc import Iterator
from random import Random
from typing import Any

import trees
import yaml  # type: ignore[import]

Schema = dict[str, Any]

U32_MAX = 2 ** 32 - 1
# Properties from the kernel's generic schemas that the driver reads but our schemas may not list.
INHERITED = {"spi-max-frequency", "autorepeat"}
_regex = importlib.import_module("re._parser")


@functools.cache
def _load(reference: str) -> Schema:
    name = reference.removesuffix("#")
    path = (trees.kernel_bindings() / name.removeprefix("/schemas/") if name.startswith("/")
            else trees.BINDINGS / "display" / name)
    return dict(yaml.safe_load(path.read_text()))


def chips() -> dict[str, Schema]:
    """Return the schema of each compatible."""
    found: dict[str, Schema] = {}
    for schema in (_load(path.name) for path in trees.SCHEMAS):
        if compatible := schema["properties"].get("compatible"):
            found |= dict.fromkeys(compatible.get("enum") or [compatible["const"]], schema)
    return found


def _holds(condition: Schema, compatible: str, names: set[str]) -> bool:
    if wanted := condition.get("properties", {}).get("compatible"):
        return compatible in wanted["contains"].get("enum", [wanted["contains"].get("const")])
    return names >= set(condition["required"])


def _parts(schema: Schema, compatible: str, names: set[str]) -> Iterator[Schema]:
    """Yield the subschemas that apply to a node with these properties, most specific last."""
    conditional = [part for part in schema.get("allOf", []) if "$ref" not in part]
    for part in schema.get("allOf", []):
        if part.get("$ref", "").startswith("/"):
            yield _load(part["$ref"])  # a kernel schema, without its host-specific parts
        elif "$ref" in part:
            yield from _parts(_load(part["$ref"]), compatible, names)
    yield schema
    if "if" in schema and _holds(schema["if"], compatible, names):
        conditional.append(schema["then"])
    for part in conditional:
        yield from _parts(part, compatible, names)


def _merge(general: Any, specific: Any) -> Any:
    if general is False or specific is True:
        return general
    if not isinstance(general, dict) or not isinstance(specific, dict):
        return specific
    return general | {key: _merge(general[key], value) if key in general else value
                      for key, value in specific.items()}


def rules(compatible: str, names: set[str]) -> dict[str, Any]:
    """Return the schema of each property, or False, for a node with these properties."""
    found: dict[str, Any] = {}
    ours = set(INHERITED)
    for part in _parts(chips()[compatible], compatible, names):
        properties = part.get("properties", {})
        if "hit," in part.get("$id", "hit,"):
            ours |= properties.keys()
        found = _merge(found, {name: {} if rule is True else rule
                               for name, rule in properties.items()})
    return {name: rule for name, rule in found.items() if name in ours}


def complete(random: Random, compatible: str, names: set[str]) -> set[str] | None:
    """Add what these properties require. Return None if the result cannot be valid."""
    more = set(names)
    for part in _parts(chips()[compatible], compatible, names):
        more |= set(part.get("required", []))
        for name in sorted(names):
            more |= set(part.get("dependencies", {}).get(name, []))
        for keyword in ("oneOf", "anyOf"):
            choices = [set(choice["required"]) for choice in part.get(keyword, [])]
            met = sum(choice <= more for choice in choices)
            if choices and not met:
                more |= random.choice(choices)
            elif met > 1 and keyword == "oneOf":
                return None
    if more != names:
        return complete(random, compatible, more)
    return None if any(rules(compatible, names).get(name) is False for name in names) else names


def _matching(random: Random, items: Any) -> str:
    """Return text that matches a parsed regular expression."""
    text = ""
    for operator, argument in items:
        match operator.name:
            case "LITERAL":
                text += chr(argument)
            case "RANGE":
                text += chr(random.randint(*argument))
            case "IN":
                text += _matching(random, [random.choice(argument)])
            case "BRANCH":
                text += _matching(random, random.choice(argument[1]))
            case "SUBPATTERN":
                text += _matching(random, argument[-1])
            case "MAX_REPEAT":
                least, most, item = argument
                count = random.randint(least, min(most, least + 1))
                text += "".join(_matching(random, item) for _ in range(count))
            case _:
                assert operator.name == "AT", operator
    return text


def number(random: Random, rule: Schema) -> int:
    """Favour the ends of the range, and then small numbers."""
    low, high = rule.get("minimum", 0), rule.get("maximum", U32_MAX)
    small = min(high, low + random.getrandbits(random.randint(0, (high - low).bit_length())))
    return int(random.choice([low, high, random.randint(low, high), small, small]))


def _value(random: Random, rule: Schema) -> str:
    if choices := rule.get("oneOf") or rule.get("anyOf"):
        return _value(random, random.choice(choices))
    if "enum" in rule or "const" in rule:
        values = [rule["const"]] if "const" in rule else rule["enum"]
        value = random.choice([v for v in values if "maximum" not in rule or v <= rule["maximum"]])
        return f'"{value}"' if isinstance(value, str) else str(value)
    if "pattern" in rule:
        return f'"{_matching(random, _regex.parse(rule["pattern"]))}"'
    if "items" in rule:
        return " ".join(_value(random, item) for item in rule["items"])
    return str(number(random, rule))


def source(random: Random, name: str, rule: Schema) -> str:
    """Return a property or a child node as device-tree source."""
    if not rule or rule.get("type") == "boolean" or rule.get("$ref", "").endswith("/flag"):
        return f"{name};"
    if "properties" not in rule:
        value = _value(random, rule)
        return f"{name} = {value};" if value.startswith('"') else f"{name} = <{value}>;"
    body = [source(random, key, rule["properties"][key]) for key in rule["required"]]
    body += [source(random, _matching(random, _regex.parse(pattern)), child)
             for pattern, child in rule.get("patternProperties", {}).items()]
    return f"{name} {{ {' '.join(body)} }};"
