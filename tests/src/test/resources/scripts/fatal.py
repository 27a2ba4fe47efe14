"""Closes a handle twice in debug mode, with no hook set."""

import sys

import support

support.libraries["scripted"] = sys.argv[1]
module = support.load("scripted", support.hpy.universal.MODE_DEBUG)
print("before")
module.close_twice([1, 2])
print("after")
