"""Replaces methods and functions of the libraries, and puts them back."""

import functools
import sys
from collections.abc import Callable
from types import ModuleType
from typing import Any


class Patches:
    def __init__(self) -> None:
        self._methods: list[tuple[type, str, object]] = []  # each with its original
        self._functions: list[tuple[str, object, object]] = []  # each name with the original and its stand-in
        self._scripts: list[dict[str, Any]] = []

    def replace_method(self, owner: type, name: str, stand_in: Callable[..., Any]) -> None:
        original = vars(owner)[name]
        functools.update_wrapper(stand_in, getattr(owner, name))
        setattr(owner, name, classmethod(stand_in) if isinstance(original, classmethod) else stand_in)
        self._methods.append((owner, name, original))

    def replace_function(self, name: str, original: Callable[..., Any], stand_in: Callable[..., Any]) -> None:
        """Wherever it has been imported under this name, as by `from cadquery.func import *`."""
        functools.update_wrapper(stand_in, original, updated=())
        self._functions.append((name, original, stand_in))
        self._rebind(name, original, stand_in)

    def cover(self, script: dict[str, Any]) -> None:
        """Adds the globals of a script that may be no module, as in an editor that runs it with exec."""
        if all(script is not known for known in self._scripts):
            self._scripts.append(script)
        for name, original, stand_in in self._functions:
            self._rebind(name, original, stand_in)

    def undo(self) -> None:
        for owner, name, original in reversed(self._methods):
            setattr(owner, name, original)
        for name, original, stand_in in self._functions:
            self._rebind(name, stand_in, original)
        self._methods, self._functions, self._scripts = [], [], []

    def _rebind(self, name: str, old: object, new: object) -> None:
        # Asking a lazily loaded module for its attributes in the usual way would load it.
        modules = [module for module in list(sys.modules.values()) if issubclass(type(module), ModuleType)]
        for names in [*self._scripts, *(object.__getattribute__(module, "__dict__") for module in modules)]:
            if names.get(name) is old:
                names[name] = new
