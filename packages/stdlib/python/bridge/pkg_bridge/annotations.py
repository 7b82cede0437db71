"""Makes arguments what a function's annotations ask for: a dataclass of a dict, or a float of an int."""

import functools
import sys
from collections.abc import Hashable, Mapping
from enum import Enum

from .values import Mismatch


def fit_arguments(function, args, keywords):
    is_annotated = isinstance(function, type) or getattr(function, "__annotations__", None)
    if not is_annotated or not isinstance(function, Hashable):
        return args, keywords
    positions, converters = plan_for(function)
    if not converters:
        return args, keywords
    for index, name in enumerate(positions[: len(args)]):
        if name in converters:
            args[index] = converters[name](args[index], f"args[{index}]")
    for name in keywords.keys() & converters.keys():
        keywords[name] = converters[name](keywords[name], f"keywords.{name}")
    return args, keywords


@functools.lru_cache(maxsize=1024)
def plan_for(function):
    """The names of its positional parameters, and a converter for each parameter that needs one."""
    import inspect

    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return [], {}
    positions = [each.name for each in parameters if each.kind <= each.POSITIONAL_OR_KEYWORD]
    hints = {each.name: resolve(each.annotation, function) for each in parameters}
    converters = {name: converter_for(hint) for name, hint in hints.items()}
    return positions, {name: convert for name, convert in converters.items() if convert}


def resolve(hint, owner):
    """One at a time, since a name that exists only for a type checker must not spoil the others."""
    import typing

    def holder():
        pass

    holder.__annotations__ = {"hint": hint}
    module = sys.modules.get(getattr(owner, "__module__", None))
    try:
        return typing.get_type_hints(holder, vars(module) if module else {})["hint"]
    except Exception:
        return None


def converter_for(hint):
    """A function of a value and its path, or None where values are right as they come."""
    import typing

    origin, parts = typing.get_origin(hint) or hint, typing.get_args(hint)
    if hint is float:
        return lambda value, _: float(value) if type(value) is int else value
    if origin is typing.Union or type(hint).__name__ == "UnionType":
        return union_converter([part for part in parts if part is not type(None)])
    if not isinstance(origin, type):
        return None
    if hasattr(origin, "__dataclass_fields__"):
        return functools.partial(to_dataclass, origin)
    if issubclass(origin, Enum):
        return functools.partial(to_enum, origin)
    if origin.__name__ == "ndarray" and origin.__module__ == "numpy":
        return lambda value, _: sys.modules["numpy"].asarray(value) if type(value) is list else value
    if issubclass(origin, Mapping):
        return mapping_converter(converter_for(parts[1])) if len(parts) == 2 else None
    if origin in (list, tuple, set, frozenset) or origin.__module__ == "collections.abc":
        return collection_converter(origin if origin in (tuple, set, frozenset) else list, parts)
    return None


def union_converter(members):
    if len(members) == 1:
        convert = converter_for(members[0])
        return convert and (lambda value, path: None if value is None else convert(value, path))
    classes = {each.__name__: each for each in members if hasattr(each, "__dataclass_fields__")}

    def to_variant(value, path):
        is_variant = type(value) is dict and value.get("tag") in classes
        return to_dataclass(classes[value["tag"]], value, path) if is_variant else value

    return to_variant if classes else None


def mapping_converter(convert):
    def to_mapping(value, path):
        if type(value) is not dict:
            return value
        return {key: convert(each, f"{path}[{key!r}]") for key, each in value.items()}

    return convert and to_mapping


def collection_converter(kind, parts):
    is_uniform = len(parts) == 1 or parts[1:] == (...,)
    convert = converter_for(parts[0]) if is_uniform else None

    def to_collection(value, path):
        if type(value) is not list:
            return value
        if convert and not (parts[0] is float and int not in set(map(type, value))):
            value = [convert(each, f"{path}[{index}]") for index, each in enumerate(value)]
        return value if kind is list else kind(value)

    return to_collection if convert or kind is not list else None


def to_dataclass(cls, value, path):
    import dataclasses

    if type(value) is not dict:
        raise Mismatch(f"{path}: expected a record for `{cls.__name__}`, found a `{type(value).__name__}`")
    given = {}
    for field in dataclasses.fields(cls):
        if field.init and field.name in value:
            convert = plan_for(cls)[1].get(field.name)
            each = value[field.name]
            given[field.name] = convert(each, f"{path}.{field.name}") if convert else each
        elif field.init and field.default is field.default_factory is dataclasses.MISSING:
            raise Mismatch(f"{path}.{field.name}: `{cls.__name__}` needs this field, but it is missing")
    return cls(**given)


def to_enum(cls, value, path):
    name = value.get("tag") if type(value) is dict else value
    for member in cls:
        if member.value == name or member.name.replace("_", "").lower() == str(name).replace("_", "").lower():
            return member
    raise Mismatch(f"{path}: {name!r} is not a member of `{cls.__name__}`")
