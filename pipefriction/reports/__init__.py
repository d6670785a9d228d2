"""Results in words, SVG charts, documents and spreadsheets. Nothing here loads Dash or Plotly."""
