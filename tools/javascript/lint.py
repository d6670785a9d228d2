"""Checks the JavaScript with ESLint and Prettier, and the types in the source's JSDoc with tsc.

The files in exempt.txt are older than these checks and are left out. That list only shrinks.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
EXEMPT = HERE / "exempt.txt"
MODULES = HERE / "node_modules"

SOURCE_FOLDERS = ("assets", "components", "dashboard", "pipefriction")
OTHER_FOLDERS = ("benchmarks", "tests", "tools")


class MissingToolError(Exception):
    """The linters cannot be had on this machine."""


def install() -> None:
    """Install the locked tools once, and again when the lock changes."""
    npm = shutil.which("npm")
    if not (npm and shutil.which("node")):
        raise MissingToolError("Node.js and npm are not both installed")
    lock, stamp = (HERE / "package-lock.json").read_bytes(), MODULES / "installed"
    if stamp.exists() and stamp.read_bytes() == lock:
        return
    done = subprocess.run([npm, "ci"], cwd=HERE, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode:
        raise MissingToolError(f"npm could not install the linters\n{done.stderr}")
    stamp.write_bytes(lock)


def exempt() -> list[str]:
    return EXEMPT.read_text("utf-8").splitlines()


def scripts(root: Path, folders: tuple[str, ...]) -> list[str]:
    return sorted(
        Path(folder, name).relative_to(root).as_posix()
        for top in folders
        for folder, _, names in os.walk(root / top)
        for name in names
        if name.endswith((".js", ".mjs", ".cjs")) and MODULES.name not in Path(folder).relative_to(root).parts
    )


def _passes(folder: Path, tool: str, *arguments: str | Path) -> bool:
    return subprocess.call(["node", MODULES / tool, *arguments], cwd=folder) == 0


def _types_hold(root: Path, left_out: list[str]) -> bool:
    """tsc reports on every file that is imported, so it reads a copy in which the exempt ones opt out."""
    with tempfile.TemporaryDirectory() as folder:
        for name in scripts(root, SOURCE_FOLDERS):
            copy = Path(folder, name)
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes((b"// @ts-nocheck\n" if name in left_out else b"") + (root / name).read_bytes())
        for name in "tsconfig.json", "globals.d.ts":
            shutil.copy(HERE / name, folder)
        return _passes(Path(folder), "typescript/bin/tsc")


def check(root: Path) -> bool:
    """Whether the scripts under `root` pass. Each tool prints what it finds."""
    left_out = exempt()
    names = [name for name in scripts(root, SOURCE_FOLDERS + OTHER_FOLDERS) if name not in left_out]
    eslint = "eslint/bin/eslint.js", "--config", HERE / "eslint.config.js", "--max-warnings=0"
    prettier = "prettier/bin/prettier.cjs", "--config", ROOT / ".prettierrc", "--check"
    return all(
        [_passes(root, *eslint, *names), _passes(root, *prettier, *names), _types_hold(root, left_out)]
    )


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--prune", action="store_true", help="take deleted files off exempt.txt, and stop")
    if parser.parse_args(arguments).prune:
        EXEMPT.write_text("".join(f"{name}\n" for name in exempt() if (ROOT / name).exists()), "utf-8")
        return 0
    try:
        install()
    except MissingToolError as reason:
        in_ci = os.environ.get("CI") == "true"
        print(f"The JavaScript checks {'cannot run' if in_ci else 'were skipped'}: {reason}", file=sys.stderr)
        return int(in_ci)
    return int(not check(ROOT))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
