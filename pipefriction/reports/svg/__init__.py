"""Charts as SVG, which need no script and so can be filed and printed."""
