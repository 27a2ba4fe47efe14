"""The private half of the hpy package, and the import hooks.

Installation.java makes this package and the modules that the .pyi files declare, so this file
never runs. Every source here is valid in both Python 2.7 and Python 3, but for the tools of
extension authors.
"""
