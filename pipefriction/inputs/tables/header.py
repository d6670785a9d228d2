"""A header as it looks: titles in one row or in two, and perhaps a row of units."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import zip_longest

from pipefriction.inputs.column_names import IN_WORDS, OF_ANOTHER_THING, QUANTITIES, meaning_of
from pipefriction.inputs.tables.number_columns import is_number, is_value
from pipefriction.inputs.tables.table import Cells, tidy
from pipefriction.inputs.units import folded, unit_kinds

_LONGEST_UNIT = 40
# What stands in a row of units beside those that `unit_kinds` knows.
_LIKE_A_UNIT = re.compile(
    r"[(\[].*[)\]]|[-–—%]+|[x×*] ?10.*|(?!#|=|n/[ad]$|-?[\d.,]+[^\W\d])\S+/\S+|[°º]\w|[kcmµμ]?m[²³23]|s"
    r"|adim\S*|dimensionless|unitless|units?|darcy|fanning",
    re.IGNORECASE,
)
_BRACKETS = re.compile(r"\s*[(\[][^()\[\]]*[)\]]")
# Above "Diameter", these make it another diameter than the bore.
_NOT_THE_BORE = re.compile(
    r"(?:pipe )?(?:out(?:side|er)|ext(?:ern[ao]l?|erior|\.)?|nom(?:inal|\.)?)", re.IGNORECASE
)


def quantity_of(title: str) -> str | None:
    meaning = meaning_of(title)
    return meaning.quantity if meaning else None


def value_columns(titles: Sequence[str]) -> list[int]:
    """Those whose titles name a number of a pipe's."""
    return [index for index, title in enumerate(titles) if quantity_of(title) not in (None, *IN_WORDS)]


def own_cells(cells: Cells, *above: Cells) -> Cells:
    """Without the titles that are merged down into this row."""
    return tidy(
        ["" if any(row[at : at + 1] == (cell,) for row in above) else cell for at, cell in enumerate(cells)]
    )


def is_units(cells: Cells, header: Cells = ()) -> bool:
    """Not any row of words: a first row of "n/a", of dashes or of "1000 m" is data, and must be reported."""
    if any(map(is_number, cells)):
        return False
    filled, names = list[str](), list[str]()
    for cell, title in zip_longest(own_cells(cells, header), header, fillvalue=""):
        if cell:
            (names if quantity_of(title) in IN_WORDS else filled).append(cell[:_LONGEST_UNIT])
    figures = [cell for cell in filled if is_value(cell)]  # "0.001 ft" is a unit among units
    known = [cell for cell in filled if unit_kinds(cell.strip("()[]"))]
    others = [cell for cell in filled if cell not in known and _LIKE_A_UNIT.fullmatch(cell)]
    if figures or not all(map(_LIKE_A_UNIT.fullmatch, names)):
        plain = sum(cell not in figures for cell in known)
        if plain < max(len(figures), 1):
            return False
    return bool(filled) and 2 * (len(known) + len(others)) >= len(filled)


def aligned_units(header: Cells, units: Cells) -> Cells:
    """Spaces leave no trace of a column without a unit, so the units after it would move left."""
    measured = [at for at in value_columns(header) if QUANTITIES[quantity_of(header[at]) or ""]]
    if len(units) == len(header):
        return units
    in_order = dict(zip(measured, units, strict=True)) if len(measured) == len(units) else {}
    shifted = dict(enumerate(units, len(header) - len(units)))
    for places in dict(enumerate(units)), in_order, shifted:
        if all(_has_unit(f"{header[at]} {places.get(at, '')}") for at in measured):
            return tidy([places.get(at, "") for at in range(len(header))])
    return ()


