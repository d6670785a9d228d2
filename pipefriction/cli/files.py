"""Files that a flag names."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pipefriction.inputs.errors import InputError, excerpt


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
