"""Finds NAME.hpy0.so on sys.path, and makes a module of it."""

from __future__ import absolute_import

import os
import sys

from _hpy4j import debugging, loading

MYPY = False
if MYPY:
    from typing import Any, Callable, Dict, Iterable, List, Mapping, Optional, Tuple

_SUFFIX = str(loading.SUFFIX)
_TEXT = (str, type(u""))
_DEBUG = 1
_CONTEXTS = ("", " with a debug context", " with a trace context")

# The extensions that were imported, which must not outlive the runtime in sys.modules.
imported = {}  # type: Dict[str, object]


class LoadError(ImportError, RuntimeError):
    """A file is no extension for this runtime. HPy raises RuntimeError for that."""


class HPyDebugError(Exception):
    """An extension has misused the API."""

    # Users know it from there, but that module needs this one.
    __module__ = "hpy.debug.leakdetector"


def _before_abort():
    # type: () -> None
    """Print the Python stack without importing anything, since that could wait for ever."""
    sys.stdout.flush()
    sys.stderr.write("Python stack (most recent call first):\n")
    frame = sys._getframe().f_back
    while frame is not None:
        code = frame.f_code
        sys.stderr.write(
            '  File "%s", line %d, in %s\n' % (code.co_filename, frame.f_lineno, code.co_name)
        )
        frame = frame.f_back
    sys.stderr.flush()


def create(name, path, spec, mode, hpy_messages=False):
    # type: (str, str, Any, int, bool) -> Tuple[Any, Callable[[], None]]
    """Give a new module, and the function that runs its HPy_mod_exec slots."""
    if mode == _DEBUG:
        debugging.configure(HPyDebugError, _before_abort, os.environ.get("HPY_DEBUG_IGNORE", ""))
    # The interpreter's current folder is not the JVM's.
    absolute = os.path.abspath(path)
    module, execute = loading.create(absolute, name, spec.name, spec, mode, hpy_messages)
    if execute is not None:
        return module, execute
    if sys.version_info[0] >= 3:
        raise LoadError(module, name=spec.name, path=path)
    else:
        raise LoadError(module.encode("utf-8"))


def mode_from(environment, name):
    # type: (Mapping[str, str], str) -> int
    """Give the mode that the HPY variable selects, and log it if HPY_LOG is set."""
    mode = loading.select_mode(environment.get("HPY", ""), name)
    if "HPY_LOG" in environment:
        short_name = name.rpartition(".")[2]
        sys.stdout.write("Loading '%s' in HPy universal mode%s\n" % (short_name, _CONTEXTS[mode]))
    return mode


def set_attributes(module, **attributes):
    # type: (object, **object) -> None
    for name, value in attributes.items():
        try:
            setattr(module, name, value)
        except AttributeError:
            pass  # HPy_mod_create may give any kind of object.


class ExtensionLoader(object):
    """Loads one file as one module."""

    def __init__(self, name, path):
        # type: (str, str) -> None
        self.name = name
        self.path = path
        self._second_phases = {}  # type: Dict[int, Callable[[], None]]

    def create_module(self, spec):
        # type: (Any) -> Any
        module, execute = create(self.name, self.path, spec, mode_from(os.environ, self.name))
        self._second_phases[id(module)] = execute
        return module

    def exec_module(self, module):
        # type: (object) -> None
        # As in CPython, reloading an extension does nothing.
        execute = self._second_phases.pop(id(module), None)
        if execute is not None:
            execute()
            imported[self.name] = module

    def is_package(self, name):
        # type: (str) -> bool
        return os.path.basename(self.path) == "__init__" + _SUFFIX

    def get_filename(self, name):
        # type: (str) -> str
        return self.path

    def get_code(self, name):
        # type: (str) -> None
        return None

    def get_source(self, name):
        # type: (str) -> None
        return None

    if sys.version_info[0] < 3:

        def load_module(self, name):
            # type: (str) -> Any
            if sys.modules.get(name) is not None:
                return sys.modules[name]
            spec = _Spec(self)
            module = self.create_module(spec)
            set_attributes(
                module, __file__=self.path, __loader__=self, __package__=spec.parent, __spec__=spec
            )
            if self.is_package(name):
                set_attributes(module, __path__=[os.path.dirname(self.path)])
            sys.modules[name] = module
            try:
                self.exec_module(module)
            except BaseException:
                sys.modules.pop(name, None)
                raise
            return sys.modules[name]


if sys.version_info[0] >= 3:

    def has_ordinary_module(name, entries):
        # type: (str, List[str]) -> bool
        from importlib.machinery import PathFinder

        spec = PathFinder.find_spec(name, entries)
        # A folder without __init__ is a namespace package only if nothing else is found.
        return spec is not None and spec.origin is not None

else:

    class _Spec(object):
        """What extensions read of Python 3's ModuleSpec."""

        def __init__(self, loader):
            # type: (ExtensionLoader) -> None
            self.name = loader.name
            self.origin = loader.path
            self.loader = loader
            self.parent = self.name if loader.is_package(self.name) else self.name.rpartition(".")[0]

    def has_ordinary_module(name, entries):
        # type: (str, List[str]) -> bool
        import pkgutil

        for importer in filter(None, map(pkgutil.get_importer, entries)):
            loader = importer.find_module(name)
            if loader is not None:
                if getattr(loader, "file", None):
                    loader.file.close()
                return True
        return False


def _locate(name, path):
    # type: (str, Optional[Iterable[Any]]) -> Optional[str]
    """Give the library that is the first module of this name on the path, if one is.

    Within a folder the order is CPython's: a package, an extension, a source file. So the stub that
    HPy's build puts beside a library never runs, and nor does its import of pkg_resources.
    """
    entries = [entry for entry in (sys.path if path is None else path) if isinstance(entry, _TEXT)]
    last_name = name.rpartition(".")[2]
    if os.sep in last_name:
        return None
    for index, entry in enumerate(entries):
        stem = os.path.join(entry, last_name)
        library = stem + _SUFFIX
        if os.path.isdir(stem):
            initializer = os.path.join(stem, "__init__")
            if os.path.isfile(initializer + _SUFFIX):
                library = initializer + _SUFFIX
            elif any(os.path.isfile(initializer + end) for end in (".py", ".pyc", "$py.class")):
                return None
        if os.path.isfile(library):
            return None if has_ordinary_module(name, entries[:index]) else os.path.abspath(library)
    return None


class ExtensionFinder(object):
    """Runs just before the interpreter's own search of the path."""

    if sys.version_info[0] >= 3:

        def find_spec(self, name, path=None, target=None):
            # type: (str, Optional[Iterable[str]], object) -> object
            library = _locate(name, path)
            if library is None:
                return None
            from importlib.util import spec_from_file_location

            loader = ExtensionLoader(name, library)  # type: Any
            return spec_from_file_location(name, library, loader=loader)

    else:

        def find_module(self, name, path=None):
            # type: (str, Optional[Iterable[str]]) -> Optional[ExtensionLoader]
            library = None if name in sys.builtin_module_names else _locate(name, path)
            return library and ExtensionLoader(name, library)
