"""HPy's Python interface, on HPy4J."""

from __future__ import absolute_import

from pkgutil import extend_path

# The parts that are not ours, such as hpy.devel, come from an hpy folder on sys.path.
__path__ = extend_path(__path__, __name__)
