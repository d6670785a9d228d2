"""The style sheets of assets/styles, which a saved document carries within it."""

from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel has assets/ inside the package. A clone has it beside the package, and its link to there is
# a plain file where git makes no symbolic links, as on Windows.
ASSETS = (_PACKAGE if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent) / "assets"


@cache
def style_sheet(name: str) -> str:
    """The text of assets/styles/`name`.css."""
    return (ASSETS / "styles" / f"{name}.css").read_text(encoding="utf-8")
