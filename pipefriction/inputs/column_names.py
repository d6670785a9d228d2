"""What a column's title names, in English, Portuguese or Spanish, and in which unit.

There is one table of names. Each kind of file takes from it the quantities that it can hold.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple

from pipefriction.inputs.units import Unit, find_unit, folded

# Each quantity of a pipe list, and its kind of unit in `FILE_UNITS`.
QUANTITIES = {
    "id": None,
    "diameter": "length",
    "length": "length",
    "flow": "flow",
    "velocity": "velocity",
    "roughness": "length",
    "material": None,
    "temperature": "temperature",
    "viscosity": "viscosity",
    "re": None,
    "ed": None,
}

_LONGEST = 120
_WIDEST = 60  # columns looked at to know a header
_PIPE = "pipes?|tubos?|tubulacao|tuberias?|trechos?|tramos?|conduto|conducto|link|line|linha|linea|segment"
_DIAMETER = "diameter|diametro|diam|dia|bore|calibre|[øφ⌀]"
_INNER = "inside|inner|internal|interno|interior|int|actual|real"
_ROUGHNESS = "roughness|rugosidade?|rug|aspereza|epsilon|eps|ε|ks"
_ABSOLUTE = "absolute|absoluta|abs|equivalente?|height|wall|sand|[εke]"
_REYNOLDS = "reynolds?|rey|re"
_OF_REYNOLDS = "number|numero|num|nro|no|nr|n|de?|calc(?:ulated|ulado)?"
_FRICTION = "friction|atrito|friccion|friccao|rozamiento|darcy|fanning|lambda|λ|fd|f"
_FACTOR = "factor|fator|coefficient|coeficiente|coeff?|de|weisbach|moody|perda|perdida|carga"
_OVER_D = "(?:epsilon|eps|ε|ks|k|e|roughness)(?:over)?d"
_RELATIVE = f"rel(?:ative)?rough(?:ness)?|rug(?:osidade?)?rel(?:ativa)?|rr|{_OVER_D}"
INNER, PLAIN, NOMINAL, DOUBTFUL = 8, 6, 4, 2
# Against the title's letters alone. Each row: quantity, rank, pattern, and whether it needs a unit to count.
_NAMES = [
    (quantity, rank, re.compile(pattern), needs_unit)
    for quantity, rank, pattern, needs_unit in (
        (
            "diameter",
            INNER,
            f"(?:{_INNER})(?:{_DIAMETER}|d)|(?:{_DIAMETER}|d)(?:{_INNER}|i)(?:di?)?|bore",
            False,
        ),
        ("diameter", INNER, "id", True),
        ("diameter", PLAIN, f"(?:{_DIAMETER})d?|d", False),
        (
            "diameter",
            NOMINAL,
            f"nom(?:inal)?(?:{_DIAMETER}|size)(?:dn)?|(?:{_DIAMETER}|d)nom(?:inal)?(?:dn)?",
            False,
        ),
        ("diameter", NOMINAL, "dn|nps|nb|size|nominal|bitola", False),
        ("length", PLAIN, "(?:length|len|comprimento|compr?|extensao|longitud|long|largo)l?|l", False),
        (
            "flow",
            PLAIN,
            "(?:(?:volum(?:e|etric))?flow(?:rate)?|discharge|vazao|caudal|gasto|flujo)q?|q",
            False,
        ),
        ("velocity", PLAIN, "(?:flow)?(?:velocity|velocidade?|veloc|vel|speed)v?|v|u", False),
        ("roughness", PLAIN, f"(?:{_ABSOLUTE})?(?:{_ROUGHNESS})(?:{_ABSOLUTE}|ks){{0,2}}", False),
        ("roughness", NOMINAL, "k", True),
        ("roughness", DOUBTFUL, "e", True),  # also "espessura", the wall's thickness
        ("material", PLAIN, "materia(?:l|is|les)|mat", False),
        ("temperature", PLAIN, "(?:water|fluid)?temp(?:eratur[ea])?(?:t|agua)?", False),
        ("temperature", PLAIN, "t", True),
        ("viscosity", PLAIN, "(?:kinematic)?visc(?:osity|osidade?)?(?:cinematica)?ν?|nu|ν", False),
        ("re", PLAIN, f"(?:numero|num|no?)?(?:{_REYNOLDS})(?:number|no)?(?:re)?", False),
        ("re", PLAIN - 1, f"(?:{_OF_REYNOLDS})*(?:{_REYNOLDS})(?:{_REYNOLDS}|{_OF_REYNOLDS}){{0,8}}", False),
        ("ed", PLAIN, f"(?:pipe)*(?:{_RELATIVE})(?:{_RELATIVE}|pipe){{0,8}}", False),
        ("f", PLAIN, f"(?:{_FACTOR})*(?:{_FRICTION})(?:{_FRICTION}|{_FACTOR}){{0,8}}", False),
        ("id", INNER, "id|name|nome|nombre|tag|label|identifica(?:cao|cion|dor)|code|codigo", False),
        ("id", NOMINAL, "no?|num(?:ber|ero)?|ref|item", False),
    )
]
# A name among words of the author's own, such as "Peak flow".
_KEYWORDS = {
    "diameter": re.compile(r"\b(?:diameter|diametro|diam|bore)\b"),
    "length": re.compile(r"\b(?:length|comprimento|longitud|extensao)\b"),
    "flow": re.compile(r"\b(?:flow|flowrate|vazao|caudal|discharge)\b"),
    "velocity": re.compile(r"\b(?:velocity|velocidade?)\b"),
    "roughness": re.compile(r"\b(?:roughness|rugosidade?)\b"),
    "material": re.compile(r"\bmaterial\b"),
    "temperature": re.compile(r"\btemperatur[ea]\b"),
    "re": re.compile(r"\breynolds\b"),
}
_SOMETHING_ELSE = re.compile(
    r"\b(?:outside|outer|extern[ao]l?|exterior|ext|od|loss|perda|perdida|head|pressure|pressao|presion|limite?"
    r"|hazen|williams|hw|c|manning|n|relativ[ea]|regime|type|tipo|direction|sentido|error|erro|cost|custo)\b"
)
_DERIVED = re.compile(
    r"teor|theor|calc|predic|previst|model|colebrook|blasius|haaland|swamee|moody|laminar|turb|crit"
    r"|err|desv|deviat|dif|uncert|incert|sigma|std|loss|perd|head|slope|veloc|force|forca|fuerza|hz|[/*·=]"
)
SCALED = re.compile(r"10|%|\b(?:log|ln|thousands?|millions?|mil)\b|\de[+-]?\d")
_BRACKET = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_BREAK = re.compile(r"[\s_,:-]+")
_NO_UNIT = re.compile(r"\b(?:adim\w*|dimensionless|unitless|(mm|m|in|ft)/\1)\b|[(\[]1[)\]]")
_IMPLIED = {"dn": "mm", "nps": "in"}


class FileKind(NamedTuple):
    quantities: tuple[str, ...]
    filler: re.Pattern[str]  # words that may stand beside any name
    # Whether a symbol counts where it starts a longer title, as in "f (group A)". If not, a keyword must.
    trusts_symbols: bool


MEASURED = "experimental|exp|measured|meas|medid[oa]|observed|observado|obs|lab"
LAB_SHEET = FileKind(("re", "f", "ed"), re.compile(MEASURED), trusts_symbols=True)
# A pipe list has columns of every sort, such as "Re-lined", so a symbol at the start proves nothing.
PIPE_LIST = FileKind(
    tuple(QUANTITIES),
    re.compile(
        rf"\b(?:{_PIPE}|of|the|d[aeo]l?|la|in|em|en|mean|average|avg|medi[ao]|design|projeto|diseno)\b"
    ),
    trusts_symbols=False,
)


class Meaning(NamedTuple):
    quantity: str
    rank: int  # of two columns for one quantity, the higher wins
    unit: Unit | None


def names_pipes(cells: Sequence[str]) -> bool:
    """Whether this row is the header of a pipe list."""
    titles = [cell for cell in cells[:_WIDEST] if cell and not cell[0].isdigit()]
    named = {found.quantity for title in titles if len(titles) > 1 and (found := meaning_of(title))}
    return len(named) > 1 and bool(named & {"diameter", "flow", "velocity", "re"})


def full_titles(header: Sequence[str], units: Sequence[str]) -> list[str]:
    return [f"{name} {unit}".strip() for name, unit in zip_longest(header, units, fillvalue="")]


def plain_title(title: str) -> str:
    """Without case or accents, and without the words that say that there is no unit."""
    plain = folded(re.sub(r"(?<=[a-z]{3})(?=[A-Z])", " ", title[:_LONGEST])).replace("ɛ", "ε")
    # Saving as Windows-1252 turns ε into a question mark.
    return _NO_UNIT.sub("", re.sub(r"^\?(?=\s*/)|\?(?=/d)", "ε", plain))


def meaning_of(title: str, kind: FileKind = PIPE_LIST) -> Meaning | None:
    """None if the title names none of that kind of file's quantities, or a scaled ratio such as "log Re"."""
    return _meaning(title[:_LONGEST], kind)


