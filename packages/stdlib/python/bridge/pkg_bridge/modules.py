"""Finds installed modules, and the package's own in its python/ folder."""

import importlib
import importlib.machinery
import importlib.util
import os
import sys

# Holds each own module whose name an installed one has taken, such as python/random.py.
OWN_PACKAGE = "pkg_user"


class Missing(Exception):
    def __init__(self, kind, message):
        super().__init__(message)
        self.kind = kind


class Modules:
    def __init__(self, folder):
        self.folder = folder
        self.loaded = {}
        # Last, so that a file there cannot replace a module that a library needs.
        sys.path.append(folder)
        spec = importlib.machinery.ModuleSpec(OWN_PACKAGE, None, is_package=True)
        spec.submodule_search_locations.append(folder)
        sys.modules[OWN_PACKAGE] = importlib.util.module_from_spec(spec)

    def find(self, is_own, name):
        """The name to import it by. None of its code is run."""
        top = name.partition(".")[0]
        usual = find_spec(top)
        if not is_own:
            if usual is None:
                raise self.missing(is_own, name)
            return name
        own = importlib.machinery.PathFinder.find_spec(top, [self.folder]) if top else None
        if own is None:
            raise self.missing(is_own, name)
        return name if usual and usual.origin == own.origin else f"{OWN_PACKAGE}.{name}"

    def load(self, is_own, name):
        module = self.loaded.get((is_own, name))
        if module is None:
            full_name = self.find(is_own, name)
            try:
                module = self.loaded[is_own, name] = importlib.import_module(full_name)
            except ModuleNotFoundError as error:
                if f"{full_name}.".startswith(f"{error.name}."):
                    raise self.missing(is_own, name) from None
                raise
        return module

    def attribute(self, is_own, module, path):
        value = self.load(is_own, module)
        for name in path.split("."):
            try:
                value = getattr(value, name)
            except AttributeError:
                message = f"the Python module `{module}` has no `{path}`{suggestion(name, dir(value))}"
                raise Missing("not-found", message) from None
        return value

    def missing(self, is_own, name):
        if not is_own:
            return Missing("module-not-found", f"there is no module `{name}` in {sys.executable}")
        files = os.listdir(self.folder) if os.path.isdir(self.folder) else []
        near = suggestion(name, [os.path.splitext(file)[0] for file in files])
        return Missing("module-not-found", f"there is no module `{name}` in {self.folder}{near}")


def find_spec(name):
    try:
        return importlib.util.find_spec(name)
    except ValueError:
        return None


def suggestion(name, known):
    import difflib

    return "".join(f"; did you mean `{each}`?" for each in difflib.get_close_matches(name, known, 1))
