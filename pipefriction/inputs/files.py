"""Files that a flag or a `Path` names."""

import os
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from uuid import uuid4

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
        raise file_error(action, path, getattr(error, "strerror", None) or error) from None


def file_error(action: str, path: str | Path, cause: object) -> InputError:
    return InputError(f"Cannot {action} {excerpt(path, 120)!r}: {cause}.", "file")


def read_file(path: str | Path) -> bytes:
    with using_file("read", path), open(path, "rb") as file:
        return file.read(MAX_BYTES + 1)  # one byte over is enough to be refused


@contextmanager
def replacing(contents: Mapping[Path, Iterable[bytes]]) -> Iterator[None]:
    """Writes a draft beside each file. If the block ends well they all take their places; else none does."""
    targets = {path: Path(os.path.realpath(path)) for path in contents}  # a symbolic link stays one
    drafts = {path: _spare_name(target) for path, target in targets.items()}
    try:
        for path, draft in drafts.items():
            with using_file("write", path):
                _write_draft(draft, contents[path], targets[path])
        yield
        _put_in_place(drafts, targets)
    finally:
        _delete(drafts.values())


def _spare_name(target: Path) -> Path:
    return target.parent / f".pipefriction-{uuid4().hex}"


def _delete(paths: Iterable[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()


def _put_in_place(drafts: Mapping[Path, Path], targets: Mapping[Path, Path]) -> None:
    old_files = []
    with ExitStack() as undo:
        for number, (path, target) in enumerate(targets.items(), 1):
            with using_file("write", path):
                if not target.exists():
                    undo.callback(_delete, [target])
                elif number < len(targets):  # the last goes in one step, so a file alone is never missing
                    old_files.append(_spare_name(target))
                    undo.callback(_put_back, old_files[-1], target)
                    target.replace(old_files[-1])
                drafts[path].replace(target)
        undo.pop_all()
    _delete(old_files)


def _put_back(old_file: Path, target: Path) -> None:
    with suppress(FileNotFoundError):  # it had not been moved yet
        old_file.replace(target)


def _write_draft(draft: Path, pieces: Iterable[bytes], target: Path) -> None:
    with draft.open("xb") as file:
        with suppress(OSError):  # there may be no old file, or a drive that has no permissions
            shutil.copymode(target, draft)
            if hasattr(os, "chown"):
                os.chown(draft, -1, target.stat().st_gid)
                os.chown(draft, target.stat().st_uid, -1)
        file.writelines(pieces)
        file.flush()
        os.fsync(file.fileno())  # a network drive may not say before now that it is full
