"""A solved pipe put in words and formulas: once, for the page, the command and the exercises' key."""
