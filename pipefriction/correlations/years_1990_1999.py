"""Correlations of 1990 to 1999, with their authors' constants unsimplified. In each, x is 1/√f."""

from pipefriction.correlations.record import Source
from pipefriction.correlations.registry import correlation
from pipefriction.formula import Real, log, log10


@correlation(
    "Robaina (1992)",
    Source(
        "Robaina, A. D.",
        1992,
        'Análise de equações explícitas para o cálculo do coeficiente "f" da fórmula universal de '
        "perda de carga",
        "Ciência Rural 22, 157-159",
        doi="10.1590/S0103-84781992000200006",
    ),
    constant=3.7,
    Re=(4000, 4e7),
    eD=(1e-5, 0.01),
    breaks_below=7.2,
)
def robaina_1992(Re: Real, eD: Real) -> Real:
    x = -2 * log10(0.27 * eD + 5.62 / Re**0.9)
    return 1 / x**2


@correlation(
    "Swamee (1993)",
    Source(
        "Swamee, P. K.",
        1993,
        "Design of a submarine oil pipeline",
        "Journal of Transportation Engineering 119(1), 159-170",
    ),
    kind="all-regime",
    constant=3.7,
    misprints=(
        "Souza et al. (2024): the exponent 8 of 64/Re and the factor 9.5 are missing, in print only.",
    ),
)
def swamee_1993(Re: Real, eD: Real) -> Real:
    """The base of the power -16 is negative: that exponent must stay a whole number."""
    return ((64 / Re) ** 8 + 9.5 * (log(eD / 3.7 + 5.74 / Re**0.9) - (2500 / Re) ** 6) ** -16) ** 0.125


@correlation(
    "Manadilli (1997)",
    Source(
        "Manadilli, G.",
        1997,
        "Replace implicit equations with signomial functions",
        "Chemical Engineering 104(8), 129-130",
    ),
    constant=3.7,
    Re=(5235, 1e8),
    eD=(0, 0.05),
    breaks_below=3,
    misprints=("Pimenta et al. (2018b): 3.7 is missing and 96.82/Re is added, for errors that reach 278 %.",),
)
def manadilli_1997(Re: Real, eD: Real) -> Real:
    x = -2 * log10(eD / 3.7 + 95 / Re**0.983 - 96.82 / Re)
    return 1 / x**2


@correlation(
    "Sousa et al. (1999)",
    Source(
        "Sousa, J.; Cunha, M. C.; Marques, A. S.",
        1999,
        "An explicit solution of the Colebrook-White equation through simulated annealing",
        "Water Industry Systems: Modelling and Optimization Applications 2, 347-355",
    ),
    constant=3.7,
    breaks_below=6.5,
)
def sousa_1999(Re: Real, eD: Real) -> Real:
    x = -2 * log10(eD / 3.7 - (5.16 / Re) * log10(eD / 3.7 + 5.09 / Re**0.87))
    return 1 / x**2
