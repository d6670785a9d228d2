"""The names that people give to pipe materials."""

import re

# In English, Portuguese and Spanish, without case or accents. The first that matches holds.
_AGED = r"(?=.*\b(?:used|old|aged|corroded|rust[ye]d?|usad[oa]|velho|viej[oa]|corroido|oxidado)\b)"
_IRON = r"(?=.*(?:cast iron|(?:f|fi|hi)erro (?:fundido|colado)|fundicion|^(?:ci|fofo|fo fo|ff)\b))"
_STEEL = r"(?=.*\b(?:steel|aco|acero)\b)"
_NAMES = {
    "": r".*\b(?:corrugad[oa]|corrugated|lined|revestid[oa]|stainless|inox\w*)\b",  # not in the table
    "plastic": r".*\b(?:[ucm]?pvc[uo]?|(?:[hml]d)?pe\d*|pe[ab]d|pex|ppr?|plastico?|pol[yi]eth?[yi]len[eo])\b",
    "asbestos_cement": r".*(?:asbesto|amianto|fibrocimento|fibrocemento|^ac$)",
    "galvanised_steel": r".*(?:galvani[sz](?:ed|ado)|\bgalv\b|^gi$)",
    "ductile_iron": r".*(?:\bductile?\b|^dip?$)",
    "cast_iron_used": _IRON + _AGED,
    "cast_iron_asphalted": _IRON + r".*as(?:ph|f)alt",
    "cast_iron": _IRON,
    "riveted_steel": r".*(?:riveted|rebitado|remachado)",
    "steel_corroded": _STEEL + _AGED,
    "steel": _STEEL,
    "drawn_tubing": r".*\b(?:drawn|copper|brass|glass|cobre|latao|laton|vidro|vidrio)\b",
    "concrete": r".*\b(?:concret[eo]|hormigon|betao)\b",
    "wood_stave": r".*\b(?:wood|madeira|madera)\b",
}


def material_id(name: str) -> str:
    """Of an id, or of a name without case or accents; "" if unknown. A near spelling is not guessed at."""
    words = " ".join(re.findall(r"[a-z0-9]+", name[:100]))
    return next((id for id, pattern in _NAMES.items() if re.match(pattern, words)), "")
