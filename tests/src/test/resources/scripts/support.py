"""Runs the cases in this folder for ScriptTest. They are valid in Python 2.7 and in Python 3."""

import importlib
import unittest

import hpy.universal

# The path of each extension, by its name. ScriptTest fills it in.
libraries = {}


def on_initialize(module):
    """The extension named scripted calls this, and a case may replace it."""


class Spec(object):
    def __init__(self, name):
        self.name = name


def load(name, mode=hpy.universal.MODE_UNIVERSAL):
    return hpy.universal.load(name, libraries[name], Spec(name), mode=mode)


class Case(unittest.TestCase):
    def raised(self, expected, function, *arguments):
        with self.assertRaises(expected) as caught:
            function(*arguments)
        return caught.exception

    def replace(self, owner, name, value):
        self.addCleanup(setattr, owner, name, getattr(owner, name))
        setattr(owner, name, value)


def case_names(script):
    classes = unittest.defaultTestLoader.loadTestsFromModule(importlib.import_module(script))
    return " ".join(case.id() for cases in classes for case in cases)


def run(name):
    """Gives the tracebacks of one case, which are none if it passes."""
    result = unittest.TestResult()
    unittest.defaultTestLoader.loadTestsFromName(name).run(result)
    assert result.testsRun == 1 and not result.skipped
    return "".join(text for _, text in result.errors + result.failures)
