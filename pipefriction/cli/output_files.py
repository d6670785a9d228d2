"""The files that a command writes: checked before the work, written all or none, and named."""

import os
import stat
import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryFile
from typing import Annotated, Any

import typer

from pipefriction.cli.own_outputs import is_own_output
from pipefriction.inputs.files import file_error, replacing, using_file

Force = Annotated[bool, typer.Option("--force", help="Replace a file even if PipeFriction did not write it.")]

_STANDARD_STREAMS = 1, 2


class OutputFiles:
    """Refuses, as it is made, any name that could not or should not be written.

    `names` has each file under a key of the caller's, or None for one that was not asked for. `source` is
    the file being read, which is not replaced even by `force`.
    """

    def __init__(
        self, names: Mapping[str, str | Path | None], *, force: bool, source: str | None = None
    ) -> None:
        self.paths = {key: Path(name) for key, name in names.items() if name is not None}
        self._force, self._source = force, source
        self._check()

    def write(self, contents: Mapping[str, Iterable[bytes]]) -> None:
        """`contents` has the pieces of each file, under its key."""
        self._check()  # the work may have been long
        pieces = {path: contents[key] for key, path in self.paths.items()}
        streams = {path: stream for path in pieces if (stream := _stream(path))}
        with replacing({path: each for path, each in pieces.items() if path not in streams}):
            for path, stream in streams.items():
                with (
                    using_file("write", path),
                    suppress(BrokenPipeError),
                    open(stream, "wb", closefd=stream is path) as file,
                ):
                    file.writelines(pieces[path])
        for path in pieces:
            print(f"Written to {path}.", file=sys.stderr)

    def _check(self) -> None:
        taken: dict[Any, str] = {}
        if self._source is not None:
            with using_file("read", self._source):
                taken[_identity(Path(self._source))] = "it is the file being checked"
        for path in self.paths.values():
            with using_file("write", path):
                if (identity := _identity(path)) in taken:
                    raise file_error("write", path, taken[identity])
                taken[identity] = f"it is the same file as {str(path)!r}, and each output needs its own"
                if not _stream(path):
                    _check_writable(path)
                    if not self._force:
                        refuse_foreign("write", path)


def refuse_foreign(action: str, path: Path) -> None:
    if path.is_file() and path.stat().st_size and not is_own_output(path):
        cause = (
            "PipeFriction did not write this file, or it has been edited. Use another name, or add --force"
        )
        raise file_error(action, path, cause)


def _identity(path: Path) -> tuple[int, int] | str:
    """Equal for two names of one file. Of new files, names that differ by case are one on most desktops."""
    with suppress(FileNotFoundError):
        if (found := path.stat()).st_ino:  # some network drives have no file numbers
            return found.st_dev, found.st_ino
    return os.path.realpath(path).casefold()


def _stream(path: Path) -> int | Path | None:
    """What to open, if `path` is something to write into and not a file to replace."""
    try:
        found = path.stat()
    except FileNotFoundError:
        return None
    for descriptor in _STANDARD_STREAMS:  # /dev/stdout may stand for a log, which opening it would empty
        with suppress(OSError):
            if found.st_ino and os.path.samestat(found, os.fstat(descriptor)):
                return descriptor
    return path if stat.S_ISFIFO(found.st_mode) or stat.S_ISCHR(found.st_mode) else None


def _check_writable(path: Path) -> None:
    if path.exists():
        if not path.is_file():
            raise file_error("write", path, "it is a folder" if path.is_dir() else "it is not a file")
        if not path.stat().st_mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH):
            raise file_error("write", path, "it is read-only")
        path.open("r+b").close()  # on Windows this fails while Excel has it open
    with using_file("write in the folder of", path):
        TemporaryFile(dir=Path(os.path.realpath(path)).parent).close()
