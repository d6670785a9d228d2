"""Words that hint at what a row is. All are without case or accents, as `folded` gives them."""

import re
import unicodedata
from collections.abc import Collection, Set

from pipefriction.inputs.units import folded

_STATISTICS = {
    "sum": "total totals totais totales totale totali totaux totaal totalt subtotal subtotals subtotais "
    "subtotales subtotale subtotaal sum sums soma suma somatorio somatoria sumatoria somme somma summe summa "
    "gesamt gesamtsumme insgesamt zwischensumme razem ogolem celkem toplam osszesen yhteensa jumlah "
    "итого всего сумма σύνολο Σ ∑ 合计 总计 小计 合計 總計 小計 합계 소계 المجموع",
    "mean": "mean average avg media medias medio promedio moyenne mittel mittelwert durchschnitt gemiddelde "
    "srednia prumer ortalama medel среднее 平均 平均值 평균 median mediana",
    "min": "min minimum minimo minima",
    "max": "max maximum maximo maxima",
    "deviation": "std stdev stddev deviation desvio desviacion",
}
STATISTICS = {word: name for name, words in _STATISTICS.items() for word in folded(words).split()}
_HEADINGS = (
    "sector setor secteur sektor settore section secao seccao seccion zone zona area district distrito "
    "bairro barrio phase fase stage etapa block bloco bloque floor pavimento andar piso building edificio "
    "system sistema network rede red group grupo basin bacia cuenca abschnitt bereich"
)
HEADINGS = frozenset(_HEADINGS.split())
_PUMP = "pumps?|pmp|pu|booster|bombas?|pompe|pompa|pumpe"
_VALVE = "valves?|vlv|valvulas?|registros?|vanne|valvola|ventil|prv|psv|pbv|fcv|tcv|gpv|pcv|vrp"
PUMPS, VALVES = frozenset(_PUMP.replace("s?", "").split("|")), frozenset(_VALVE.replace("s?", "").split("|"))

# A column that says what each row is, and what it may say.
TYPE_TITLE = re.compile(
    r"(?:(?:link|element|object|asset|component|feature|item) ?)?(?:type|kind|class|category)"
    r"|(?:tipo|typ|classe|categoria)(?: d[eo] (?:link|elemento|objeto|componente|enlace|trecho|tramo|linea))?"
    r"|elemento?|componente?"
)
PIPE_TYPE = re.compile(r"\b(?:(?:cv)?pipes?|tub[eo]s?|tubulacao|tuberias?|conduc?to|conduit|conduite|rohr)\b")
OTHER_TYPE = re.compile(
    rf"(?:.* )?(?:{_PUMP}|{_VALVE})|(?:bomba|valvula|registro|vanne) .*"
    r"|junction|node|tank|reservoir|reservatorio|deposito|tanque|fitting|elbow|bend|tee|reducer"
)
CHECK_VALVE = re.compile(r"check|retenc")  # EPANET counts a pipe that has one as a pipe

_WORD = re.compile(r"[^\W\d_]+|∑")
_ACCENT = re.compile("[\u0300-\u036f]")


def with_any(words: Set[str], texts: Collection[str]) -> set[str]:
    """The texts that hold one of these words. All are folded at once, since there may be 100,000."""
    plain = _ACCENT.sub("", unicodedata.normalize("NFKD", "\n".join(texts))).casefold()
    found = words & {*_WORD.findall(plain)}
    return {text for text in texts if not found.isdisjoint(words_of(text))} if found else set()


def words_of(text: str) -> list[str]:
    text = text[:200]
    return _WORD.findall(text.lower() if text.isascii() else folded(text))
