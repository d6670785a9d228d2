"""The catalogue of friction correlations. Importing a file of definitions registers them."""

from pipefriction.correlations import (  # noqa: F401
    years_1910_1969,
    years_1970_1979,
    years_1980_1989,
    years_1990_1999,
    years_2000_2009,
    years_2010_2016,
    years_2017_2020,
)
from pipefriction.correlations.record import Correlation, Source
from pipefriction.correlations.registry import CORRELATIONS

__all__ = ["CORRELATIONS", "Correlation", "Source"]
