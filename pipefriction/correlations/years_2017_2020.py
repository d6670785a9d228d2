"""Correlations of 2017 to 2020, with their authors' constants unsimplified. In each, x is 1/√f."""

from pipefriction.correlations.record import Source
from pipefriction.correlations.registry import PUBLIC_CODE, correlation
from pipefriction.formula import Real, exp, log, log10, sqrt, where


@correlation(
    "Biberg (2017)",
    Source(
        "Biberg, D.",
        2017,
        "Fast and accurate approximations for the Colebrook equation",
        "Journal of Fluids Engineering 139(3), 031401",
    ),
    constant=3.7,
    breaks_below=3.7,
)
def biberg_2017(Re: Real, eD: Real) -> Real:
    a = log(Re * log(10) / 5.02)
    w = a + Re * eD * log(10) / 18.574
    x = (2 / log(10)) * (a + (1 / w - 1) * log(w))
    return 1 / x**2


@correlation(
    "Gregory & McEnery (2017)",
    Source(
        "Gregory, J. M.; McEnery, J. A.",
        2017,
        "Process-based friction factor for pipe flow",
        "Open Journal of Fluid Dynamics 7(2), 219",
    ),
    constant=3.7,
    breaks_below=2.4,
)
def gregory_mcenery_2017(Re: Real, eD: Real) -> Real:
    A = 0.9 - 4.9 * eD + 0.1 * exp(-400 * eD)
    B = 1 - 1 / (4 + 0.208 * log(Re / 3000))
    x = -2 * log10(eD / 3.7 + 1.64 * A / Re**B)
    return 1 / x**2


BRKIC_COJBASIC_2017 = Source(
    "Brkić, D.; Ćojbašić, Ž.",
    2017,
    "Evolutionary optimization of Colebrook's turbulent flow friction approximations",
    "Fluids 2(2), 15",
    doi="10.3390/fluids2020015",
)


@correlation("Brkić & Ćojbašić (2017)", BRKIC_COJBASIC_2017, variant="refit of Eck", breaks_below=15)
def brkic_cojbasic_2017_eck(Re: Real, eD: Real) -> Real:
    x = -1.963 * log10(eD / 4.034 + 14.064 / Re)
    return 1 / x**2


@correlation(
    "Brkić & Ćojbašić (2017)", BRKIC_COJBASIC_2017, variant="refit of Chen", constant=3.71, breaks_below=6.8
)
def brkic_cojbasic_2017_chen(Re: Real, eD: Real) -> Real:
    A = eD**1.109 / 2.762 + 5.89 / Re**0.923
    x = -2.003 * log10(eD / 3.689 - (4.933 / Re) * log10(A))
    return 1 / x**2


@correlation("Brkić & Ćojbašić (2017)", BRKIC_COJBASIC_2017, variant="refit of Round", breaks_below=10)
def brkic_cojbasic_2017_round(Re: Real, eD: Real) -> Real:
    x = 1.898 * log10(Re / (0.202 * Re * eD + 9.779))
    return 1 / x**2


@correlation(
    "Brkić & Ćojbašić (2017)", BRKIC_COJBASIC_2017, variant="refit of Zigrang", constant=3.71, breaks_below=13
)
def brkic_cojbasic_2017_zigrang(Re: Real, eD: Real) -> Real:
    A = eD / 3.7027 + 12.513 / Re
    B = eD / 3.7027 - (5.0605 / Re) * log10(A)
    x = -2.0012 * log10(eD / 3.7027 - (5.0605 / Re) * log10(B))
    return 1 / x**2


@correlation(
    "Brkić & Ćojbašić (2017)",
    BRKIC_COJBASIC_2017,
    variant="refit of Serghides",
    constant=3.71,
    breaks_below=13,
)
def brkic_cojbasic_2017_serghides(Re: Real, eD: Real) -> Real:
    A = -2 * log10(eD / 3.71 + 12.585 / Re)
    B = -2 * log10(eD / 3.71 + 2.51 * A / Re)
    C = -2 * log10(eD / 3.71 + 2.51 * B / Re)
    d = C - 2 * B + A
    x = where(abs(d) < 1e-14, C, A - (B - A) ** 2 / d)  # 0/0 where A is already the root
    return 1 / x**2


@correlation(
    "Brkić & Ćojbašić (2017)",
    BRKIC_COJBASIC_2017,
    variant="refit of Romeo",
    constant=3.71,
    breaks_below=6.8,
    misprints=("Muzzo (2019): the exponent 0.8759 appears as 0.0,8759 in Eq. 56.",),
)
def brkic_cojbasic_2017_romeo(Re: Real, eD: Real) -> Real:
    A = (eD / 7.646) ** 0.9685 + (4.9755 / (206.2795 + Re)) ** 0.8759
    B = eD / 3.8597 - (4.795 / Re) * log10(A)
    x = -2 * log10(eD / 3.7106 - (5 / Re) * log10(B))
    return 1 / x**2


@correlation(
    "Brkić & Ćojbašić (2017)",
    BRKIC_COJBASIC_2017,
    variant="refit of Buzzelli",
    constant=3.71,
    breaks_below=6.1,
    misprints=(
        "Muzzo (2019): the logarithm has base 12 in Eq. 64.",
        "Muzzo (2019): computed with only 1.3163 over A's denominator.",
    ),
)
def brkic_cojbasic_2017_buzzelli(Re: Real, eD: Real) -> Real:
    A = (0.7314 * log(Re) - 1.3163) / (1.0025 + 1.2435 * sqrt(eD))
    B = Re * eD / 3.7165 + 2.5137 * A
    x = A - (A + 1.9999 * log10(B / Re)) / (0.9996 + 2.1018 / B)
    return 1 / x**2


