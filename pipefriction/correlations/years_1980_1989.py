"""Correlations of 1980 to 1989, with their authors' constants unsimplified. In each, x is 1/√f."""

from dataclasses import replace

from pipefriction.correlations.record import Source
from pipefriction.correlations.registry import FLUIDS, correlation
from pipefriction.formula import Real, log, log10, where


@correlation(
    "Round (1980)",
    Source(
        "Round, G. F.",
        1980,
        "An explicit approximation for the friction factor-Reynolds number relation for rough and "
        "smooth pipes",
        "The Canadian Journal of Chemical Engineering 58(1), 122-123",
        doi="10.1002/cjce.5450580119",
    ),
    Re=(4000, 1e8),
    eD=(0, 0.05),
    breaks_below=6.8,
)
def round_1980(Re: Real, eD: Real) -> Real:
    x = 1.8 * log10(Re / (0.135 * Re * eD + 6.5))
    return 1 / x**2


SHACHAM_1980 = Source(
    "Shacham, M.",
    1980,
    'Comments on: "An explicit equation for friction factor in pipe"',
    "Industrial & Engineering Chemistry Fundamentals 19(2), 228-229",
    doi="10.1021/i160074a019",
)


@correlation(
    "Shacham (1980)", SHACHAM_1980, variant="two-log form", constant=3.7, Re=(4000, 4e8), breaks_below=14
)
def shacham_1980(Re: Real, eD: Real) -> Real:
    x = -2 * log10(eD / 3.7 - (5.02 / Re) * log10(eD / 3.7 + 14.5 / Re))
    return 1 / x**2


@correlation("Shacham (1980)", SHACHAM_1980, variant="Newton step", constant=3.7, breaks_below=15)
def shacham_1980_newton(Re: Real, eD: Real) -> Real:
    A = eD / 3.7 - (5.02 / Re) * log10(eD / 3.7 + 14.5 / Re)
    x = (A * (1 - log(A)) - eD / 3.7) / (1.15129 * A + 2.51 / Re)
    return 1 / x**2


@correlation(
    "Barr (1981)",
    Source(
        "Barr, D. I. H.",
        1981,
        "Solutions of the Colebrook-White function for resistance to uniform turbulent flow",
        "Proceedings of the Institution of Civil Engineers 71(2), 529-535",
    ),
    constant=3.7,
    breaks_below=7,
    misprints=("Pimenta et al. (2018b): Re^0.52/29 is upside down, and the exponent 0.7 appears as 0.71.",),
)
def barr_1981(Re: Real, eD: Real) -> Real:
    x = -2 * log10(eD / 3.7 + 4.518 * log10(Re / 7) / (Re * (1 + (Re**0.52 / 29) * eD**0.7)))
    return 1 / x**2


ZIGRANG_SYLVESTER_1982 = Source(
    "Zigrang, D. J.; Sylvester, N. D.",
    1982,
    "Explicit approximations to the solution of Colebrook's friction factor equation",
    "AIChE Journal 28(3), 514-515",
    doi="10.1002/aic.690280323",
)


@correlation(
    "Zigrang & Sylvester (1982)",
    ZIGRANG_SYLVESTER_1982,
    constant=3.7,
    Re=(4000, 1e8),
    eD=(4e-5, 0.05),
    breaks_below=13,
)
def zigrang_sylvester_1982(Re: Real, eD: Real) -> Real:
    A = eD / 3.7 + 13 / Re
    B = eD / 3.7 - (5.02 / Re) * log10(A)
    x = -2 * log10(eD / 3.7 - (5.02 / Re) * log10(B))
    return 1 / x**2


@correlation(
    "Zigrang & Sylvester (1982)",
    replace(ZIGRANG_SYLVESTER_1982, via=FLUIDS),
    variant="short form",
    constant=3.7,
    Re=(4000, 1e8),
    eD=(4e-5, 0.05),
    breaks_below=13,
)
def zigrang_sylvester_1982_short(Re: Real, eD: Real) -> Real:
    x = -2 * log10(eD / 3.7 - (5.02 / Re) * log10(eD / 3.7 + 13 / Re))
    return 1 / x**2


HAALAND_1983 = Source(
    "Haaland, S. E.",
    1983,
    "Simple and explicit formulas for the friction factor in turbulent pipe flow",
    "Journal of Fluids Engineering 105(1), 89-90",
    doi="10.1115/1.3240948",
)


@correlation("Haaland (1983)", HAALAND_1983, constant=3.7, Re=(4000, 1e8), eD=(1e-6, 0.05), breaks_below=7.3)
def haaland_1983(Re: Real, eD: Real) -> Real:
    x = -1.8 * log10((eD / 3.7) ** 1.11 + 6.9 / Re)
    return 1 / x**2


@correlation("Haaland (1983)", HAALAND_1983, variant="smooth", kind="smooth-only", breaks_below=7.2)
def haaland_1983_smooth(Re: Real, eD: Real) -> Real:
    x = 1.8 * log10(Re / 6.9)
    return 1 / x**2


@correlation(
    "Chen (1984)",
    Source(
        "Chen, J. J. J.",
        1984,
        "A simple explicit formula for the estimation of pipe friction factor",
        "Proceedings of the Institution of Civil Engineers 77(1), 49-55",
    ),
)
def chen_1984(Re: Real, eD: Real) -> Real:
    """By J. J. J. Chen; the 1979 formula is N. H. Chen's."""
    return 0.3164 * (1 / Re**0.83 + 0.11 * eD) ** 0.3


SERGHIDES_1984 = Source(
    "Serghides, T. K.",
    1984,
    "Estimate friction factor accurately",
    "Chemical Engineering 91(5), 63-64",
)


@correlation("Serghides (1984)", SERGHIDES_1984, constant=3.7, breaks_below=12)
def serghides_1984(Re: Real, eD: Real) -> Real:
    """Three substitutions and Aitken's extrapolation. The unit of error, ε* = 1."""
    A = -2 * log10(eD / 3.7 + 12 / Re)
    B = -2 * log10(eD / 3.7 + 2.51 * A / Re)
    C = -2 * log10(eD / 3.7 + 2.51 * B / Re)
    d = C - 2 * B + A
    x = where(abs(d) < 1e-14, C, A - (B - A) ** 2 / d)  # 0/0 where A is already the root
    return 1 / x**2


@correlation(
    "Serghides (1984)",
    replace(SERGHIDES_1984, via=FLUIDS),
    variant="short form",
    constant=3.7,
    breaks_below=12,
    pole="d",
)
def serghides_1984_short(Re: Real, eD: Real) -> Real:
    """4.781 is not quite 12/2.51, so the zero of d is a true pole, a very narrow one."""
    A = -2 * log10(eD / 3.7 + 12 / Re)
    B = -2 * log10(eD / 3.7 + 2.51 * A / Re)
    d = B - 2 * A + 4.781
    x = 4.781 - (A - 4.781) ** 2 / d
    return 1 / x**2


@correlation(
    "Tsal (1989)",
    Source(
        "Tsal, R. J.",
        1989,
        "Altshul-Tsal friction factor equation",
        "Heating, Piping and Air Conditioning 8, 30-45",
    ),
    Re=(4000, 1e8),
    eD=(0, 0.05),
    jumps=True,
)
def tsal_1989(Re: Real, eD: Real) -> Real:
    """Altshul's formula, corrected at low f; it jumps where the correction starts."""
    A = 0.11 * (68 / Re + eD) ** 0.25
    return where(A >= 0.018, A, 0.0028 + 0.85 * A)
