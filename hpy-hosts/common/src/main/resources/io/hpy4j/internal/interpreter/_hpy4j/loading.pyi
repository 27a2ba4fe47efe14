"""What PythonSources.java and LoadingFunctions.java define."""

from typing import Any, Callable

SUFFIX: str

def has_source(path: str) -> bool: ...
def read_source(path: str) -> str: ...
def run_source(path: str, namespace: dict[str, Any]) -> None: ...
def select_mode(variable: str, module_name: str) -> int: ...
def create(
    path: str, name: str, full_name: str, spec: object, mode: int, hpy_messages: bool
) -> tuple[Any, Callable[[], None] | None]:
    """Give a module and its second phase, or why the file cannot load and None."""
def is_bundled(name: str) -> bool:
    """Tell whether the class path has such a module or package, for any platform."""
def unpack(name: str) -> str:
    """Give the file of a bundled module, or an empty str for a package that has none."""
