"""Values on the wire. src/arguments.ts writes what `from_wire` reads, and src/wire.ts defines the reverse."""

import array
import binascii
import sys
from collections.abc import Iterator, Mapping, Sequence, Set, ValuesView
from enum import Enum

MAX_DEPTH = 100
MAX_SAFE_INTEGER = 2**53 - 1
PLAIN = {str, bool, type(None)}


class Mismatch(Exception):
    kind = "mismatch"


def from_wire(fields):
    """Takes each JSON object. One with the key `$` stands for what JSON lacks."""
    tag = fields.get("$")
    if tag is None:
        return fields
    content = fields["v"]
    if tag == "floats":
        return array.array("d", binascii.a2b_base64(content)).tolist()
    if tag == "bytes":
        return binascii.a2b_base64(content)
    if tag == "int":
        return int(content, 16)
    mapping = {hashable(key): value for key, value in content}
    if len(mapping) < len(content):
        raise Mismatch("a map has keys that Python takes for the same, such as 1 and true")
    return mapping


def hashable(key):
    if isinstance(key, dict):
        key = list(key.values())
    return tuple(map(hashable, key)) if isinstance(key, list) else key


def to_wire(value, enclosing=()):
    """What cannot cross is marked and not refused, since the caller may not want that part."""
    kind = type(value)
    if kind in PLAIN:
        return value
    if kind is float:
        # JavaScript could not tell a whole float from an int.
        return value if value % 1 > 0 else ["float", repr(value)]
    if kind is int:
        return value if abs(value) <= MAX_SAFE_INTEGER else ["int", hex(value)]
    if id(value) in enclosing:
        return ["other", "a value that contains itself"]
    if len(enclosing) >= MAX_DEPTH:
        return ["other", f"a value nested past {MAX_DEPTH} levels"]
    inside = (*enclosing, id(value))
    if kind is list or kind is tuple:
        return list_to_wire(value, inside)
    if isinstance(value, Mapping):
        return ["dict", each_to_wire(value.keys(), inside), each_to_wire(value.values(), inside)]
    return object_to_wire(value, inside)


def each_to_wire(values, inside):
    return [to_wire(each, inside) for each in values]


def list_to_wire(values, inside):
    kinds = set(map(type, values))
    if kinds == {float}:
        return ["floats", base64(array.array("d", values))]
    if kinds <= PLAIN or (kinds == {int} and max(map(abs, values)) <= MAX_SAFE_INTEGER):
        return ["list", values]
    return ["list", each_to_wire(values, inside)]


def object_to_wire(value, inside):
    name = type(value).__name__
    if isinstance(value, (bytes, bytearray, memoryview)):
        return ["bytes", base64(bytes(value))]
    if isinstance(value, Enum):
        return ["enum", value.name, to_wire(value.value, inside)]
    if hasattr(type(value), "__dataclass_fields__"):
        fields = [field.name for field in sys.modules["dataclasses"].fields(value)]
        return ["object", fields, each_to_wire((getattr(value, each) for each in fields), inside), name]
    if isinstance(value, tuple) and hasattr(value, "_fields"):
        return ["tuple", list(value._fields), each_to_wire(value, inside), name]
    for kind, convert in ((float, float), (int, int), (str, str.__str__)):
        if isinstance(value, kind):
            return to_wire(convert(value))
    # numpy's scalars and arrays, and those of the libraries that follow it.
    if hasattr(type(value), "tolist"):
        plain = value.tolist()
        if type(plain) is not type(value):
            return to_wire(plain, inside)
    if isinstance(value, (Sequence, Set, ValuesView)):
        return list_to_wire(list(value), inside)
    advice = ", which may never end: make a list of it" if isinstance(value, Iterator) else ""
    return ["other", f"a Python `{name}`{advice}"]


def base64(buffer):
    return binascii.b2a_base64(buffer, newline=False).decode()