@lru_cache(maxsize=1024)
def _meaning(title: str, kind: FileKind) -> Meaning | None:
    plain = plain_title(title)
    if "roughness" in kind.quantities:  # "? (mm)" was ε too, but on a lab sheet "? (Darcy)" was λ
        plain = re.sub(r"^\?(?=\s*[(\[])", "ε", plain)
    if not re.search(r"[^\W\d_]|⌀", plain):
        return None
    found = [each for quantity in kind.quantities if (each := _as(quantity, plain, kind))]
    return max(found, key=lambda each: (each.unit is not None, each.rank), default=None)


def _as(quantity: str, plain: str, kind: FileKind) -> Meaning | None:
    units = QUANTITIES.get(quantity)
    with_unit = ((name, find_unit(text, units)) for name, text in _splits(plain)) if units else ()
    name, unit = next((each for each in with_unit if each[1]), (plain, None))
    if SCALED.search(name):
        unit = None
        if not units:
            return None
    words = re.findall(r"[^\W\d_]+|⌀", name)
    letters = _letters(words, kind)
    if quantity == "id" and not letters and re.search(_PIPE, " ".join(words)):
        return Meaning(quantity, PLAIN, None)
    rank = _rank(quantity, letters, unit)
    # In a pipe list "Re calc" is someone's result, which must not override the flow, and "Rede" is a word.
    if rank and (quantity != "re" or rank == PLAIN or kind.trusts_symbols):
        implied = find_unit(_IMPLIED[letters], "length") if letters in _IMPLIED else None
        return Meaning(quantity, rank, unit or implied)
    rank = (
        _leading_rank(quantity, name, words, kind) if kind.trusts_symbols else _keyword_rank(quantity, words)
    )
    return Meaning(quantity, rank, unit) if rank else None