def with_subtitles(upper: Cells, lower: Cells, units: Cells, data: Cells) -> Cells | None:
    """The titles, if `lower` continues the header `upper`; None if it may be a row of units or a pipe."""
    if any(map(is_value, lower)):
        return None
    groups = _groups(upper, lower)
    titles = _joined(groups, lower)
    # Such as Outside and Inside under Diameter: parts that differ, over numbers or in a row with no name.
    is_nameless = lower[0] in ("", upper[0])
    parts = {
        (group, part)
        for group, part, cell in zip(groups, lower, data, strict=False)
        if group and part and part != group and (is_value(cell) or (cell and is_nameless))
    }
    if len(parts) > len(dict(parts)):
        return titles
    if is_units(lower, upper):
        return None
    columns = zip_longest(groups, lower, titles, units, fillvalue="")
    adds = any(
        _is_better(f"{title} {unit}", f"{group} {unit}") or _changes(part, group)
        for group, part, title, unit in columns
    )
    return titles if adds else None


def with_group_titles(upper: Cells, lower: Cells, units: Cells) -> Cells | None:
    """The titles, if `upper` says what some of the header `lower` are; None if it may be a mere title."""
    if any(map(is_value, upper)):
        return None
    groups = _groups(upper, lower)
    titles = _joined(groups, lower)
    telling = {
        group
        for group, part, title, unit in zip_longest(groups, lower, titles, units, fillvalue="")
        if _changes(group, part)
        or (_is_better(f"{title} {unit}", f"{part} {unit}") and (not part or _has_unit(f"{title} {unit}")))
    }
    if not telling:
        return None
    columns = zip_longest(groups, lower, titles, fillvalue="")
    return tidy([title if group in telling or not part else part for group, part, title in columns])


def joined(upper: Cells, lower: Cells) -> Cells:
    return _joined(_groups(upper, lower), lower)


def _groups(upper: Cells, lower: Cells) -> list[str]:
    """The title above each column. Saved as text, or never merged, it stands over its first column only."""
    groups: list[str] = []
    reach = ""
    for title, part in zip_longest(upper, lower, fillvalue=""):
        reach = (title or reach) if part and part != title else ""
        groups.append(title or reach)
    return groups


def _joined(groups: Sequence[str], lower: Cells) -> Cells:
    counts = Counter(lower)
    pairs = zip_longest(groups, lower, fillvalue="")
    return tidy([_title(group, part, counts[part] > 1) for group, part in pairs])


def _title(group: str, part: str, is_repeated: bool) -> str:
    """Diameter (mm) over Inside is "Diameter Inside (mm)", but Geometry over D (mm) adds nothing."""
    if not group or not part or group == part:
        return group or part
    unit = "" if _BRACKETS.search(part) else "".join(_BRACKETS.findall(group))
    whole = f"{_BRACKETS.sub('', group)} {part}{unit}".strip()
    if is_repeated or _changes(group, part):
        return whole
    own = part + unit if _has_unit(part + unit) else part
    return whole if not quantity_of(own) or _is_better(whole, own) else own


def _changes(words: str, title: str) -> bool:
    """Whether they make it another thing's title, as in "Outside" diameter or "Insulation" material."""
    quantity = quantity_of(title) or ""
    if quantity == "diameter":
        return bool(_NOT_THE_BORE.fullmatch(words))
    is_short = len(words) > 2 and words.replace(" ", "", 1).isalpha()
    return (
        is_short and quantity in OF_ANOTHER_THING and bool(OF_ANOTHER_THING[quantity].search(folded(words)))
    )


def _has_unit(title: str) -> bool:
    meaning = meaning_of(title.strip())
    return bool(meaning and meaning.unit)


def _is_better(title: str, other: str) -> bool:
    """Whether `title` names a quantity where `other` does not, or the same one more exactly."""
    new, old = meaning_of(title.strip()), meaning_of(other.strip())
    if not new or not old:
        return bool(new)
    if bool(new.unit) != bool(old.unit):
        return bool(new.unit)
    return new.quantity == old.quantity and new.rank > old.rank
