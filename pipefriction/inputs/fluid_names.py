"""The names that people give to fluids, in English, Portuguese and Spanish."""

import re

from pipefriction.inputs.vocabulary import Vocabulary, any_of, first_fit, plain_words

# Phrases come before the words that they are made of.
_WORDS = {
    "seawater": "sea_water ocean_water agua_(?:do|del?)_mar agua_marinh?a",
    "water": """
        water agua h2o eau acqua (?:trink|kalt|warm|heiz|kuhl|roh)?wasser
        (?:fresh|rain|ground|fire|feed|storm)water
        chw[sr]? cw[sr]? [dh]hw[sr]? hw[sr]? dcw lthw af aq acs afs""",
    "air": "air ar aire",
    "ethylene": "(?:mono_)?eth?[yi]len[eo]?_gl[yi]col m?eg",
    "propylene": "(?:mono_)?prop[yi]len[eo]?_gl[yi]col m?pg",
    "therminol": "therminol_66 t_66",
    "oil": "(?:thermal|heat_transfer)_(?:oil|fluid) (?:oleo|aceite|fluido)_termico",
    "thirty": r"(?<!\d)30(?:_0)?(?!_\d)(?:_(?:wt|w_w|m_m|p_p|by_(?:mass|weight)|e[mn]_(?:mass?a|peso)))?",
    "atmospheric": r"(?<!\d)1_atm atmospheric atmosferico ambiente? dry seco outdoor outside exterior",
    # Of air, most of these would mean that it is compressed.
    "use": """
        potable potavel drinking tap mains city municipal domestic domestica sanitaria raw bruta cruda
        treated tratada filtered filtrada pure pura clear doce dulce soft softened abrandada
        distilled destilada demin deminerali[sz]ed desminerali[sz]ada deioni[sz]ed des?ioni[sz]ada di ro
        chilled gelada helada enfriada cooling resfriamento refrigeracao refrigeracion enfriamiento
        condenser condensacao heating aquecimento calefaccion boiler caldeira caldera feed make_up
        fire incendios? contra sprinkler irrigation irrigacao riego service servico servicio process
        processo proceso utility plant industrial well poco pozo river rio lake rain chuva lluvia pluvial
        ground subterranea surface storm liquid liquida""",
    "solution": "solution solucao solucion aqueous aquos[oa] acuos[oa] mixture mistura mezcla",
}
_NEUTRAL = """
    de da do del em en in of at a para for and e y
    cold cool warm hot fri[oa] quente caliente fresh fresc[oa] clean limp[oa] limpi[oa]
    supply return retorno suministro alimentacao alimentacion"""

_VOCABULARY = Vocabulary(_WORDS, _NEUTRAL)

# The id, the meanings that a name needs, and those that it may also have. A temperature or a pressure in a
# name makes it unknown, because it would be lost.
_RULES = (
    ("water", "water", "use"),
    ("seawater", "seawater", "use"),
    ("air", "air", "atmospheric"),
    ("ethylene_glycol", "ethylene thirty", "water solution use"),
    ("propylene_glycol", "propylene thirty", "water solution use"),
    ("therminol_66", "therminol", "oil"),
)

_FLUID_WORDS = r"""
    [a-z]*water aguas? h2o air ar aire steam vapou?r condensate condensado gas gases liquid liquido
    oils? oleos? aceites? crude crudo petroleo petroleum petrol (?:bio)?diesel gasoleo gasoil gasolin[ea]
    fuel combustivel combustible (?:k|qu)erosen[eo] jet_a naphtha nafta lubricante? lubrificante hfo
    lng lpg cng gnl glp gnv biogas m?eth?an[eo] propan[eo] butan[eo] eth?[yi]len[eo] prop[yi]len[eo]
    nitrogen(?:i?o)? ox[yi]gen(?:i?o)? h[yi]drogen(?:i?o)? helium helio argon(?:io)? [noh]2 co2 nh3
    carbon_dioxide dioxido_de_carbono amm?onia amoniaco chlorine cloro refrigerante? freon
    r_(?:22|32|134_a|404_a|407_c|410_a|717|744) coolant anti_freeze anticongelante
    [a-z]*gl[yi]col m?[ep]g(?=_\d) meg gl[yi]cer(?:ol|in[ea]?) therminol dowtherm syltherm
    m?eth?anol alcohol alcool aceton[ea] benzene benceno benzeno toluen[eo] xylene hexan[eo] solvente?
    acid acido caustic caustica naoh hcl h2so4 hypochlorite hipoclorito liquor licor
    brine salmoura salmuera slurry sludge lodos? lama mud polpa pulpa? tailings rejeito relaves?
    sewage esgoto effluent efluente leachate chorume lixiviado vinasse vinhaca
    milk leite leche beer cerveja cerveza wine vinho vino juice suco jugo zumo syrup xarope jarabe
    molasses melaco melaza honey blood sangue sangre mercury mercurio"""


def fluid_id(name: str) -> str | None:
    """None unless every word is known, and together they describe a fluid that has a table."""
    return first_fit(_VOCABULARY.meanings(name), _RULES)


def names_a_fluid(text: str) -> bool:
    """Whether the text holds the name of any fluid, with a table or without."""
    return bool(fluid_id(text) or re.search(any_of(_FLUID_WORDS), plain_words(text)))