def _letters(words: list[str], kind: FileKind) -> str:
    """So that f_exp, fExp and "f (exp.)" are one title."""
    return kind.filler.sub("", " ".join(words)).replace(" ", "")


def _rank(quantity: str, letters: str, unit: Unit | None) -> int:
    """0 if the letters are no name of the quantity."""
    for each, rank, pattern, needs_unit in _NAMES:
        if each == quantity and pattern.fullmatch(letters) and (unit or not needs_unit):
            return rank
    return 0


def _has_reynolds(words: list[str]) -> bool:
    return any(re.fullmatch(_REYNOLDS, word) for word in words)


def _keyword_rank(quantity: str, words: list[str]) -> int:
    text = " ".join(words)
    if quantity not in _KEYWORDS or not _KEYWORDS[quantity].search(text) or _SOMETHING_ELSE.search(text):
        return 0
    return (NOMINAL if "nominal" in text else INNER if re.search(rf"\b(?:{_INNER})\b", text) else PLAIN) - 1


def _leading_rank(quantity: str, name: str, words: list[str], kind: FileKind) -> int:
    """A title such as "f (group A)" is f, but "f Blasius" and "f Re" are not."""
    if not name[0].isalpha():
        return 0
    starts = (_letters(words[:count], kind) for count in range(1, 5))
    if not any(_rank(quantity, start, None) for start in starts):
        return 0
    rest = name.partition("/")[2] if quantity == "ed" else name
    return 0 if _DERIVED.search(rest) or (quantity == "f" and _has_reynolds(words)) else DOUBTFUL


def _splits(plain: str) -> Iterator[tuple[str, str]]:
    """The ways to part a title into a name and what may be its unit."""
    for bracket in _BRACKET.finditer(plain):
        yield f"{plain[: bracket.start()]} {plain[bracket.end() :]}", bracket[1]
    starts = {each.end() for each in _BREAK.finditer(plain)} | {plain.find("/") + 1}  # as in D/mm
    for start in sorted(starts - {0}):
        yield plain[:start], plain[start:]