@correlation("Brkić & Ćojbašić (2017)", BRKIC_COJBASIC_2017, variant="refit of Fang", breaks_below=6.8)
def brkic_cojbasic_2017_fang(Re: Real, eD: Real) -> Real:
    return 1.61 / (log(0.234 * eD**1.1007 - 61.948 / Re**1.1105 + 57.449 / Re**1.0712)) ** 2


@correlation(
    "Bellos et al. (2018)",
    Source(
        "Bellos, V.; Nalbantis, I.; Tsakiris, G.",
        2018,
        "Friction modeling of flood flow simulations",
        "Journal of Hydraulic Engineering 144(12), 04018073; erratum (2020) 146(10), 08220005",
        doi="10.1061/(ASCE)HY.1943-7900.0001540",
        via=PUBLIC_CODE,
    ),
    kind="all-regime",
    misprints=(
        "Seen in public code: 6.82 where code citing the 2020 erratum has 3.41. Only 3.41 meets the rough"
        " law.",
    ),
)
def bellos_2018(Re: Real, eD: Real) -> Real:
    """A blend like Cheng's, not an approximation of Colebrook-White."""
    a = 1 / (1 + (Re / 2712) ** 8.4)
    b = 1 / (1 + (Re * eD / 150) ** 1.8)
    S = (0.75 * log(Re / 5.37)) ** (2 * (a - 1) * b)
    R = where(eD > 0, (0.88 * log(3.41 / eD)) ** (2 * (a - 1) * (1 - b)), 1)
    return where(Re > 5.37, (64 / Re) ** a * S * R, 64 / Re)


BRKIC_PRAKS_2019 = Source(
    "Brkić, D.; Praks, P.",
    2019,
    "Accurate and efficient explicit approximations of the Colebrook flow friction equation based"
    " on the Wright ω-function",
    "Mathematics 7(1), 34",
)


@correlation("Brkić & Praks (2019)", BRKIC_PRAKS_2019, variant="short form", constant=3.71, breaks_below=3.7)
def brkic_praks_2019_a(Re: Real, eD: Real) -> Real:
    A = log(Re) - 0.779397488
    B = Re * eD / 8.0878
    C = log(A + B)
    x = 0.8686 * (A - C + C / (A + B))
    return 1 / x**2


@correlation("Brkić & Praks (2019)", BRKIC_PRAKS_2019, variant="long form", constant=3.71, breaks_below=8.1)
def brkic_praks_2019_b(Re: Real, eD: Real) -> Real:
    A = log(Re) - 0.779397488
    B = Re * eD / 8.0878
    C = log(A + B)
    x = 0.8686 * (A - C + 1.0119 * C / (A + B) + (C - 2.3849) / (A + B) ** 2)
    return 1 / x**2


@correlation(
    "Niazkar (2019)",
    Source(
        "Niazkar, M.",
        2019,
        "Revisiting the estimation of Colebrook friction factor",
        "KSCE Journal of Civil Engineering 23(10), 4311-4326",
        doi="10.1007/s12205-019-2217-1",
        via=PUBLIC_CODE,
    ),
    constant=3.7,
    breaks_below=5.6,
    misprints=("Seen in public code: 0.08784 where 0.8784 belongs, and ln where log10 belongs.",),
)
def niazkar_2019(Re: Real, eD: Real) -> Real:
    A = -2 * log10(eD / 3.7 + 4.5547 / Re**0.8784)
    B = -2 * log10(eD / 3.7 + 2.51 * A / Re)
    C = -2 * log10(eD / 3.7 + 2.51 * B / Re)
    d = C - 2 * B + A
    x = where(abs(d) < 1e-14, C, A - (B - A) ** 2 / d)  # 0/0 where A is already the root
    return 1 / x**2


@correlation(
    "Praks & Brkić (2020)",
    Source(
        "Praks, P.; Brkić, D.",
        2020,
        "Review of new flow friction equations: constructing Colebrook's explicit correlations accurately",
        "Revista Internacional de Métodos Numéricos para Cálculo y Diseño en Ingeniería 36(3), 41",
        doi="10.23967/j.rimni.2020.09.001",
        via=PUBLIC_CODE,
    ),
    constant=3.71,
    breaks_below=2.2,
)
def praks_brkic_2020(Re: Real, eD: Real) -> Real:
    B = log(Re) - 0.779626
    w = B + Re * eD / 8.0897
    C = log(w)
    x = 0.8685972 * (B - C + C / (w - 0.5588 * C + 1.2079))
    return 1 / x**2


@correlation(
    "Mileikovskyi & Tkachenko (2020)",
    Source(
        "Mileikovskyi, V.; Tkachenko, T.",
        2020,
        "Precise explicit approximations of the Colebrook-White equation for engineering systems",
        "Springer book chapter",
        doi="10.1007/978-3-030-57340-9_37",
        via=PUBLIC_CODE,
    ),
    constant=3.71,
    breaks_below=7.4,
    misprints=("Seen in public code: 8.298 where 8.208 belongs.",),
)
def mileikovskyi_tkachenko_2020(Re: Real, eD: Real) -> Real:
    A = -0.79638 * log(eD / 8.208 + 7.3357 / Re)
    B = Re * eD + 9.3120665 * A
    return ((8.128943 + B) / (8.128943 * A - 0.86859209 * B * log(B / (3.7099535 * Re)))) ** 2
