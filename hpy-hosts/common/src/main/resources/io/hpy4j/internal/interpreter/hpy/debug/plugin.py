"""The pytest plugin, which runs unchanged tests in debug mode. It needs Python 3."""

from __future__ import annotations

import contextlib
import importlib
import io
import os
from collections.abc import Generator
from typing import Any

from _hpy4j import debugging

# Imported by name, so that checking these sources does not need pytest.
pytest: Any = importlib.import_module("pytest")


def pytest_addoption(parser: Any) -> None:
    group = parser.getgroup("hpy", "HPy extensions")
    group.addoption(
        "--hpy-debug",
        action="store_true",
        help="load extensions in debug mode, and fail each test that causes a finding or a leak",
    )
    group.addoption(
        "--hpy-fail-each",
        action="store_true",
        help="also run each test again for every API call that can fail (implies --hpy-debug)",
    )
    group.addoption(
        "--hpy-sarif",
        metavar="FILE",
        help="also write the findings there, as SARIF (implies --hpy-debug)",
    )


def pytest_load_initial_conftests(early_config: Any) -> None:
    """Start before any conftest.py, since one may import an extension."""
    options = early_config.known_args_namespace
    if options.hpy_debug or options.hpy_fail_each or options.hpy_sarif:
        os.environ["HPY"] = "debug"
        debugging.start_test_run()
        sarif = options.hpy_sarif and os.path.abspath(options.hpy_sarif)
        early_config.pluginmanager.register(_Watcher(options.hpy_fail_each, sarif), "hpy-watcher")


def _rerun(item: Any) -> None:
    """Whatever the test makes of the failure is fine. Only the findings count."""
    try:
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            item.runtest()
    except (KeyboardInterrupt, pytest.exit.Exception):
        raise
    except BaseException:
        pass


class _Watcher:
    """Gives each finding to the test, or else the phase of the run, in which it arose."""

    def __init__(self, fails_each: bool, sarif: str | None) -> None:
        self.fails_each = fails_each
        self.sarif = sarif
        self.start_of_test = 0
        self.findings_of_call = ""

    def pytest_collection_finish(self) -> None:
        debugging.blame("the collection of the tests", 0)

    @pytest.hookimpl(hookwrapper=True)  # type: ignore[misc]
    def pytest_runtest_setup(self) -> Generator[None, Any, None]:
        self.start_of_test = debugging.new_generation()
        yield

    @pytest.hookimpl(hookwrapper=True)  # type: ignore[misc]
    def pytest_runtest_call(self, item: Any) -> Generator[None, Any, None]:
        start = debugging.new_generation()
        outcome = yield
        # A unittest.TestCase records each of its runs as a result.
        results = list(getattr(item, "_excinfo", None) or [])
        if self.fails_each and outcome.excinfo is None and not results:
            debugging.fail_each(lambda: _rerun(item))
            vars(item).pop("_excinfo", None)
        self.findings_of_call = debugging.blame(item.nodeid, start)

    @pytest.hookimpl(hookwrapper=True, tryfirst=True)  # type: ignore[misc]
    def pytest_runtest_makereport(self, item: Any, call: Any) -> Generator[None, Any, None]:
        report = (yield).get_result()
        if call.when == "call":
            findings = self.findings_of_call
        else:
            # What a fixture has opened, it may still close.
            since = self.start_of_test if call.when == "teardown" else debugging.new_generation()
            findings = debugging.blame(item.nodeid, since)
        if not findings:
            return
        if report.failed:
            report.sections.append(("HPy findings", findings))
        else:
            report.outcome, report.longrepr = "failed", findings
            vars(report).pop("wasxfail", None)

    def pytest_sessionfinish(self, session: Any) -> None:
        debugging.blame("the end of the run", 0)
        if debugging.summary() and session.exitstatus == pytest.ExitCode.OK:
            session.exitstatus = pytest.ExitCode.TESTS_FAILED
        if self.sarif:
            os.makedirs(os.path.dirname(self.sarif), exist_ok=True)
            with open(self.sarif, "w", encoding="ascii") as file:
                print(debugging.sarif(str(session.config.rootpath)), file=file)

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        entries = debugging.summary()
        terminalreporter.section("HPy findings")
        for entry in entries:
            terminalreporter.line(entry)
        if self.fails_each:
            terminalreporter.line(f"made {debugging.failed_calls()} API calls fail, one in each run")
        if not debugging.is_in_use():
            terminalreporter.line("no extension was loaded in debug mode", yellow=True)
        else:
            terminalreporter.line(f"{len(entries)} place{'' if len(entries) == 1 else 's'} with findings")
