"""Lets pip install a wheel of universal extensions that another interpreter has built.

HPy's build gives such a wheel the tags of the interpreter that ran it, though its libraries run
on any. pip goes by the file's name, so it is shown a link whose name has the true tags.
"""

from __future__ import annotations

import atexit
import os
import re
import shutil
import tempfile
import zipfile

_NAME = re.compile(r"(.+)-[^-]+-[^-]+-([^-]+\.whl)")
_OF_ONE_INTERPRETER = re.compile(r"\.(cpython|pypy|graalpy|abi3|hpy\d+-)[^/]*\.so$")


def _is_universal(wheel: str) -> bool:
    try:
        with zipfile.ZipFile(wheel) as archive:
            names = archive.namelist()
    except (OSError, zipfile.BadZipFile):
        return False
    has_extension = any(name.endswith(".hpy0.so") for name in names)
    return has_extension and not any(_OF_ONE_INTERPRETER.search(name) for name in names)


def retagged(argument: str) -> str:
    """Give any other argument as it is."""
    parts = _NAME.fullmatch(os.path.basename(argument))
    if parts is None or not _is_universal(argument):
        return argument
    folder = tempfile.mkdtemp(prefix="hpy-wheel")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    link = os.path.join(folder, f"{parts[1]}-py3-none-{parts[2]}")
    os.symlink(os.path.abspath(argument), link)
    return link
