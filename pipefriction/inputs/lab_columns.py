"""Finds Re, f and ε/D among the headers of a lab sheet, in English, Portuguese or Spanish."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from itertools import zip_longest

from pipefriction.inputs.errors import InputError, excerpt

_LONGEST = 120
_MEASURED = "experimental|exp|measured|meas|medid[oa]|observed|observado|obs|lab"
_ROUGHNESS = "epsilon|eps|ε|ks|k|e"
# For each quantity: the words that name it, and those that may stand beside them.
_WORDS = {
    "Re": ("reynolds?|rey|re", "number|numero|num|nro|no|nr|n|de|d|calculated|calculado|calc"),
    "f": (
        "friction|atrito|friccion|friccao|rozamiento|darcy|fanning|lambda|λ|fd|f",
        "factor|fator|coefficient|coeficiente|coeff?|de|weisbach|moody|perda|perdida|carga",
    ),
    "eD": (
        rf"(?:{_ROUGHNESS})(?:over)?d|rr|rel(?:ative)?rough(?:ness)?|rug(?:osidade?)?rel(?:ativa)?",
        "pipe",
    ),
}
_NAME = {quantity: re.compile(name) for quantity, (name, _) in _WORDS.items()}
# Matched against the letters alone, so that f_exp, fExp and "f (exp.)" are one header.
_WHOLE = {
    quantity: re.compile(f"(?:{beside}|{_MEASURED})*(?:{name})(?:{name}|{beside}|{_MEASURED}){{0,8}}")
    for quantity, (name, beside) in _WORDS.items()
}
_NO_UNIT = re.compile(r"\b(?:adim\w*|dimensionless|unitless|(mm|m|in|ft)/\1)\b|[(\[]1[)\]]")
_DERIVED = re.compile(
    r"teor|theor|calc|predic|previst|model|colebrook|blasius|haaland|swamee|moody|laminar|turb|crit"
    r"|err|desv|deviat|dif|uncert|incert|sigma|std|loss|perd|head|slope|veloc|force|forca|fuerza|hz|[/*·=]"
)
_SCALE = re.compile(r"10|%|\b(?:log|ln|thousands?|millions?|mil)\b|\de[+-]?\d|[/*×·]\s*\d|\bx\s*\d")


def names_Re_and_f(cells: Sequence[str]) -> bool:
    if len(cells) < 2:
        return False
    return all(any(_fit(cell, quantity) for cell in cells) for quantity in ("Re", "f"))


def find_columns(header: Sequence[str], units: Sequence[str]) -> dict[str, int]:
    """The position of Re, of f and, if it is there, of eD."""
    columns = {}
    for quantity in _WORDS:
        fits = [_fit(cell, quantity) for cell in header]
        best = max(fits)
        if not best and quantity == "eD":
            continue
        if not best:
            found = excerpt(", ".join(filter(None, header)), 120)
            message = f"No column is headed {quantity}. The headers are: {found}."
            raise InputError(message, "missing_column", details={"quantity": quantity, "value": found})
        position, *others = (index for index, fit in enumerate(fits) if fit == best)
        if others:
            both = f"{excerpt(header[position])}, {excerpt(header[others[0]])}"
            message = f"More than one column could be {quantity}: {both}. Rename all but one."
            raise InputError(message, "duplicate_column", details={"quantity": quantity, "value": both})
        title = full_titles(header, units)[position]
        if _SCALE.search(_plain(title)):
            message = f"The column {excerpt(title)!r} seems to be scaled. Give {quantity} itself."
            raise InputError(
                message, "scaled_column", details={"quantity": quantity, "value": excerpt(title)}
            )
        columns[quantity] = position
    return columns


def full_titles(header: Sequence[str], units: Sequence[str]) -> list[str]:
    return [f"{name} {unit}".strip() for name, unit in zip_longest(header, units, fillvalue="")]


def says_fanning(title: str) -> bool | None:
    """None if the title names neither convention."""
    plain = _plain(title)
    if "darcy" in plain or re.search(r"\bf_?d\b", plain):
        return False
    return True if "fanning" in plain else None


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text[:_LONGEST]).casefold()
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    # Saving as Windows-1252 turns ε into a question mark.
    return _NO_UNIT.sub("", plain.replace("?/d", "ε/d").replace("ɛ", "ε"))


@lru_cache(maxsize=1024)
def _fit_plain(plain: str, quantity: str) -> int:
    words = re.findall(r"[^\W\d_]+", plain)
    letters = "".join(words)
    if _WHOLE[quantity].fullmatch(letters) and not re.match(r"[2-9]", plain):
        if _SCALE.search(plain):
            return 1
        return 4 + 2 * bool(re.search(_MEASURED, letters)) - ("fanning" in letters)
    # A name and then words of the author's own, such as "f (group A)", but not "f Blasius".
    for count in range(1, min(len(words), 5)):
        if plain[0].isalpha() and _WHOLE[quantity].fullmatch("".join(words[:count])):
            rest = plain.partition("/")[2] if quantity == "eD" else plain
            other = quantity == "f" and any(map(_NAME["Re"].fullmatch, words))
            return 0 if other or _DERIVED.search(rest) else 2
    return 1 if words[:1] in (["log"], ["ln"]) and _WHOLE[quantity].fullmatch("".join(words[1:])) else 0


def _fit(cell: str, quantity: str) -> int:
    """0 for no match. A measured f outranks a bare one, and Darcy's outranks Fanning's."""
    plain = _plain(cell)
    # "Re = VD/ν" is still Re, but "f = 64/Re" is no measurement.
    return _fit_plain(plain.partition("=")[0] if quantity == "Re" else plain, quantity)
