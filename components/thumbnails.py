"""Small maps of |error|, all on one logarithmic scale. assets/charts/thumbnail.js shares its limits."""

from collections.abc import Sequence

import numpy as np
from plotly.colors import hex_to_rgb
from plotly.utils import image_array_to_data_uri

from pipefriction.components.theme import palette
from pipefriction.inputs.validation import Array

WIDTH, HEIGHT = 56, 40  # pixels
LEAST, MOST = -5, -1  # powers of ten

_STOPS, _SHADES = 5, 32


def thumbnail_strip(errors: Sequence[Array], theme: str) -> str:
    """The address of one PNG with all the maps, the first on top. Where an error is NaN it is clear."""
    size = np.abs(np.vstack([error[::-1] for error in errors]))  # ε/D rises upwards
    power = np.log10(size.clip(10.0**LEAST, 10.0**MOST))
    shade = np.round(_SHADES * (power - LEAST) / (MOST - LEAST))  # few shades compress well
    stops = [(*hex_to_rgb(palette(theme)[f"absolute-{i}"]), 255) for i in range(_STOPS)]
    channels = [np.interp(shade, np.linspace(0, _SHADES, _STOPS), each) for each in np.transpose(stops)]
    pixels = np.nan_to_num(np.dstack(channels)).round().astype(np.uint8)
    return str(image_array_to_data_uri(pixels, backend="pypng", compression=9))
