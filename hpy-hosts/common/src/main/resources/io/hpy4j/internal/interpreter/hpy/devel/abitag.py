"""The tags in the file names of extensions."""

from __future__ import annotations

import sysconfig

HPY_ABI_VERSION = 0
HPY_ABI_VERSION_MINOR = 0
HPY_ABI_TAG = f"hpy{HPY_ABI_VERSION}"

# How many of a suffix's words name the ABI and not the platform, by the start of the first.
_WORDS_OF_ABI = {"cpython": 2, "cp": 1, "pypy": 2, "graalpy": 3}


def parse_ext_suffix(ext_suffix: str | None = None) -> tuple[str, str]:
    """Give an interpreter's ABI tag and its file type, such as ("cp312", "so")."""
    suffix: str = ext_suffix or sysconfig.get_config_var("EXT_SUFFIX")
    tag, _, file_type = suffix.lstrip(".").rpartition(".")
    for start, count in _WORDS_OF_ABI.items():
        if tag.startswith(start):
            return "-".join(tag.split("-")[:count]).replace("cpython-", "cp"), file_type
    raise ValueError(f"the suffix {suffix!r} is of no interpreter that is known")


def get_hpy_ext_suffix(hpy_abi: str, ext_suffix: str | None = None) -> str:
    """Give what follows a module's name in its file, for the universal, hybrid or cpython ABI."""
    suffix: str = ext_suffix or sysconfig.get_config_var("EXT_SUFFIX")
    if hpy_abi == "cpython":
        return suffix
    interpreter, file_type = parse_ext_suffix(suffix)
    tags = {"universal": HPY_ABI_TAG, "hybrid": f"{HPY_ABI_TAG}-{interpreter}"}
    if hpy_abi not in tags:
        raise ValueError(f"the ABI must be universal, hybrid or cpython, not {hpy_abi!r}")
    return f".{tags[hpy_abi]}.{file_type}"
