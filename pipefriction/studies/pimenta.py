"""Pimenta et al. (2018b), Revista Brasileira de Engenharia Agrícola e Ambiental 22(5), 301-307."""

FIGURE_1 = {
    "A": "chen_1979",
    "B": "shacham_1980",
    "C": "sonnad_goudar_2006",
    "D": "buzzelli_2008",
    "E": "vatankhah_kouchakzadeh_2008",
    "F": "fang_2011",
    "G": "offor_alabi_2016",
}
