"""What ProcessFunctions.java defines."""

def original_folder() -> bytes: ...
def original_variables() -> list[bytes]:
    """Give each as NAME=value."""

def change_folder(path: bytes) -> None: ...
def set_variable(name: bytes, value: bytes | None) -> None: ...
def headers_folder() -> str:
    """Give the folder of include/ and helpers/, or "" outside the hpy4j command."""
