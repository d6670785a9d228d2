"""Files that a flag or a `Path` names."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pipefriction.inputs.errors import InputError, excerpt
from pipefriction.inputs.tables.limits import MAX_BYTES


@contextmanager
def using_file(action: str, path: str | Path) -> Iterator[None]:
    """Turns a failure to `read` or `write` the file into one clear line."""
    try:
        yield
    except InputError:
        raise
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot {action} {excerpt(path, 120)!r}: {cause}.", "file") from None


def read_file(path: str | Path) -> bytes:
    with using_file("read", path), open(path, "rb") as file:
        return file.read(MAX_BYTES + 1)  # one byte over is enough to be refused
