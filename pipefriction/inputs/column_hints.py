"""What a column may hold, when its title is not one that `column_names` knows.

A hint is never enough to read a column. It only decides whether to ask about it, so the hints are broad and
cover more languages than the names do.
"""

import re

from pipefriction.inputs.column_names import OF_ANOTHER_THING, QUANTITIES
from pipefriction.inputs.titles import plain_title, split_title
from pipefriction.inputs.vocabulary import any_of

_VISCOSITY = r"vis[ckz]|zahig|lepko|вязк|粘度|\b(?:nu|mu|eta|[νμη]|cst|cp|ssu|sus)\b"
# Parts of words, against the title without its unit.
_HINTS = {
    quantity: re.compile(pattern, re.VERBOSE)
    for quantity, pattern in {
        "diameter": r"""diam | bore | durchm | weite | innen | [øφ⌀] | диам
            | \b(?:dia | i\s?d | d\s?i\w* | int | inter[ni]\w+ | inner | inside | util)\b""",
        "length": r"""leng | lange | lineai?r | metrage | длин
            | \b(?:len | long(?!itude)\w* | lungh\w* | compr? | comprim\w* | extens\w* | distan\w* | l)\b""",
        "roughness": r"""ro?ug[ho] | rgh | rauh | rauig | ruwh | scabr | asper | chropow | шерох | 粗
            | \b(?:cw|colebrook)\scoef | \b(?:rug | k[sb]? | e | eps\w* | ε)\b""",
        "material": r"materi | \bmatl?\b | werkstoff | матер | 材",
        "fluid": r"""fluid | liquid | сред
            | ^(?:medium | meio | produ[ck]?t\w* | contents? | commodity | substan\w+)
            (?:\s(?:name|type))?$""",
        "temperature": r"te?mp(?!o\b|s\b|lat) | темп | 温度 | \b[tθ]\b",
        "viscosity": _VISCOSITY,
        "dynamic_viscosity": _VISCOSITY,
        "density": r"""dens | dicht | gravit | gravid | masse\svol | pes[oa]\sesp | specific\sweight
            | плотн | 密度 | \b(?:rho | [ργ] | api)\b""",
    }.items()
}
# What lists hold besides, and the check has no use for: places, results, the make, and records.
_IRRELEVANT = any_of(
    r"""
    from to start end stop (?:up|down)(?:stream)? us ds nodes? junctions? nos? nudos? nodos? inicial
    inicio final fim montante jusante origem origen destino station estaca chainage elev\w* cota level
    nivel invert depth profundidade? cover altitude slope declividade pendiente desnivel [xyz] lat
    latitude longitude easting northing coord\w* street rua calle location local address zone zona sector
    setor district bairro floor pavimento building
    head\w* hgl hf h j dp loss\w* perdas? perdidas? carga gradient\w* press\w* presion friction atrito
    friccion f factor coef\w* fator minor fittings? regime errors? erro power potencia
    hazen williams hw c manning n demand\w* popula\w* volume\w* area weight peso
    outside outer extern[ao]l? exterior od de thick\w* thk espessura espesor insula\w* isola\w* class\w*
    clase pn sdr dr sch sched\w* rating spec standard norma manufacturer fabricante valves? valvulas?
    wall parede pared esp lining revestimento gpa km total
    status state estado situacao result\w* cause causa check\w* ok notes? notas? remarks? comments? obs
    observa\w* descri\w* phase group year ano age idade edad date data fecha time tempo hora install\w*
    rev revis\w* priority cost\w* custo price preco precio qty quantity quantidade cantidad count owner
    drawing dwg sheet folha layer index row line_in linha_no [fg]id objectid guid num\w*"""
)
# With a unit that fits, these say too little: "Qty (m)" may be a length.
_VAGUE = re.compile(r"\b(?:friction|atrito|friccion|coef\w*|qty|quantity|quantidade|cantidad|total)\b")
_PREPOSITION = re.compile(r"(?<=\w )de(?= \w)")  # alone, DE is the outside diameter


def has_hint(title: str, quantity: str) -> bool:
    """Whether a word of the title may name the quantity, in any language."""
    return quantity in _HINTS and bool(_HINTS[quantity].search(_words(title, quantity)))


def rules_out(title: str, quantity: str) -> bool:
    """Whether the title says that the column is something else, as "Soil temperature" does."""
    other = OF_ANOTHER_THING.get(quantity)
    if other and other.search(_words(title, quantity)):
        return True
    # A symbol is too slight a hint to outweigh a word: "Minor loss K" is no roughness.
    hint = _HINTS[quantity].search(_words(title, quantity)) if quantity in _HINTS else None
    is_outside = quantity == "diameter" and re.search(r"\b(?:out|ext|auss|od\b|de\b)", plain_title(title))
    return bool(is_outside) or (is_irrelevant(title, quantity) and not (hint and len(hint[0]) > 2))


def is_irrelevant(title: str, quantity: str | None = None) -> bool:
    words = _PREPOSITION.sub("", _words(title, quantity))
    has_unit = QUANTITIES.get(quantity or "") == "length" and split_title(title, "length")[1]
    return bool(re.search(_IRRELEVANT, _VAGUE.sub("", words) if has_unit else words))


def _words(title: str, quantity: str | None) -> str:
    """Without the unit, or anything else in brackets, so that the h of m³/h is no head."""
    name, _ = split_title(title, QUANTITIES.get(quantity or ""))
    return " ".join(re.findall(r"[^\W\d_]+|⌀", re.sub(r"[(\[][^)\]]*[/°][^)\]]*[)\]]", "", name)))
