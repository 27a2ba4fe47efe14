"""Runs the program of `hpy4j python`, which sys.argv[0] names, and gives its exit status."""

from __future__ import annotations

import _frozen_importlib_external as importing  # type: ignore[import]
import _signal  # type: ignore[import]
import posix
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

CANNOT_OPEN = 2
INTERRUPTED = 130

main_globals = vars(sys.modules["__main__"])
globals()["__builtins__"] = sys.modules["builtins"]


def run_source(source: str | bytes, file_name: str) -> None:
    exec(compile(source, file_name, "exec", dont_inherit=True), main_globals)


def run_module(name: str, sets_arguments: bool) -> None:
    import runpy

    getattr(runpy, "_run_module_as_main")(name, sets_arguments)


def holds_modules(path: str) -> bool:
    """Whether it is a folder or an archive, whose __main__ module is then the program."""
    for hook in sys.path_hooks:
        try:
            hook(path)
            return True
        except ImportError:
            pass
    return False


def run_script(argument: str) -> None:
    import os

    path = os.path.abspath(argument)
    if holds_modules(path):
        # It takes the place of the script's folder, which GraalPy has put first.
        sys.path[: 0 if getattr(sys.flags, "safe_path") else 1] = [path]
        return run_module("__main__", False)
    try:
        with open(path, "rb") as file:
            source = file.read()
    except OSError as error:
        reason = f"[Errno {error.errno}] {error.strerror}"
        print(f"hpy4j python: can't open file {path!r}: {reason}", file=sys.stderr)
        raise SystemExit(CANNOT_OPEN) from None
    loader = importing.SourceFileLoader("__main__", path)
    main_globals.update(__file__=path, __cached__=None, __loader__=loader)
    run_source(source, path)


def prompt(greets: bool) -> None:
    import code

    banner = f"Python {sys.version} on {sys.platform}" if greets and not sys.flags.quiet else ""
    code.InteractiveConsole(main_globals, "<stdin>").interact(banner, "")


def prepare_wheels(program: str) -> None:
    name = program if sys.argv[0] == "-m" else sys.argv[0].rpartition("/")[2]
    if name.rstrip("0123456789.") == "pip" and any(word.endswith(".whl") for word in sys.argv):
        from _hpy4j.wheels import retagged

        sys.argv[1:] = map(retagged, sys.argv[1:])


def run_program(program: str) -> None:
    what = sys.argv[0]
    prepare_wheels(program)
    if what not in ("-c", "-m", "-", ""):
        return run_script(what)
    if what == "-c":
        run_source(program, "<string>")
    elif what == "-m":
        run_module(program, True)
    elif sys.flags.inspect or sys.stdin.isatty():
        prompt(True)
    else:
        run_source(sys.stdin.buffer.read(), "<stdin>")


def status_of(action: Callable[[], None]) -> int:
    try:
        action()
    except SystemExit as request:
        if request.code is None or isinstance(request.code, int):
            return (request.code or 0) & 0xFF
        print(request.code, file=sys.stderr)
        return 1
    except BaseException as error:
        traceback = error.__traceback__
        vars(sys).update(
            last_exc=error, last_type=type(error), last_value=error, last_traceback=traceback
        )
        sys.excepthook(type(error), error, traceback)
        return INTERRUPTED if isinstance(error, KeyboardInterrupt) else 1
    return 0


def main(
    shows_version: bool, program: str, site: str, examples: str, options: Iterable[str]
) -> int:
    if shows_version:
        print("Python {}.{}.{} (GraalPy)".format(*sys.version_info))
        return 0
    parts = (option.partition("=") for option in options)
    sys._xoptions = {name: value if equals else True for name, equals, value in parts}
    variable = posix.environ.get(b"HPY_PATH", b"").decode(errors="surrogateescape")
    sys.path += [folder for folder in (*variable.split(":"), site, examples) if folder]
    # Or the JVM would take Ctrl-C for itself, and exit.
    _signal.signal(_signal.SIGINT, _signal.default_int_handler)
    prompts_afterwards = sys.flags.inspect and sys.argv[0] not in ("-", "")
    status = status_of(lambda: run_program(program))
    return status_of(lambda: prompt(False)) if prompts_afterwards else status


main
