"""HPy's Python interface, on HPy4J."""

from __future__ import absolute_import

import os
import sys

# Any parts that we lack come from an hpy folder on sys.path.
__path__ = [
    os.path.join(entry, "hpy")
    for entry in sys.path
    if isinstance(entry, (str, type(u""))) and os.path.isdir(os.path.join(entry, "hpy"))
]
