"""What the title of a pipe list's column names, in English, Portuguese or Spanish, and in which unit."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from pipefriction.inputs.units import Unit, find_unit, folded

# Each quantity, and its kind of unit in `FILE_UNITS`.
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
_FILLER = re.compile(
    rf"\b(?:{_PIPE}|of|the|d[aeo]l?|la|in|em|en|mean|average|avg|medi[ao]|design|projeto|diseno)\b"
)
_DIAMETER = "diameter|diametro|diam|dia|bore|calibre|[øφ⌀]"
_INNER = "inside|inner|internal|interno|interior|int|actual|real"
_ROUGHNESS = "roughness|rugosidade?|rug|aspereza|epsilon|eps|ε|ks"
_ABSOLUTE = "absolute|absoluta|abs|equivalente?|height|wall|sand|[εke]"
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
        ("re", PLAIN, "(?:numero|num|no?)?(?:reynolds?|rey|re)(?:number|no)?(?:re)?", False),
        ("ed", PLAIN, "(?:rel(?:ative)?rough(?:ness)?|rug(?:osidade?)?rel(?:ativa)?)(?:[εek]d)?|rr", False),
        ("ed", PLAIN, "(?:epsilon|eps|ε|ks|k|e|roughness)(?:over)?d", False),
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
_SCALED = re.compile(r"10|%|\b(?:log|ln|thousands?|millions?|mil)\b|\de[+-]?\d")
_BRACKET = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_BREAK = re.compile(r"[\s_,:-]+")
_NO_UNIT = re.compile(r"\b(?:adim\w*|dimensionless|unitless|(mm|m|in|ft)/\1)\b")
_IMPLIED = {"dn": "mm", "nps": "in"}


class Meaning(NamedTuple):
    quantity: str
    rank: int  # of two columns for one quantity, the higher wins
    unit: Unit | None


def names_pipes(cells: Sequence[str]) -> bool:
    """Whether this row is the header of a pipe list."""
    titles = [cell for cell in cells[:_WIDEST] if cell and not cell[0].isdigit()]
    named = {found.quantity for title in titles if len(titles) > 1 and (found := meaning_of(title))}
    return len(named) > 1 and bool(named & {"diameter", "flow", "velocity", "re"})


def meaning_of(title: str) -> Meaning | None:
    return _meaning(title[:_LONGEST])


@lru_cache(maxsize=1024)
def _meaning(title: str) -> Meaning | None:
    # Saving as Windows-1252 turns ε into a question mark.
    plain = folded(re.sub(r"(?<=[a-z]{3})(?=[A-Z])", " ", title)).replace("ɛ", "ε")
    plain = _NO_UNIT.sub("", re.sub(r"^\?(?=\s*[/(\[])", "ε", plain))
    if not re.search(r"[^\W\d_]|⌀", plain):
        return None
    found = [each for quantity in QUANTITIES if (each := _as(quantity, plain))]
    return max(found, key=lambda each: (each.unit is not None, each.rank), default=None)


def _as(quantity: str, plain: str) -> Meaning | None:
    kind = QUANTITIES[quantity]
    with_unit = ((name, find_unit(text, kind)) for name, text in _splits(plain)) if kind else ()
    name, unit = next((each for each in with_unit if each[1]), (plain, None))
    if _SCALED.search(name):
        unit = None
        if not kind:
            return None
    words = " ".join(re.findall(r"[^\W\d_]+|⌀", name))
    bare = _FILLER.sub("", words).replace(" ", "")
    if quantity == "id" and not bare and re.search(_PIPE, words):
        return Meaning(quantity, PLAIN, None)
    for each, rank, pattern, needs_unit in _NAMES:
        if each == quantity and pattern.fullmatch(bare) and (unit or not needs_unit):
            implied = find_unit(_IMPLIED[bare], "length") if bare in _IMPLIED else None
            return Meaning(quantity, rank, unit or implied)
    if quantity in _KEYWORDS and _KEYWORDS[quantity].search(words) and not _SOMETHING_ELSE.search(words):
        rank = NOMINAL if "nominal" in words else INNER if re.search(rf"\b(?:{_INNER})\b", words) else PLAIN
        return Meaning(quantity, rank - 1, unit)
    return None


def _splits(plain: str) -> Iterator[tuple[str, str]]:
    """The ways to part a title into a name and what may be its unit."""
    for bracket in _BRACKET.finditer(plain):
        yield f"{plain[: bracket.start()]} {plain[bracket.end() :]}", bracket[1]
    starts = {each.end() for each in _BREAK.finditer(plain)} | {plain.find("/") + 1}  # as in D/mm
    for start in sorted(starts - {0}):
        yield plain[:start], plain[start:]
