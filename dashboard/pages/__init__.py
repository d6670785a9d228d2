"""One module for each page: wiring only."""
