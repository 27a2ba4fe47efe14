"""Run by ProcessSettingsTest, in a JVM of its own whose current folder holds the extension."""

import io
import os
import sys

sys.path.append(os.getcwd())
import surroundings


def check_folder():
    start = os.getcwd()
    for relative in ("inner", "..", "inner"):
        os.chdir(relative)
        assert surroundings.folder() == os.path.realpath(os.getcwd()).encode("ascii")
    try:
        os.chdir("missing")
    except OSError:
        assert surroundings.folder().endswith(b"/inner")
    else:
        raise AssertionError("entered a missing folder, from " + start)


def check_environment():
    variable = surroundings.variable
    assert variable(u"SET_EARLY") == b"early"
    assert variable(u"INHERITED") == b"inherited"
    os.environ["ADDED"] = "one"
    assert variable(u"ADDED") == b"one"
    os.environ.update(ADDED="two", OTHER="")
    assert (variable(u"ADDED"), variable(u"OTHER")) == (b"two", b"")
    os.environ.copy()["ADDED"] = "only in a copy"
    del os.environ["OTHER"]
    assert (variable(u"ADDED"), variable(u"OTHER")) == (b"two", None)
    assert os.environ.pop("ADDED") == "two" and variable(u"ADDED") is None
    os.putenv("INHERITED", "changed")
    assert variable(u"INHERITED") == b"changed"


def check_descriptors():
    for opener in (open, io.open):
        with opener("written", "wb") as file:
            surroundings.write_to_number(file.fileno())
            surroundings.write_to_number(surroundings.number_of(file))
        with opener("written", "rb") as file:
            assert file.read() == b"from Cfrom C"
    streams = (sys.stdin, sys.stdout, sys.stderr)
    assert [surroundings.number_of(stream) for stream in streams] == [0, 1, 2]
